//! The built-in functions.

pub(crate) mod apply;
pub(crate) mod bases;
pub(crate) mod calculator;
pub(crate) mod digits;
pub(super) mod huge_base;
