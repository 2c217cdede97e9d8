//! The period of a fraction whose denominator does not fit machine words.
//!
//! The period of r/D is the least L with r·X^L = r modulo D. It is found by Shanks's baby steps and
//! giant steps: if r·X^(iB) equals r·X^j for some j below B, then iB − j is a period. Remainders
//! are compared by their leading bits, which [`fixed_point`](super::fixed_point) gives cheaply and
//! within a known error. So no period is missed, and one that seems to be found is confirmed exactly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::fixed_point::{ERROR, Halving};
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring::{Element, Ring};
use crate::numeration::budget::Budget;
use crate::numeration::error::Limit;
use crate::numeration::integer::{Divisor, power};

/// Blocks have at least this precision, so that the division that starts each is worth its while.
const LEAST_PRECISION: u64 = 2000;

/// The ring modulo a denominator.
pub(super) struct Residues<'a> {
    ring: &'a Ring,
    denominator: &'a BigInt,
    divisor: Divisor,
    halving: Halving<'a>,
    budget: &'a Budget,
}

impl<'a> Residues<'a> {
    pub(super) fn new(ring: &'a Ring, denominator: &'a BigInt, budget: &'a Budget) -> Result<Self> {
        let bits = denominator.bits();
        let halving = Halving::new(ring, bits.max(LEAST_PRECISION), budget)?;
        // Reducing a product modulo p gains at most 32 bits for each degree.
        let quotient_bits = bits.max(halving.precision()) + 32 * ring.degree() as u64 + 64;
        Ok(Self {
            ring,
            denominator,
            divisor: Divisor::new(denominator.clone(), quotient_bits),
            halving,
            budget,
        })
    }

    /// The period of `numerator` over the denominator, unless it is past the limit. The fraction
    /// must come back at all.
    pub(super) fn period(&self, numerator: &[BigInt]) -> Result<usize> {
        let is_period = |length: usize| -> Result<bool> {
            // Candidates come in ascending order, so after one that is too long none is short.
            self.budget.admit_period(length as u64)?;
            let later = self.times(numerator, &self.power(&self.ring.x(), length)?)?;
            let agree =
                |(a, b): (&BigInt, &BigInt)| self.divisor.div_mod_floor(&(a - b)).1.is_zero();
            Ok(later.iter().zip(numerator).all(agree))
        };
        let block = self.halving.block();
        let mut current = self.times(numerator, &[self.scrambler()])?;
        let first = self.head(&current)?;

        // A block of baby steps costs a few giant steps, and this count evens out the two sides.
        let wanted = (self.budget.steps * block as u64).isqrt() as usize / 2;
        let mut babies = Vec::new();
        let mut stride = 0;
        while stride == 0 || stride < wanted {
            babies.truncate(stride);
            self.push_block(&current, &mut babies)?;
            current = self.times(&current, &self.halving.block_power)?;
            babies.extend(self.head(&current)?);
            for offset in matches(&babies[stride + 1..], &first) {
                if is_period(stride + 1 + offset)? {
                    return Ok(stride + 1 + offset);
                }
            }
            stride += block;
        }

        babies.pop();
        let giant = self.power(&self.halving.block_power, stride / block)?;
        let mut position = stride;
        while (position as u64) < self.budget.steps {
            current = self.times(&current, &giant)?;
            position += stride;
            for baby in matches(&babies, &self.head(&current)?).rev() {
                if is_period(position - baby)? {
                    return Ok(position - baby);
                }
            }
        }
        Err(Limit::Period.into())
    }

    /// The first 64 bits of y_j/D for each j below `count`, where y_j is the leading coefficient of
    /// `numerator`·X^j. They are right to within [`ERROR`], modulo 2^64.
    pub(super) fn leading_bits(&self, numerator: &[BigInt], count: usize) -> Result<Vec<u64>> {
        let mut results = Vec::with_capacity(count + self.halving.block() + self.ring.degree());
        let mut current = numerator.to_vec();
        self.push_block(&current, &mut results)?;
        while results.len() < count {
            current = self.times(&current, &self.halving.block_power)?;
            self.push_block(&current, &mut results)?;
        }
        results.truncate(count);
        Ok(results)
    }

    /// A long integer that is prime to the denominator. A product with it has the same period, but
    /// its leading bits vary, where those of 1/(10^1000 + 7) are 0 for hundreds of steps.
    fn scrambler(&self) -> BigInt {
        let mut factor = BigInt::from(0x9E37_79B9_7F4A_7C15u64);
        while !(self.denominator % &factor).gcd(&factor).is_one() {
            factor += 2;
        }
        self.shortened(power(&factor, self.denominator.bits() / 63 + 2))
    }

    fn push_block(&self, numerator: &[BigInt], results: &mut Vec<u64>) -> Result<()> {
        let scaled = |precision| self.scaled(numerator, precision);
        self.halving.push_block(scaled, results, self.budget)
    }

    fn head(&self, numerator: &[BigInt]) -> Result<Vec<u64>> {
        let scaled = |precision| self.scaled(numerator, precision);
        self.halving.head(scaled, self.budget)
    }

    /// 2^`precision` times the fraction, rounded down.
    fn scaled(&self, numerator: &[BigInt], precision: u64) -> Element {
        let quotient = |c: &BigInt| self.divisor.div_mod_floor(&(c << precision)).0;
        numerator.iter().map(quotient).collect()
    }

    /// The same residue, with no more bits than the denominator.
    fn shortened(&self, z: BigInt) -> BigInt {
        if z.bits() > self.denominator.bits() {
            self.divisor.div_mod_floor(&z).1
        } else {
            z
        }
    }

    fn times(&self, a: &[BigInt], b: &[BigInt]) -> Result<Element> {
        let product = self.ring.mul(a, b, self.budget)?;
        Ok(product.into_iter().map(|c| self.shortened(c)).collect())
    }

    fn power(&self, element: &[BigInt], exponent: usize) -> Result<Element> {
        let mut power = element.to_vec();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, element)?;
            }
        }
        Ok(power)
    }
}

/// The places in `sequence` from which it may be `head`, given the error of both.
fn matches(sequence: &[u64], head: &[u64]) -> impl DoubleEndedIterator<Item = usize> {
    let is_close = |(a, b): (&u64, &u64)| a.wrapping_sub(*b).wrapping_add(2 * ERROR) <= 4 * ERROR;
    sequence
        .windows(head.len())
        .enumerate()
        .filter(move |(_, window)| window.iter().zip(head).all(is_close))
        .map(|(place, _)| place)
}
