//! The number whose powers the places of a base are, and the values that digits spell with it.

use num_bigint::BigInt;
use num_traits::One;

use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Ring;
use crate::numeration::budget::Budget;
use crate::numeration::constants::constant::Constant;
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::horner;
use crate::numeration::integer::{chunks, multiply, power, size};

/// The digits that are added up one by one, before such runs are joined in pairs.
const RUN: usize = 16;

#[expect(
    clippy::large_enum_variant,
    reason = "each base has one, behind its own pointer"
)]
pub(crate) enum Root {
    /// `above`/`below` in lowest terms, with `below` positive.
    Fraction { above: i64, below: u32 },
    /// A root of a quadratic, which values call X. If it is real, `surd` is that number.
    Quadratic { ring: Ring, surd: Option<Constant> },
}

impl Root {
    pub(super) fn integer(above: u32) -> Self {
        Self::Fraction {
            above: above.into(),
            below: 1,
        }
    }

    /// Its minimal polynomial, with integer coefficients.
    pub(crate) fn polynomial(&self) -> Number {
        match self {
            Self::Fraction { above, below } => Number::polynomial([-above, i64::from(*below)]),
            Self::Quadratic { ring, .. } => Number::polynomial(ring.coefficients().iter().copied()),
        }
    }

    /// Its absolute value, roughly.
    pub(crate) fn size(&self) -> f64 {
        match self {
            Self::Fraction { above, below } => above.abs() as f64 / f64::from(*below),
            Self::Quadratic { ring, .. } => ring.roots()[1].norm(),
        }
    }

    pub(crate) fn surd(&self) -> Option<&Constant> {
        match self {
            Self::Fraction { .. } => None,
            Self::Quadratic { surd, .. } => surd.as_ref(),
        }
    }

    /// `value` with no power of X that a lower one can stand for.
    pub(crate) fn reduced(&self, value: &Number, budget: &Budget) -> Result<Number> {
        let degree = if matches!(self, Self::Fraction { .. }) {
            1
        } else {
            2
        };
        if value.degree() < degree {
            return Ok(value.clone());
        }
        Ok(value.div_mod(&self.polynomial(), budget)?.1)
    }

    pub(crate) fn product(&self, a: &Number, b: &Number, budget: &Budget) -> Result<Number> {
        self.reduced(&a.mul(b, budget)?, budget)
    }

    /// The inverse of a real, reduced value.
    fn inverse(&self, value: &Number, budget: &Budget) -> Result<Number> {
        let Self::Quadratic { ring, .. } = self else {
            return Number::from(1).div(value, budget);
        };
        let element = ring.reduce(value.real_numerator().to_vec(), budget)?;
        let (adjugate, norm) = ring.invert(&element, budget)?.ok_or(Kind::DivisionByZero)?;
        Number::polynomial(adjugate)
            .mul(&value.denominator().into(), budget)?
            .div(&norm.into(), budget)
    }

    /// What the place `exponent` is worth.
    pub(crate) fn power(&self, exponent: i64, budget: &Budget) -> Result<Number> {
        let count = exponent.unsigned_abs();
        size::admit_logarithm(count as f64 * self.size().log10(), budget)?;
        match self {
            Self::Fraction { above, below } => Number::from(*above)
                .over(*below)?
                .pow(&exponent.into(), budget),
            Self::Quadratic { ring, .. } if exponent >= 0 => {
                Ok(Number::polynomial(ring.pow(&ring.x(), count, budget)?))
            }
            Self::Quadratic { ring, .. } => {
                let scale = size::power(&ring.coefficients()[0].into(), &count.into(), budget)?;
                let cofactor = Number::polynomial(ring.pow(&ring.cofactor(), count, budget)?);
                cofactor.over_power(scale, ring.radix(), budget)
            }
        }
    }

