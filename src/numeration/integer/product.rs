//! Products and powers. Long factors go through a transform, where num-bigint's Toom-3 falls
//! behind.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::limbs::from_limbs;
use super::transform::{self, MAX_LIMBS};

/// The shorter factor needs this many limbs for the transform to win.
const THRESHOLD: usize = 96;

pub(crate) fn multiply(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < 64 * THRESHOLD as u64 {
        return a * b;
    }
    let zero_limbs = |z: &BigInt| z.iter_u64_digits().take_while(|&limb| limb == 0).count();
    let limbs = |z: &BigInt| z.iter_u64_digits().skip(zero_limbs(z)).collect::<Vec<_>>();
    let magnitude = product(&limbs(a), &limbs(b), zero_limbs(a) + zero_limbs(b));
    if a.sign() == b.sign() {
        magnitude
    } else {
        -magnitude
    }
}

/// The product of two magnitudes, above `zeros` limbs of zero.
fn product(a: &[u64], b: &[u64], zeros: usize) -> BigInt {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < THRESHOLD {
        return (from_limbs(short) * from_limbs(long)) << (64 * zeros);
    }
    if long.len() > MAX_LIMBS {
        let (low, high) = long.split_at(long.len() / 2);
        return product(short, low, zeros) + product(short, high, zeros + low.len());
    }
    from_limbs(&transform::convolve(pulp::Arch::new(), a, b, zeros))
}

pub(crate) fn power(base: &BigInt, exponent: u64) -> BigInt {
    if exponent == 0 || base.is_zero() {
        return BigInt::from(u8::from(exponent == 0));
    }
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let mut result = BigInt::one();
    for bit in (0..=exponent.ilog2()).rev() {
        result = multiply(&result, &result);
        if exponent >> bit & 1 == 1 {
            result = multiply(&result, &odd);
        }
    }
    result << (twos * exponent)
}
