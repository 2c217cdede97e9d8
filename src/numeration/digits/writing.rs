//! How a value is written in a base: one digit string, or in an integer base a sign and two parts.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_integer::Integer;

use super::set::DigitSet;
use super::string::Digits;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Writing {
    /// One or two, the real one first.
    pub(crate) parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Part {
    pub(crate) digits: Arc<Digits>,
    pub(crate) is_negative: bool,
    /// Nothing for the real part. Else `i`, or `*i` where `i` is a digit too.
    pub(crate) unit: &'static str,
}

impl Part {
    pub(crate) fn real(digits: impl Into<Arc<Digits>>) -> Self {
        Self {
            digits: digits.into(),
            is_negative: false,
            unit: "",
        }
    }

    pub(crate) fn is_imaginary(&self) -> bool {
        !self.unit.is_empty()
    }
}

impl<T: Into<Arc<Digits>>> From<T> for Writing {
    fn from(digits: T) -> Self {
        Self {
            parts: vec![Part::real(digits)],
        }
    }
}

impl Writing {
    /// One string of digits, after a minus sign if `is_negative`.
    pub(crate) fn signed(digits: Digits, is_negative: bool) -> Self {
        let part = Part {
            is_negative,
            ..Part::real(digits)
        };
        Self { parts: vec![part] }
    }

    /// The digits, for the library, which has neither signs nor parts. `base` names the base.
    pub(crate) fn into_unsigned(self, base: &str) -> Result<Digits> {
        match self.canonical() {
            Some(digits) => Ok((**digits).clone()),
            None => Err(Error::invalid(format!(
                "{} has a sign or two parts in base {base}, so it is no string of digits",
                self.abridged(60)
            ))),
        }
    }

    /// The value, from what `evaluate` gives for the digits of each part.
    pub(crate) fn value(
        &self,
        evaluate: impl Fn(&Digits) -> Result<Number>,
        budget: &Budget,
    ) -> Result<Number> {
        let mut sum = Number::from(0);
        for part in &self.parts {
            let mut term = evaluate(&part.digits)?;
            if part.is_negative {
                term = term.neg();
            }
            if part.is_imaginary() {
                term = term.mul(&Number::gaussian(0, 1), budget)?;
            }
            // Even adding 0 would look for common factors again, which takes long in a long value.
            sum = if sum.is_zero() {
                term
            } else {
                sum.add(&term, budget)?
            };
        }
        Ok(sum)
    }

    /// The digits, if they have neither a sign nor parts.
    pub(crate) fn canonical(&self) -> Option<&Arc<Digits>> {
        match &self.parts[..] {
            [
                Part {
                    digits,
                    is_negative: false,
                    unit: "",
                },
            ] => Some(digits),
            _ => None,
        }
    }

    /// The digits, if they are canonical and end.
    #[cfg(feature = "language")]
    pub(crate) fn finite(&self) -> Option<&Arc<Digits>> {
        self.canonical().filter(|digits| digits.period() == 0)
    }

    /// `a` or `b` for a part of a+bi; nothing if the value is real.
    #[cfg(feature = "cli")]
    pub(crate) fn name_of(&self, part: &Part) -> &'static str {
        if part.is_imaginary() {
            "b"
        } else if self.parts.len() > 1 {
            "a"
        } else {
            ""
        }
    }

    /// After how many places all parts repeat; 0 if all end.
    pub(crate) fn period(&self) -> usize {
        let periods = self
            .parts
            .iter()
            .map(|part| part.digits.period())
            .filter(|&period| period > 0);
        periods.reduce(|a, b| a.lcm(&b)).unwrap_or(0)
    }

    /// The number of digits that are written.
    pub(crate) fn length(&self) -> usize {
        self.parts.iter().map(|part| part.digits.length()).sum()
    }

    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let size = |writing: &Self| (writing.period() > 0, writing.length());
        let mut orders = self
            .parts
            .iter()
            .zip(&other.parts)
            .map(|(a, b)| a.digits.order(&b.digits));
        size(self).cmp(&size(other)).then_with(|| {
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        })
    }

    /// What stands before and after the digits of each part. Square brackets keep a sign apart from
    /// symbols that look like one.
    pub(crate) fn affixes(&self) -> impl Iterator<Item = (String, &Digits, String)> {
        self.parts.iter().enumerate().map(|(index, part)| {
            let sign = if part.is_negative {
                "-"
            } else if index > 0 {
                "+"
            } else {
                ""
            };
            let has_signs = |set: &Arc<DigitSet>| {
                set.is_spaced || ["+", "-", "*"].iter().any(|sign| set.code(sign).is_some())
            };
            let (open, close) =
                if self.canonical().is_none() && part.digits.set().is_some_and(has_signs) {
                    ("[", "]")
                } else {
                    ("", "")
                };
            (
                format!("{sign}{open}"),
                &*part.digits,
                format!("{close}{}", part.unit),
            )
        })
    }

    /// At most about `width` characters.
    pub(crate) fn abridged(&self, width: usize) -> String {
        let part = |(before, digits, after): (String, &Digits, String)| {
            let room = (width / self.parts.len()).saturating_sub(before.len() + after.len());
            format!("{before}{}{after}", digits.abridged(room))
        };
        self.affixes().map(part).collect()
    }
}

impl fmt::Display for Writing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.affixes()
            .try_for_each(|(before, digits, after)| write!(f, "{before}{digits}{after}"))
    }
}
