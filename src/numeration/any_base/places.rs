//! What the places of a base of any kind are worth, and how many of them an integer takes.

use super::definition::{AnyBase, Sort};
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::lengths::ruler::Ruler;

impl AnyBase {
    /// The base as it stands under an exponent: `26`, `(3/2)`, `φ` or `X`.
    pub(crate) fn power_name(&self) -> String {
        match self.root_number().map(|root| root.to_string()) {
            Some(root) if root.bytes().all(|byte| byte.is_ascii_digit()) => root,
            Some(root) => format!("({root})"),
            None if self.plain_name() == "phi" => "φ".to_owned(),
            None => "X".to_owned(),
        }
    }

    /// The size of X, roughly. In a number system it is that of the largest root.
    pub(crate) fn size(&self) -> f64 {
        match &self.0 {
            Sort::System(base) => base.ring().roots().last().map_or(1.0, |root| root.norm()),
            Sort::Other(other) => other.kind.root().size(),
        }
    }

    /// X^`exponent`.
    pub(crate) fn place_worth(&self, exponent: i64, budget: &Budget) -> Result<Number> {
        match &self.0 {
            Sort::System(base) => {
                let places = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
                budget.admit_expansion(places as u64)?;
                let digits = if exponent < 0 {
                    Digits::new(2, [1]).with_point(places)
                } else {
                    Digits::new(2, std::iter::once(1).chain(std::iter::repeat_n(0, places)))
                };
                base.evaluate(&digits, budget)
            }
            Sort::Other(other) => other.kind.root().power(exponent, budget),
        }
    }

    /// The closed form for the lengths of integers, where there is one.
    pub(crate) fn ruler(&self) -> Option<&Ruler> {
        self.as_system()?.ruler()
    }

    /// The length of `z`, if it is found without big integers.
    pub(crate) fn word_length(&self, z: i64) -> Option<i64> {
        self.as_system()?.word_length(z)
    }
}
