//! Strings of digits.

pub(crate) mod alphabet;
pub(crate) mod deferred;
pub(crate) mod set;
pub(crate) mod spelling;
pub(crate) mod store;
pub(crate) mod string;
pub(crate) mod writing;
