//! Exact values and their arithmetic.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::arithmetic::{div_mod_floor, gcd, multiply, size};
use super::budget::{Budget, MAX_DEGREE};
use super::error::{Error, Kind, Limit, Result};
use super::polynomial::{MAX_BITS, Polynomial};

/// An exact value to write in some base: an integer, a fraction, a Gaussian number or a polynomial in X.
///
/// ```
/// use penney::Number;
///
/// assert_eq!(Number::from(820).to_string(), "820");
/// assert_eq!(Number::gaussian(6, -5).over(8)?.to_string(), "3/4-5i/8");
/// assert_eq!(Number::polynomial([100, -1, 3]).to_string(), "3X^2-X+100");
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    // (real + i·imaginary) / denominator, in lowest terms and with a positive denominator.
    real: Polynomial,
    imaginary: Polynomial,
    denominator: BigInt,
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(z: $integer) -> Self {
                Self::polynomial([z])
            }
        }
    )*};
}
from_integer!(i32, i64, i128, u32, u64, u128, BigInt);

impl From<&BigInt> for Number {
    fn from(z: &BigInt) -> Self {
        z.clone().into()
    }
}

impl Number {
    /// The Gaussian integer `real + imaginary·i`.
    pub fn gaussian(real: impl Into<BigInt>, imaginary: impl Into<BigInt>) -> Self {
        Self {
            imaginary: Polynomial::new(vec![imaginary.into()]),
            ..Self::polynomial([real])
        }
    }

    /// The polynomial in X with these coefficients, from the constant term up.
    pub fn polynomial(coefficients: impl IntoIterator<Item: Into<BigInt>>) -> Self {
        let real = Polynomial::new(coefficients.into_iter().map(Into::into).collect());
        Self {
            real,
            imaginary: Polynomial::default(),
            denominator: BigInt::one(),
        }
    }

    /// This value divided by an integer.
    ///
    /// # Errors
    ///
    /// If `denominator` is zero.
    pub fn over(self, denominator: impl Into<BigInt>) -> Result<Self> {
        let denominator = multiply(&self.denominator, &denominator.into());
        Self::reduced(self.real, self.imaginary, denominator, &Budget::default())
    }

    /// The value as an integer, if it is one.
    pub fn as_integer(&self) -> Option<&BigInt> {
        self.as_fraction()
            .filter(|(_, denominator)| denominator.is_one())
            .map(|(numerator, _)| numerator)
    }

