//! From digits to their value.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::facts::Base;
use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::point;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::digits::set::Digit;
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
        // The digits' values are taken apart into integers, and each of those is weighed by itself.
        let mut sum = Number::from(0);
        let degree = set
            .digits()
            .iter()
            .map(|digit| digit.value.degree())
            .max()
            .unwrap_or(0);
        for (power, is_imaginary) in (0..=degree).flat_map(|power| [(power, false), (power, true)])
        {
            let coefficient = |digit: &Digit| {
                let (real, imaginary, _) = digit.value.parts();
                if is_imaginary { imaginary } else { real }
                    .coefficient(power)
                    .to_i64()
                    .unwrap_or(0)
            };
            if set.digits().iter().any(|digit| coefficient(digit) != 0) {
                let unit = if is_imaginary {
                    Number::gaussian(0, 1)
                } else {
                    Number::polynomial([0, 1]).pow(&power.into(), budget)?
                };
                let term = self.weigh(digits, |code| coefficient(set.digit(code)), budget)?;
                sum = sum.add(&term.mul(&unit, budget)?, budget)?;
            }
        }
        if degree > 0 {
            self.reduced(&sum, budget)
        } else {
            Ok(sum)
        }
    }

    pub(crate) fn evaluate_writing(&self, writing: &Writing, budget: &Budget) -> Result<Number> {
        let mut sum = Number::from(0);
        for part in &writing.parts {
            let sign = if part.is_negative { -1 } else { 1 };
            let unit = if part.is_imaginary() {
                Number::gaussian(0, sign)
            } else {
                sign.into()
            };
            sum = sum.add(
                &self.evaluate(&part.digits, budget)?.mul(&unit, budget)?,
                budget,
            )?;
        }
        Ok(sum)
    }

    /// The sum of any values times the powers of X, the most significant first.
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
