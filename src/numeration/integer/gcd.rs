//! Greatest common divisors below quadratic time, by the half-gcd method.
//!
//! # The idea
//!
//! Euclid's algorithm removes a few bits with each pass over the numbers. But its first quotients
//! depend only on the leading bits: the first 2k bits are enough for the steps that remove k. So
//! those steps are taken on the leading bits alone, by the same method, and recorded as a 2×2
//! matrix. A few long products then apply them all to the whole numbers.
//!
//! # An example
//!
//! For 8,317 and 5,186, take the steps on 83 and 51: they lead to 32 = 83 − 51 and
//! 19 = 2·51 − 83. The same combinations of the whole numbers are 3,131 and 2,055, which is where
//! two of Euclid's own steps lead.
//!
//! # Invariants
//!
//! - Every matrix has a unit as its determinant, so the pair keeps its gcd even where the leading
//!   bits misjudge a quotient. No step is ever undone; a negative value is just negated.
//! - Each round ends with a true division, unless it has reached its target. So it makes progress
//!   whatever the leading bits said.
//!
//! The same code serves the integers and the Gaussian integers. Short integers go to `lehmer`.

use num_bigint::BigInt;
use num_complex::Complex;
use num_traits::{One, Signed, Zero};

use super::lehmer;
use super::parallel::join_if;
use super::product::multiply;
use super::quotient::div_mod_floor;
use crate::numeration::budget::Budget;
use crate::numeration::error::Result;

pub(crate) fn gcd(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    euclid(a.abs(), b.abs(), budget)
}

/// A greatest common divisor of two Gaussian integers.
#[cfg(feature = "language")]
pub(crate) fn gaussian_gcd(
    a: Complex<BigInt>,
    b: Complex<BigInt>,
    budget: &Budget,
) -> Result<Complex<BigInt>> {
    euclid(a, b, budget)
}

const PARALLEL_BITS: u64 = 1 << 16;

/// A ring with division.
trait Euclidean: Clone + Send + Sync + Zero + One + std::ops::Sub<Output = Self> {
    /// Up to this many bits, [`halve_short`](Self::halve_short) is faster than a recursion.
    const SHORT: u64;
    /// Up to this many bits, [`finish`](Self::finish) is faster than halving.
    const DIRECT: u64;

    fn size(&self) -> u64;
    fn leading(&self, dropped: u64) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn divide(&self, divisor: &Self) -> (Self, Self);

    /// Whether the method wants the negative of this value in its place.
    fn needs_negation(&self) -> bool {
        false
    }

    /// Reduces `a` and `b` until one has at most `target` bits.
    fn halve_short(a: Self, b: Self, target: u64) -> Pair<Self> {
        let mut pair = Pair::new(a, b);
        while pair.smaller.value.size() > target {
            pair.euclid_step();
        }
        pair
    }

    /// The gcd, where `smaller` has at most [`DIRECT`](Self::DIRECT) bits.
    fn finish(mut larger: Self, mut smaller: Self) -> Self {
        while !smaller.is_zero() {
            let remainder = larger.divide(&smaller).1;
            larger = std::mem::replace(&mut smaller, remainder);
        }
        larger
    }
}

impl Euclidean for BigInt {
    const SHORT: u64 = 64 * 100;
    const DIRECT: u64 = 64 * 600;

    fn size(&self) -> u64 {
        self.bits()
    }

    fn leading(&self, dropped: u64) -> Self {
        self >> dropped
    }

    fn times(&self, other: &Self) -> Self {
        multiply(self, other)
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        div_mod_floor(self, divisor)
    }

    fn needs_negation(&self) -> bool {
        self.is_negative()
    }

    fn halve_short(a: Self, b: Self, target: u64) -> Pair<Self> {
        let [first, second] = lehmer::reduce(&a, &b, target).map(|[value, x, y]| Combination {
            value,
            factors: [x, y],
        });
        Pair::sorted(first, second)
    }

    fn finish(larger: Self, smaller: Self) -> Self {
        if smaller.is_zero() {
            larger
        } else {
            lehmer::gcd(&smaller, &larger.divide(&smaller).1)
        }
    }
}

impl Euclidean for Complex<BigInt> {
    const SHORT: u64 = 256;
    const DIRECT: u64 = 256;

