//! `table`, `find`, `hist` and `check`: an expression at every point of a domain.

mod check;
mod domain;
mod driver;
mod grid;
mod histogram;
mod rows;
#[cfg(test)]
mod tests;

pub(crate) use check::{Counterexample, Verdict, check};
pub(crate) use histogram::{Bin, Histogram, Signs};
pub(crate) use rows::{Batch, Column, Rows};
