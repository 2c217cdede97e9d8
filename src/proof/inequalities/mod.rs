//! Linear inequalities among integers, decided without digits.
//!
//! An automaton's states grow with the size of the coefficients and its letters with the number of
//! variables. Elimination suffers far less from either.

mod affine;
mod conditions;
mod elimination;
mod questions;
#[cfg(test)]
mod tests;

pub(super) use affine::Affine;
pub(super) use conditions::Condition;
pub(super) use questions::{find, maximum};
