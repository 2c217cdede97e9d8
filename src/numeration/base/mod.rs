//! `Base`, which ties the algorithms together, and what is known of one.

pub(crate) mod cns;
pub(crate) mod cns_test;
#[cfg(feature = "language")]
pub(crate) mod columns;
pub(crate) mod definition;
pub(crate) mod digits;
pub(crate) mod endless;
pub(crate) mod making;
pub(crate) mod names;
pub(crate) mod penney;
pub(crate) mod reading;
mod rounding;
#[cfg(feature = "language")]
mod true_digits;
pub(crate) mod value;
pub(crate) mod writings;
