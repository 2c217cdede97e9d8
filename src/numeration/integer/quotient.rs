//! Division by Barrett's method, with a reciprocal from Newton's iteration.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::product::multiply;

/// Below this many bits in the divisor, num-bigint's own division is as fast.
const THRESHOLD: u64 = 64 * 64;
/// Extra bits that keep the error of each truncation far below one.
const GUARD: u64 = 32;

/// The quotient rounded down, and the remainder with the sign of `b`, which is not zero.
pub(crate) fn div_mod_floor(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    if b.bits() < THRESHOLD {
        return a.div_mod_floor(b);
    }
    let divisor = Divisor::new(b.abs(), a.bits().saturating_sub(b.bits()));
    if b.is_positive() {
        return divisor.div_mod_floor(a);
    }
    let (quotient, remainder) = divisor.div_mod_floor(&-a);
    (quotient, -remainder)
}

/// A positive divisor, prepared for many dividends.
pub(crate) struct Divisor {
    value: BigInt,
    /// About 2^(bits + precision) / value.
    reciprocal: Option<BigInt>,
    precision: u64,
}

impl Divisor {
    /// For dividends that are at most `quotient_bits` longer than `value`.
    pub(crate) fn new(value: BigInt, quotient_bits: u64) -> Self {
        let precision = quotient_bits + 2;
        Self {
            reciprocal: (value.bits() >= THRESHOLD).then(|| reciprocal(&value, precision)),
            value,
            precision,
        }
    }

    pub(crate) fn div_mod_floor(&self, a: &BigInt) -> (BigInt, BigInt) {
        let bits = self.value.bits();
        let Some(reciprocal) = self
            .reciprocal
            .as_ref()
            .filter(|_| a.bits() <= bits + self.precision)
        else {
            return a.div_mod_floor(&self.value);
        };
        let mut quotient = multiply(&(a >> (bits - GUARD)), reciprocal) >> (self.precision + GUARD);
        let mut remainder = a - multiply(&quotient, &self.value);
        while remainder.is_negative() {
            quotient -= 1;
            remainder += &self.value;
        }
        while remainder >= self.value {
            quotient += 1;
            remainder -= &self.value;
        }
        (quotient, remainder)
    }
}

/// 2^(bits + precision) / b, give or take a few units.
fn reciprocal(b: &BigInt, precision: u64) -> BigInt {
    let b = b >> b.bits().saturating_sub(precision + GUARD);
    let bits = b.bits();
    if precision <= 2 * THRESHOLD {
        return (BigInt::one() << (bits + precision)) / b;
    }
    let half = precision / 2 + GUARD;
    let rough = reciprocal(&b, half);
    let error = (BigInt::one() << (bits + half)) - multiply(&b, &rough);
    let dropped = (bits + half).saturating_sub(precision + GUARD);
    let correction =
        multiply(&rough, &(error >> dropped)) >> (bits + 2 * half - precision - dropped);
    (rough << (precision - half)) + correction
}
