//! Backward division: take the digit r = a₀ mod |p₀|, subtract it and a multiple of p, divide by X, and repeat.
//!
//! [`step`] is the reference that every other algorithm is held to. A [`Walk`] takes the same steps in machine words
//! while they fit, and knows when to give up.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::growth::least_length;
use crate::numeration::algebra::error::{Error, Reason};
use crate::numeration::algebra::ring::{Element, Ring};
use crate::numeration::budget::Budget;
use crate::numeration::error::Fault;

/// The most elements of a cycle that are kept.
const KEPT_OF_CYCLE: usize = 1024;
/// The work that one step of the budget buys, in units of roughly one limb operation.
const WORK_PER_STEP: u64 = 64;
/// Where all roots lie outside the unit circle the division must end or repeat, so it is followed this much further.
const EXPANDING_BONUS: u64 = 16;

/// One step of plain backward division. Returns the digit and leaves the quotient.
pub(crate) fn step(ring: &Ring, element: &mut VecDeque<BigInt>) -> u32 {
    let constant = element.pop_front().unwrap_or_default();
    element.push_back(BigInt::zero());
    let (quotient, digit) = constant.div_mod_floor(&ring.radix().into());
    let sign = ring.coefficients()[0].signum();
    for &(power, coefficient) in ring.terms() {
        element[power - 1] -= &quotient * (sign * coefficient);
    }
    digit.to_u32().expect("a remainder is below the radix")
}

/// The length of the element that starts with these coefficients, if they are small and it is at most `longest`.
pub(crate) fn short_length(ring: &Ring, coefficients: &[i64], longest: u32) -> Option<u32> {
    let mut words = vec![0; ring.degree()];
    for (word, &coefficient) in words.iter_mut().zip(coefficients) {
        *word = Some(coefficient).filter(|c| c.unsigned_abs() < 1 << 61)?;
    }
    let mut walk = Walk::Words(words);
    (1..=longest).find(|_| {
        walk.step(ring, 0);
        walk.is_zero()
    })
}

/// Why a division gave no digits.
#[derive(Debug)]
pub(crate) enum Stuck {
    Cycle { start: Vec<Element>, period: u64 },
    Proved(Reason),
    Undecided { steps: u64 },
    Failed(Error),
}

impl Stuck {
    /// Whether the digits are known never to end.
    pub(crate) fn is_proof(&self) -> bool {
        matches!(self, Self::Cycle { .. } | Self::Proved(_))
    }
}

impl From<Fault> for Stuck {
    fn from(fault: Fault) -> Self {
        Self::Failed(fault.into())
    }
}

impl From<Error> for Stuck {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// A division under way.
#[derive(Clone, PartialEq)]
pub(crate) enum Walk {
    /// Each coefficient started below 2^61, and the small quotients add less than 2^61 before it is used up.
    Words(Vec<i64>),
    Big(VecDeque<BigInt>),
    /// Never moves to words, and never meets digits that are already written.
    Plain(VecDeque<BigInt>),
}

fn as_words<'a>(element: impl IntoIterator<Item = &'a BigInt>) -> Option<Vec<i64>> {
    element
        .into_iter()
        .map(|c| c.to_i64().filter(|word| word.unsigned_abs() < 1 << 61))
        .collect()
}

impl Walk {
    pub(crate) fn new(element: Element) -> Self {
        as_words(&element).map_or_else(|| Self::Big(element.into()), Self::Words)
    }

