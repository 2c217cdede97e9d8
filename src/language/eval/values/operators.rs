//! The operators of the language.

use std::cmp::Ordering;

use num_traits::Signed;

use super::value::Value;
use crate::language::problem::{Problem, Result};
use crate::language::syntax::tree::{Arithmetic, Comparison};
use crate::numeration::integer::size;
use crate::numeration::{Budget, Constant, Number};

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
    pub(crate) fn is_irrational(&self) -> bool {
        matches!(self, Self::Irrational(_))
    }

    /// This value as a constant that has a place on the real line.
    pub(crate) fn real_constant(&self, budget: &Budget) -> Result<Constant> {
        let constant = self.constant(budget)?;
        if !constant.is_real() || constant.has_x() {
            return Err(unordered(&constant.brief()));
        }
        Ok(constant)
    }

    fn constant_arithmetic(
        &self,
        operator: Arithmetic,
        other: &Self,
        budget: &Budget,
    ) -> Result<Constant> {
        let (a, b) = (self.constant(budget)?, other.constant(budget)?);
        let floor = || {
            let quotient = self
                .real_constant(budget)?
                .div(&other.real_constant(budget)?, budget)?;
            Ok::<_, Problem>(Number::from(quotient.floor(budget)?))
        };
        Ok(match operator {
            Arithmetic::Add => a.add(&b, budget)?,
            Arithmetic::Subtract => a.sub(&b, budget)?,
            Arithmetic::Multiply => a.mul(&b, budget)?,
            Arithmetic::Divide => a.div(&b, budget)?,
            Arithmetic::FloorDivide => floor()?.into(),
            Arithmetic::Modulo => a.sub(&b.times(floor()?, budget)?, budget)?,
        })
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
        let (first, second) = (self.evaluated(budget)?, other.evaluated(budget)?);
        if first.is_irrational() || second.is_irrational() {
            return Ok(first.constant_arithmetic(operator, &second, budget)?.into());
        }
        let a = first.number(budget)?;
        let b = second.number(budget)?;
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
        let exponent = || exponent.integer("an exponent", budget);
        Ok(match &*self.evaluated(budget)? {
            Self::Irrational(base) => base.constant.pow(&exponent()?, budget)?.into(),
            base => base.number(budget)?.pow(&exponent()?, budget)?.into(),
        })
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
        let (first, second) = (self.evaluated(budget)?, other.evaluated(budget)?);
        if first.is_irrational() || second.is_irrational() {
            let difference = first
                .real_constant(budget)?
                .sub(&second.real_constant(budget)?, budget)?;
            return Ok(difference.sign(budget)?);
        }
        let a = first.number(budget)?;
        let b = second.number(budget)?;
        a.compare(&b).ok_or_else(|| {
            let culprit = if a.as_fraction().is_none() { &a } else { &b };
            unordered(&culprit.brief())
        })
    }

    /// The listing order of two numbers, of which one is irrational.
    fn order_of_constants(&self, other: &Self) -> Ordering {
        let by_size = |budget| {
            let (a, b) = (self.constant(budget)?, other.constant(budget)?);
            if a.has_x() != b.has_x() {
                return Ok(a.has_x().cmp(&b.has_x()));
            }
            let difference = a.sub(&b, budget)?;
            Ok::<_, Problem>(match difference.real_part(budget)?.sign(budget)? {
                Ordering::Equal => difference.imaginary_part(budget)?.sign(budget)?,
                order => order,
            })
        };
        by_size(&Budget::default()).unwrap_or_else(|_| self.bare().cmp(&other.bare()))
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
            (Self::Irrational(_), Self::Word(_) | Self::Number(_) | Self::Irrational(_))
            | (Self::Word(_) | Self::Number(_), Self::Irrational(_)) => {
                self.order_of_constants(other)
            }
            (Self::Word(_) | Self::Number(_) | Self::Irrational(_), _) | (_, Self::Truth(_)) => {
                Ordering::Less
            }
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
            _ => self
                .evaluated(budget)?
                .is_same_number(&*other.evaluated(budget)?, budget)?,
        };
        Ok(equal == (comparison == Comparison::Equal))
    }

    fn is_same_number(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if !self.is_irrational() && !other.is_irrational() {
            return Ok(self.number(budget)? == other.number(budget)?);
        }
        // Nobody knows whether some sum of products of π and e is 0, so a difference that does not
        // cancel is not taken on trust: an enclosure has to show it.
        let difference = self
            .constant(budget)?
            .sub(&other.constant(budget)?, budget)?;
        Ok(difference.real_part(budget)?.sign(budget)?.is_eq()
            && difference.imaginary_part(budget)?.sign(budget)?.is_eq())
    }
}

fn unordered(value: &str) -> Problem {
    Problem::new(format!("{value} is no real number, so it has no order"))
        .hint("compare with ==, or compare norm(z)")
}
