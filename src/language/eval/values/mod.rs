//! The values of the language, and its operators.

pub(crate) mod irrational;
pub(crate) mod numeral;
pub(crate) mod operators;
pub(crate) mod value;
