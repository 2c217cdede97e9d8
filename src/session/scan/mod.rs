//! An expression at every point of a domain.

mod batch;
pub(crate) mod check;
pub(crate) mod domain;
pub(crate) mod driver;
pub(crate) mod grid;
pub(crate) mod rows;
pub(crate) mod tally;
#[cfg(test)]
mod tests;
pub(crate) mod worker;
