//! Square roots of integers and fractions.

use num_bigint::BigInt;
#[cfg(feature = "language")]
use num_traits::Signed;
use num_traits::{One, Zero};

#[cfg(feature = "language")]
use super::number::Number;
use crate::numeration::integer::{div_mod_floor, multiply, power};

/// Square factors are looked for by trial division up to this prime.
const LAST_TRIAL: u32 = 1 << 14;

/// The root of `square` rounded down, or 1 more than that. It takes one step of Newton's method
/// from the root of the leading half.
pub(crate) fn near_root(square: &BigInt) -> BigInt {
    if square.bits() < 1 << 10 {
        return square.sqrt();
    }
    let dropped = square.bits() / 4 - 8;
    let rough = near_root(&(square >> (2 * dropped))) << dropped;
    (div_mod_floor(square, &rough).0 + rough) >> 1
}

/// The root of `square`, rounded down.
pub(crate) fn floor_root(square: &BigInt) -> BigInt {
    let root = near_root(square);
    if multiply(&root, &root) > *square {
        root - 1
    } else {
        root
    }
}

pub(crate) fn exact_root(square: &BigInt) -> Option<BigInt> {
    Some(near_root(square)).filter(|root| multiply(root, root) == *square)
}

/// The root of the size of a rational number, if that is rational too.
#[cfg(feature = "language")]
pub(crate) fn rational_root(z: &Number) -> Option<Number> {
    let (above, below) = z.as_fraction()?;
    Number::from(exact_root(&above.abs())?)
        .over(exact_root(below)?)
        .ok()
}

/// Whether [`split_square`] finds every square factor of a number of this size.
pub(crate) fn is_small_radicand(radicand: &BigInt) -> bool {
    radicand.bits() <= 3 * u64::from(LAST_TRIAL.ilog2())
}

/// `(a, b)` with √n = a·√b, for a positive n. Unless it is 1, b is no square.
pub(crate) fn split_square(mut n: BigInt) -> (BigInt, BigInt) {
    let mut outside = BigInt::one();
    let mut inside = BigInt::one();
    // Once no prime up to its cube root divides n, it is a square or has no square factor.
    for prime in 2..=LAST_TRIAL {
        if n < u64::from(prime).pow(3).into() {
            break;
        }
        let (count, rest) = remove_factor(n, &prime.into());
        n = rest;
        if count > 0 {
            outside *= power(&prime.into(), count / 2);
            inside *= if count % 2 == 1 { prime } else { 1 };
        }
    }
    match exact_root(&n) {
        Some(root) => (multiply(&outside, &root), inside),
        None => (outside, multiply(&inside, &n)),
    }
}

/// How often `factor` divides `n`, which is not 0, and what is then left.
pub(crate) fn remove_factor(n: BigInt, factor: &BigInt) -> (u64, BigInt) {
    let (quotient, remainder) = div_mod_floor(&n, factor);
    if !remainder.is_zero() {
        return (0, n);
    }
    // Taking out the square first keeps the number of divisions logarithmic.
    let (squares, rest) = remove_factor(quotient, &multiply(factor, factor));
    match div_mod_floor(&rest, factor) {
        (quotient, remainder) if remainder.is_zero() => (2 * squares + 2, quotient),
        _ => (2 * squares + 1, rest),
    }
}
