//! The product of two long integers by a number-theoretic transform.
//!
//! # The idea
//!
//! Read the limbs of each factor as the coefficients of a polynomial. The product of the
//! polynomials, with its carries passed on, is the product of the integers. Its coefficients are
//! found modulo three primes (`field`), and put together by the Chinese remainder theorem.
//!
//! Modulo a prime, y^m − w² is (y^(m/2) − w)·(y^(m/2) + w). So a product modulo the first comes down
//! to two products of half the size, and each of those splits again, since the prime has enough
//! roots of unity. One starts from y^m − 1, with m so large that the product does not wrap around.
//!
//! # An example
//!
//! Modulo y² − 1, the polynomial 3 + 2y splits into its values 5 and 1 at y = ±1, and 4 + y into 5
//! and 3. The products are 25 and 3. Their sum and difference, 28 and 22, are twice the coefficients
//! of 14 + 11y, which is (3 + 2y)·(4 + y) with y² = 1.
//!
//! # The layout
//!
//! With x for one limb's shift, as many limbs as fill a vector form one coefficient of a polynomial
//! in y = x^lanes. *Part* k of a level is the residue modulo y^m − w², with w the k-th root of
//! [`field::roots`], and it splits into the parts 2k and 2k+1. Single vectors are multiplied by the
//! school method, so no step moves data between lanes.
//!
//! # Invariants
//!
//! - Residues are integers held in doubles, and nothing is rounded. On the way down they stay below
//!   2.2·p in size, and on the way up below p, which is what [`Field::mul`] needs.
//! - That takes a fused multiply-add in hardware, so `product` calls this only where there is one.
//! - Each level up doubles the result. [`to_mixed_radix`] divides all of that out.

use std::sync::{LazyLock, OnceLock};

use pulp::bytemuck::{Zeroable, cast_slice, cast_slice_mut, pod_read_unaligned};
use pulp::{Arch, Simd, WithSimd};

use super::field::{self, Field, PRIMES};
use super::parallel::join_if;

/// The longest factor. A coefficient of the product is then below a quarter of the product of the
/// three primes, so that its residues fix it.
pub(crate) const MAX_LIMBS: usize = 1 << 20;
const PARALLEL_LIMBS: usize = 1 << 13;
/// A part of at most this many vectors stays in the nearest cache, and is done level by level.
const LEAF: usize = 64;
const MAX_LANES: usize = 8;

/// The limbs of the product, above `zeros` limbs of zero.
pub(crate) fn convolve(arch: Arch, a: &[u64], b: &[u64], zeros: usize) -> Vec<u64> {
    arch.dispatch(Factors { a, b, zeros })
}

/// Compiles `work` for the instructions of `simd`. Only a closure that is `FnOnce` is inlined
/// there.
#[inline(always)]
fn vectorized<T>(simd: impl Simd, work: impl FnOnce() -> T) -> T {
    simd.vectorize(work)
}

struct Factors<'a> {
    a: &'a [u64],
    b: &'a [u64],
    zeros: usize,
}

impl WithSimd for Factors<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<u64> {
        let length = self.a.len() + self.b.len() - 1;
        let vectors = length.div_ceil(S::F64_LANES).next_power_of_two().max(4);
        let residues = |prime| {
            vectorized(
                simd,
                #[inline(always)]
                || self.residues(simd, prime, vectors),
            )
        };
        let parallel = length >= PARALLEL_LIMBS;
        let (first, (second, third)) = join_if(
            parallel,
            || residues(0),
            || join_if(parallel, || residues(1), || residues(2)),
        );
        let mut parts = [first, second, third];
        to_mixed_radix(simd, &mut parts);
        carry(
            parts.each_ref().map(|part| &cast_slice(part)[..length]),
            self.zeros,
        )
    }
}

impl Factors<'_> {
    /// `vectors` times the coefficients of the product, modulo one of the primes.
    #[inline(always)]
    fn residues<S: Simd>(&self, simd: S, prime: usize, vectors: usize) -> Vec<S::f64s> {
        let roots = field::roots(prime, vectors / 2);
        let transform = Transform {
            field: Field::new(simd, PRIMES[prime]),
            roots: &roots,
        };
        let mut a = transform.load(self.a, vectors);
        // A square has no second factor to transform.
        let mut b = if self.a == self.b {
            Vec::new()
        } else {
            transform.load(self.b, vectors)
        };
        if vectors.ilog2().is_multiple_of(2) {
            transform.multiply(&mut a, &mut b, 0);
        } else {
            transform.multiply_halves(&mut a, &mut b);
        }
        a
    }
}

#[derive(Clone, Copy)]
struct Transform<'a, S: Simd> {
    field: Field<S>,
    roots: &'a [f64],
}

#[inline(always)]
fn quarters<T>(part: &mut [T]) -> [&mut [T]; 4] {
    let (low, high) = part.split_at_mut(part.len() / 2);
    let (first, second) = low.split_at_mut(low.len() / 2);
    let (third, fourth) = high.split_at_mut(high.len() / 2);
    [first, second, third, fourth]
}

