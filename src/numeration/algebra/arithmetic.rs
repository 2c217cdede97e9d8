//! The arithmetic of exact values, within the limits on their size.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::{Error, Kind, Result};
use super::number::Number;
use super::polynomial::Polynomial;
use crate::numeration::budget::Budget;
use crate::numeration::error::Limit;
use crate::numeration::integer::{div_mod_floor, gcd, multiply, size};
use crate::numeration::limits::{MAX_DEGREE, MAX_POLYNOMIAL_BITS};

impl Number {
    /// This value divided by an integer.
    ///
    /// # Errors
    ///
    /// If `denominator` is zero.
    pub fn over(self, denominator: impl Into<BigInt>) -> Result<Self> {
        let denominator = multiply(&self.denominator, &denominator.into());
        Self::reduced(self.real, self.imaginary, denominator, &Budget::default())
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
        let unreduced = Self {
            real,
            imaginary,
            denominator,
        };
        Ok(unreduced.cancel(common))
    }

    /// This value, which has no denominator, over a `power` of ±`radix`.
    ///
    /// A common factor divides a power of the radix, and as a rule a low one. Looking only there
    /// spares the greatest common divisor of two long numbers.
    pub(crate) fn over_power(self, power: BigInt, radix: u32, budget: &Budget) -> Result<Self> {
        let mut probe = BigInt::from(radix);
        let mut common = BigInt::one();
        loop {
            let mut shared = gcd(&probe, &power, budget)?;
            for (_, coefficient) in self.real.terms().chain(self.imaginary.terms()) {
                shared = gcd(&shared, coefficient, budget)?;
            }
            if shared == common {
                break;
            }
            common = shared;
            probe = multiply(&probe, &probe);
        }
        let unreduced = Self {
            denominator: power,
            ..self
        };
        let value = unreduced.cancel(common);
        for (_, coefficient) in value.real.terms().chain(value.imaginary.terms()) {
            size::admit(coefficient, budget)?;
        }
        Ok(value)
    }

    /// Divides above and below by a positive `common` factor, and makes the denominator positive.
    fn cancel(self, common: BigInt) -> Self {
        let common = common * self.denominator.signum();
        if common.is_one() {
            return self;
        }
        let divide = |z: &BigInt| div_mod_floor(z, &common).0;
        Self {
            real: self.real.map(divide),
            imaginary: self.imaginary.map(divide),
            denominator: divide(&self.denominator),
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
            let real = self.real.add(&other.real);
            let imaginary = self.imaginary.add(&other.imaginary);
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
            return Ok(size::product(a, b, budget)?.into());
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
            let real = self.real.scale(denominator, budget)?;
            let imaginary = self.imaginary.scale(denominator, budget)?;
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
        // The Euclidean length of the coefficients is at most their largest value on the unit
        // circle.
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
        // If both parts are odd, 1+i divides the numerator. Since (1+i)² = 2i, every second factor
        // of the power then cancels a 2 in an even denominator.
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
            && exponent as f64 * logarithm / std::f64::consts::LOG10_2 > MAX_POLYNOMIAL_BITS as f64
        {
            return Err(Limit::Polynomial.into());
        }
        Ok(exponent)
    }
}