    pub(crate) fn element(&self) -> Element {
        match self {
            Self::Words(words) => words.iter().map(|&word| word.into()).collect(),
            Self::Big(element) | Self::Plain(element) => element.iter().cloned().collect(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        match self {
            Self::Words(words) => words.iter().all(|&word| word == 0),
            Self::Big(element) | Self::Plain(element) => element.iter().all(Zero::is_zero),
        }
    }

    /// Adds `digit`, as when a carry meets a digit that is already written, and takes one step.
    #[inline]
    pub(crate) fn step(&mut self, ring: &Ring, digit: u32) -> u32 {
        if let Self::Words(words) = self {
            let p = ring.coefficients();
            let constant = words[0] + i64::from(digit);
            let quotient = constant.div_euclid(p[0]);
            if quotient.unsigned_abs() <= ring.word_quotient {
                let last = words.len() - 1;
                for j in 0..last {
                    words[j] = words[j + 1] - quotient * p[j + 1];
                }
                words[last] = -quotient;
                // A Euclidean remainder of a coefficient below 2^31.
                return (constant - quotient * p[0]) as u32;
            }
        }
        self.big_step(ring, digit)
    }

    fn big_step(&mut self, ring: &Ring, digit: u32) -> u32 {
        match self {
            Self::Words(_) => {
                *self = Self::Big(self.element().into());
                self.big_step(ring, digit)
            }
            Self::Plain(element) => step(ring, element),
            Self::Big(element) => {
                element[0] += digit;
                let digit = step(ring, element);
                let small = |c: &BigInt| c.magnitude() <= &ring.word_quotient.into();
                if let Some(words) = element
                    .back()
                    .is_some_and(small)
                    .then(|| as_words(&*element))
                    .flatten()
                {
                    *self = Self::Words(words);
                }
                digit
            }
        }
    }

    /// Adds this element to `digits`, least significant first, and goes on with what is carried out of them.
    pub(crate) fn carry_through(&mut self, ring: &Ring, digits: &mut [u32]) {
        for digit in digits {
            if self.is_zero() {
                break;
            }
            *digit = self.step(ring, *digit);
        }
    }

    fn work_of_step(&self, ring: &Ring) -> u64 {
        match self {
            Self::Words(words) => words.len() as u64,
            Self::Big(element) | Self::Plain(element) => {
                (ring.terms().len() as u64 + 2) * (24 + element[0].bits() / 32)
            }
        }
    }

    /// Appends the remaining digits, least significant first, or finds why they never end.
    pub(crate) fn finish(
        mut self,
        ring: &Ring,
        digits: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), Stuck> {
        // Brent's method: the element is remembered at each power of two, and a cycle brings it back.
        let mut remembered = None;
        let mut steps = 0u64;
        let mut work = 0;
        let mut checked = 0;
        let mut allowance = budget.steps;
        while !self.is_zero() {
            if steps.is_power_of_two() && steps >= 32 || steps == 0 && matches!(self, Self::Big(_))
            {
                self.look_ahead(ring, steps, digits.len(), budget)?;
                remembered = Some(self.clone());
            }
            work += self.work_of_step(ring);
            digits.push(self.step(ring, 0));
            steps += 1;
            if remembered.as_ref() == Some(&self) {
                return Err(cycle_from(ring, self.element(), budget)?);
            }
            if work - checked > 1 << 14 {
                checked = work;
                budget.check()?;
                budget.admit_expansion(digits.len() as u64)?;
            }
            if steps >= allowance || work > allowance * WORK_PER_STEP {
                if allowance > budget.steps
                    || !budget.is_full()
                    || ring.roots()[0].norm() < 1.0 + 1e-12
                {
                    return Err(Stuck::Undecided { steps });
                }
                allowance *= EXPANDING_BONUS;
            }
        }
        Ok(())
    }

    /// Ends a division that is large or slow, if the roots show it to be endless or too long.
    fn look_ahead(
        &self,
        ring: &Ring,
        steps: u64,
        written: usize,
        budget: &Budget,
    ) -> Result<(), Stuck> {
        let small = match self {
            Self::Words(_) => true,
            Self::Big(element) | Self::Plain(element) => element[0].bits() < 60,
        };
        // The roots of a high degree take longer to find than a short budget allows.
        if small && steps < 1 << 16 || ring.degree() as u64 * 256 > budget.steps {
            return Ok(());
        }
        let element = self.element();
        if let Some(reason) = ring
            .inner_root()
            .and_then(|root| root.refute(&element, steps))
        {
            return Err(Stuck::Proved(reason));
        }
        // The cast saturates.
        Ok(
            budget
                .admit_expansion((written as f64 + least_length(ring, &element) * 0.99) as u64)?,
        )
    }
}

/// The cycle through `member`, from its smallest kept element if it is kept whole.
pub(crate) fn cycle_from(ring: &Ring, member: Element, budget: &Budget) -> Result<Stuck, Error> {
    let mut element = VecDeque::from(member.clone());
    let mut start = Vec::new();
    let mut period = 0;
    while period == 0 || element != member {
        budget.check()?;
        if start.len() < KEPT_OF_CYCLE {
            start.push(Vec::from(element.clone()));
        }
        step(ring, &mut element);
        period += 1;
    }
    if start.len() as u64 == period {
        let size = |element: &Element| {
            element
                .iter()
                .rev()
                .map(|c| c.magnitude().clone())
                .collect::<Vec<_>>()
        };
        let smallest = (0..start.len())
            .min_by_key(|&index| (size(&start[index]), &start[index]))
            .unwrap_or(0);
        start.rotate_left(smallest);
    }
    Ok(Stuck::Cycle { start, period })
}
