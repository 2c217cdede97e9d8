//! From a value to its digits: the choice among the algorithms.

use num_bigint::BigInt;

use super::facts::{Base, Shape};
use crate::numeration::algebra::error::{Cycle, Error, Kind, Reason, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Element;
use crate::numeration::algebra::{point, ring};
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::division::{Stuck, Walk};
use crate::numeration::expansion::{division, splitting, spread};

impl Base {
    /// The digits of `value`. If it is no ring element but `value·X^k` is one, they have a radix point.
    ///
    /// # Errors
    ///
    /// If the value has no finite expansion, if the search for one stays undecided, or beyond 2^28 digits.
    pub fn digits(&self, value: impl Into<Number>) -> Result<Digits> {
        self.expand(&value.into(), &Budget::default())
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
        match value.as_integer().and_then(|z| self.ruler()?.run(z)) {
            Some(run) => Ok(run.length),
            None => Ok(self.expand(value, budget)?.length() as u64),
        }
    }

    pub(crate) fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        if let Some(z) = value.as_integer() {
            return self.integer_digits(z, budget);
        }
        let (element, places) = self.scaled_element(value, budget)?;
        Ok(self
            .element_digits(element, budget)
            .map_err(|stuck| self.explain(stuck, value))?
            .with_point(places))
    }

    /// The digits by plain backward division alone: slow, and the standard for all other ways.
    pub(crate) fn expand_plainly(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        let (element, places) = self.scaled_element(value, budget)?;
        let mut digits = Vec::new();
        Walk::Plain(element.into())
            .finish(self.ring(), &mut digits, budget)
            .map_err(|stuck| self.explain(stuck, value))?;
        Ok(Digits::from_division(self.digit_count(), &digits).with_point(places))
    }

    /// Appends the printed digits of `z` if there is a way that needs no allocation.
    #[inline]
    pub(crate) fn push_word(&self, z: i64, characters: &mut Vec<u8>) -> bool {
        match self.shape() {
            Shape::Radix(radix) => radix.push_word(z, characters),
            Shape::Primitive => self
                .penney()
                .is_some_and(|penney| penney.blocks.push_word(z, characters)),
            Shape::Spread { .. } => false,
        }
    }

    /// The length of `z`, if it has one that is found without big integers.
    #[inline]
    pub(crate) fn word_length(&self, z: i64) -> Option<i64> {
        match self.ruler() {
            Some(ruler) => ruler.word_length(z)?.try_into().ok(),
            None => division::short_length(self.ring(), &[z], 256).map(i64::from),
        }
    }

    pub(crate) fn integer_digits(&self, z: &BigInt, budget: &Budget) -> Result<Digits> {
        self.closed_form(z, budget).unwrap_or_else(|| {
            let element = self.ring().constant(z.clone());
            self.element_digits(element, budget)
                .map_err(|stuck| self.explain(stuck, &z.into()))
        })
    }

    /// The digits of an integer by a method that needs no division in the ring.
    fn closed_form(&self, z: &BigInt, budget: &Budget) -> Option<Result<Digits>> {
        match self.shape() {
            Shape::Radix(radix) => radix.reaches(z).then(|| radix.digits(z, budget)),
            Shape::Primitive => self.penney().map(|penney| penney.blocks.digits(z, budget)),
            Shape::Spread { .. } => None,
        }
    }

    fn element_digits(
        &self,
        element: Element,
        budget: &Budget,
    ) -> std::result::Result<Digits, Stuck> {
        let ring = self.ring();
        if element[1..].iter().all(|c| *c == BigInt::ZERO)
            && let Some(digits) = self.closed_form(&element[0], budget)
        {
            return Ok(digits?);
        }
        match self.shape() {
            // Only a negative number in a positive base gets here, and its quotients end at −1.
            Shape::Radix(_) => {
                return Err(division::cycle_from(
                    ring,
                    ring.constant(BigInt::from(-1)),
                    budget,
                )?);
            }
            Shape::Spread { inner, stride } => {
                if let Some(digits) = self.spread_digits(inner, *stride, &element, budget)? {
                    return Ok(digits);
                }
            }
            Shape::Primitive => {}
        }
        let mut digits = Vec::new();
        if splitting::pays(ring, &element) && self.decide_expanding(budget)? {
            digits = splitting::expand(ring, element, budget)?;
        } else {
            Walk::new(element).finish(ring, &mut digits, budget)?;
        }
        Ok(Digits::from_division(ring.radix(), &digits))
    }

    /// `None` if only division in this base itself can name the cycle, because several parts run at once.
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
                self.ring(),
                spread::inflate(&start[0], stride),
                budget,
            )?),
            Err(Stuck::Cycle { .. } | Stuck::Proved(_)) => Ok(None),
            Err(stuck) => Err(stuck),
        }
    }

    /// `value·X^k` as a ring element, and the least such k.
    pub(crate) fn scaled_element(
        &self,
        value: &Number,
        budget: &Budget,
    ) -> Result<(Element, usize)> {
        let ring = self.ring();
        let (real, imaginary, denominator) = value.parts();
        let mut numerator = ring.reduce(real.coefficients().to_vec(), budget)?;
        let mut divisor = denominator.clone();
        if !imaginary.is_zero() {
            // With X = a + bi, i is (X − a)/b.
            let (a, b) = self.root().ok_or_else(|| self.lacks_i(value))?;
            let imaginary = ring.reduce(imaginary.coefficients().to_vec(), budget)?;
            let turned = ring.mul(
                &imaginary,
                &[-a * b.signum(), b.signum()].map(BigInt::from),
                budget,
            )?;
            numerator = ring::add(
                numerator.into_iter().map(|c| c * b.abs()).collect(),
                &turned,
            );
            divisor *= b.abs();
        }
        point::clear_denominator(ring, numerator, &divisor, budget)?.ok_or_else(|| {
            let mut named = Number::from(&divisor).brief();
            if let Some((a, b)) = self.root().filter(|_| divisor != *denominator) {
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
        // A real root leaves no room for a square root of −1, and neither does another quadratic field.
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