    pub(crate) fn reduced(
        real: Polynomial,
        imaginary: Polynomial,
        denominator: BigInt,
        budget: &Budget,
    ) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Kind::DivisionByZero.into());
        }
        let mut common = denominator.abs();
        for (_, coefficient) in real.terms().chain(imaginary.terms()) {
            size::admit(coefficient, budget)?;
            if !common.is_one() {
                common = gcd(&common, coefficient, budget)?;
            }
        }
        let common = common * denominator.signum();
        if common.is_one() {
            return Ok(Self {
                real,
                imaginary,
                denominator,
            });
        }
        let divide = |z: &BigInt| div_mod_floor(z, &common).0;
        Ok(Self {
            real: real.map(divide),
            imaginary: imaginary.map(divide),
            denominator: divide(&denominator),
        })
    }

    /// The real and the imaginary part of the numerator, and the denominator.
    pub(crate) fn parts(&self) -> (&Polynomial, &Polynomial, &BigInt) {
        (&self.real, &self.imaginary, &self.denominator)
    }

    /// Numerator and denominator, if the value is rational.
    pub(crate) fn as_fraction(&self) -> Option<(&BigInt, &BigInt)> {
        (self.imaginary.is_zero() && self.real.degree() == 0)
            .then(|| (self.real.coefficient(0), &self.denominator))
    }

    pub(crate) fn as_word(&self) -> Option<i64> {
        self.as_integer()?.to_i64()
    }

    pub(crate) fn degree(&self) -> usize {
        self.real.degree().max(self.imaginary.degree())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.real.is_zero() && self.imaginary.is_zero()
    }

    /// The largest part of any coefficient in size, rounded up: |z| for an integer.
    pub(crate) fn magnitude(&self) -> BigInt {
        let largest = self
            .real
            .terms()
            .chain(self.imaginary.terms())
            .map(|(_, coefficient)| coefficient.abs())
            .max();
        -div_mod_floor(&-largest.unwrap_or_default(), &self.denominator).0
    }

    /// The order of two rational values; other values have none.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        let ((a, b), (c, d)) = (self.as_fraction()?, other.as_fraction()?);
        Some(if b == d {
            a.cmp(c)
        } else {
            multiply(a, d).cmp(&multiply(c, b))
        })
    }

    /// An order on all values that extends the one on rational values.
    pub(crate) fn listing_order(&self, other: &Self) -> Ordering {
        let parts = (0..=self.degree()).rev().flat_map(|power| {
            [
                (&self.real, &other.real),
                (&self.imaginary, &other.imaginary),
            ]
            .map(|(a, b)| (a.coefficient(power), b.coefficient(power)))
        });
        let mut orders = parts
            .map(|(a, b)| multiply(a, &other.denominator).cmp(&multiply(b, &self.denominator)));
        self.degree().cmp(&other.degree()).then_with(|| {
            orders
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        })
    }

    /// The sum with an integer, which needs no reduction.
    pub(crate) fn plus(&self, step: &BigInt) -> Self {
        let real = self
            .real
            .add(&Polynomial::new(vec![step * &self.denominator]));
        Self {
            real,
            imaginary: self.imaginary.clone(),
            denominator: self.denominator.clone(),
        }
    }

    pub(crate) fn neg(&self) -> Self {
        Self {
            real: self.real.neg(),
            imaginary: self.imaginary.neg(),
            denominator: self.denominator.clone(),
        }
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self {
            real: self.real.clone(),
            imaginary: self.imaginary.neg(),
            denominator: self.denominator.clone(),
        }
    }

    pub(crate) fn real_part(&self, budget: &Budget) -> Result<Self> {
        Self::reduced(
            self.real.clone(),
            Polynomial::default(),
            self.denominator.clone(),
            budget,
        )
    }

    pub(crate) fn imaginary_part(&self, budget: &Budget) -> Result<Self> {
        Self::reduced(
            self.imaginary.clone(),
            Polynomial::default(),
            self.denominator.clone(),
            budget,
        )
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.denominator == other.denominator {
            let (real, imaginary) = (
                self.real.add(&other.real),
                self.imaginary.add(&other.imaginary),
            );
            return Self::reduced(real, imaginary, self.denominator.clone(), budget);
        }
        let cross = |a: &Polynomial, b: &Polynomial| -> Result<_> {
            Ok(a.scale(&other.denominator, budget)?
                .add(&b.scale(&self.denominator, budget)?))
        };
        let denominator = size::product(&self.denominator, &other.denominator, budget)?;
        Self::reduced(
            cross(&self.real, &other.real)?,
            cross(&self.imaginary, &other.imaginary)?,
            denominator,
            budget,
        )
    }

    pub(crate) fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(), budget)
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if let (Some(a), Some(b)) = (self.as_integer(), other.as_integer()) {
            return size::product(a, b, budget).map(Self::from);
        }
        let real = self
            .real
            .mul(&other.real, budget)?
            .sub(&self.imaginary.mul(&other.imaginary, budget)?);
        let imaginary = self
            .real
            .mul(&other.imaginary, budget)?
            .add(&self.imaginary.mul(&other.real, budget)?);
        Self::reduced(
            real,
            imaginary,
            size::product(&self.denominator, &other.denominator, budget)?,
            budget,
        )
    }

    /// The exact quotient. A polynomial has to divide without remainder.
    pub(crate) fn div(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if let Some((numerator, denominator)) = other.as_fraction() {
            let (real, imaginary) = (
                self.real.scale(denominator, budget)?,
                self.imaginary.scale(denominator, budget)?,
            );
            return Self::reduced(
                real,
                imaginary,
                size::product(&self.denominator, numerator, budget)?,
                budget,
            );
        }
        if !other.imaginary.is_zero() {
            let conjugate = other.conjugate();
            return self
                .mul(&conjugate, budget)?
                .div(&other.mul(&conjugate, budget)?, budget);
        }
        match self.div_mod(other, budget)? {
            (quotient, remainder) if remainder.is_zero() => Ok(quotient),
            _ => Err(Error::invalid(format!(
                "{} does not divide {}",
                other.brief(),
                self.brief()
            ))),
        }
    }

    /// Quotient and remainder: rounded down for rational values, by degree for polynomials.
    pub(crate) fn div_mod(&self, other: &Self, budget: &Budget) -> Result<(Self, Self)> {
        if other.is_zero() {
            return Err(Kind::DivisionByZero.into());
        }
        if let (Some((a, b)), Some((c, d))) = (self.as_fraction(), other.as_fraction()) {
            let (quotient, rest) =
                div_mod_floor(&size::product(a, d, budget)?, &size::product(c, b, budget)?);
            let rest = Polynomial::new(vec![rest]);
            return Ok((
                quotient.into(),
                Self::reduced(
                    rest,
                    Polynomial::default(),
                    size::product(b, d, budget)?,
                    budget,
                )?,
            ));
        }
        if other.degree() == 0 || !other.imaginary.is_zero() {
            return Err(Error::invalid(
                "// and % take two rational numbers, or a real polynomial as the divisor",
            ));
        }
        let mut sums = [Self::from(0), Self::from(0)];
        for (part, unit) in [
            (&self.real, Self::from(1)),
            (&self.imaginary, Self::gaussian(0, 1)),
        ] {
            let (quotient, remainder, scale) = part.pseudo_divide(&other.real, budget)?;
            let denominator = size::product(&scale, &self.denominator, budget)?;
            for (sum, numerator) in sums
                .iter_mut()
                .zip([quotient.scale(&other.denominator, budget)?, remainder])
            {
                let term = Self::reduced(
                    numerator,
                    Polynomial::default(),
                    denominator.clone(),
                    budget,
                )?;
                *sum = sum.add(&term.mul(&unit, budget)?, budget)?;
            }
        }
        Ok(sums.into())
    }

    pub(crate) fn pow(&self, exponent: &BigInt, budget: &Budget) -> Result<Self> {
        if exponent.is_negative() {
            return Self::from(1).div(self, budget)?.pow(&-exponent, budget);
        }
        if let Some((numerator, denominator)) = self.as_fraction() {
            let denominator = size::power(denominator, exponent, budget)?;
            return Ok(Self {
                denominator,
                ..size::power(numerator, exponent, budget)?.into()
            });
        }
        let is_i = self.real.is_zero()
            && self.degree() == 0
            && self.magnitude().is_one()
            && self.denominator.is_one();
        let exponent = if is_i { exponent % 4 } else { exponent.clone() };
        let exponent = self.admit_power(&exponent, budget)?;
        let mut power = Self::from(1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power, budget)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(self, budget)?;
            }
        }
        Ok(power)
    }

    /// Refuses a power from the size that its numerator and denominator must reach.
    fn admit_power(&self, exponent: &BigInt, budget: &Budget) -> Result<u64> {
        let too_large = if self.degree() > 0 {
            Limit::Degree
        } else {
            Limit::Number
        };
        let exponent = exponent.to_u64().ok_or(too_large)?;
        let degree = exponent.saturating_mul(self.degree() as u64);
        if degree > MAX_DEGREE as u64 {
            return Err(Limit::Degree.into());
        }
        // The Euclidean length of the coefficients is at most their largest value on the unit circle.
        let logarithms: Vec<_> = self
            .real
            .terms()
            .chain(self.imaginary.terms())
            .map(|(_, c)| size::log10(c))
            .collect();
        let largest = logarithms.iter().copied().fold(0.0, f64::max);
        let length = largest
            + logarithms
                .iter()
                .map(|l| 100f64.powf(l - largest))
                .sum::<f64>()
                .log10()
                / 2.0;
        // A factor 1+i above cancels half a 2 below.
        let ramified =
            self.degree() == 0 && !self.denominator.bit(0) && self.real.coefficient(0).bit(0);
        let cancelled = if ramified && self.imaginary.coefficient(0).bit(0) {
            2f64.log10() / 2.0
        } else {
            0.0
        };
        let logarithm = (length.max(size::log10(&self.denominator)) - cancelled) * exponent as f64;
        size::admit_logarithm(logarithm - 3.0, budget)?;
        if degree > 0
            && logarithms.len() > 1
            && exponent as f64 * logarithm / std::f64::consts::LOG10_2 > MAX_BITS as f64
        {
            return Err(Limit::Polynomial.into());
        }
        Ok(exponent)
    }
}
