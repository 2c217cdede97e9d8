//! Numbers, polynomials, the ring of a base, and its roots.

pub(crate) mod arithmetic;
#[cfg(feature = "language")]
pub(crate) mod divisors;
pub(crate) mod error;
pub(crate) mod expanding;
pub(crate) mod growth;
pub(crate) mod notation;
pub(crate) mod number;
mod operators;
mod parsing;
pub(crate) mod point;
pub(crate) mod polynomial;
pub(crate) mod powers;
pub(crate) mod repeated;
pub(crate) mod ring;
pub(crate) mod roots;
pub(crate) mod square_roots;
