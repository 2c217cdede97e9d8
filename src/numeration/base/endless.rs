//! All expansions of a value, those that never end too.

use std::collections::hash_map::Entry;
use std::fmt;

use num_bigint::BigInt;
#[cfg(feature = "language")]
use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::definition::{Base, Shape};
use crate::numeration::algebra::error::{Kind, Reason, Result};
use crate::numeration::algebra::number::Number;
#[cfg(feature = "language")]
use crate::numeration::algebra::powers::modular_power;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::spread;
#[cfg(feature = "language")]
use crate::numeration::integer::{div_mod_floor, multiply};
use crate::numeration::limits::MAX_EXPANSIONS;
use crate::numeration::periodic::periods;

/// One way to write a value: digits that end, or digits and then a period that repeats for ever.
///
/// It prints with the period in brackets. The period starts as early and is as short as it can be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expansion(pub(crate) Digits);

impl Expansion {
    /// The digits before the period: all of them if there is none.
    pub fn start(&self) -> Digits {
        self.0.start()
    }

    /// The digits that repeat.
    pub fn period(&self) -> Option<Digits> {
        (self.0.period() > 0).then(|| self.0.slice(0..self.0.period()))
    }
}

impl fmt::Display for Expansion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Base {
    /// All expansions of `value`: a finite one first, then those with the fewest digits, then by
    /// the first digit that differs. Only an expanding base has endless ones.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let third = Base::default().expansions(Number::from(1).over(3)?)?;
    /// assert_eq!(third[0].to_string(), "1.(11011100)");
    /// assert_eq!(third[0].period().map(|period| period.length()), Some(8));
    ///
    /// let one = Base::integer(10)?.expansions(1)?;
    /// assert_eq!(one.iter().map(ToString::to_string).collect::<Vec<_>>(), ["1", "0.(9)"]);
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is none, if a period has more than 2^24 digits, if there are more than 4,096, or if
    /// the search for them outgrows its budget.
    pub fn expansions(&self, value: impl Into<Number>) -> Result<Vec<Expansion>> {
        self.expansions_within(value, &Budget::default())
    }

    /// The same as [`expansions`](Self::expansions), under a budget that limits the work or cancels
    /// it.
    ///
    /// # Errors
    ///
    /// As for `expansions`, and if the budget runs out or is cancelled.
    pub fn expansions_within(
        &self,
        value: impl Into<Number>,
        budget: &Budget,
    ) -> Result<Vec<Expansion>> {
        budget.check()?;
        let all = self.all_digits(&value.into(), budget)?;
        Ok(all.into_iter().map(Expansion).collect())
    }

    /// Reads digits with any period, as an [`Expansion`] prints, and gives their value.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let third = Base::default().parse_value("1.(11011100)")?;
    /// assert_eq!(third, Number::from(1).over(3)?);
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is no such string, or has a period in a base that is not expanding.
    pub fn parse_value(&self, text: &str) -> Result<Number> {
        self.evaluate_writing(&self.parse_writing(text)?, &Budget::default())
    }

    /// A digit after the point in the size of a fraction, without its period. That takes a positive
    /// integer base with its usual digits, where each remainder is a power of the base modulo the
    /// denominator.
    #[cfg(feature = "language")]
    pub(crate) fn fraction_digit(
        &self,
        value: &Number,
        place: &BigInt,
        budget: &Budget,
    ) -> Result<Option<BigInt>> {
        let (Shape::Radix(radix), Some((numerator, denominator))) =
            (self.shape(), value.as_fraction())
        else {
            return Ok(None);
        };
        if radix.is_negative() || !place.is_negative() {
            return Ok(None);
        }
        let earlier_places = -place - 1;
        let power = modular_power(&radix.size().into(), &earlier_places, denominator, budget)?;
        let remainder = div_mod_floor(&multiply(&numerator.abs(), &power), denominator).1;
        Ok(Some(
            div_mod_floor(&(remainder * radix.size()), denominator).0,
        ))
    }

    /// In their order, and at least one.
    pub(crate) fn all_digits(&self, value: &Number, budget: &Budget) -> Result<Vec<Digits>> {
        let is_expanding = self.decide_expanding(budget)?;
        let (numerator, denominator) = self.as_quotient(value, budget)?;
        let mut found = if is_expanding {
            self.quotient_digits(&numerator, &denominator, budget)?
        } else {
            Vec::new()
        };
        if found.is_empty() {
            found.push(
                self.expand(value, budget)
                    .map_err(|error| match error.kind().clone() {
                        // Only a denominator leaves open why there are no endless digits either.
                        Kind::NoExpansion {
                            value,
                            base,
                            reason: reason @ Reason::Denominator(_),
                        } => {
                            let reason = if is_expanding {
                                Reason::NoWholePart(Box::new(reason))
                            } else {
                                Reason::NotExpanding(Box::new(reason))
                            };
                            Kind::NoExpansion {
                                value,
                                base,
                                reason,
                            }
                            .into()
                        }
                        _ => error,
                    })?,
            );
        }
        let mut found: Vec<_> = found
            .into_iter()
            .map(|digits| digits.in_set(self.set()))
            .collect();
        found.sort_by(Digits::order);
        Ok(found)
    }

    fn quotient_digits(
        &self,
        numerator: &[BigInt],
        denominator: &BigInt,
        budget: &Budget,
    ) -> Result<Vec<Digits>> {
        if let Shape::Spread { inner, stride } = self.shape() {
            return inner.interleaved_digits(numerator, denominator, *stride, budget);
        }
        let mut found = Vec::new();
        for split in periods::splits(
            self.system(),
            || self.contacts(budget),
            numerator,
            denominator,
            budget,
        )? {
            match self.element_digits(split.whole, budget) {
                Ok(whole) => found.push(whole.with_point(split.places).repeating(&split.period)),
                Err(stuck) if stuck.is_proof() => {}
                Err(stuck) => {
                    return Err(self.explain(
                        stuck,
                        &self.number(numerator.to_vec()).over(denominator.clone())?,
                    ));
                }
            }
        }
        Ok(found)
    }

    /// The expansions in p(X^stride), where this base is p: each part chooses among its own.
    fn interleaved_digits(
        &self,
        numerator: &[BigInt],
        denominator: &BigInt,
        stride: usize,
        budget: &Budget,
    ) -> Result<Vec<Digits>> {
        let part = |index: usize| {
            numerator[index..]
                .iter()
                .step_by(stride)
                .cloned()
                .collect::<Element>()
        };
        let mut known = FxHashMap::default();
        for part in (0..stride).map(part) {
            if let Entry::Vacant(slot) = known.entry(part) {
                let found = self.quotient_digits(slot.key(), denominator, budget)?;
                slot.insert(found);
            }
        }
        let choices: Vec<_> = (0..stride).map(|index| &known[&part(index)]).collect();
        let count = choices
            .iter()
            .fold(1usize, |count, found| count.saturating_mul(found.len()));
        if count > MAX_EXPANSIONS {
            return Err(periods::too_many());
        }
        let mut written = 0;
        let combination = |mut number: usize| {
            let mut parts = Vec::new();
            for found in &choices {
                parts.push(&found[number % found.len()]);
                number /= found.len();
            }
            let digits = spread::interleave_endless(self.digit_count(), &parts, budget)?;
            written += digits.length() as u64;
            budget.admit_expansion(written)?;
            Ok(digits)
        };
        (0..count).map(combination).collect()
    }
}