    /// The sum of `at(place)` times the worth of each of `length` places.
    pub(crate) fn sum(
        &self,
        length: usize,
        at: impl Fn(usize) -> i64 + Sync,
        budget: &Budget,
    ) -> Result<Number> {
        let (above, below) = match self {
            Self::Quadratic { ring, .. } => {
                return Ok(Number::polynomial(horner::evaluate(
                    ring, length, at, budget,
                )?));
            }
            Self::Fraction { above, below } => (*above, *below),
        };
        let Some(top) = (0..length).rfind(|&place| at(place) != 0) else {
            return Ok(0.into());
        };
        size::admit_logarithm(top as f64 * self.size().log10() - 1.0, budget)?;
        // A run of n digits is kept as its value times below^(n−1), which is an integer.
        let (run, levels) = chunks::balance(top + 1, RUN);
        let numerator = |index: usize| {
            let mut numerator = BigInt::ZERO;
            let mut scale = BigInt::one();
            for place in (index * run..(index + 1) * run).rev() {
                numerator *= above;
                if place <= top {
                    numerator += &scale * at(place);
                }
                scale *= below;
            }
            numerator
        };
        let mut runs: Vec<_> = (0..1 << levels).map(numerator).collect();
        let mut high_factor = power(&above.into(), run as u64);
        let mut low_factor = power(&below.into(), run as u64);
        while runs.len() > 1 {
            budget.check()?;
            let join = |pair: &[BigInt]| {
                multiply(&pair[0], &low_factor) + multiply(&pair[1], &high_factor)
            };
            runs = runs.chunks(2).map(join).collect();
            if runs.len() > 1 {
                high_factor = multiply(&high_factor, &high_factor);
                low_factor = multiply(&low_factor, &low_factor);
            }
        }
        let scale = power(&below.into(), (run << levels) as u64 - 1);
        Number::from(runs.swap_remove(0)).over_power(scale, below, budget)
    }

    /// The value of any string of integer digits, with its point and its period.
    pub(crate) fn value(&self, digits: &Digits, budget: &Budget) -> Result<Number> {
        if digits.set().is_some_and(|set| !set.has_only_integers()) {
            return Err(Error::invalid(
                "this base can weigh only digits that are integers",
            ));
        }
        let worth = |code: u32| {
            digits
                .set()
                .map_or(code.into(), |set| set.digit(code).element[0])
        };
        let from = |lowest: usize| {
            self.sum(
                digits.length() - lowest,
                |place| worth(digits.at(lowest + place)),
                budget,
            )
        };
        let mut value = from(0)?;
        if digits.period() > 0 {
            // v·X^period and v have the same endless end, so their difference has none.
            let factor = self
                .power(digits.period() as i64, budget)?
                .plus(&BigInt::from(-1));
            let difference = value.sub(&from(digits.period())?, budget)?;
            value = self.product(&difference, &self.inverse(&factor, budget)?, budget)?;
        }
        match (digits.fraction_length() - digits.period()) as i64 {
            0 => Ok(value),
            places => self.product(&value, &self.power(-places, budget)?, budget),
        }
    }

    /// A reduced value with the surd in place of X, if X is one.
    pub(crate) fn as_constant(&self, value: &Number, budget: &Budget) -> Result<Constant> {
        let (Some(surd), 1) = (self.surd(), value.degree()) else {
            return Ok(value.clone().into());
        };
        let (linear, constant) = value.div_mod(&Number::polynomial([0, 1]), budget)?;
        surd.times(linear, budget)?.add(&constant.into(), budget)
    }

    /// A constant in terms of X, if it is a + b·X with rational a and b.
    pub(crate) fn as_number(&self, value: &Constant, budget: &Budget) -> Result<Option<Number>> {
        let Some(surd) = self.surd().filter(|_| value.is_surd()) else {
            return Ok(value.as_number());
        };
        let roots = |z: &Constant| z.sub(&z.rational_part().into(), budget);
        let Some(linear) = roots(value)?.div(&roots(surd)?, budget)?.as_number() else {
            return Ok(None);
        };
        let constant = value.sub(&surd.times(linear.clone(), budget)?, budget)?;
        let term = linear.mul(&Number::polynomial([0, 1]), budget)?;
        constant
            .as_number()
            .map(|c| c.add(&term, budget))
            .transpose()
    }

    /// A value as a message shows it.
    pub(crate) fn brief(&self, value: &Number) -> String {
        match self.as_constant(value, &Budget::default()) {
            Ok(constant) if constant.as_number().is_none() => constant.brief(),
            _ => value.brief(),
        }
    }
}
