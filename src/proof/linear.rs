//! Sums of unknowns times constants.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::outcome::Result;
use crate::numeration::{Budget, Error, Number};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unknown {
    /// The index of one of a claim's variables.
    Variable(usize),
    /// The index of one of its quantities: a measure or a remainder.
    Quantity(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Linear {
    pub(crate) constant: Number,
    /// No coefficient is 0.
    pub(crate) terms: BTreeMap<Unknown, Number>,
}

impl From<Unknown> for Linear {
    fn from(unknown: Unknown) -> Self {
        Self {
            constant: 0.into(),
            terms: [(unknown, 1.into())].into(),
        }
    }
}

impl Linear {
    pub(crate) fn constant(value: impl Into<Number>) -> Self {
        Self {
            constant: value.into(),
            terms: BTreeMap::new(),
        }
    }

    pub(crate) fn as_constant(&self) -> Option<&Number> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// The constant and the coefficients.
    pub(crate) fn numbers(&self) -> impl Iterator<Item = &Number> {
        self.terms.values().chain([&self.constant])
    }

    pub(crate) fn has_rational_factors(&self) -> bool {
        self.terms
            .values()
            .all(|factor| factor.as_fraction().is_some())
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = usize> {
        self.terms.keys().filter_map(|unknown| match unknown {
            Unknown::Variable(index) => Some(*index),
            Unknown::Quantity(_) => None,
        })
    }

    pub(crate) fn has_variables(&self) -> bool {
        self.variables().next().is_some()
    }

    pub(crate) fn has_quantities(&self) -> bool {
        self.terms
            .keys()
            .any(|unknown| matches!(unknown, Unknown::Quantity(_)))
    }

    /// `change`, which must be additive, applied to the constant and to each coefficient.
    pub(crate) fn map(
        &self,
        change: impl Fn(&Number) -> std::result::Result<Number, Error>,
    ) -> Result<Self> {
        let mut mapped = Self::constant(change(&self.constant)?);
        for (&unknown, coefficient) in &self.terms {
            let coefficient = change(coefficient)?;
            if !coefficient.is_zero() {
                mapped.terms.insert(unknown, coefficient);
            }
        }
        Ok(mapped)
    }

    pub(crate) fn times(&self, factor: &Number, budget: &Budget) -> Result<Self> {
        self.map(|number| number.mul(factor, budget))
    }

    pub(crate) fn neg(&self) -> Self {
        Self {
            constant: self.constant.neg(),
            terms: self
                .terms
                .iter()
                .map(|(&unknown, c)| (unknown, c.neg()))
                .collect(),
        }
    }

    pub(crate) fn plus(&self, step: impl Into<BigInt>) -> Self {
        Self {
            constant: self.constant.plus(&step.into()),
            terms: self.terms.clone(),
        }
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut sum = Self {
            constant: self.constant.add(&other.constant, budget)?,
            terms: self.terms.clone(),
        };
        for (&unknown, coefficient) in &other.terms {
            let coefficient = sum
                .terms
                .remove(&unknown)
                .unwrap_or(0.into())
                .add(coefficient, budget)?;
            if !coefficient.is_zero() {
                sum.terms.insert(unknown, coefficient);
            }
        }
        Ok(sum)
    }

    /// The least positive integer that clears all denominators.
    pub(crate) fn denominator(&self) -> BigInt {
        self.numbers().fold(BigInt::one(), |common, number| {
            common.lcm(number.denominator())
        })
    }

    /// For a sum with rational coefficients: the positive number that they are coprime multiples
    /// of, and the sum of those multiples, without the constant.
    pub(crate) fn primitive(&self, budget: &Budget) -> Result<(Number, Self)> {
        let terms = Self {
            constant: 0.into(),
            terms: self.terms.clone(),
        };
        let denominator = terms.denominator();
        let whole = terms.times(&Number::from(&denominator), budget)?;
        let common = whole
            .numbers()
            .filter_map(Number::as_integer)
            .fold(BigInt::ZERO, |common, z| common.gcd(z))
            .max(BigInt::one());
        Ok((
            Number::from(&common).over(denominator)?,
            whole.map(|number| number.clone().over(common.clone()))?,
        ))
    }

    /// The numbers 1, i, X, iX, … that occur in it, each with the rational sum that it is
    /// multiplied by.
    pub(crate) fn coordinates(&self, budget: &Budget) -> Result<Vec<(Number, Self)>> {
        let mut coordinates = Vec::new();
        for power in 0..=self.numbers().map(Number::degree).max().unwrap_or(0) {
            for is_imaginary in [false, true] {
                let part = self.map(|number| {
                    let (real, imaginary, denominator) = number.parts();
                    let numerator = if is_imaginary { imaginary } else { real };
                    Number::from(numerator.coefficient(power)).over(denominator.clone())
                })?;
                if part.numbers().any(|number| !number.is_zero()) {
                    let unit = if is_imaginary {
                        Number::gaussian(0, 1)
                    } else {
                        1.into()
                    };
                    let power = Number::polynomial([0, 1]).pow(&power.into(), budget)?;
                    coordinates.push((unit.mul(&power, budget)?, part));
                }
            }
        }
        Ok(coordinates)
    }

    /// The value where the variables have these `values`. It must have no quantities.
    pub(crate) fn at(&self, values: &[Number], budget: &Budget) -> Result<Number> {
        let mut sum = self.constant.clone();
        for (unknown, coefficient) in &self.terms {
            if let Unknown::Variable(index) = unknown {
                sum = sum.add(&coefficient.mul(&values[*index], budget)?, budget)?;
            }
        }
        Ok(sum)
    }
}
