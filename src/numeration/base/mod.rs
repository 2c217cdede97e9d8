//! `Base`, which ties the algorithms together, and what is known of one.

pub(crate) mod choice;
pub(crate) mod cns;
pub(crate) mod columns;
pub(crate) mod endless;
pub(crate) mod facts;
pub(crate) mod making;
pub(crate) mod names;
pub(crate) mod penney;
pub(crate) mod reading;
pub(crate) mod value;
pub(crate) mod verdict;
pub(crate) mod writings;
