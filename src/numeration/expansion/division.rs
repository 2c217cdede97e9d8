//! Backward division: take the digit r = a₀ mod |p₀|, subtract it and a multiple of p, divide by X,
//! and repeat.
//!
//! [`step`] is the reference that every other algorithm is held to. A [`Walk`] takes the same steps
//! in machine words while they fit, and knows when to give up.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::growth::least_length;
use super::system::System;
use crate::numeration::algebra::error::{Error, Reason};
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::error::Fault;

/// The most elements of a cycle that are kept.
const KEPT_OF_CYCLE: usize = 1024;
/// The work that one step of the budget buys, in units of roughly one limb operation.
const WORK_PER_STEP: u64 = 64;
/// Where all roots lie outside the unit circle the division must end or repeat, so it is followed
/// this much further.
const EXPANDING_BONUS: u64 = 16;

/// One step of plain backward division. Returns the code of the digit and leaves the quotient.
pub(crate) fn step(system: &System, element: &mut VecDeque<BigInt>) -> u32 {
    let ring = &system.ring;
    let constant = element.pop_front().unwrap_or_default();
    element.push_back(BigInt::zero());
    let (mut quotient, code) = constant.div_mod_floor(&ring.radix().into());
    let code = code.to_u32().expect("a remainder is below the radix");
    if let Some(digit) = system.unusual(code) {
        quotient -= (digit[0] - i64::from(code)) / i64::from(ring.radix());
        for (coefficient, part) in element.iter_mut().zip(&digit[1..]) {
            *coefficient -= *part;
        }
    }
    let sign = ring.coefficients()[0].signum();
    // The last term is the leading 1.
    for &(power, coefficient) in &ring.terms()[..ring.terms().len() - 1] {
        element[power - 1] -= &quotient * (sign * coefficient);
    }
    element[ring.degree() - 1] = if sign > 0 { -quotient } else { quotient };
    code
}

/// The length of the element that starts with these coefficients, if they are small and it is at
/// most `longest`.
#[cfg(feature = "cli")]
pub(crate) fn short_length(system: &System, coefficients: &[i64], longest: u32) -> Option<u32> {
    let mut words = vec![0; system.ring.degree()];
    for (word, &coefficient) in words.iter_mut().zip(coefficients) {
        *word = Some(coefficient).filter(|c| c.unsigned_abs() < 1 << 61)?;
    }
    let mut walk = Walk::Words(words);
    (1..=longest).find(|_| {
        walk.step(system);
        walk.is_zero()
    })
}

