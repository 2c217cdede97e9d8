//! The built-in functions.

pub(crate) mod apply;
pub(crate) mod divisors;
