//! Digits in any expanding base, below quadratic time.
//!
//! # The idea
//!
//! Backward division takes a pass over the whole number for each digit. In an integer base one does
//! better by dividing by a large power of the base, and converting quotient and remainder apart.
//! A ring has no such division with a remainder of exactly k digits. But the low k digits of a
//! depend only on a modulo X^k. So write a = r + q·X^k with q close to a/X^k, which makes r small,
//! and expand both. What is left of r after k digits is a small carry, and is added to the digits
//! of q, where it soon dies out.
//!
//! # An example
//!
//! In base −10, split 1234 at k = 2 as 34 + 12·100. Two steps on 34 give the digits 74 and leave 1,
//! since 34 = 100 − 70 + 4. The digits of 12 are 192, and with the carry 1 they become 193. So 1234
//! is 19374.
//!
//! # Invariants
//!
//! - a = r + q·X^k holds exactly, because r is computed from q. The approximate roots and inverses
//!   only choose k and q: a poor choice costs time, and changes no digit.
//! - [`fill`] takes exactly as many steps as its slice has digits, and returns all that is left.
//!   So the result is that of plain backward division, cycles included.

use num_bigint::BigInt;

use super::division::{Stuck, Walk};
use super::growth::least_length;
use super::system::System;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring;
use crate::numeration::algebra::ring::{Element, height_bits};
use crate::numeration::budget::Budget;
use crate::numeration::integer::{Divisor, chunks, join_if, multiply, power};

/// Up to this many bits for each degree, plain division is as fast.
const THRESHOLD: u64 = 256;
/// Higher degrees gain nothing at sizes within reach: a product in the ring costs the square of the
/// degree.
const MAX_DEGREE: usize = 64;
const PARALLEL_DIGITS: usize = 1 << 13;

/// Whether [`expand`] is worth its set-up, provided that the base is expanding.
pub(crate) fn pays(system: &System, element: &[BigInt]) -> bool {
    let bits_per_degree = height_bits(element) / system.ring.degree() as u64;
    // A base with large roots fits few digits into a word, so it is split more often for each
    // digit, and gains only on longer numbers.
    system.ring.degree() <= MAX_DEGREE
        && bits_per_degree > THRESHOLD
        && bits_per_degree > THRESHOLD * 1500 / largest_leaf(system).pow(2) as u64
}

/// The most digits whose element still divides in machine words.
fn largest_leaf(system: &System) -> usize {
    let largest_root = system.ring.roots().last().map_or(2.0, |root| root.norm());
    (((system.ring.word_quotient as f64).log2() - 4.0) / largest_root.log2()).clamp(2.0, 4096.0)
        as usize
}

/// The digits, least significant first, perhaps with zeros after the last.
pub(crate) fn expand(
    system: &System,
    mut element: Element,
    budget: &Budget,
) -> std::result::Result<Vec<u32>, Stuck> {
    let largest_leaf = largest_leaf(system);
    let mut digits = Vec::new();
    while pays(system, &element) {
        // The cast saturates.
        let count = least_length(system, &element) as usize;
        if count < 2 * largest_leaf {
            break;
        }
        budget.admit_expansion(digits.len().saturating_add(count) as u64)?;
        let (leaf, levels) = chunks::balance(count, largest_leaf);
        let start = digits.len();
        digits.resize(start + (leaf << levels), 0);
        element = fill(
            system,
            element,
            &mut digits[start..],
            &Level::all(system, leaf, levels, budget)?,
            budget,
        )?
        .element();
    }
    Walk::new(element).finish(system, &mut digits, budget)?;
    Ok(digits)
}

/// What a split at k digits needs.
struct Level {
    /// X^k.
    power: Element,
    /// 2^precision / X^k, rounded.
    inverse: Element,
    precision: u64,
    /// The low bits of a dividend, which are too small to change the quotient much.
    dropped_bits: u64,
}

impl Level {
    /// The levels for k = leaf, 2·leaf, 4·leaf and so on.
    fn all(system: &System, leaf: usize, levels: usize, budget: &Budget) -> Result<Vec<Self>> {
        // Reducing a product modulo p can gain this many bits.
        let guard =
            16 + system.ring.degree() as u64 * u64::from(62 - system.ring.word_quotient.ilog2());
        let mut x = system.ring.pow(&system.ring.x(), leaf as u64, budget)?;
        // 1/X^k is cofactor/scale.
        let mut cofactor = system
            .ring
            .pow(&system.ring.cofactor(), leaf as u64, budget)?;
        let mut scale = power(&system.ring.coefficients()[0].into(), leaf as u64);
        let mut all = Vec::with_capacity(levels);
        for level in 0..levels {
            if level > 0 {
                let large = leaf << level >= PARALLEL_DIGITS;
                let squares = join_if(
                    large,
                    || system.ring.mul(&x, &x, budget),
                    || system.ring.mul(&cofactor, &cofactor, budget),
                );
                x = squares.0?;
                cofactor = squares.1?;
                scale = multiply(&scale, &scale);
            }
            let precision = 2 * height_bits(&x) + guard;
            let inverse_bits = (height_bits(&cofactor) + precision).saturating_sub(scale.bits());
            let divisor = Divisor::new(scale.magnitude().clone().into(), inverse_bits);
            let sign = if scale < BigInt::ZERO { -1 } else { 1 };
            let inverse = cofactor
                .iter()
                .map(|c| divisor.div_mod_floor(&(c << precision)).0 * sign)
                .collect();
            let dropped_bits = precision.saturating_sub(inverse_bits + guard);
            all.push(Self {
                power: x.clone(),
                inverse,
                precision,
                dropped_bits,
            });
        }
        Ok(all)
    }

    /// `(q, r)` with `element = r + q·X^k`.
    fn split(
        &self,
        system: &System,
        mut element: Element,
        budget: &Budget,
    ) -> Result<(Element, Element)> {
        let leading: Element = element.iter().map(|c| c >> self.dropped_bits).collect();
        let mut quotient = system.ring.mul(&leading, &self.inverse, budget)?;
        for c in quotient.iter_mut() {
            *c >>= self.precision - self.dropped_bits;
        }
        for (c, product) in
            element
                .iter_mut()
                .zip(system.ring.mul(&quotient, &self.power, budget)?)
        {
            *c -= product;
        }
        Ok((quotient, element))
    }
}

/// Takes `digits.len()` steps of the division, and returns the rest of it.
fn fill(
    system: &System,
    element: Element,
    digits: &mut [u32],
    levels: &[Level],
    budget: &Budget,
) -> Result<Walk> {
    let Some((level, lower)) = levels.split_last() else {
        let mut walk = Walk::new(element);
        walk.carry_through(system, digits);
        return Ok(walk);
    };
    let (quotient, remainder) = level.split(system, element, budget)?;
    let parallel = digits.len() >= PARALLEL_DIGITS;
    let (low, high) = digits.split_at_mut(digits.len() / 2);
    let (carry, rest) = join_if(
        parallel,
        || fill(system, remainder, low, lower, budget),
        || fill(system, quotient, high, lower, budget),
    );
    let mut carry = carry?;
    let rest = rest?;
    carry.carry_through(system, high);
    Ok(if carry.is_zero() {
        rest
    } else {
        Walk::new(ring::add(rest.element(), &carry.element()))
    })
}
