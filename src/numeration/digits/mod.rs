//! Strings of digits.

pub(crate) mod string;
