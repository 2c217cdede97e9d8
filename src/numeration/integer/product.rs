//! Products and powers. Long factors go through a transform, where num-bigint's Toom-3 falls
//! behind.

use num_bigint::BigInt;
use num_traits::{One, Zero};
use pulp::Arch;

use super::limbs::from_limbs;
use super::transform::{self, MAX_LIMBS};

/// The shorter factor needs this many limbs for the transform to win.
const THRESHOLD: usize = 96;

pub(crate) fn multiply(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().min(b.bits()) < 64 * THRESHOLD as u64 {
        return a * b;
    }
    long_product(Arch::new(), a, b)
}

/// Whether the processor has vectors with a fused multiply-add: AVX2 with FMA, AVX-512 or NEON.
/// Without them the transform is far slower than num-bigint, and its exactness would rest on an
/// `fma` in software, which some C libraries round wrongly.
fn suits_the_transform(arch: Arch) -> bool {
    let is_known = cfg!(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64"
    ));
    is_known && !matches!(arch, Arch::Scalar)
}

fn long_product(arch: Arch, a: &BigInt, b: &BigInt) -> BigInt {
    if !suits_the_transform(arch) {
        return a * b;
    }
    let zero_limbs = |z: &BigInt| z.iter_u64_digits().take_while(|&limb| limb == 0).count();
    let limbs = |z: &BigInt| z.iter_u64_digits().skip(zero_limbs(z)).collect::<Vec<_>>();
    let magnitude = product(arch, &limbs(a), &limbs(b), zero_limbs(a) + zero_limbs(b));
    if a.sign() == b.sign() {
        magnitude
    } else {
        -magnitude
    }
}

/// The product of two magnitudes, above `zeros` limbs of zero.
fn product(arch: Arch, a: &[u64], b: &[u64], zeros: usize) -> BigInt {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < THRESHOLD {
        return (from_limbs(short) * from_limbs(long)) << (64 * zeros);
    }
    if long.len() > MAX_LIMBS {
        let (low, high) = long.split_at(long.len() / 2);
        return product(arch, short, low, zeros) + product(arch, short, high, zeros + low.len());
    }
    from_limbs(&transform::convolve(arch, a, b, zeros))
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

#[test]
fn a_processor_without_vectors_gets_the_same_products() {
    assert!(!suits_the_transform(Arch::Scalar));
    // Every 64-bit ARM processor has NEON.
    assert!(suits_the_transform(Arch::new()) || !cfg!(target_arch = "aarch64"));
    let three = BigInt::from(3);
    let (a, b) = (three.pow(9000) << 200, -three.pow(14_001));
    for arch in [Arch::Scalar, Arch::new()] {
        assert_eq!(long_product(arch, &a, &b), -three.pow(23_001) << 200);
    }
}
