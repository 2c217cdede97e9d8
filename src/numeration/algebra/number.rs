//! Exact values.

use std::cmp::Ordering;

use num_bigint::BigInt;
#[cfg(feature = "language")]
use num_traits::ToPrimitive;
use num_traits::{One, Signed};

use super::polynomial::Polynomial;
use crate::numeration::integer::{div_mod_floor, multiply};

/// An exact value to write in some base: an integer, a fraction, a Gaussian number or a polynomial
/// in X.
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
    pub(super) real: Polynomial,
    pub(super) imaginary: Polynomial,
    pub(super) denominator: BigInt,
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

    /// The value as an integer, if it is one.
    pub fn as_integer(&self) -> Option<&BigInt> {
        self.as_fraction()
            .filter(|(_, denominator)| denominator.is_one())
            .map(|(numerator, _)| numerator)
    }

    /// The real part of the numerator: its coefficients from the constant term up, with no zeros at
    /// the end.
    ///
    /// The value is (real + i·imaginary)/denominator, in lowest terms.
    ///
    /// ```
    /// use penney::{BigInt, Number};
    ///
    /// let z = Number::gaussian(6, -4).over(-8)?;
    /// assert_eq!(z.real_numerator(), [BigInt::from(-3)]);
    /// assert_eq!(z.imaginary_numerator(), [BigInt::from(2)]);
    /// assert_eq!(z.denominator(), &BigInt::from(4));
    /// # Ok::<(), penney::Error>(())
    /// ```
    pub fn real_numerator(&self) -> &[BigInt] {
        self.real.coefficients()
    }

    /// The imaginary part of the numerator, like [`real_numerator`](Self::real_numerator).
    pub fn imaginary_numerator(&self) -> &[BigInt] {
        self.imaginary.coefficients()
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// Each coefficient rounded down.
    pub(crate) fn floor(&self) -> Self {
        let floor = |part: &Polynomial| part.map(|c| div_mod_floor(c, &self.denominator).0);
        Self {
            real: floor(&self.real),
            imaginary: floor(&self.imaginary),
            denominator: BigInt::one(),
        }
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

    #[cfg(feature = "language")]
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
        let (a, b) = self.as_fraction()?;
        let (c, d) = other.as_fraction()?;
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
}
