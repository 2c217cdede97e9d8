//! How any value is written: by its expansions, or in an integer base with a sign and in two parts.

use num_bigint::BigInt;
use num_traits::Signed;

use super::definition::{Base, Shape};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::digits::writing::{Part, Writing};
use crate::numeration::integer::{div_mod_floor, size};

impl Base {
    /// The finite digits if there are any, and else every way to write `value`, in order.
    pub(crate) fn write(&self, value: &Number, budget: &Budget) -> Result<Vec<Writing>> {
        self.by_parts(value, budget, |part| match self.expand(part, budget) {
            Err(error) if error.is_no_expansion() => {
                self.all_digits(part, budget).map_err(|later| {
                    // Of a ring element it is enough to know that it has no finite digits.
                    if later.is_undecided() && error.cycle().is_some() {
                        error
                    } else {
                        later
                    }
                })
            }
            digits => Ok(vec![digits?]),
        })
    }

    /// Every way to write `value`, in order.
    #[cfg(feature = "cli")]
    pub(crate) fn writings(&self, value: &Number, budget: &Budget) -> Result<Vec<Writing>> {
        self.by_parts(value, budget, |part| self.all_digits(part, budget))
    }

    /// `value` to this many `places` after the point: the digits of `value`·X^`places` with each
    /// coefficient rounded, halves upwards.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let base = Base::integer(10)?;
    /// assert_eq!(base.approx(Number::from(2).over(3)?, 4)?.to_string(), "0.6667");
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the rounded value has no digits, as a negative one in base 10, or is past the limits.
    pub fn approx(&self, value: impl Into<Number>, places: usize) -> Result<Digits> {
        let writing = self.approximate(&value.into(), places, &Budget::default())?;
        writing.into_unsigned(&self.brief())
    }

    /// The same, with a sign and in two parts where that is needed.
    pub(crate) fn approximate(
        &self,
        value: &Number,
        places: usize,
        budget: &Budget,
    ) -> Result<Writing> {
        let ring = self.ring();
        let power = self.place_element(places, budget)?;
        let rounded = |part: &Number| {
            let (numerator, denominator) = self.as_quotient(part, budget)?;
            let round = |c: &BigInt| div_mod_floor(&(c * 2 + &denominator), &(&denominator * 2)).0;
            Ok::<_, Error>(
                self.number(
                    ring.mul(&numerator, &power, budget)?
                        .iter()
                        .map(round)
                        .collect(),
                ),
            )
        };
        let scaled = if self.is_integer() {
            let imaginary =
                rounded(&value.imaginary_part(budget)?)?.mul(&Number::gaussian(0, 1), budget)?;
            rounded(&value.real_part(budget)?)?.add(&imaginary, budget)?
        } else {
            rounded(value)?
        };
        self.with_point(&scaled, places, budget)
    }

    /// The digits of a whole value, with a point `places` from their right end.
    pub(super) fn with_point(
        &self,
        whole: &Number,
        places: usize,
        budget: &Budget,
    ) -> Result<Writing> {
        let digits = |part: &Number| Ok(vec![self.expand(part, budget)?.with_point(places)]);
        Ok(self.by_parts(whole, budget, digits)?.swap_remove(0))
    }

    /// X^`places`, unless that or so many places are past the limits.
    pub(super) fn place_element(&self, places: usize, budget: &Budget) -> Result<Element> {
        budget.admit_expansion(places as u64)?;
        let ring = self.ring();
        let largest_root = ring.roots().last().map_or(1.0, |root| root.norm());
        size::admit_logarithm(places as f64 * largest_root.log10(), budget)?;
        ring.pow(&ring.x(), places as u64, budget)
    }

    /// Whether negative numbers take a sign, as in a positive integer base with its usual digits.
    pub(super) fn has_signs(&self) -> bool {
        matches!(self.shape(), Shape::Radix(radix) if !radix.is_negative())
    }

    /// What follows the digits of an imaginary part: `*i` where `i` is a digit too.
    pub(super) fn imaginary_unit(&self) -> &'static str {
        let has_i = match self.set() {
            Some(set) => !set.is_spaced && set.code("i").is_some(),
            None => (19..=36).contains(&self.digit_count()),
        };
        if has_i { "*i" } else { "i" }
    }

    fn by_parts(
        &self,
        value: &Number,
        budget: &Budget,
        digits: impl Fn(&Number) -> Result<Vec<Digits>>,
    ) -> Result<Vec<Writing>> {
        let has_signs = self.has_signs();
        let is_plain = value.imaginary_numerator().is_empty()
            && (!has_signs || value.degree() == 0 && !value.parts().0.coefficient(0).is_negative());
        if !self.is_integer() || is_plain {
            return Ok(digits(value)?.into_iter().map(Writing::from).collect());
        }
        let mut writings = vec![Writing { parts: Vec::new() }];
        let real = self.reduced(&value.real_part(budget)?, budget)?;
        let imaginary = self.reduced(&value.imaginary_part(budget)?, budget)?;
        let parts = [
            (&real, "", !real.is_zero() || imaginary.is_zero()),
            (&imaginary, self.imaginary_unit(), !imaginary.is_zero()),
        ];
        for (part, unit, _) in parts.into_iter().filter(|(.., is_written)| *is_written) {
            let is_negative = has_signs && part.parts().0.coefficient(0).is_negative();
            let choices = digits(&if is_negative {
                part.neg()
            } else {
                part.clone()
            })?
            .into_iter();
            let choices: Vec<_> = choices
                .map(|digits| Part {
                    digits: digits.into(),
                    is_negative,
                    unit,
                })
                .collect();
            let extend = |start: &Writing, part: &Part| Writing {
                parts: start.parts.iter().chain([part]).cloned().collect(),
            };
            writings = writings
                .iter()
                .flat_map(|start| choices.iter().map(|part| extend(start, part)))
                .collect();
        }
        writings.sort_by(Writing::order);
        Ok(writings)
    }

    /// `value` as the base sees it: with X replaced by its root, or with no high powers of X.
    pub(crate) fn reduced(&self, value: &Number, budget: &Budget) -> Result<Number> {
        if value.degree() == 0 {
            return Ok(value.clone());
        }
        let (numerator, denominator) = self.as_quotient(value, budget)?;
        self.number(numerator).div(&denominator.into(), budget)
    }
}
