//! The operators of the language.

use std::cmp::Ordering;

use num_traits::Signed;

use super::surd::Surd;
use super::value::Value;
use crate::language::problem::{Problem, Result};
use crate::language::syntax::tree::{Arithmetic, Comparison};
use crate::numeration::integer::size;
use crate::numeration::{Budget, Number};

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
    fn surd(&self, budget: &Budget) -> Result<Surd> {
        match self {
            Self::Surd(surd) => Ok((**surd).clone()),
            _ => Ok(self.number(budget)?.into_owned().into()),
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
        if matches!(self, Self::Surd(_)) || matches!(other, Self::Surd(_)) {
            let a = self.surd(budget)?;
            let b = other.surd(budget)?;
            match operator {
                Arithmetic::Add => return Ok(a.add(&b, budget)?.into()),
                Arithmetic::Subtract => return Ok(a.add(&b.neg(), budget)?.into()),
                Arithmetic::Multiply => return Ok(a.mul(&b, budget)?.into()),
                Arithmetic::Divide => return Ok(a.mul(&b.inverse(budget)?, budget)?.into()),
                Arithmetic::FloorDivide | Arithmetic::Modulo => {}
            }
        }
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
        if let Self::Surd(surd) = self {
            return Ok(surd
                .pow(&exponent.integer("an exponent", budget)?, budget)?
                .into());
        }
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

    /// An order on all values, for listings: numbers by degree, real and imaginary part; then digit
    /// strings; then truths.
    pub(crate) fn listing_order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.cmp(b),
            (Self::Base(a), _) => Self::from(a.as_number()).listing_order(other),
            (_, Self::Base(b)) => self.listing_order(&b.as_number().into()),
            (Self::Word(a), Self::Number(b)) => Number::from(*a).listing_order(b),
            (Self::Number(a), Self::Word(b)) => a.listing_order(&Number::from(*b)),
            (Self::Number(a), Self::Number(b)) => a.listing_order(b),
            (Self::Digits(a), Self::Digits(b)) => a.writing.order(&b.writing),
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
            (Self::Digits(a), Self::Digits(b)) => a.writing == b.writing,
            (Self::Base(a), Self::Base(b)) => a == b,
            _ => self.number(budget)? == other.number(budget)?,
        };
        Ok(equal == (comparison == Comparison::Equal))
    }
}
