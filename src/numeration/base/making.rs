//! The ways to make a base.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::definition::Base;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::digits::set;
use crate::numeration::digits::set::DigitSet;
use crate::numeration::error::Limit;
use crate::numeration::limits::MAX_BASE_DEGREE;

impl Base {
    /// Base `b`, which is the polynomial X − b.
    ///
    /// # Errors
    ///
    /// Unless 1 < |b| < 2^31.
    pub fn integer(b: i64) -> Result<Self> {
        Self::from_number(&b.into())
    }

    /// The minimal polynomial of `real + imaginary·i`, with X standing for that number.
    ///
    /// # Errors
    ///
    /// If the number is 0 or a unit, or a coefficient reaches 2^31.
    pub fn gaussian(real: i64, imaginary: i64) -> Result<Self> {
        Self::from_number(&Number::gaussian(real, imaginary))
    }

    /// The polynomial with these coefficients, from the constant term up to the leading 1.
    ///
    /// If its roots are Gaussian integers off the real axis, X stands for the one above it.
    ///
    /// # Errors
    ///
    /// Unless it is monic, |p(0)| > 1, its degree is 1 to 1,000 and its coefficients are below 2^31
    /// in size.
    pub fn polynomial(coefficients: &[i64]) -> Result<Self> {
        let p = Number::polynomial(coefficients.iter().copied());
        Self::from_coefficients(p.parts().0.coefficients(), None)
    }

    /// The base that a value names: an integer or a Gaussian integer as the root, or a polynomial
    /// as itself.
    pub(crate) fn from_number(value: &Number) -> Result<Self> {
        let (real, imaginary, denominator) = value.parts();
        if !denominator.is_one() || value.degree() > 0 && !imaginary.is_zero() {
            let name = value.brief();
            return Err(Error::invalid(format!(
                "{name} is no base: a base is an integer, a Gaussian integer, a fraction above 1 \
                 in size or a monic polynomial with integer coefficients"
            )));
        }
        if value.degree() > 0 {
            return Self::from_coefficients(real.coefficients(), None);
        }
        let part = |z: &BigInt| z.to_i32().map(i64::from).ok_or(Limit::BaseCoefficient);
        match (part(real.coefficient(0))?, part(imaginary.coefficient(0))?) {
            (b, 0) => Self::from_coefficients(&[-b, 1].map(BigInt::from), None),
            (a, b) => Self::from_coefficients(
                &[BigInt::from(a * a) + b * b, (-2 * a).into(), 1.into()],
                Some((a, b)),
            ),
        }
    }

    fn from_coefficients(p: &[BigInt], root: Option<(i64, i64)>) -> Result<Self> {
        if p.len() > MAX_BASE_DEGREE + 1 {
            return Err(Limit::BaseDegree.into());
        }
        let refuse = |why| {
            Err(Error::invalid(format!(
                "{} is no base: {why}",
                Number::polynomial(p.to_vec()).brief()
            )))
        };
        if p.len() < 2 || !p[p.len() - 1].is_one() {
            return refuse("a base must be monic, with 1 as its leading coefficient");
        }
        if p[0].bits() < 2 {
            return refuse(
                "the digits are 0 to |p(0)|-1, so the constant term p(0) must be at least 2 in \
                 size",
            );
        }
        let small = |c: &BigInt| {
            c.to_i64()
                .filter(|_| c.bits() <= 31)
                .ok_or(Limit::BaseCoefficient)
        };
        let p = p
            .iter()
            .map(small)
            .collect::<std::result::Result<Vec<_>, _>>()?;
        let root = root.or_else(|| gaussian_root(&p));
        Ok(Self::from_checked(p, root, None))
    }

    /// This base with other digits: ring elements, 0 among them, one in each class modulo X.
    ///
    /// `symbols` has one character for each, in order. Without it, digits within 0 to 35 are
    /// written as usual, digits within −1 to 9 write −1 as `T`, and any others are values with
    /// spaces between.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let balanced = Base::integer(3)?.with_digits(-1..=1, None)?;
    /// let digits = balanced.digits(5)?;
    /// assert_eq!(digits.to_string(), "1TT");
    /// assert!(digits.values().eq([1, -1, -1].map(Number::from)));
    /// let quinary = Base::integer(5)?.with_digits(-2..=2, Some("=-012"))?;
    /// assert_eq!(quinary.digits(2022)?.to_string(), "1=11-2");
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the digits are not as said, number more than 2^20 or have a coefficient of 2^31 or more;
    /// or if the symbols are too few, too many, repeated, or could not be read back, like a space
    /// or a bracket.
    pub fn with_digits(
        &self,
        digits: impl IntoIterator<Item: Into<Number>>,
        symbols: Option<&str>,
    ) -> Result<Self> {
        let radix = self.digit_count();
        let plain = Self::from_checked(self.coefficients().to_vec(), self.root(), None);
        set::admit(radix, self.ring().degree())?;
        let degree = self.ring().degree();
        let mut given = Vec::new();
        // One more than there are classes is enough to show two that clash.
        for digit in digits.into_iter().take(radix as usize + 1) {
            given.extend(plain.digit_element(&digit.into())?);
        }
        if given.len() > radix as usize * degree {
            // The digit 0 may be among those that were not taken.
            given.resize(given.len() + degree, 0);
        }
        let mut set = DigitSet::new(&given, degree, self.root(), radix, &plain.plain_name())?;
        if let Some(symbols) = symbols {
            set = set.with_symbols(symbols)?;
        }
        if set.as_range().is_some_and(|(first, _)| first == 0) && symbols.is_none() {
            return Ok(plain);
        }
        Ok(Self::from_checked(
            self.coefficients().to_vec(),
            self.root(),
            Some(Arc::new(set)),
        ))
    }

    /// The same digits with these symbols.
    #[cfg(feature = "language")]
    pub(crate) fn with_symbols(&self, symbols: &str) -> Result<Self> {
        match self.set() {
            Some(set) => self.with_digits(
                set.order().iter().map(|&code| set.value(code)),
                Some(symbols),
            ),
            None => self.with_digits(0..self.digit_count(), Some(symbols)),
        }
    }

    /// The coefficients of a digit.
    fn digit_element(&self, digit: &Number) -> Result<Vec<i64>> {
        let element = self.element(digit, &Budget::default()).ok().flatten();
        let element = element.ok_or_else(|| {
            Error::invalid(format!(
                "the digit {} is not in the ring that base {} generates; such systems are out of \
                 scope",
                digit.brief(),
                self.plain_name()
            ))
        })?;
        let small = |c: &BigInt| c.to_i64().filter(|_| c.bits() <= 31);
        element
            .iter()
            .map(small)
            .collect::<Option<_>>()
            .ok_or_else(|| {
                Error::invalid(format!(
                    "the digit {} is too large: the limit for a coefficient is below 2^31",
                    digit.brief()
                ))
            })
    }
}

fn gaussian_root(p: &[i64]) -> Option<(i64, i64)> {
    let &[c, b, 1] = p else { return None };
    let real = -b / 2;
    let imaginary = (c - real * real).checked_isqrt()?;
    if b % 2 != 0 || imaginary == 0 || real * real + imaginary * imaginary != c {
        return None;
    }
    Some((real, imaginary))
}
