//! Polynomials with integer coefficients.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::numeration::budget::Budget;
use crate::numeration::error::{Limit, Result};
use crate::numeration::integer::{chunks, div_mod_floor, multiply, size};
use crate::numeration::limits::{MAX_DEGREE, MAX_POLYNOMIAL_BITS};

/// With more terms than this in both factors, one product of packed integers beats the school
/// method.
const KRONECKER_TERMS: usize = 24;

/// Coefficients from the constant term up. The last is not zero, so zero has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(Vec<BigInt>);

impl Polynomial {
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    pub(crate) fn coefficient(&self, power: usize) -> &BigInt {
        static ZERO: BigInt = BigInt::ZERO;
        self.0.get(power).unwrap_or(&ZERO)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Zero counts as a constant.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The powers of X with a coefficient other than zero, and those coefficients.
    pub(crate) fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &BigInt)> {
        self.0
            .iter()
            .enumerate()
            .filter(|(_, coefficient)| !coefficient.is_zero())
    }

    /// The size in bits of the largest coefficient.
    pub(crate) fn height_bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    pub(crate) fn map(&self, change: impl FnMut(&BigInt) -> BigInt) -> Self {
        Self::new(self.0.iter().map(change).collect())
    }

    fn zip(&self, other: &Self, combine: impl Fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let length = self.0.len().max(other.0.len());
        Self::new(
            (0..length)
                .map(|power| combine(self.coefficient(power), other.coefficient(power)))
                .collect(),
        )
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a - b)
    }

    pub(crate) fn neg(&self) -> Self {
        self.map(|coefficient| -coefficient)
    }

    pub(crate) fn scale(&self, factor: &BigInt, budget: &Budget) -> Result<Self> {
        if factor.is_one() {
            Ok(self.clone())
        } else {
            self.mul(&Self::new(vec![factor.clone()]), budget)
        }
    }

    /// The product, within the limits on values.
    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        let degree = self.degree() + other.degree();
        if degree > MAX_DEGREE {
            return Err(Limit::Degree.into());
        }
        let largest = |p: &Self| p.0.iter().map(size::log10).fold(0.0, f64::max);
        size::admit_logarithm(largest(self) + largest(other), budget)?;
        let terms = (self.terms().count() * other.terms().count()).min(degree + 1);
        if terms as u64 * (self.height_bits() + other.height_bits())
            > budget.expansion().min(MAX_POLYNOMIAL_BITS)
        {
            return Err(Limit::Polynomial.into());
        }
        Ok(Self::new(convolve(&self.0, &other.0, budget)?))
    }

    /// `(quotient, remainder, scale)` with `scale·self = quotient·divisor + remainder`. The divisor
    /// is not zero.
    pub(crate) fn pseudo_divide(
        &self,
        divisor: &Self,
        budget: &Budget,
    ) -> Result<(Self, Self, BigInt)> {
        let degree = divisor.degree();
        let steps = self.0.len().saturating_sub(degree);
        let scale = size::power(&divisor.coefficient(degree).abs(), &steps.into(), budget)?;
        let dividend = self.scale(&scale, budget)?;
        if steps == 0 {
            return Ok((Self::default(), dividend, scale));
        }
        let mut quotient = dividend.0[degree..].to_vec();
        divide_in_place(&mut quotient, &divisor.0, &mut 0, budget)?;
        // The remainder lies below the divisor's degree, which higher terms do not reach.
        let low = convolve(&quotient[..steps.min(degree + 1)], &divisor.0, budget)?;
        let remainder = dividend
            .0
            .iter()
            .zip(low)
            .take(degree)
            .map(|(a, b)| a - b)
            .collect();
        Ok((Self::new(quotient), Self::new(remainder), scale))
    }
}

/// The coefficients of the product of two polynomials, neither of them empty.
pub(crate) fn convolve(a: &[BigInt], b: &[BigInt], budget: &Budget) -> Result<Vec<BigInt>> {
    let length = a.len() + b.len() - 1;
    let terms = |p: &[BigInt]| {
        p.iter()
            .filter(|coefficient| !coefficient.is_zero())
            .count()
    };
    let height = |p: &[BigInt]| p.iter().map(BigInt::bits).max().unwrap_or(0);
    if terms(a).min(terms(b)) > KRONECKER_TERMS {
        // Room for the sum of at most 2^15 products, and for a sign.
        let width = (height(a) + height(b) + 16).div_ceil(64) as usize;
        budget.check()?;
        if 64 * (width * length) as u64 <= MAX_POLYNOMIAL_BITS {
            let mut product = chunks::unpack(
                &multiply(&chunks::pack(a, width), &chunks::pack(b, width)),
                width,
            );
            product.resize(length, BigInt::zero());
            return Ok(product);
        }
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (low, high) = long.split_at(long.len() / 2);
        let mut product = convolve(low, short, budget)?;
        product.resize(length, BigInt::zero());
        for (sum, term) in product[low.len()..]
            .iter_mut()
            .zip(convolve(high, short, budget)?)
        {
            *sum += term;
        }
        return Ok(product);
    }
    let mut product = vec![BigInt::zero(); length];
    for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        budget.check()?;
        for (j, y) in b.iter().enumerate().filter(|(_, y)| !y.is_zero()) {
            product[i + j] += multiply(x, y);
        }
    }
    Ok(product)
}

/// Turns the leading coefficients of a dividend into those of the quotient, the upper half first.
/// Every division on the way is exact. `bits` counts the size of the quotient so far.
fn divide_in_place(
    leading: &mut [BigInt],
    divisor: &[BigInt],
    bits: &mut u64,
    budget: &Budget,
) -> Result<()> {
    if let [only] = leading {
        *only = div_mod_floor(only, &divisor[divisor.len() - 1]).0;
        *bits += only.bits();
        return if *bits > MAX_POLYNOMIAL_BITS {
            Err(Limit::Polynomial.into())
        } else {
            size::admit(only, budget)
        };
    }
    let top = &divisor[divisor.len().saturating_sub(leading.len())..];
    let (low, high) = leading.split_at_mut(leading.len() / 2);
    divide_in_place(high, divisor, bits, budget)?;
    let product = convolve(high, top, budget)?;
    for (coefficient, term) in low
        .iter_mut()
        .rev()
        .zip(product[..top.len() - 1].iter().rev())
    {
        *coefficient -= term;
    }
    divide_in_place(low, divisor, bits, budget)
}
