//! From text to digits, and from digits to their value, in a base of any kind.

use super::definition::{AnyBase, Sort};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;
#[cfg(feature = "language")]
use crate::numeration::constants::constant::Constant;
use crate::numeration::digits::string::Digits;
use crate::numeration::digits::writing::Writing;

impl AnyBase {
    /// The value that `digits` spell in this base. Where the base is irrational, it is a polynomial
    /// in X. The digits may come from another base, and need not obey the rule of this one.
    ///
    /// # Errors
    ///
    /// If the value has more than 10,000,000 decimal digits.
    pub fn value(&self, digits: &Digits) -> Result<Number> {
        self.evaluate(digits, &Budget::default())
    }

    /// Reads digits with any point, period and sign, and gives their value.
    ///
    /// ```
    /// use penney::{AnyBase, Number};
    ///
    /// assert_eq!(AnyBase::bijective(26)?.parse_value("XFD")?, Number::from(16384));
    /// assert_eq!(AnyBase::golden().parse_value("0.(010)")?, Number::from(1).over(2)?);
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is no string of this base's digits, or the value is past the limits.
    pub fn parse_value(&self, text: &str) -> Result<Number> {
        self.evaluate_writing(&self.parse_writing(text)?, &Budget::default())
    }

    /// Reads all that [`Writing`] prints in this base.
    pub(crate) fn parse_writing(&self, text: &str) -> Result<Writing> {
        let other = match &self.0 {
            Sort::System(base) => return base.parse_writing(text),
            Sort::Other(other) => other,
        };
        let name = || self.brief();
        if !other.kind.has_point() && text.contains('.') {
            return Err(Error::invalid(format!(
                "base {} is {}, which has no radix point",
                name(),
                other.kind.noun()
            )));
        }
        if other.kind.has_signs() {
            other.alphabet.read_parts(text, &name)
        } else {
            Ok(other.alphabet.read(text, 0, &name)?.into())
        }
    }

    pub(crate) fn evaluate(&self, digits: &Digits, budget: &Budget) -> Result<Number> {
        match &self.0 {
            Sort::System(base) => base.evaluate(digits, budget),
            Sort::Other(other) => other.kind.root().value(digits, budget),
        }
    }

    pub(crate) fn evaluate_writing(&self, writing: &Writing, budget: &Budget) -> Result<Number> {
        writing.value(|digits| self.evaluate(digits, budget), budget)
    }

    /// The sum of any values times the powers of X, the most significant first.
    #[cfg(feature = "language")]
    pub(crate) fn evaluate_list(&self, values: &[Number], budget: &Budget) -> Result<Number> {
        let root = match &self.0 {
            Sort::System(base) => return base.evaluate_list(values, budget),
            Sort::Other(other) => other.kind.root(),
        };
        let word = |value: &Number| i32::try_from(value.as_word()?).ok();
        if let Some(words) = values.iter().rev().map(word).collect::<Option<Vec<_>>>() {
            return root.sum(words.len(), |place| words[place].into(), budget);
        }
        let x = Number::polynomial([0, 1]);
        values.iter().try_fold(Number::from(0), |sum, value| {
            budget.check()?;
            root.reduced(&sum.mul(&x, budget)?.add(value, budget)?, budget)
        })
    }

    /// `value` as the base sees it: with X replaced by its root, or with no high powers of X.
    #[cfg(feature = "cli")]
    pub(crate) fn reduced(&self, value: &Number, budget: &Budget) -> Result<Number> {
        match &self.0 {
            Sort::System(base) => base.reduced(value, budget),
            Sort::Other(other) => other.kind.root().reduced(value, budget),
        }
    }

    /// What a value of this base is in any other: in a greedy base, X is a surd.
    #[cfg(feature = "language")]
    pub(crate) fn as_constant(&self, value: &Number, budget: &Budget) -> Result<Constant> {
        match self.kind().map(|kind| kind.root()) {
            Some(root) if root.surd().is_some() => {
                root.as_constant(&root.reduced(value, budget)?, budget)
            }
            _ => Ok(value.clone().into()),
        }
    }

    /// A constant as an exact value of this base, if it is one: √5 is 2X − 1 in base φ.
    #[cfg(feature = "language")]
    pub(crate) fn exact(&self, value: &Constant, budget: &Budget) -> Result<Option<Number>> {
        match self.kind() {
            Some(kind) => kind.root().as_number(value, budget),
            None => Ok(value.as_number()),
        }
    }

    /// A value as text, with the surd in place of X in a greedy base.
    #[cfg(feature = "cli")]
    pub(crate) fn spell(&self, value: &Number) -> String {
        let surd = self.kind().and_then(|kind| kind.root().surd());
        if value.degree() > 0
            && surd.is_some()
            && let Ok(constant) = self.as_constant(value, &Budget::default())
        {
            return constant.to_string();
        }
        value.to_string()
    }
}