/// How many digits of `z` are not 0, if it is small and has at most `longest` digits.
#[cfg(feature = "cli")]
pub(crate) fn short_weight(system: &System, z: i64, longest: u32) -> Option<u32> {
    if z.unsigned_abs() >= 1 << 61 {
        return None;
    }
    let mut words = vec![0; system.ring.degree()];
    words[0] = z;
    let mut weight = 0;
    for _ in 0..longest {
        weight += u32::from(system.step(&mut words)? != 0);
        if words.iter().all(|&word| word == 0) {
            return Some(weight);
        }
    }
    None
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
    /// Each coefficient started below 2^61.
    Words(Vec<i64>),
    Big(VecDeque<BigInt>),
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
            Self::Big(element) => element.iter().cloned().collect(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        match self {
            Self::Words(words) => words.iter().all(|&word| word == 0),
            Self::Big(element) => element.iter().all(Zero::is_zero),
        }
    }

    /// Adds a digit, as when a carry meets one that is already written.
    #[inline]
    pub(crate) fn add_digit(&mut self, system: &System, code: u32) {
        match self {
            Self::Words(words) => system.add_digit(words, code),
            Self::Big(_) => self.add(&system.digit(code)),
        }
    }

    /// Adds coefficients below 2^50.
    #[inline]
    pub(crate) fn add(&mut self, small: &[i64]) {
        for (index, &term) in small.iter().enumerate() {
            match self {
                Self::Words(words) => words[index] += term,
                Self::Big(element) => element[index] += term,
            }
        }
    }

    #[inline]
    pub(crate) fn step(&mut self, system: &System) -> u32 {
        if let Self::Words(words) = self
            && let Some(code) = system.step(words)
        {
            return code;
        }
        self.big_step(system)
    }

    fn big_step(&mut self, system: &System) -> u32 {
        match self {
            Self::Words(_) => {
                *self = Self::Big(self.element().into());
                self.big_step(system)
            }
            Self::Big(element) => {
                let code = step(system, element);
                let is_small = |c: &BigInt| c.magnitude() <= &system.ring.word_quotient.into();
                if element.back().is_some_and(is_small)
                    && let Some(words) = as_words(&*element)
                {
                    *self = Self::Words(words);
                }
                code
            }
        }
    }

    /// Adds this element to `digits`, least significant first, and goes on with what is carried out
    /// of them.
    pub(crate) fn carry_through(&mut self, system: &System, digits: &mut [u32]) {
        for digit in digits {
            if self.is_zero() {
                break;
            }
            self.add_digit(system, *digit);
            *digit = self.step(system);
        }
    }

    fn work_of_step(&self, system: &System) -> u64 {
        match self {
            Self::Words(words) => words.len() as u64,
            Self::Big(element) => {
                (system.ring.terms().len() as u64 + 2) * (24 + element[0].bits() / 32)
            }
        }
    }

    /// Appends the remaining digits, least significant first, or finds why they never end.
    pub(crate) fn finish(
        mut self,
        system: &System,
        digits: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<(), Stuck> {
        // Brent's method: the element is remembered at each power of two, and a cycle brings it
        // back.
        let mut remembered = None;
        let mut steps = 0u64;
        let mut work = 0;
        let mut checked = 0;
        let mut allowance = budget.steps;
        while !self.is_zero() {
            if steps.is_power_of_two() && steps >= 32 || steps == 0 && matches!(self, Self::Big(_))
            {
                self.look_ahead(system, steps, digits.len(), budget)?;
                remembered = Some(self.clone());
            }
            work += self.work_of_step(system);
            digits.push(self.step(system));
            steps += 1;
            if remembered.as_ref() == Some(&self) {
                return Err(cycle_from(system, self.element(), budget)?);
            }
            if work - checked > 1 << 14 {
                checked = work;
                budget.check()?;
                budget.admit_expansion(digits.len() as u64)?;
            }
            if steps >= allowance || work > allowance * WORK_PER_STEP {
                if allowance > budget.steps
                    || !budget.is_full()
                    || system.ring.roots()[0].norm() < 1.0 + 1e-12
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
        system: &System,
        steps: u64,
        written: usize,
        budget: &Budget,
    ) -> Result<(), Stuck> {
        let small = match self {
            Self::Words(_) => true,
            Self::Big(element) => element[0].bits() < 60,
        };
        // The roots of a high degree take longer to find than a short budget allows.
        if small && steps < 1 << 16 || system.ring.degree() as u64 * 256 > budget.steps {
            return Ok(());
        }
        let element = self.element();
        if let Some(reason) = system
            .ring
            .inner_root()
            .and_then(|root| root.refute(&element, system.digit_bound(1.0).ceil() as u64, steps))
        {
            return Err(Stuck::Proved(reason));
        }
        // The cast saturates.
        Ok(budget
            .admit_expansion((written as f64 + least_length(system, &element) * 0.99) as u64)?)
    }
}

/// The cycle through `member`, from its smallest kept element if it is kept whole.
pub(crate) fn cycle_from(
    system: &System,
    member: Element,
    budget: &Budget,
) -> Result<Stuck, Error> {
    let mut element = VecDeque::from(member.clone());
    let mut start = Vec::new();
    let mut period = 0;
    while period == 0 || element != member {
        budget.check()?;
        if start.len() < KEPT_OF_CYCLE {
            start.push(Vec::from(element.clone()));
        }
        step(system, &mut element);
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
