//! The values of the language, and its operators.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::language::problem::{Problem, Result};
use crate::language::syntax::tree::{Arithmetic, Comparison};
use crate::numeration::integer::size;
use crate::numeration::{Base, Budget, Digits, Number};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    /// Every integer that fits a machine word is kept as one.
    Word(i64),
    Number(Arc<Number>),
    Digits(Arc<Spelling>),
    Truth(bool),
    /// In arithmetic it counts as its polynomial.
    Base(Base),
}

/// A digit string and the base that it was written in.
#[derive(Debug)]
pub(crate) struct Spelling {
    pub(crate) digits: Digits,
    pub(crate) base: Base,
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        number
            .as_word()
            .map_or_else(|| Self::Number(Arc::new(number)), Self::Word)
    }
}

impl From<BigInt> for Value {
    fn from(z: BigInt) -> Self {
        i64::try_from(&z).map_or_else(|_| Self::Number(Arc::new(z.into())), Self::Word)
    }
}

impl From<u64> for Value {
    fn from(count: u64) -> Self {
        i64::try_from(count).map_or_else(|_| BigInt::from(count).into(), Self::Word)
    }
}

/// An operator on machine words, unless the result is no word.
#[inline]
pub(crate) fn word_arithmetic(operator: Arithmetic, a: i64, b: i64) -> Option<i64> {
    let floor = || {
        let quotient = a.checked_div(b)?;
        let remainder = a % b;
        Some(if remainder != 0 && (remainder < 0) != (b < 0) {
            (quotient - 1, remainder + b)
        } else {
            (quotient, remainder)
        })
    };
    match operator {
        Arithmetic::Add => a.checked_add(b),
        Arithmetic::Subtract => a.checked_sub(b),
        Arithmetic::Multiply => a.checked_mul(b),
        Arithmetic::Divide => floor()
            .filter(|&(_, remainder)| remainder == 0)
            .map(|(quotient, _)| quotient),
        Arithmetic::FloorDivide => floor().map(|(quotient, _)| quotient),
        Arithmetic::Modulo => floor().map(|(_, remainder)| remainder),
    }
}

#[inline]
pub(crate) fn word_power(base: i64, exponent: i64) -> Option<i64> {
    base.checked_pow(exponent.try_into().ok()?)
}

impl Value {
    pub(crate) fn digits(digits: Digits, base: &Base) -> Self {
        Self::Digits(Arc::new(Spelling {
            digits,
            base: base.clone(),
        }))
    }

