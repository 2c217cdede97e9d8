//! Integers from their 64-bit limbs.

use num_bigint::{BigInt, BigUint};

/// The non-negative integer with these limbs, least significant first.
pub(crate) fn from_limbs(limbs: &[u64]) -> BigInt {
    // Each cast keeps one half of the limb.
    let halves: Vec<_> = limbs
        .iter()
        .map(|&limb| [limb as u32, (limb >> 32) as u32])
        .collect();
    BigUint::new(halves.into_flattened()).into()
}
