//! Operations that can outgrow the limit on numbers. Each estimates its result first, and refuses
//! before the work.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::decimal;
#[cfg(feature = "language")]
use super::parallel::join_if;
use super::product::multiply;
use crate::numeration::budget::Budget;
use crate::numeration::error::{Limit, Result};

/// More than the rounding error of a logarithm near the limit.
const SLACK: f64 = 1e-6;

/// log₁₀|z|; minus infinity at zero.
pub(crate) fn log10(z: &BigInt) -> f64 {
    let mut limbs = z.iter_u64_digits().rev();
    let top = limbs.next().unwrap_or(0);
    let next = limbs.next().unwrap_or(0);
    let lower_limbs = z.iter_u64_digits().len().saturating_sub(1);
    (top as f64 + next as f64 / 2f64.powi(64)).log10()
        + 64.0 * lower_limbs as f64 * std::f64::consts::LOG10_2
}

/// Refuses a number whose log₁₀ is at least `logarithm`, if that is surely too large.
pub(crate) fn admit_logarithm(logarithm: f64, budget: &Budget) -> Result<()> {
    if logarithm > budget.decimal_digits as f64 + SLACK {
        Err(Limit::Number.into())
    } else {
        Ok(())
    }
}

/// Refuses exactly the numbers with too many digits.
pub(crate) fn admit(z: &BigInt, budget: &Budget) -> Result<()> {
    if z.bits() < 3 * budget.decimal_digits {
        return Ok(());
    }
    let logarithm = log10(z);
    admit_logarithm(logarithm, budget)?;
    if logarithm > budget.decimal_digits as f64 - SLACK
        && decimal::length(z) as u64 > budget.decimal_digits
    {
        return Err(Limit::Number.into());
    }
    Ok(())
}

pub(crate) fn product(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    if a.bits() + b.bits() < 3 * budget.decimal_digits {
        return Ok(multiply(a, b));
    }
    admit_logarithm(log10(a) + log10(b), budget)?;
    let product = multiply(a, b);
    admit(&product, budget).map(|()| product)
}

/// `exponent` is not negative.
pub(crate) fn power(base: &BigInt, exponent: &BigInt, budget: &Budget) -> Result<BigInt> {
    if base.bits() <= 1 {
        // The powers of 0, 1 and −1 repeat from the first on.
        let reduced = if exponent.is_positive() {
            2 - u64::from(exponent.bit(0))
        } else {
            0
        };
        return Ok(super::power(base, reduced));
    }
    let exponent = exponent.to_u64().ok_or(Limit::Number)?;
    // A power of a small base that comes within rounding of 10^limit is 10^limit, which is one
    // digit too long.
    let nudge = if base.bits() <= 16 { 1.01 * SLACK } else { 0.0 };
    admit_logarithm(log10(base) * exponent as f64 + nudge, budget)?;
    let power = super::power(base, exponent);
    admit(&power, budget).map(|()| power)
}

/// `n` is not negative.
#[cfg(feature = "language")]
pub(crate) fn factorial(n: &BigInt, budget: &Budget) -> Result<BigInt> {
    let n = n.to_u64().ok_or(Limit::Number)?;
    // Stirling's formula, which is a lower bound.
    let x = n.max(1) as f64;
    admit_logarithm(
        x * (x / std::f64::consts::E).log10() + (std::f64::consts::TAU * x).log10() / 2.0,
        budget,
    )?;
    let factorial = range_product(1, n + 1, budget)?;
    admit(&factorial, budget).map(|()| factorial)
}

#[cfg(feature = "language")]
fn range_product(from: u64, to: u64, budget: &Budget) -> Result<BigInt> {
    if to - from <= 64 {
        return Ok((from..to).product());
    }
    budget.check()?;
    let middle = from.midpoint(to);
    let (low, high) = join_if(
        to - from > 1 << 12,
        || range_product(from, middle, budget),
        || range_product(middle, to, budget),
    );
    Ok(multiply(&low?, &high?))
}
