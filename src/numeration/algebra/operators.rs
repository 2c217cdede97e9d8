//! Arithmetic for users of the library.

use std::ops;

use super::error::Result;
use super::number::Number;
use crate::numeration::budget::Budget;

impl Number {
    /// The sum. The operator `+` gives the same, and panics where this fails.
    ///
    /// ```
    /// use penney::Number;
    ///
    /// let z: Number = "(3+4i)/2".parse()?;
    /// assert_eq!((&z * &z + Number::from(2)).to_string(), "1/4+6i");
    /// assert_eq!(z.checked_pow(-1)?.to_string(), "6/25-8i/25");
    /// assert!(z.checked_div(&Number::from(0)).is_err());
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a number would have more than 10,000,000 decimal digits, or a polynomial a degree above
    /// 10,000.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.add(other, &Budget::default())
    }

    /// The difference. The operator `-` gives the same, and panics where this fails.
    ///
    /// # Errors
    ///
    /// As for [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.sub(other, &Budget::default())
    }

    /// The product. The operator `*` gives the same, and panics where this fails.
    ///
    /// # Errors
    ///
    /// As for [`checked_add`](Self::checked_add).
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.mul(other, &Budget::default())
    }

    /// The exact quotient.
    ///
    /// # Errors
    ///
    /// As for [`checked_add`](Self::checked_add), and if `other` is 0 or a polynomial that leaves a
    /// remainder.
    pub fn checked_div(&self, other: &Self) -> Result<Self> {
        self.div(other, &Budget::default())
    }

    /// The power. The exponent may be negative.
    ///
    /// # Errors
    ///
    /// As for [`checked_div`](Self::checked_div).
    pub fn checked_pow(&self, exponent: i64) -> Result<Self> {
        self.pow(&exponent.into(), &Budget::default())
    }
}

/// Implements an operator for values and references, through the method that can fail.
macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        operator!($name, $method, $checked, Number, Number);
        operator!($name, $method, $checked, Number, &Number);
        operator!($name, $method, $checked, &Number, Number);
        operator!($name, $method, $checked, &Number, &Number);
    };
    ($name:ident, $method:ident, $checked:ident, $left:ty, $right:ty) => {
        impl ops::$name<$right> for $left {
            type Output = Number;

            fn $method(self, other: $right) -> Number {
                self.$checked(&other)
                    .unwrap_or_else(|error| panic!("{error}"))
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl ops::Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        Number::neg(self)
    }
}

impl ops::Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
