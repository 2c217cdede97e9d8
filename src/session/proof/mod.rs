//! From a condition to an automaton or to inequalities, and from their answer to a verdict.
//!
//! A problem that arises on the way there says what is out of their reach. Only the
//! ordinary evaluator reports an error at a point, or confirms a counterexample.

pub(crate) mod alphabet;
pub(crate) mod assembly;
pub(crate) mod bound;
pub(crate) mod claim;
pub(crate) mod elimination;
pub(crate) mod prove;
pub(crate) mod statement;
#[cfg(test)]
mod tests;
pub(crate) mod translation;
