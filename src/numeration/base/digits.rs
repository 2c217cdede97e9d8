//! From a value to its digits, by the fastest algorithm that the base allows.

use num_bigint::BigInt;
use num_traits::Zero;

use super::definition::{Base, Shape};
use crate::numeration::algebra::error::{Cycle, Error, Kind, Reason, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Element;
use crate::numeration::algebra::{point, ring};
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::division::{Stuck, Walk};
#[cfg(feature = "language")]
use crate::numeration::expansion::limbwise;
use crate::numeration::expansion::{division, recoding, splitting, spread};
use crate::numeration::integer::div_mod_floor;
#[cfg(feature = "cli")]
use crate::numeration::lengths::lanes::LONGEST;

impl Base {
    /// The digits of `value`. If it is no ring element but `value·X^k` is one, they have a radix
    /// point.
    ///
    /// # Errors
    ///
    /// If the value has no finite expansion, if the search for one stays undecided, or beyond 2^28
    /// digits.
    pub fn digits(&self, value: impl Into<Number>) -> Result<Digits> {
        self.expand(&value.into(), &Budget::default())
    }

    /// The same as [`digits`](Self::digits), under a budget that limits the work or cancels it.
    ///
    /// # Errors
    ///
    /// As for `digits`, and if the budget runs out or is cancelled.
    pub fn digits_within(&self, value: impl Into<Number>, budget: &Budget) -> Result<Digits> {
        budget.check()?;
        self.expand(&value.into(), budget)
    }

    /// The number of digits of `value`. Where a closed form gives it, they are not written.
    ///
    /// ```
    /// assert_eq!(penney::Base::default().length(820)?, 25);
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`digits`](Self::digits).
    pub fn length(&self, value: impl Into<Number>) -> Result<u64> {
        self.measure(&value.into(), &Budget::default())
    }

    pub(crate) fn measure(&self, value: &Number, budget: &Budget) -> Result<u64> {
        match value.as_integer().and_then(|z| self.ruler()?.length(z)) {
            Some(length) => Ok(length),
            None => Ok(self.expand(value, budget)?.length() as u64),
        }
    }

    pub(crate) fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        if let Some(digits) = value.as_integer().and_then(|z| self.closed_form(z, budget)) {
            return Ok(digits?.in_set(self.set()));
        }
        let (element, places) = self.scaled_element(value, budget)?;
        let digits = self
            .element_digits(element, budget)
            .map_err(|stuck| self.explain(stuck, value))?;
        Ok(digits.with_point(places).in_set(self.set()))
    }

    /// Backward division in big integers alone: slow, and the standard for all other ways. It
    /// shares no loop with them, and leaves a division that grows undecided.
    #[cfg(test)]
    pub(crate) fn expand_plainly(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        let (element, places) = self.scaled_element(value, budget)?;
        // In an expanding base it must end or repeat. In another, a string that ends is about as
        // long as the largest root, which is at least 2^(1/degree), takes to reach the value.
        let steps = if self.is_expanding() {
            u64::MAX
        } else {
            (128 + ring::height_bits(&element)) * element.len() as u64
        };
        let mut element = std::collections::VecDeque::from(element);
        let mut remembered = None;
        let mut codes = Vec::new();
        while element.iter().any(|c| !c.is_zero()) {
            if remembered.as_ref() == Some(&element) {
                let cycle = division::cycle_from(self.system(), element.into(), budget)?;
                return Err(self.explain(cycle, value));
            }
            if codes.len() as u64 == steps {
                return Err(self.explain(Stuck::Undecided { steps }, value));
            }
            if codes.len().is_power_of_two() {
                remembered = Some(element.clone());
            }
            codes.push(division::step(self.system(), &mut element));
        }
        let digits = Digits::from_division(self.digit_count(), &codes);
        Ok(digits.with_point(places).in_set(self.set()))
    }

    /// The digits by backward division alone, one step for each, in machine words where those
    /// suffice.
    #[cfg(feature = "language")]
    pub(crate) fn expand_stepwise(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        let (element, places) = self.scaled_element(value, budget)?;
        let mut codes = Vec::new();
        Walk::new(limbwise::shorten(self.system(), element, &mut codes))
            .finish(self.system(), &mut codes, budget)
            .map_err(|stuck| self.explain(stuck, value))?;
        Ok(Digits::from_division(self.digit_count(), &codes)
            .with_point(places)
            .in_set(self.set()))
    }

    /// Appends the printed digits of `z` if there is a way that needs no allocation.
    #[inline]
    #[cfg(feature = "cli")]
    pub(crate) fn push_word(&self, z: i64, characters: &mut Vec<u8>) -> bool {
        match self.shape() {
            _ if self.set().is_some() => false,
            Shape::Radix(radix) => radix.push_word(z, characters),
            Shape::Primitive => self
                .penney()
                .is_some_and(|penney| penney.blocks.push_word(z, characters)),
            Shape::Spread { .. } | Shape::Recoded(_) => false,
        }
    }

    /// The length of `z`, if it has one that is found without big integers.
    #[inline]
    #[cfg(feature = "cli")]
    pub(crate) fn word_length(&self, z: i64) -> Option<i64> {
        match self.ruler() {
            Some(ruler) => ruler.word_length(z)?.try_into().ok(),
            None => self.word_steps(z),
        }
    }

    /// The same by counting the steps of backward division.
    #[cfg(feature = "cli")]
    pub(crate) fn word_steps(&self, z: i64) -> Option<i64> {
        division::short_length(self.system(), &[z], LONGEST).map(i64::from)
    }

    /// The digits of an integer by a method that needs no division in the ring.
    fn closed_form(&self, z: &BigInt, budget: &Budget) -> Option<Result<Digits>> {
        match self.shape() {
            Shape::Radix(radix) => radix.reaches(z).then(|| radix.digits(z, budget)),
            Shape::Primitive => self.penney().map(|penney| penney.blocks.digits(z, budget)),
            Shape::Spread { .. } | Shape::Recoded(_) => None,
        }
    }

    /// The digits, with the usual symbols.
    pub(super) fn element_digits(
        &self,
        element: Element,
        budget: &Budget,
    ) -> std::result::Result<Digits, Stuck> {
        let system = self.system();
        if element[1..].iter().all(|c| *c == BigInt::ZERO)
            && let Some(digits) = self.closed_form(&element[0], budget)
        {
            return Ok(digits?);
        }
        let codes = match self.shape() {
            // Only a negative number in a positive base gets here, and its quotients end at −1.
            Shape::Radix(_) => {
                return Err(division::cycle_from(
                    system,
                    vec![BigInt::from(-1)],
                    budget,
                )?);
            }
            Shape::Recoded(radix)
                if element[0].bits() > u64::from(radix.size()).clamp(64, 4096) =>
            {
                recoding::expand(system, *radix, &element[0], budget)?
            }
            Shape::Spread { inner, stride }
                if let Some(digits) = self.spread_digits(inner, *stride, &element, budget)? =>
            {
                return Ok(digits);
            }
            _ if splitting::pays(system, &element) && self.decide_expanding(budget)? => {
                splitting::expand(system, element, budget)?
            }
            _ => {
                let mut codes = Vec::new();
                Walk::new(element).finish(system, &mut codes, budget)?;
                codes
            }
        };
        Ok(Digits::from_division(self.digit_count(), &codes))
    }

    /// `None` if only division in this base itself can name the cycle, because several parts run at
    /// once.
    fn spread_digits(
        &self,
        inner: &Self,
        stride: usize,
        element: &[BigInt],
        budget: &Budget,
    ) -> std::result::Result<Option<Digits>, Stuck> {
        if let Some(run) = self.ruler().and_then(|ruler| ruler.run(&element[0])) {
            budget.admit_expansion(run.length)?;
        }
        let parts = spread::parts(element, stride);
        let alone = parts.len() == 1;
        match parts
            .into_iter()
            .map(|part| inner.element_digits(part, budget))
            .collect::<std::result::Result<Vec<_>, _>>()
        {
            Ok(parts) => {
                budget.admit_expansion(spread::length(&parts, stride) as u64)?;
                Ok(Some(spread::interleave(self.digit_count(), &parts, stride)))
            }
            Err(Stuck::Cycle { start, .. }) if alone => Err(division::cycle_from(
                self.system(),
                spread::inflate(&start[0], stride),
                budget,
            )?),
            Err(Stuck::Cycle { .. } | Stuck::Proved(_)) => Ok(None),
            Err(stuck) => Err(stuck),
        }
    }

    /// `value` as a ring element over a positive integer.
    pub(crate) fn as_quotient(&self, value: &Number, budget: &Budget) -> Result<(Element, BigInt)> {
        let ring = self.ring();
        let (real, imaginary, denominator) = value.parts();
        let numerator = ring.reduce(real.coefficients().to_vec(), budget)?;
        if imaginary.is_zero() {
            return Ok((numerator, denominator.clone()));
        }
        // With X = a + bi, i is (X − a)/b.
        let (a, b) = self.root().ok_or_else(|| self.lacks_i(value))?;
        let imaginary = ring.reduce(imaginary.coefficients().to_vec(), budget)?;
        let turned = ring.mul(
            &imaginary,
            &[-a * b.signum(), b.signum()].map(BigInt::from),
            budget,
        )?;
        Ok((
            ring::add(
                numerator.into_iter().map(|c| c * b.abs()).collect(),
                &turned,
            ),
            denominator * b.abs(),
        ))
    }

    /// `value` as an element of the ring, if it is one.
    pub(crate) fn element(&self, value: &Number, budget: &Budget) -> Result<Option<Element>> {
        let (numerator, denominator) = self.as_quotient(value, budget)?;
        let divide = |c: &BigInt| {
            Some(div_mod_floor(c, &denominator))
                .filter(|(_, rest)| rest.is_zero())
                .map(|(quotient, _)| quotient)
        };
        Ok(numerator.iter().map(divide).collect())
    }

    /// `value·X^k` as a ring element, and the least such k.
    pub(crate) fn scaled_element(
        &self,
        value: &Number,
        budget: &Budget,
    ) -> Result<(Element, usize)> {
        let (numerator, divisor) = self.as_quotient(value, budget)?;
        point::clear_denominator(self.ring(), numerator, &divisor, budget)?.ok_or_else(|| {
            let mut named = Number::from(&divisor).brief();
            if let Some((a, b)) = self.root().filter(|_| divisor != *value.denominator()) {
                named = format!(
                    "{named} that comes with i = ({})/{b}",
                    Number::polynomial([-a, 1])
                );
            }
            self.explain(Stuck::Proved(Reason::Denominator(named)), value)
        })
    }

    /// Why a value with an `i` has no digits where X is no Gaussian integer.
    fn lacks_i(&self, value: &Number) -> Error {
        // A real root leaves no room for a square root of −1, and neither does another quadratic
        // field.
        if self.ring().degree() == 2 || self.ring().degree() % 2 == 1 {
            return self.explain(Stuck::Proved(Reason::Imaginary), value);
        }
        Error::invalid(format!(
            "{} cannot be written in base {}: X stands for no particular root, so if the ring has \
             square roots of -1, nothing says which of them is i; write the value in terms of X",
            value.brief(),
            self.brief()
        ))
    }

    pub(crate) fn explain(&self, stuck: Stuck, value: &Number) -> Error {
        let names = || (value.brief(), self.brief());
        let reason = match stuck {
            Stuck::Failed(error) => return error,
            Stuck::Undecided { steps } => {
                let (value, base) = names();
                return Kind::Undecided { value, base, steps }.into();
            }
            Stuck::Cycle { start, period } => Reason::Cycle(Cycle {
                start: start
                    .into_iter()
                    .map(|element| self.number(element))
                    .collect(),
                period,
            }),
            Stuck::Proved(reason) => reason,
        };
        let (value, base) = names();
        Kind::NoExpansion {
            value,
            base,
            reason,
        }
        .into()
    }
}
