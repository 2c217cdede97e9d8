//! Operations on num-bigint's integers that stay below quadratic time at millions of digits.

pub(crate) mod chunks;
#[cfg(feature = "language")]
pub(crate) mod column;
pub(crate) mod decimal;
mod field;
mod gcd;
pub(crate) mod lehmer;
mod limbs;
pub(crate) mod parallel;
pub(crate) mod product;
pub(crate) mod quotient;
pub(crate) mod size;
pub(crate) mod transform;
#[cfg(feature = "language")]
pub(crate) mod tree_sum;

#[cfg(feature = "language")]
pub(crate) use gcd::gaussian_gcd;
pub(crate) use gcd::gcd;
pub(crate) use parallel::join_if;
#[cfg(feature = "cli")]
pub(crate) use parallel::parallel_map;
pub(crate) use product::{multiply, power};
pub(crate) use quotient::{Divisor, div_mod_floor};
