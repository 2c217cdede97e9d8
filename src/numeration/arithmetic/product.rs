//! Products by number-theoretic transform, where num-bigint's Toom-3 falls behind.
//!
//! The limbs are convolved modulo three primes just below 2^50. A coefficient of the convolution is below
//! 2^128 times the length of the shorter factor, so the three residues fix it while that length is at most 2^21.

use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::{One, Zero};
use tfhe_ntt::prime64::Plan;

use super::{from_limbs, join_if};

/// Each is 1 modulo 2^24, which allows negacyclic transforms of up to 2^23 points.
const PRIMES: [u64; 3] = [0x3_ffff_db00_0001, 0x3_ffff_dc00_0001, 0x3_ffff_e400_0001];
const MAX_POINTS: usize = 1 << 22;
/// The shorter factor needs this many bits for the transform to win.
const THRESHOLD: u64 = 64 * 192;
const PARALLEL_POINTS: usize = 1 << 13;
/// A plan takes 32 bytes a point, so the largest ones are not kept.
const KEPT_PLANS: usize = 18;

pub(crate) fn multiply(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < THRESHOLD {
        return a * b;
    }
    let zero_limbs = |z: &BigInt| z.iter_u64_digits().take_while(|&limb| limb == 0).count();
    let (a_zeros, b_zeros) = (zero_limbs(a), zero_limbs(b));
    let limbs = |z: &BigInt, zeros| z.iter_u64_digits().skip(zeros).collect::<Vec<_>>();
    let (left, right) = (limbs(a, a_zeros), limbs(b, b_zeros));
    if (left.len().min(right.len()) as u64) < THRESHOLD / 64
        || left.len() + right.len() > MAX_POINTS
    {
        return a * b;
    }
    let magnitude = from_limbs(&convolve(&left, &right, a_zeros + b_zeros));
    if a.sign() == b.sign() {
        magnitude
    } else {
        -magnitude
    }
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

/// The limbs of the product, above `zeros` limbs of zero.
fn convolve(a: &[u64], b: &[u64], zeros: usize) -> Vec<u64> {
    let length = a.len() + b.len() - 1;
    let points = length.next_power_of_two();
    let parallel = points >= PARALLEL_POINTS;
    let (first, (second, third)) = join_if(
        parallel,
        || residues::<0>(a, b, points),
        || {
            join_if(
                parallel,
                || residues::<1>(a, b, points),
                || residues::<2>(a, b, points),
            )
        },
    );
    let mut limbs = Vec::with_capacity(zeros + length + 2);
    limbs.resize(zeros, 0);
    let mut carry = 0u128;
    // Garner's mixed radix: the coefficient is x + P₀·(y + P₁·z). The casts split it into limbs.
    limbs.extend(
        first
            .iter()
            .zip(&second)
            .zip(&third)
            .take(length)
            .map(|((&x, &y), &z)| {
                let y = divide_by_prime::<0, 1>(y + PRIMES[1] - x);
                let z = divide_by_prime::<1, 2>(
                    divide_by_prime::<0, 2>(z + PRIMES[2] - x) + PRIMES[2] - y,
                );
                let upper = u128::from(y) + u128::from(PRIMES[1]) * u128::from(z);
                let low = carry + u128::from(x) + u128::from(PRIMES[0]) * u128::from(upper as u64);
                carry = (low >> 64) + u128::from(PRIMES[0]) * (upper >> 64);
                low as u64
            }),
    );
    limbs.extend([carry as u64, (carry >> 64) as u64]);
    limbs
}

/// The convolution modulo the `P`-th prime.
fn residues<const P: usize>(a: &[u64], b: &[u64], points: usize) -> Vec<u64> {
    let plan = plan(P, points);
    let transform = |limbs: &[u64]| {
        let mut buffer = Vec::with_capacity(points);
        buffer.extend(limbs.iter().map(|limb| limb % PRIMES[P]));
        buffer.resize(points, 0);
        plan.fwd(&mut buffer);
        buffer
    };
    let mut product = transform(a);
    let other = if a == b {
        product.clone()
    } else {
        transform(b)
    };
    plan.mul_assign_normalize(&mut product, &other);
    plan.inv(&mut product);
    product
}

fn plan(prime: usize, points: usize) -> Arc<Plan> {
    static PLANS: [[OnceLock<Arc<Plan>>; KEPT_PLANS]; 3] =
        [const { [const { OnceLock::new() }; KEPT_PLANS] }; 3];
    let make = || {
        Arc::new(Plan::try_new(points, PRIMES[prime]).expect("the primes suit every size in use"))
    };
    PLANS[prime]
        .get(points.ilog2() as usize)
        .map_or_else(make, |kept| kept.get_or_init(make).clone())
}

/// `x` divided by the `BY`-th prime modulo the `P`-th, by Shoup's multiplication.
#[inline]
fn divide_by_prime<const BY: usize, const P: usize>(x: u64) -> u64 {
    let factor = const { inverse(PRIMES[BY], PRIMES[P]) };
    // The inverse is below the prime, so the scaled quotient fits a word.
    let scaled =
        const { ((inverse(PRIMES[BY], PRIMES[P]) as u128) << 64) / PRIMES[P] as u128 } as u64;
    let quotient = ((u128::from(x) * u128::from(scaled)) >> 64) as u64;
    let rest = x
        .wrapping_mul(factor)
        .wrapping_sub(quotient.wrapping_mul(PRIMES[P]));
    rest.min(rest.wrapping_sub(PRIMES[P]))
}

/// By Fermat's little theorem.
const fn inverse(x: u64, prime: u64) -> u64 {
    let (mut result, mut square, mut exponent) = (1, x as u128, prime - 2);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * square % prime as u128;
        }
        square = square * square % prime as u128;
        exponent >>= 1;
    }
    // A residue of a 50-bit prime.
    result as u64
}