    fn size(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    fn leading(&self, dropped: u64) -> Self {
        Self::new(&self.re >> dropped, &self.im >> dropped)
    }

    fn times(&self, other: &Self) -> Self {
        Self::new(
            multiply(&self.re, &other.re) - multiply(&self.im, &other.im),
            multiply(&self.re, &other.im) + multiply(&self.im, &other.re),
        )
    }

    /// The quotient is rounded to the nearest, and is worked out from the leading bits alone.
    fn divide(&self, divisor: &Self) -> (Self, Self) {
        let dropped = divisor
            .size()
            .saturating_sub(self.size().saturating_sub(divisor.size()) + 64);
        let short = divisor.leading(dropped);
        let norm = short.times(&short.conj()).re;
        let scaled = self.leading(dropped).times(&short.conj());
        let nearest = |part: &BigInt| div_mod_floor(&(part * 2 + &norm), &(&norm * 2)).0;
        let quotient = Self::new(nearest(&scaled.re), nearest(&scaled.im));
        let remainder = self - quotient.times(divisor);
        (quotient, remainder)
    }
}

fn euclid<T: Euclidean>(a: T, b: T, budget: &Budget) -> Result<T> {
    let (mut larger, mut smaller) = if a.size() >= b.size() { (a, b) } else { (b, a) };
    while smaller.size() > T::DIRECT {
        // Only the values matter here, so the factors of the pair are not multiplied up.
        let dropped = larger.size() / 2;
        let reduced = Pair::halved(larger.leading(dropped), smaller.leading(dropped), budget)?;
        let [first, second] = [reduced.larger, reduced.smaller]
            .map(|row| positive(mix(&row.factors, &larger, &smaller)));
        (larger, smaller) = if first.size() >= second.size() {
            (first, second)
        } else {
            (second, first)
        };
        if !smaller.is_zero() {
            let remainder = larger.divide(&smaller).1;
            larger = std::mem::replace(&mut smaller, remainder);
        }
    }
    Ok(T::finish(larger, smaller))
}

fn mix<T: Euclidean>([x, y]: &[T; 2], a: &T, b: &T) -> T {
    x.times(a) + y.times(b)
}

fn positive<T: Euclidean>(value: T) -> T {
    if value.needs_negation() {
        T::zero() - value
    } else {
        value
    }
}

/// A value, and the combination of the first pair that gives it.
struct Combination<T> {
    value: T,
    factors: [T; 2],
}

struct Pair<T> {
    larger: Combination<T>,
    smaller: Combination<T>,
}

impl<T: Euclidean> Pair<T> {
    fn new(a: T, b: T) -> Self {
        Self::sorted(
            Combination {
                value: a,
                factors: [T::one(), T::zero()],
            },
            Combination {
                value: b,
                factors: [T::zero(), T::one()],
            },
        )
    }

    fn sorted(first: Combination<T>, second: Combination<T>) -> Self {
        if first.value.size() >= second.value.size() {
            Self {
                larger: first,
                smaller: second,
            }
        } else {
            Self {
                larger: second,
                smaller: first,
            }
        }
    }

    fn euclid_step(&mut self) {
        let (quotient, remainder) = self.larger.value.divide(&self.smaller.value);
        self.larger.value = remainder;
        for (factor, other) in self.larger.factors.iter_mut().zip(&self.smaller.factors) {
            *factor = std::mem::replace(factor, T::zero()) - quotient.times(other);
        }
        std::mem::swap(&mut self.larger, &mut self.smaller);
    }

    /// Goes on until the smaller value has half the bits that the larger has now.
    fn halved(a: T, b: T, budget: &Budget) -> Result<Self> {
        let size = a.size().max(b.size());
        let target = size / 2;
        if size <= T::SHORT {
            return Ok(T::halve_short(a, b, target));
        }
        let mut pair = Self::new(a, b);
        while pair.smaller.value.size() > target {
            budget.check()?;
            let size = pair.larger.value.size();
            // To remove k bits, recurse on the leading 2k, but never on more than half of the first
            // size.
            let dropped = size - target.min(2 * (size - target));
            if size - dropped >= 16 {
                let leading = Self::halved(
                    pair.larger.value.leading(dropped),
                    pair.smaller.value.leading(dropped),
                    budget,
                )?;
                let (first, second) = join_if(
                    size >= PARALLEL_BITS,
                    || pair.combine(&leading.larger.factors),
                    || pair.combine(&leading.smaller.factors),
                );
                pair = Self::sorted(first, second);
            }
            if pair.smaller.value.size() > target {
                pair.euclid_step();
            }
        }
        Ok(pair)
    }

    fn combine(&self, weights: &[T; 2]) -> Combination<T> {
        let value = mix(weights, &self.larger.value, &self.smaller.value);
        let factors = [0, 1].map(|column| {
            mix(
                weights,
                &self.larger.factors[column],
                &self.smaller.factors[column],
            )
        });
        if value.needs_negation() {
            Combination {
                value: positive(value),
                factors: factors.map(|factor| T::zero() - factor),
            }
        } else {
            Combination { value, factors }
        }
    }
}
