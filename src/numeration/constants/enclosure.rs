//! How large a real constant is: its sign, its whole part, and its value to any precision.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::One;

use super::ball::Ball;
use super::constant::Constant;
use super::series;
use super::terms::Terms;
use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::error::Limit;
use crate::numeration::limits::{MAX_CONSTANT_PLACES, MAX_GUARD_PLACES, figure};

pub(crate) fn admit_places(places: usize, budget: &Budget) -> Result<()> {
    if places > MAX_CONSTANT_PLACES {
        return Err(Error::invalid(format!(
            "that is too far after the point: the limit for a constant is {} places",
            figure(MAX_CONSTANT_PLACES)
        )));
    }
    Ok(budget.admit_expansion(places as u64)?)
}

/// How many further places to try, one after another, until an answer is certain.
pub(crate) fn guards(budget: &Budget) -> impl Iterator<Item = usize> {
    let most = budget.decimal_digits;
    std::iter::successors(Some(64), |guard| Some(guard * 4))
        .take_while(move |&guard| guard <= MAX_GUARD_PLACES && guard as u64 <= most)
}

pub(crate) fn undecided_digit(value: &Constant, base: &str) -> Error {
    Kind::Imprecise(format!(
        "a digit of {} in base {base} is not certain within the limit of {guard} further places; \
         approx(z, k) rounds instead",
        value.brief(),
        guard = figure(MAX_GUARD_PLACES)
    ))
    .into()
}

/// Encloses the real part of a sum.
fn enclose(terms: &Terms, bits: u64, budget: &Budget) -> Result<Ball> {
    let mut sum = Ball::new(BigInt::ZERO, 0, bits);
    for (monomial, coefficient) in terms.iter() {
        budget.check()?;
        let mut factors = Vec::new();
        for (series, exponent) in [series::pi, series::e].into_iter().zip(monomial.powers) {
            if exponent > 0 {
                factors.push(series(bits, budget)?.pow(exponent));
            }
        }
        if !monomial.radicand.is_one() {
            factors.push(Ball::square_root(&monomial.radicand, bits));
        }
        let product = factors.into_iter().reduce(|a, b| a.mul(&b));
        let (real, _, denominator) = coefficient.parts();
        let term = product
            .unwrap_or_else(|| Ball::one(bits))
            .scale(real.coefficient(0), denominator);
        sum = sum.add(&term);
    }
    Ok(sum)
}

impl Constant {
    /// An integer within 2 of the real part times 2^`bits`.
    pub(crate) fn scaled(&self, bits: u64, budget: &Budget) -> Result<BigInt> {
        if self.has_x() {
            return Err(Error::invalid(format!(
                "{} has both X and a constant in it, so it has neither a size nor digits",
                self.brief()
            )));
        }
        // How many bits the calculation loses hardly depends on the precision, so a cheap run finds
        // that out for the costly one.
        let mut guard = 32;
        if bits > 1 << 12 {
            self.scaled_with(0, &mut guard, budget)?;
        }
        self.scaled_with(bits, &mut guard, budget)
    }

    /// The same, with `guard` more bits on the way. That is raised until it is enough.
    fn scaled_with(&self, bits: u64, guard: &mut u64, budget: &Budget) -> Result<BigInt> {
        loop {
            let precision = bits + *guard;
            if precision > 4 * budget.decimal_digits {
                return Err(Limit::Number.into());
            }
            let mut ball = Some(enclose(&self.above, precision, budget)?);
            if self.below != Terms::one() {
                let below = enclose(&self.below, precision, budget)?;
                ball = ball.and_then(|above| above.div(&below));
            }
            match ball {
                Some(ball) if ball.radius.bits() <= *guard => return Ok(ball.middle >> *guard),
                Some(ball) => *guard = ball.radius.bits() + 16,
                None => *guard *= 2,
            }
        }
    }

    /// What `answer` gives for the real part, where it is the same at both ends of an enclosure. It
    /// takes an end in units of 2^−bits, and the bits; it must never fall as the end grows.
    fn decide<T: PartialEq>(
        &self,
        question: &str,
        answer: impl Fn(BigInt, u64) -> T,
        budget: &Budget,
    ) -> Result<T> {
        for bits in guards(budget).map(|guard| guard as u64) {
            let middle = self.scaled(bits, budget)?;
            let below = answer(&middle - 2, bits);
            if below == answer(middle + 2, bits) {
                return Ok(below);
            }
        }
        Err(Kind::Imprecise(format!(
            "{question} of {} is not certain within the limit of {guard} bits after the point",
            self.brief(),
            guard = figure(MAX_GUARD_PLACES)
        ))
        .into())
    }

    /// How a real constant compares with 0.
    pub(crate) fn sign(&self, budget: &Budget) -> Result<Ordering> {
        match self
            .as_number()
            .and_then(|number| number.compare(&0.into()))
        {
            Some(order) => Ok(order),
            None => self.decide("the sign", |end, _| end.cmp(&BigInt::ZERO), budget),
        }
    }

    /// A real constant, rounded down.
    pub(crate) fn floor(&self, budget: &Budget) -> Result<BigInt> {
        match self
            .as_number()
            .and_then(|number| number.floor().as_integer().cloned())
        {
            Some(floor) => Ok(floor),
            None => self.decide("the whole part", |end, bits| end >> bits, budget),
        }
    }

    /// A real constant, rounded to the nearest integer, halves upwards.
    pub(crate) fn round(&self, budget: &Budget) -> Result<BigInt> {
        self.add(&Number::from(1).over(2)?.into(), budget)?
            .floor(budget)
    }
}
