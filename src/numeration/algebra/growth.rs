//! The proof that a division grows for ever, from a root inside the unit circle.

use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_traits::{Signed, Zero};

use super::error::Reason;
use super::roots::format_root;

/// The centre of a disc is a Gaussian integer over 2^PRECISION.
const PRECISION: usize = 52;

/// A disc inside the unit circle that holds a root ρ of p.
///
/// An approximation proposes it and exact arithmetic confirms it. At ρ every digit string is worth
/// less than its largest digit over 1 − |ρ|, so an element that is worth more has no expansion.
#[derive(Debug)]
pub(crate) struct InnerRoot {
    approximation: Complex64,
    centre: Complex<BigInt>,
    /// The radius is 2^−sharpness.
    sharpness: usize,
    /// 1 − |ρ| is at least this over 2^PRECISION.
    gap: BigInt,
}

impl InnerRoot {
    pub(crate) fn certify(p: &[i64], roots: &[Complex64]) -> Option<Self> {
        let approximation = *roots.first().filter(|root| root.norm() < 1.0)?;
        // Both parts are below 1, so they scale to less than 2^52.
        let scaled = |part: f64| BigInt::from((part * 2f64.powi(PRECISION as i32)) as i64);
        let centre = Complex::new(scaled(approximation.re), scaled(approximation.im));
        let degree = p.len() - 1;
        let coefficients: Vec<_> = p.iter().map(|&c| BigInt::from(c)).collect();
        let derivative: Vec<_> = coefficients
            .iter()
            .enumerate()
            .skip(1)
            .map(|(j, c)| c * j)
            .collect();
        // Some root lies within degree·|p(z)/p′(z)| of any z. The value carries one more factor
        // 2^PRECISION.
        let reach = evaluate(&coefficients, &centre).norm_sqr() * degree * degree;
        let slope = evaluate(&derivative, &centre).norm_sqr();
        let sharpness = (1..=PRECISION)
            .rev()
            .find(|sharpness| reach <= &slope << (2 * (PRECISION - sharpness)))?;
        let gap: BigInt =
            (1i64 << PRECISION) - (1i64 << (PRECISION - sharpness)) - centre.norm_sqr().sqrt() - 1;
        gap.is_positive().then_some(Self {
            approximation,
            centre,
            sharpness,
            gap,
        })
    }

    /// The proof that `element`, the quotient after `steps` steps, is out of reach of every digit
    /// string.
    pub(crate) fn refute(
        &self,
        element: &[BigInt],
        largest_digit: u64,
        steps: u64,
    ) -> Option<Reason> {
        let bound: BigInt = (BigInt::from(largest_digit) << PRECISION) / &self.gap + 1;
        let value = evaluate(element, &self.centre);
        let at_centre = value.re.abs().max(value.im.abs()) >> (PRECISION * (element.len() - 1));
        let slope: BigInt = element.iter().enumerate().map(|(j, c)| c.abs() * j).sum();
        (at_centre > (slope >> self.sharpness) + 1 + &bound).then(|| Reason::Growth {
            root: format_root(self.approximation),
            bound: bound.to_string(),
            steps,
        })
    }
}

/// The value at `centre`/2^PRECISION, times 2^PRECISION for each degree.
fn evaluate(coefficients: &[BigInt], centre: &Complex<BigInt>) -> Complex<BigInt> {
    coefficients
        .iter()
        .rev()
        .enumerate()
        .fold(Complex::zero(), |sum, (j, c)| {
            sum * centre + (c << (PRECISION * j))
        })
}
