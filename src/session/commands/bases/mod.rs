//! The commands about a base.

pub(crate) mod adder;
pub(crate) mod base;
pub(crate) mod info;
pub(crate) mod plot;
pub(crate) mod tile;
