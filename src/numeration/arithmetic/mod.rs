//! Operations on num-bigint's integers that stay below quadratic time at millions of digits.

pub(crate) mod chunks;
pub(crate) mod decimal;
mod gcd;
mod product;
mod quotient;
pub(crate) mod size;

pub(crate) use gcd::gcd;
pub(crate) use product::{multiply, power};
pub(crate) use quotient::{Divisor, div_mod_floor};

use num_bigint::{BigInt, BigUint};

/// Runs both closures, on two threads if the work is `large` enough to pay for the hand-over.
pub(crate) fn join_if<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if large {
        rayon::join(first, second)
    } else {
        (first(), second())
    }
}

/// The non-negative integer with these 64-bit limbs, least significant first.
fn from_limbs(limbs: &[u64]) -> BigInt {
    // Each cast keeps one half of the limb.
    BigUint::new(
        limbs
            .iter()
            .flat_map(|&limb| [limb as u32, (limb >> 32) as u32])
            .collect(),
    )
    .into()
}
