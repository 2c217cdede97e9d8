//! Greatest common divisors of values.

use num_complex::Complex;
use num_traits::{Signed, Zero};

use super::error::Result;
use super::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::integer::gaussian_gcd;
use crate::numeration::integer::{gcd, multiply};

/// Not negative for rationals, in the first quadrant for Gaussian numbers, and monic for
/// polynomials.
pub(crate) fn common_divisor(a: Number, b: Number, budget: &Budget) -> Result<Number> {
    if a.degree().max(b.degree()) > 0 {
        return of_polynomials(a, b, budget);
    }
    let over_common_denominator = |z: &Number, other: &Number| {
        let (real, imaginary, _) = z.parts();
        let [re, im] = [real, imaginary].map(|part| multiply(part.coefficient(0), other.parts().2));
        Complex::new(re, im)
    };
    let first = over_common_denominator(&a, &b);
    let second = over_common_denominator(&b, &a);
    let mut common = if first.im.is_zero() && second.im.is_zero() {
        Complex::from(gcd(&first.re, &second.re, budget)?)
    } else {
        gaussian_gcd(first, second, budget)?
    };
    while !common.is_zero() && (!common.re.is_positive() || common.im.is_negative()) {
        common = Complex::new(-common.im, common.re);
    }
    Number::gaussian(common.re, common.im).over(multiply(a.parts().2, b.parts().2))
}

/// In the same normal form.
pub(crate) fn common_multiple(a: Number, b: Number, budget: &Budget) -> Result<Number> {
    if a.is_zero() || b.is_zero() {
        return Ok(0.into());
    }
    let cofactor = b.div(&common_divisor(a.clone(), b.clone(), budget)?, budget)?;
    common_divisor(a.mul(&cofactor, budget)?, 0.into(), budget)
}

fn of_polynomials(mut a: Number, mut b: Number, budget: &Budget) -> Result<Number> {
    while !b.is_zero() {
        budget.check()?;
        // Monic divisors keep the coefficients from swelling.
        b = monic(&b, budget)?;
        let remainder = if b.degree() == 0 {
            Number::from(0)
        } else {
            a.div_mod(&b, budget)?.1
        };
        a = std::mem::replace(&mut b, remainder);
    }
    monic(&a, budget)
}

fn monic(z: &Number, budget: &Budget) -> Result<Number> {
    let (real, imaginary, denominator) = z.parts();
    let leading = Number::gaussian(
        real.coefficient(z.degree()).clone(),
        imaginary.coefficient(z.degree()).clone(),
    );
    z.div(&leading.over(denominator.clone())?, budget)
}