    /// A digit string counts as its value.
    pub(crate) fn number(&self, budget: &Budget) -> Result<Cow<'_, Number>> {
        match self {
            Self::Word(word) => Ok(Cow::Owned((*word).into())),
            Self::Number(number) => Ok(Cow::Borrowed(number)),
            Self::Digits(spelling) => Ok(Cow::Owned(
                spelling.base.evaluate(&spelling.digits, budget)?,
            )),
            Self::Base(base) => Ok(Cow::Owned(base.as_number())),
            Self::Truth(truth) => Err(Problem::new(format!(
                "expected a number, but this is {truth}"
            ))),
        }
    }

    /// The same, without a copy of a large number.
    pub(crate) fn shared_number(&self, budget: &Budget) -> Result<Arc<Number>> {
        match self {
            Self::Number(shared) => Ok(shared.clone()),
            _ => Ok(Arc::new(self.number(budget)?.into_owned())),
        }
    }

    /// `role` names what the integer is for, as in "an exponent".
    pub(crate) fn integer(&self, role: &str, budget: &Budget) -> Result<BigInt> {
        let number = self.number(budget)?;
        number.as_integer().cloned().ok_or_else(|| {
            Problem::new(format!(
                "{role} must be an integer, but this is {}",
                number.brief()
            ))
        })
    }

    pub(crate) fn truth(&self) -> Result<bool> {
        match self {
            Self::Truth(truth) => Ok(*truth),
            _ => Err(Problem::new(format!(
                "expected true or false, but this is {}",
                self.brief()
            ))
            .hint("make it a comparison, with == or < for example")),
        }
    }

    /// The form that reads back as this value.
    pub(crate) fn source(&self) -> String {
        let Self::Digits(spelling) = self else {
            return self.bare();
        };
        let base = spelling.base.name();
        let subscript = if spelling.base.is_integer() {
            base
        } else {
            format!("{{{base}}}")
        };
        format!("({})_{subscript}", spelling.digits)
    }

    /// As a cell of a table shows it: a digit string is just its digits.
    pub(crate) fn bare(&self) -> String {
        match self {
            Self::Word(word) => word.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Digits(spelling) => spelling.digits.to_string(),
            Self::Truth(truth) => truth.to_string(),
            Self::Base(base) => base.to_string(),
        }
    }

    /// Short enough for a message.
    pub(crate) fn brief(&self) -> String {
        match self {
            Self::Number(number) => number.brief(),
            Self::Base(base) => base.as_number().brief(),
            Self::Digits(spelling) => spelling.digits.abridged(60),
            _ => self.bare(),
        }
    }

    pub(crate) fn arithmetic(
        &self,
        operator: Arithmetic,
        other: &Self,
        budget: &Budget,
    ) -> Result<Self> {
        if let (&Self::Word(a), &Self::Word(b)) = (self, other)
            && let Some(word) = word_arithmetic(operator, a, b)
        {
            return Ok(Self::Word(word));
        }
        budget.check()?;
        let a = self.number(budget)?;
        let b = other.number(budget)?;
        let result = match operator {
            Arithmetic::Add => a.add(&b, budget)?,
            Arithmetic::Subtract => a.sub(&b, budget)?,
            Arithmetic::Multiply => a.mul(&b, budget)?,
            Arithmetic::Divide => a.div(&b, budget)?,
            Arithmetic::FloorDivide => a.div_mod(&b, budget)?.0,
            Arithmetic::Modulo => a.div_mod(&b, budget)?.1,
        };
        Ok(result.into())
    }

    pub(crate) fn power(&self, exponent: &Self, budget: &Budget) -> Result<Self> {
        if let (&Self::Word(base), &Self::Word(exponent)) = (self, exponent)
            && let Some(word) = word_power(base, exponent)
        {
            return Ok(Self::Word(word));
        }
        budget.check()?;
        Ok(self
            .number(budget)?
            .pow(&exponent.integer("an exponent", budget)?, budget)?
            .into())
    }

    pub(crate) fn negate(&self, budget: &Budget) -> Result<Self> {
        Self::Word(0).arithmetic(Arithmetic::Subtract, self, budget)
    }

    pub(crate) fn factorial(&self, budget: &Budget) -> Result<Self> {
        let n = self.integer("the number before !", budget)?;
        if n.is_negative() {
            return Err(Problem::new("a negative number has no factorial"));
        }
        Ok(size::factorial(&n, budget)?.into())
    }

    pub(crate) fn order(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        if let (Self::Word(a), Self::Word(b)) = (self, other) {
            return Ok(a.cmp(b));
        }
        let a = self.number(budget)?;
        let b = other.number(budget)?;
        a.compare(&b).ok_or_else(|| {
            let unordered = if a.as_fraction().is_none() {
                a.brief()
            } else {
                b.brief()
            };
            Problem::new(format!("{unordered} is no real number, so it has no order"))
                .hint("compare with ==, or compare norm(z)")
        })
    }

    /// An order on all values, for listings: numbers by degree, real and imaginary part; then digit strings; then truths.
    pub(crate) fn listing_order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.cmp(b),
            (Self::Base(a), _) => Self::from(a.as_number()).listing_order(other),
            (_, Self::Base(b)) => self.listing_order(&b.as_number().into()),
            (Self::Word(a), Self::Number(b)) => Number::from(*a).listing_order(b),
            (Self::Number(a), Self::Word(b)) => a.listing_order(&Number::from(*b)),
            (Self::Number(a), Self::Number(b)) => a.listing_order(b),
            (Self::Digits(a), Self::Digits(b)) => a
                .digits
                .length()
                .cmp(&b.digits.length())
                .then_with(|| a.digits.iter().cmp(b.digits.iter())),
            (Self::Truth(a), Self::Truth(b)) => a.cmp(b),
            (Self::Word(_) | Self::Number(_), _) | (_, Self::Truth(_)) => Ordering::Less,
            _ => Ordering::Greater,
        }
    }

    pub(crate) fn compare(
        &self,
        comparison: Comparison,
        other: &Self,
        budget: &Budget,
    ) -> Result<bool> {
        if !matches!(comparison, Comparison::Equal | Comparison::Unequal) {
            return Ok(comparison.accepts(self.order(other, budget)?));
        }
        let equal = match (self, other) {
            (Self::Word(a), Self::Word(b)) => a == b,
            (Self::Truth(a), Self::Truth(b)) => a == b,
            (Self::Digits(a), Self::Digits(b)) => a.digits == b.digits,
            _ => self.number(budget)? == other.number(budget)?,
        };
        Ok(equal == (comparison == Comparison::Equal))
    }
}
