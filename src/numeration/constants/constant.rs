//! The exact arithmetic of constants.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::terms::{Monomial, Terms};
use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::square_roots::split_square;
use crate::numeration::budget::Budget;
#[cfg(feature = "language")]
use crate::numeration::error::Limit;
use crate::numeration::integer::size;

/// Each round of taking conjugates removes one root, and more roots than this would take more terms
/// than a constant may have.
const MOST_ROOTS: usize = 10;

/// A quotient of two sums of terms. The denominator is real. It is 1 unless π or e divides.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Constant {
    pub(super) above: Terms,
    pub(super) below: Terms,
}

impl From<Number> for Constant {
    fn from(number: Number) -> Self {
        Self::whole(number.into())
    }
}

impl Constant {
    fn whole(above: Terms) -> Self {
        Self {
            above,
            below: Terms::one(),
        }
    }

    #[cfg(feature = "language")]
    fn power_product(powers: [u32; 2]) -> Self {
        let radicand = BigInt::one();
        Self::whole(Terms::single(Monomial { powers, radicand }, 1.into()))
    }

    #[cfg(feature = "language")]
    pub(crate) fn pi() -> Self {
        Self::power_product([1, 0])
    }

    #[cfg(feature = "language")]
    pub(crate) fn e() -> Self {
        Self::power_product([0, 1])
    }

    /// (1 + √5)/2.
    #[cfg(feature = "language")]
    pub(crate) fn golden_ratio() -> Self {
        Self::larger_root(-1, -1)
    }

    /// The larger root of X² + `linear`·X + `constant`, whose coefficients are below 2^31 in size.
    pub(crate) fn larger_root(linear: i64, constant: i64) -> Self {
        Budget::unwatched(|budget| {
            let discriminant = linear * linear - 4 * constant;
            Self::square_root(&discriminant.into(), &1.into(), budget)?
                .sub(&Number::from(linear).into(), budget)?
                .div(&Number::from(2).into(), budget)
        })
    }

    /// The root of `above`/`below`, with a factor i if that is negative.
    pub(crate) fn square_root(above: &BigInt, below: &BigInt, budget: &Budget) -> Result<Self> {
        if above.bits() == 0 {
            return Ok(Number::from(0).into());
        }
        let (outside, radicand) = split_square(size::product(&above.abs(), below, budget)?);
        let factor = if above.is_negative() {
            Number::gaussian(0, outside)
        } else {
            outside.into()
        };
        let coefficient = factor.over(below.clone())?;
        Ok(Self::whole(Terms::single(
            Monomial::root(radicand),
            coefficient,
        )))
    }

    /// `above`/`below`, with as simple a denominator as can be had without factoring it.
    fn quotient(mut above: Terms, mut below: Terms, budget: &Budget) -> Result<Self> {
        if below.is_zero() {
            return Err(Kind::DivisionByZero.into());
        }
        if above.is_zero() || below == Terms::one() {
            return Ok(Self::whole(above));
        }
        let (upper, lower) = (above.common_powers(), below.common_powers());
        let common = [0, 1].map(|index| upper[index].min(lower[index]));
        above = above.without_powers(common);
        below = below.without_powers(common);

        let mut multiply = |factor: Terms, below: &mut Terms| {
            above = above.mul(&factor, budget)?;
            *below = below.mul(&factor, budget)?;
            Ok::<_, Error>(())
        };
        let conjugate = below.map(|_, coefficient| coefficient.conjugate());
        if conjugate != below {
            multiply(conjugate, &mut below)?;
        }
        // Roots can be cleared from a denominator whose terms agree in π and e.
        let powers = below.common_powers();
        if below.iter().all(|(monomial, _)| monomial.powers == powers) {
            for _ in 0..MOST_ROOTS {
                let Some(conjugate) = below.conjugate_root(budget)? else {
                    break;
                };
                multiply(conjugate.without_powers(powers), &mut below)?;
            }
        }
        let (monomial, leading) = below.iter().next_back().ok_or(Kind::DivisionByZero)?;
        let above = above.try_map(|coefficient| coefficient.div(leading, budget))?;
        let ratio = above.coefficient(monomial);
        let below = below.try_map(|coefficient| coefficient.div(leading, budget))?;
        if below.try_map(|coefficient| coefficient.mul(&ratio, budget))? == above {
            return Ok(ratio.into());
        }
        Ok(Self { above, below })
    }

    /// The value, if neither π, e nor a root is left in it.
    pub(crate) fn as_number(&self) -> Option<Number> {
        self.above
            .as_number()
            .filter(|_| self.below == Terms::one())
    }

