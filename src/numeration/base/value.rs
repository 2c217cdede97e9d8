//! From digits to their value.

use num_bigint::BigInt;
use num_traits::One;

use super::definition::Base;
use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::point;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::digits::writing::Writing;
use crate::numeration::expansion::horner;
use crate::numeration::integer::multiply;

impl Base {
    /// The value that `digits` spell in this base: a Gaussian number where X is one, else a
    /// polynomial in X.
    ///
    /// The digits may come from another base, and may be larger than those of this one.
    ///
    /// # Errors
    ///
    /// If the value has more than 10,000,000 decimal digits.
    pub fn value(&self, digits: &Digits) -> Result<Number> {
        self.evaluate(digits, &Budget::default())
    }

    pub(crate) fn evaluate(&self, digits: &Digits, budget: &Budget) -> Result<Number> {
        let Some(set) = digits.set() else {
            return self.weigh(digits, |code| code.into(), budget);
        };
        // A digit is a sum of integers times 1, X, X² and so on. Those of each power are weighed as
        // a string of their own.
        let mut sum = Number::from(0);
        for (power, unit) in set.units().enumerate() {
            if set.elements().any(|element| element[power] != 0) {
                let term = self.weigh(digits, |code| set.digit(code).element[power], budget)?;
                let term = if power == 0 {
                    term
                } else {
                    term.mul(&unit, budget)?
                };
                sum = if sum.is_zero() {
                    term
                } else {
                    sum.add(&term, budget)?
                };
            }
        }
        if set.has_only_integers() {
            Ok(sum)
        } else {
            self.reduced(&sum, budget)
        }
    }

    pub(crate) fn evaluate_writing(&self, writing: &Writing, budget: &Budget) -> Result<Number> {
        writing.value(|digits| self.evaluate(digits, budget), budget)
    }

    /// The sum of any values times the powers of X, the most significant first.
    #[cfg(feature = "language")]
    pub(crate) fn evaluate_list(&self, values: &[Number], budget: &Budget) -> Result<Number> {
        let small: Option<Vec<_>> = values
            .iter()
            .rev()
            .map(|value| i32::try_from(value.as_word()?).ok())
            .collect();
        if let Some(small) = small {
            return Ok(self.number(horner::evaluate(
                self.ring(),
                small.len(),
                |place| small[place].into(),
                budget,
            )?));
        }
        values.iter().try_fold(Number::from(0), |sum, value| {
            budget.check()?;
            self.times_x(&sum, budget)?
                .add(&self.reduced(value, budget)?, budget)
        })
    }

    #[cfg(feature = "language")]
    pub(crate) fn times_x(&self, value: &Number, budget: &Budget) -> Result<Number> {
        let x = self
            .root_number()
            .unwrap_or_else(|| Number::polynomial([0, 1]));
        self.reduced(&value.mul(&x, budget)?, budget)
    }

    /// The value of `digits` if each stood for the integer that `worth` gives for its code.
    fn weigh(
        &self,
        digits: &Digits,
        worth: impl Fn(u32) -> i64 + Sync,
        budget: &Budget,
    ) -> Result<Number> {
        let ring = self.ring();
        let from = |lowest: usize| {
            horner::evaluate(
                ring,
                digits.length() - lowest,
                |place| worth(digits.at(lowest + place)),
                budget,
            )
        };
        let mut numerator = from(0)?;
        let mut denominator = BigInt::one();
        if digits.period() > 0 {
            if !self.decide_expanding(budget)? {
                return Err(Error::invalid(format!(
                    "endless digits have no value in base {}, since it is not expanding",
                    self.brief()
                )));
            }
            // Shifted by one period, the endless ends cancel.
            let mut factor = ring.pow(&ring.x(), digits.period() as u64, budget)?;
            factor[0] -= 1;
            let (adjugate, constant) = ring.invert(&factor, budget)?.ok_or(Kind::DivisionByZero)?;
            let difference: Element = numerator
                .iter()
                .zip(from(digits.period())?)
                .map(|(all, start)| all - start)
                .collect();
            numerator = ring.mul(&difference, &adjugate, budget)?;
            denominator = constant;
        }
        let (numerator, power) = point::shift_right(
            ring,
            numerator,
            digits.fraction_length() - digits.period(),
            budget,
        )?;
        let numerator = self.number(numerator);
        if denominator.is_one() {
            return numerator.over_power(power, ring.radix(), budget);
        }
        let (real, imaginary, _) = numerator.parts();
        Number::reduced(
            real.clone(),
            imaginary.clone(),
            multiply(&denominator, &power),
            budget,
        )
    }

    /// A ring element as people write it.
    pub(crate) fn number(&self, element: Element) -> Number {
        match (self.root(), &element[..]) {
            (Some((a, b)), [constant, linear]) => {
                Number::gaussian(constant + linear * a, linear * b)
            }
            _ => Number::polynomial(element),
        }
    }

    pub(crate) fn small_number(&self, words: &[i64]) -> Number {
        self.number(words.iter().map(|&word| word.into()).collect())
    }
}