impl<S: Simd> Transform<'_, S> {
    #[inline(always)]
    fn load(self, limbs: &[u64], vectors: usize) -> Vec<S::f64s> {
        let mut loaded = Vec::with_capacity(vectors);
        let whole = limbs.chunks_exact(S::F64_LANES);
        let mut last = [0; MAX_LANES];
        last[..whole.remainder().len()].copy_from_slice(whole.remainder());
        for limbs in whole.chain([&last[..S::F64_LANES]]) {
            // Each half of a limb is exact as a double.
            let mut halves = [S::f64s::zeroed(); 2];
            let (high, low) = cast_slice_mut::<_, f64>(&mut halves).split_at_mut(S::F64_LANES);
            for lane in 0..S::F64_LANES {
                high[lane] = f64::from((limbs[lane] >> 32) as u32) * 4_294_967_296.0;
                low[lane] = f64::from(limbs[lane] as u32);
            }
            loaded.push(self.field.add(self.field.reduce(halves[0]), halves[1]));
        }
        loaded.resize(vectors, S::f64s::zeroed());
        loaded
    }

    #[inline(always)]
    fn root(self, part: usize) -> S::f64s {
        self.field.simd.splat_f64s(self.roots[part])
    }

    /// Between two powers of two, the inverses are the negated roots in reverse order.
    #[inline(always)]
    fn inverse_root(self, part: usize) -> S::f64s {
        let root = part
            .checked_ilog2()
            .map_or(1.0, |level| -self.roots[(3 << level) - 1 - part]);
        self.field.simd.splat_f64s(root)
    }

    /// The first level, where their number is odd. Its root is 1.
    #[inline(always)]
    fn multiply_halves(self, a: &mut [S::f64s], b: &mut [S::f64s]) {
        let (a_low, a_high) = a.split_at_mut(a.len() / 2);
        let (b_low, b_high) = b.split_at_mut(b.len() / 2);
        self.sum_and_difference(a_low, a_high);
        self.sum_and_difference(b_low, b_high);
        self.multiply(a_low, b_low, 0);
        self.multiply(a_high, b_high, 1);
        self.sum_and_difference(a_low, a_high);
    }

    #[inline(always)]
    fn sum_and_difference(self, low: &mut [S::f64s], high: &mut [S::f64s]) {
        for (x, y) in low.iter_mut().zip(high) {
            (*x, *y) = (self.field.add(*x, *y), self.field.sub(*x, *y));
        }
    }

    /// Leaves in `a` the product for one `part`, whose length is a power of 4. An empty `b` is `a`.
    fn multiply(self, a: &mut [S::f64s], b: &mut [S::f64s], part: usize) {
        vectorized(
            self.field.simd,
            #[inline(always)]
            || {
                if a.len() <= LEAF {
                    return self.multiply_leaf(a, b, part);
                }
                self.split(a, part);
                self.split(b, part);
                for (index, (a, b)) in quarters(a).into_iter().zip(quarters(b)).enumerate() {
                    self.multiply(a, b, 4 * part + index);
                }
                self.join(a, part);
            },
        );
    }

    #[inline(always)]
    fn multiply_leaf(self, a: &mut [S::f64s], b: &mut [S::f64s], part: usize) {
        let length = a.len();
        let levels = length.ilog2() / 2;
        for factor in [&mut *a, &mut *b] {
            for level in 0..levels {
                for (index, piece) in factor.chunks_exact_mut(length >> (2 * level)).enumerate() {
                    self.split(piece, (part << (2 * level)) + index);
                }
            }
        }
        self.multiply_vectors(a, b, part * length);
        for level in (0..levels).rev() {
            for (index, piece) in a.chunks_exact_mut(length >> (2 * level)).enumerate() {
                self.join(piece, (part << (2 * level)) + index);
            }
        }
    }

    /// Two levels down.
    #[inline(always)]
    fn split(self, values: &mut [S::f64s], part: usize) {
        let field = self.field;
        let outer = self.root(part);
        let left = self.root(2 * part);
        let right = self.root(2 * part + 1);
        let [first, second, third, fourth] = quarters(values);
        for (((x0, x1), x2), x3) in first.iter_mut().zip(second).zip(third).zip(fourth) {
            let kept = field.reduce(*x0);
            let turned = field.mul(*x2, outer);
            let odd_turned = field.mul(*x3, outer);
            let low = field.add(kept, turned);
            let high = field.sub(kept, turned);
            let odd_low = field.mul(field.add(*x1, odd_turned), left);
            let odd_high = field.mul(field.sub(*x1, odd_turned), right);
            (*x0, *x1) = (field.add(low, odd_low), field.sub(low, odd_low));
            (*x2, *x3) = (field.add(high, odd_high), field.sub(high, odd_high));
        }
    }

    /// Undoes [`split`](Self::split), up to a factor 4.
    #[inline(always)]
    fn join(self, values: &mut [S::f64s], part: usize) {
        let field = self.field;
        let outer = self.inverse_root(part);
        let left = self.inverse_root(2 * part);
        let right = self.inverse_root(2 * part + 1);
        let [first, second, third, fourth] = quarters(values);
        for (((x0, x1), x2), x3) in first.iter_mut().zip(second).zip(third).zip(fourth) {
            let low = field.add(*x0, *x1);
            let high = field.add(*x2, *x3);
            let odd_low = field.mul(field.sub(*x0, *x1), left);
            let odd_high = field.mul(field.sub(*x2, *x3), right);
            *x0 = field.reduce(field.add(low, high));
            *x1 = field.reduce(field.add(odd_low, odd_high));
            *x2 = field.mul(field.sub(low, high), outer);
            *x3 = field.mul(field.sub(odd_low, odd_high), outer);
        }
    }

    /// Each vector is a polynomial in x modulo x^lanes − w, with w from its part, `first` and on.
    #[inline(always)]
    fn multiply_vectors(self, a: &mut [S::f64s], b: &[S::f64s], first: usize) {
        let field = self.field;
        let lanes = S::F64_LANES;
        // b·x^j is a window on w·b followed by b.
        let mut doubled = [[S::f64s::zeroed(); 2]; LEAF];
        for (index, (a, doubled)) in a.iter_mut().zip(&mut doubled).enumerate() {
            let part = first + index;
            let root = self.roots[part / 2] * if part.is_multiple_of(2) { 1.0 } else { -1.0 };
            let b = b.get(index).copied().unwrap_or(*a);
            *doubled = [field.mul(b, field.simd.splat_f64s(root)), b];
            *a = field.reduce(*a);
        }
        for (a, doubled) in a.iter_mut().zip(&doubled) {
            let coefficients: &[f64] = cast_slice(std::slice::from_ref(a));
            let doubled: &[f64] = cast_slice(doubled);
            let mut sum = S::f64s::zeroed();
            for (power, &coefficient) in coefficients.iter().enumerate() {
                let shifted = pod_read_unaligned(cast_slice(&doubled[lanes - power..][..lanes]));
                sum = field.add(sum, field.mul(shifted, field.simd.splat_f64s(coefficient)));
            }
            *a = field.reduce(sum);
        }
    }
}