    /// The term of the numerator that has neither π, e nor a root.
    pub(crate) fn rational_part(&self) -> Number {
        self.above.coefficient(&Monomial::root(BigInt::one()))
    }

    #[cfg(feature = "language")]
    pub(crate) fn is_zero(&self) -> bool {
        self.above.is_zero()
    }

    pub(crate) fn is_real(&self) -> bool {
        self.above
            .iter()
            .all(|(_, c)| c.imaginary_numerator().is_empty())
    }

    /// Whether it is written without π and e.
    pub(crate) fn is_surd(&self) -> bool {
        let mut terms = self.above.iter().chain(self.below.iter());
        terms.all(|(monomial, _)| monomial.powers == [0, 0])
    }

    pub(crate) fn has_x(&self) -> bool {
        let mut terms = self.above.iter().chain(self.below.iter());
        terms.any(|(_, coefficient)| coefficient.degree() > 0)
    }

    pub(crate) fn neg(&self) -> Self {
        Self {
            above: self.above.map(|_, coefficient| coefficient.neg()),
            below: self.below.clone(),
        }
    }

    #[cfg(feature = "language")]
    pub(crate) fn conjugate(&self) -> Self {
        Self {
            above: self.above.map(|_, coefficient| coefficient.conjugate()),
            below: self.below.clone(),
        }
    }

    pub(crate) fn real_part(&self, budget: &Budget) -> Result<Self> {
        let above = self.above.try_map(|c| c.real_part(budget))?;
        Self::quotient(above, self.below.clone(), budget)
    }

    pub(crate) fn imaginary_part(&self, budget: &Budget) -> Result<Self> {
        let above = self.above.try_map(|c| c.imaginary_part(budget))?;
        Self::quotient(above, self.below.clone(), budget)
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.below == other.below {
            let above = self.above.add(&other.above, budget)?;
            return Self::quotient(above, self.below.clone(), budget);
        }
        let first = self.above.mul(&other.below, budget)?;
        let second = other.above.mul(&self.below, budget)?;
        let below = self.below.mul(&other.below, budget)?;
        Self::quotient(first.add(&second, budget)?, below, budget)
    }

    pub(crate) fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(), budget)
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let above = self.above.mul(&other.above, budget)?;
        Self::quotient(above, self.below.mul(&other.below, budget)?, budget)
    }

    pub(crate) fn times(&self, factor: impl Into<Number>, budget: &Budget) -> Result<Self> {
        self.mul(&factor.into().into(), budget)
    }

    pub(crate) fn div(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let above = self.above.mul(&other.below, budget)?;
        Self::quotient(above, self.below.mul(&other.above, budget)?, budget)
    }

    #[cfg(feature = "language")]
    pub(crate) fn pow(&self, exponent: &BigInt, budget: &Budget) -> Result<Self> {
        let mut power = Self::from(Number::from(1));
        if exponent.is_negative() {
            return power.div(self, budget)?.pow(&-exponent, budget);
        }
        for bit in (0..exponent.bits()).rev() {
            power = power.mul(&power, budget)?;
            if exponent.bit(bit) {
                power = power.mul(self, budget)?;
            }
            // Coefficients double in length with each squaring that is still to come. Only those of
            // a root of unity stay small.
            let sizes = power
                .above
                .iter()
                .map(|(_, c)| c.magnitude().bits().max(c.denominator().bits()));
            let bits = sizes.max().unwrap_or(0);
            if bits > 256
                && (bits - 64) as f64 * 2f64.powf(bit as f64) > 3.4 * budget.decimal_digits as f64
            {
                return Err(Limit::Number.into());
            }
        }
        Ok(power)
    }

    /// The monic polynomial of least degree that has this surd as a root.
    pub(crate) fn minimal_polynomial(&self, budget: &Budget) -> Result<Number> {
        let x = Self::from(Number::polynomial([0, 1]));
        let mut product = x.sub(self, budget)?.above;
        for _ in 0..MOST_ROOTS {
            if let Some(conjugate) = product.conjugate_root(budget)? {
                product = product.mul(&conjugate, budget)?;
            }
        }
        let polynomial = product
            .as_number()
            .filter(|_| self.below == Terms::one())
            .ok_or_else(|| Error::invalid("the square roots are too many to name a base"))?;
        if polynomial.imaginary_numerator().is_empty() {
            Ok(polynomial)
        } else {
            polynomial.mul(&polynomial.conjugate(), budget)
        }
    }
}
