//! The complex plane of a quadratic base.

pub(crate) mod lattice;
pub(crate) mod neighbourhood;
pub(crate) mod tile;
