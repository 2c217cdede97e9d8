//! The values of the language, and its operators.

pub(crate) mod numeral;
pub(crate) mod operators;
pub(crate) mod surd;
pub(crate) mod value;
