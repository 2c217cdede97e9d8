//! `Base`, which ties the algorithms together, and what is known of one.

pub(crate) mod choice;
pub(crate) mod cns;
pub(crate) mod facts;
pub(crate) mod neighbourhood;
pub(crate) mod penney;
pub(crate) mod reading;
pub(crate) mod ruler;
pub(crate) mod verdict;
pub(crate) mod witness;