/// Garner's method: turns the three residues of each coefficient into the x, y and z for which it
/// is x + P₀·(y + P₁·z). It also divides by the factor that the transform has left.
#[inline(always)]
fn to_mixed_radix<S: Simd>(simd: S, [first, second, third]: &mut [Vec<S::f64s>; 3]) {
    static QUOTIENTS: LazyLock<[f64; 3]> = LazyLock::new(|| {
        [(0, 1), (0, 2), (1, 2)].map(|(by, modulus)| field::inverse(PRIMES[by], PRIMES[modulus]))
    });
    static SCALES: [OnceLock<[f64; 3]>; 24] = [const { OnceLock::new() }; 24];
    let level = first.len().ilog2();
    let scales = SCALES[level as usize]
        .get_or_init(|| PRIMES.map(|prime| field::inverse(1 << level, prime)));
    let f0 = Field::new(simd, PRIMES[0]);
    let f1 = Field::new(simd, PRIMES[1]);
    let f2 = Field::new(simd, PRIMES[2]);
    let [by_0_in_1, by_0_in_2, by_1_in_2] = *QUOTIENTS;
    for ((x, y), z) in first.iter_mut().zip(second).zip(third) {
        *x = f0.mul(*x, simd.splat_f64s(scales[0]));
        let rest = f1.sub(f1.mul(*y, simd.splat_f64s(scales[1])), *x);
        *y = f1.mul(rest, simd.splat_f64s(by_0_in_1));
        let rest = f2.sub(f2.mul(*z, simd.splat_f64s(scales[2])), *x);
        let rest = f2.sub(f2.mul(rest, simd.splat_f64s(by_0_in_2)), *y);
        *z = f2.reduce(f2.mul(rest, simd.splat_f64s(by_1_in_2)));
    }
}

/// Adds the coefficients up, each one limb above the last.
fn carry([first, second, third]: [&[f64]; 3], zeros: usize) -> Vec<u64> {
    // Added to 3·2^51, an integer below 2^51 stands in the low bits of the double.
    let integer = |x: f64| {
        i128::from(
            (x + (3u64 << 51) as f64)
                .to_bits()
                .wrapping_sub(0x4338 << 48)
                .cast_signed(),
        )
    };
    let p0 = i128::from(PRIMES[0]);
    let p1 = i128::from(PRIMES[1]);
    let mut limbs = Vec::with_capacity(zeros + first.len() + 1);
    limbs.resize(zeros, 0);
    let mut carried = 0i128;
    // The casts split a sum into limbs.
    limbs.extend(first.iter().zip(second).zip(third).map(|((&x, &y), &z)| {
        let upper = integer(y) + p1 * integer(z);
        let low = carried + integer(x) + p0 * i128::from(upper as u64);
        carried = (low >> 64) + p0 * i128::from((upper >> 64) as i64);
        low as u64
    }));
    limbs.push(carried as u64);
    limbs
}
