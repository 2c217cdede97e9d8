//! Conversion between an integer and its digits in a radix that nearly fills a machine word, by
//! divide and conquer.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::limbs::from_limbs;
use super::parallel::join_if;
use super::product::{multiply, power};
use super::quotient::Divisor;
use crate::numeration::budget::Budget;
use crate::numeration::error::Result;

/// Up to this many chunks are converted one at a time.
const LEAF: usize = 32;
const PARALLEL: usize = 1 << 10;

/// The digits of |z| in base `radix`, least significant first. The last ones may be zero.
pub(crate) fn split(z: &BigInt, radix: u64, budget: &Budget) -> Result<Vec<u64>> {
    if radix.is_power_of_two() {
        return Ok(regroup_bits(z, radix.ilog2()));
    }
    // An estimate from above of a count that fits in memory.
    let count = (z.bits() as f64 / (radix as f64).log2()) as usize + 1;
    let (leaf, levels) = balance(count, LEAF);
    let divisors: Vec<_> = squares(radix, leaf, levels)
        .into_iter()
        .map(|power| {
            let bits = power.bits();
            Divisor::new(power, bits)
        })
        .collect();
    let mut chunks = vec![0; leaf << levels];
    fill(z.abs(), &mut chunks, radix, &divisors, budget)?;
    Ok(chunks)
}

/// The sum of `chunks[j]·radix^j`. A chunk may be negative.
pub(crate) fn join(chunks: &[i128], radix: u64, budget: &Budget) -> Result<BigInt> {
    let used = chunks
        .iter()
        .rposition(|&chunk| chunk != 0)
        .map_or(0, |last| last + 1);

    let (leaf, levels) = balance(used, LEAF);
    gather(
        &chunks[..used],
        radix,
        leaf,
        &squares(radix, leaf, levels),
        budget,
    )
}

/// The `(leaf, levels)` with `leaf <= largest_leaf` for which `leaf << levels` covers `count` most
/// tightly.
pub(crate) fn balance(count: usize, largest_leaf: usize) -> (usize, usize) {
    let levels = count.div_ceil(largest_leaf).next_power_of_two().ilog2() as usize;
    (count.div_ceil(1 << levels), levels)
}

/// radix^leaf, its square, and so on.
fn squares(radix: u64, leaf: usize, levels: usize) -> Vec<BigInt> {
    let mut powers: Vec<BigInt> = Vec::with_capacity(levels);
    for _ in 0..levels {
        powers.push(powers.last().map_or_else(
            || power(&radix.into(), leaf as u64),
            |last| multiply(last, last),
        ));
    }
    powers
}

fn fill(
    z: BigInt,
    chunks: &mut [u64],
    radix: u64,
    divisors: &[Divisor],
    budget: &Budget,
) -> Result<()> {
    let Some((divisor, smaller)) = divisors.split_last() else {
        let mut limbs = z.magnitude().to_u64_digits();
        for chunk in chunks {
            for limb in limbs.iter_mut().rev() {
                let dividend = u128::from(*chunk) << 64 | u128::from(*limb);
                // The chunk holds the remainder so far, which is below the radix: both results fit
                // a word.
                *limb = (dividend / u128::from(radix)) as u64;
                *chunk = (dividend as u64).wrapping_sub(limb.wrapping_mul(radix));
            }
            limbs.pop_if(|limb| *limb == 0);
        }
        return Ok(());
    };
    budget.check()?;
    if z.is_zero() {
        return Ok(());
    }
    let (quotient, remainder) = divisor.div_mod_floor(&z);
    drop(z);
    let parallel = chunks.len() >= PARALLEL;
    let (low, high) = chunks.split_at_mut(chunks.len() / 2);
    let (low, high) = join_if(
        parallel,
        || fill(remainder, low, radix, smaller, budget),
        || fill(quotient, high, radix, smaller, budget),
    );
    low.and(high)
}

fn gather(
    chunks: &[i128],
    radix: u64,
    leaf: usize,
    powers: &[BigInt],
    budget: &Budget,
) -> Result<BigInt> {
    let Some((power, smaller)) = powers.split_last() else {
        return Ok(chunks
            .iter()
            .rev()
            .fold(BigInt::zero(), |sum, &chunk| sum * radix + chunk));
    };
    budget.check()?;
    let (low, high) = chunks.split_at(chunks.len().min(leaf << smaller.len()));
    let part = |chunks| gather(chunks, radix, leaf, smaller, budget);
    let (low, high) = join_if(chunks.len() >= PARALLEL, || part(low), || part(high));
    Ok(multiply(&high?, power) + low?)
}

/// The bits of |z| in groups of `width`, which is below 64.
fn regroup_bits(z: &BigInt, width: u32) -> Vec<u64> {
    let mut groups = Vec::new();
    let mut pending = 0u128;
    let mut held = 0;
    for limb in z.iter_u64_digits().chain([0]) {
        pending |= u128::from(limb) << held;
        held += 64;
        while held >= width {
            // The mask keeps less than a word.
            groups.push(pending as u64 & ((1 << width) - 1));
            pending >>= width;
            held -= width;
        }
    }
    groups
}

/// The sum of `terms[j]·2^(64·width·j)`, where each term is below 2^(64·width) in size (Kronecker's
/// substitution).
pub(crate) fn pack(terms: &[BigInt], width: usize) -> BigInt {
    let [mut positive, mut negative] = [(); 2].map(|()| vec![0; terms.len() * width]);
    for (index, term) in terms.iter().enumerate() {
        let side = if term.is_negative() {
            &mut negative
        } else {
            &mut positive
        };
        for (slot, limb) in side[index * width..].iter_mut().zip(term.iter_u64_digits()) {
            *slot = limb;
        }
    }
    from_limbs(&positive) - from_limbs(&negative)
}

/// Undoes [`pack`] for terms below 2^(64·width − 1) in size.
pub(crate) fn unpack(packed: &BigInt, width: usize) -> Vec<BigInt> {
    let modulus = BigInt::from(1) << (64 * width);
    let mut borrow = false;
    let limbs = packed.magnitude().to_u64_digits();
    let slots = limbs.chunks(width).chain([&[][..]]);
    slots
        .map(|slot| {
            let term = from_limbs(slot) + u8::from(borrow);
            borrow = term.bits() >= 64 * width as u64;
            let term = if borrow { term - &modulus } else { term };
            if packed.is_negative() { -term } else { term }
        })
        .collect()
}
