//! `hist` and `sum`: by a closed form, by the automaton of carries, or by a scan.
//!
//! The result never depends on the choice.

pub(crate) mod around;
mod automaton;
pub(crate) mod histogram;
pub(crate) mod planner;
#[cfg(test)]
mod tests;
