//! The commands about one value.

pub(crate) mod add;
pub(crate) mod define;
pub(crate) mod expansions;
pub(crate) mod goto;
pub(crate) mod print;
pub(crate) mod show;
pub(crate) mod steps;
