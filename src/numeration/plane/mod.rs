//! The complex plane of a quadratic base.

pub(crate) mod lattice;
