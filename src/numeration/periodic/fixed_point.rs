//! The leading bits of many remainders, below quadratic time.
//!
//! For a ring element r and a denominator D, let y_j be the leading coefficient of r·X^j, modulo D.
//! Stepping from one y_j to the next takes a pass over all of D. But only the first 64 bits of each
//! fraction y_j/D are wanted, and the next k of those depend only on the leading bits of r/D: about
//! as many as X^k has. So a block of steps is halved again and again. The first half drops the bits
//! that it does not need, and the second gets its start by one product with a power of X.
//!
//! All of this is modulo 1, where a product with an integer polynomial is continuous. So a rounding
//! error grows by a known factor and never flips a decision, but a value just below 1 may come out
//! as one just above 0.
//!
//! The invariant: an element with a precision of P bits has coefficients that are within 2 of those
//! of 2^P·r/D, modulo 2^P.

use std::collections::VecDeque;

use num_bigint::BigInt;

use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring::{Element, Ring, height_bits};
use crate::numeration::budget::Budget;
use crate::numeration::integer::join_if;

/// The most by which a result differs from 2^64·y_j/D, modulo 2^64.
pub(super) const ERROR: u64 = 2;

/// A leaf ends where the powers of X have this many bits, or after this many steps.
const LEAF_BITS: u64 = 440;
const LEAF_STEPS: usize = 512;
const LONGEST_BLOCK: usize = 1 << 20;
const PARALLEL_STEPS: usize = 1 << 13;

/// How a block of steps is halved, and the precision that each part needs.
pub(super) struct Halving<'a> {
    ring: &'a Ring,
    /// The steps that are taken one at a time. They are at least as many as the degree.
    leaf: usize,
    /// A whole number of limbs.
    leaf_precision: u64,
    /// From the shortest up.
    levels: Vec<Level>,
    /// X to the length of a block.
    pub(super) block_power: Element,
}

struct Level {
    /// X to half the steps of this level.
    power: Element,
    precision: u64,
    /// The precision that each half needs.
    half_precision: u64,
}

impl<'a> Halving<'a> {
    /// For the longest blocks that need no more than about `bits` of precision.
    pub(super) fn new(ring: &'a Ring, bits: u64, budget: &Budget) -> Result<Self> {
        let degree = ring.degree();
        let degree_bits = u64::from(degree.ilog2()) + 1;
        // An error in the coefficient of X^i is, j steps later, that error times X^(i+j).
        let mut power = ring.constant(1.into());
        let mut exponent = 0;
        let mut height = 1;
        let mut reduction_height = 1;
        while exponent < 2 * degree || height < LEAF_BITS && exponent < degree + LEAF_STEPS {
            budget.check()?;
            ring.shift(&mut power, 0);
            exponent += 1;
            height = height.max(height_bits(&power));
            if exponent <= 2 * degree {
                reduction_height = height;
            }
        }
        let leaf = exponent - degree;
        let mut halving = Self {
            ring,
            leaf,
            leaf_precision: (64 + height + degree_bits + 1).next_multiple_of(64),
            levels: Vec::new(),
            block_power: ring.pow(&ring.x(), leaf as u64, budget)?,
        };
        loop {
            // A product has degree² terms, each with a power of X below twice the degree.
            let lost = height_bits(&halving.block_power) + reduction_height + 2 * degree_bits + 1;
            let half_precision = halving.precision();
            if half_precision + lost > bits || halving.block() >= LONGEST_BLOCK {
                return Ok(halving);
            }
            let square = ring.mul(&halving.block_power, &halving.block_power, budget)?;
            halving.levels.push(Level {
                power: std::mem::replace(&mut halving.block_power, square),
                precision: half_precision + lost,
                half_precision,
            });
        }
    }

    /// The number of steps in a block.
    pub(super) fn block(&self) -> usize {
        self.leaf << self.levels.len()
    }

    /// The precision that a whole block needs.
    pub(super) fn precision(&self) -> u64 {
        self.levels
            .last()
            .map_or(self.leaf_precision, |level| level.precision)
    }

    /// Appends the leading bits for one block. `scaled` gives r/D with a precision.
    pub(super) fn push_block(
        &self,
        scaled: impl FnOnce(u64) -> Element,
        results: &mut Vec<u64>,
        budget: &Budget,
    ) -> Result<()> {
        let start = results.len();
        results.resize(start + self.block(), 0);
        let element = scaled(self.precision());
        self.fill(&element, &mut results[start..], &self.levels, budget)
    }

    /// The leading bits for as many steps as the degree, which are enough to fix r modulo D.
    pub(super) fn head(
        &self,
        scaled: impl FnOnce(u64) -> Element,
        budget: &Budget,
    ) -> Result<Vec<u64>> {
        let mut results = vec![0; self.ring.degree()];
        self.fill_leaf(&scaled(self.leaf_precision), &mut results, budget)?;
        Ok(results)
    }

    fn fill(
        &self,
        element: &[BigInt],
        results: &mut [u64],
        levels: &[Level],
        budget: &Budget,
    ) -> Result<()> {
        let Some((level, lower)) = levels.split_last() else {
            return self.fill_leaf(element, results, budget);
        };
        let mask = (BigInt::from(1) << level.half_precision) - 1;
        let shortened = |element: &[BigInt]| -> Element {
            let dropped = level.precision - level.half_precision;
            element.iter().map(|c| (c >> dropped) & &mask).collect()
        };
        let is_large = results.len() >= PARALLEL_STEPS;
        let (first, second) = results.split_at_mut(results.len() / 2);
        let (first, second) = join_if(
            is_large,
            || self.fill(&shortened(element), first, lower, budget),
            || {
                let later = self.ring.mul(element, &level.power, budget)?;
                self.fill(&shortened(&later), second, lower, budget)
            },
        );
        first.and(second)
    }

    /// Multiplies by X once for each result, in limbs that wrap around.
    fn fill_leaf(&self, element: &[BigInt], results: &mut [u64], budget: &Budget) -> Result<()> {
        let width = (self.leaf_precision / 64) as usize;
        let mask = (BigInt::from(1) << self.leaf_precision) - 1;
        let limbs = |coefficient: &BigInt| {
            let low: BigInt = coefficient & &mask;
            let mut limbs = low.magnitude().to_u64_digits();
            limbs.resize(width, 0);
            limbs
        };
        let mut coefficients: VecDeque<_> = element.iter().map(limbs).collect();
        let terms = self.ring.terms();
        let mut top = vec![0; width];
        for result in results {
            budget.check()?;
            // The leading coefficient leaves, and a zero enters as the constant.
            coefficients.rotate_right(1);
            std::mem::swap(&mut top, &mut coefficients[0]);
            coefficients[0].fill(0);
            *result = top[width - 1];
            subtract_multiple(&mut coefficients[0], &top, self.ring.coefficients()[0]);
            for &(power, factor) in &terms[..terms.len() - 1] {
                subtract_multiple(&mut coefficients[power], &top, factor);
            }
        }
        Ok(())
    }
}

/// Takes `factor` times `other` from `limbs`, and drops what is borrowed past the last limb.
fn subtract_multiple(limbs: &mut [u64], other: &[u64], factor: i64) {
    let mut carry = 0i128;
    for (limb, &other) in limbs.iter_mut().zip(other) {
        carry += i128::from(*limb) - i128::from(other) * i128::from(factor);
        // The cast keeps the low limb.
        *limb = carry as u64;
        carry >>= 64;
    }
}
