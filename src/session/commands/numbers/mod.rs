//! The commands about one value.

pub(crate) mod define;
pub(crate) mod goto;
pub(crate) mod print;
pub(crate) mod show;
pub(crate) mod steps;
