//! Linear inequalities among integers, decided without digits.
//!
//! An automaton's states grow with the size of the coefficients and its letters with the number of
//! variables. Elimination suffers far less from either.

pub(crate) mod affine;
pub(crate) mod conditions;
mod elimination;
#[cfg(test)]
mod tests;
