//! From digits back to a ring element: Horner's rule on short runs, joined by halves.

use num_bigint::BigInt;
use num_traits::Zero;

use super::radix::Radix;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring;
use crate::numeration::algebra::ring::{Element, Ring};
use crate::numeration::budget::Budget;
use crate::numeration::integer::{chunks, join_if, size};

const PARALLEL_DIGITS: usize = 1 << 14;

/// The sum of `at(place)`·X^place over `length` places. These can be any integers below 2^32 in
/// size.
pub(crate) fn evaluate(
    ring: &Ring,
    length: usize,
    at: impl Fn(usize) -> i64 + Sync,
    budget: &Budget,
) -> Result<Element> {
    let length = (0..length)
        .rfind(|&place| at(place) != 0)
        .map_or(0, |top| top + 1);
    if let &[p0, 1] = ring.coefficients() {
        return Ok(vec![
            Radix::new(ring.radix(), p0 > 0).value(length, at, budget)?,
        ]);
    }
    if length > 1 << 16 {
        let largest_root = ring.roots().last().map_or(1.0, |root| root.norm());
        size::admit_logarithm(length as f64 * largest_root.log10() * 0.99, budget)?;
    }
    let (leaf, levels) = chunks::balance(length, 32 * ring.degree());
    let mut powers: Vec<Element> = Vec::with_capacity(levels);
    for _ in 0..levels {
        powers.push(match powers.last() {
            Some(last) => ring.mul(last, last, budget)?,
            None => ring.pow(&ring.x(), leaf as u64, budget)?,
        });
    }
    let at = |place| if place < length { at(place) } else { 0 };
    Halves {
        ring,
        at,
        leaf,
        budget,
    }
    .value(0, &powers)
}

struct Halves<'a, F> {
    ring: &'a Ring,
    at: F,
    leaf: usize,
    budget: &'a Budget,
}

impl<F: Fn(usize) -> i64 + Sync> Halves<'_, F> {
    /// The value of the `leaf << powers.len()` digits from `place` up.
    fn value(&self, place: usize, powers: &[Element]) -> Result<Element> {
        let Some((power, smaller)) = powers.split_last() else {
            return self.run((place..place + self.leaf).rev().map(&self.at));
        };
        let half = self.leaf << smaller.len();
        let (low, high) = join_if(
            half >= PARALLEL_DIGITS,
            || self.value(place, smaller),
            || self.value(place + half, smaller),
        );
        Ok(ring::add(self.ring.mul(&high?, power, self.budget)?, &low?))
    }

    fn run(&self, digits: impl Iterator<Item = i64> + Clone) -> Result<Element> {
        if let Some(words) = self.run_in_words(digits.clone()) {
            return Ok(words.into_iter().map(BigInt::from).collect());
        }
        let mut element = self.ring.constant(BigInt::zero());
        for digit in digits {
            self.budget.check()?;
            self.ring.shift(&mut element, digit);
        }
        Ok(element)
    }

    fn run_in_words(&self, digits: impl Iterator<Item = i64>) -> Option<Vec<i64>> {
        let mut words = vec![0i64; self.ring.degree()];
        for mut below in digits {
            let top = *words.last()?;
            for (word, &coefficient) in words.iter_mut().zip(self.ring.coefficients()) {
                below = std::mem::replace(word, below.checked_sub(top.checked_mul(coefficient)?)?);
            }
        }
        Some(words)
    }
}
