//! Every fast path against plain backward division, and the verdicts against known theorems.

mod arithmetic;
mod constants;
mod digit_sets;
mod digits;
mod fractions;
mod kinds;
mod lengths;
mod verdicts;

use num_bigint::{BigInt, Sign};
use proptest::prelude::*;

use super::algebra::error::Result;
use super::{Base, Budget, Digits, Number};
use crate::seeded;

fn base(coefficients: &[i64]) -> Base {
    Base::polynomial(coefficients).unwrap()
}

fn reference(base: &Base, value: &Number) -> Result<Digits> {
    base.expand_plainly(value, &Budget::default())
}

/// Integers of up to `limbs` limbs, many of which are all zeros or all ones, so that carries run
/// far.
fn integers(limbs: std::ops::Range<usize>) -> impl Strategy<Value = BigInt> {
    let limb = prop_oneof![3 => any::<u64>(), 1 => Just(0), 1 => Just(u64::MAX), 1 => Just(0xCCCC_CCCC_CCCC_CCCC)];
    (prop::collection::vec(limb, limbs), any::<bool>(), 0..64u32).prop_map(
        |(limbs, negative, shift)| {
            let bytes: Vec<_> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
            BigInt::from_bytes_le(if negative { Sign::Minus } else { Sign::Plus }, &bytes) >> shift
        },
    )
}

/// The integers around the sizes where machine words end.
fn word_boundaries() -> impl Iterator<Item = BigInt> {
    let centres = [0, 31, 32, 60, 61, 62, 63, 64, 127, 128].map(|bits| BigInt::from(1) << bits);
    let fifths = [64, 128]
        .map(|bits| (BigInt::from(1) << bits) / 5)
        .into_iter()
        .flat_map(|z: BigInt| [&z * 4, z]);
    centres.into_iter().chain(fifths).flat_map(|z: BigInt| {
        (-3..=3)
            .flat_map(move |d| [&z + d, d - &z])
            .collect::<Vec<_>>()
    })
}

/// One base for each algorithm, and some in which not every integer has digits.
fn assorted_bases() -> Vec<Base> {
    let polynomials: [&[i64]; 22] = [
        &[2, 2, 1],
        &[4, 1],
        &[2, 1],
        &[3, 1],
        &[8, 1],
        &[10, 1],
        &[36, 1],
        &[37, 1],
        &[2_147_483_647, 1],
        &[-2, 1],
        &[-10, 1],
        &[3, 3, 1],
        &[8, 4, 1],
        &[5, 3, 2, 1],
        &[2, 0, 2, 0, 1],
        &[4, 0, 1],
        &[-3, 0, 0, 1],
        &[2, -2, 1],
        &[6, -2, 4, 1],
        &[100, 37, 1],
        &[2_000_000_000, -1, 1],
        &[2, -2, 0, 0, 1],
    ];
    polynomials.map(base).into()
}
