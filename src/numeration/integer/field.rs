//! Exact arithmetic modulo three primes just below 2^50, in the lanes of floating-point vectors.
//!
//! A residue is an integer of either sign, held in a double. A fused multiply-add gives the part of
//! a product that rounding drops, so nothing is approximate: rounding only chooses which multiple
//! of the prime is taken away.

use std::sync::{Arc, Mutex, PoisonError};

use pulp::Simd;

/// Each is 1 modulo 2^24, so it has roots of unity for every size in use.
pub(crate) const PRIMES: [i64; 3] = [0x3_ffff_db00_0001, 0x3_ffff_dc00_0001, 0x3_ffff_e400_0001];

/// Adding this and taking it away again rounds a number below 2^51 to the nearest integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy)]
pub(crate) struct Field<S: Simd> {
    pub(crate) simd: S,
    prime: S::f64s,
    reciprocal: S::f64s,
}

impl<S: Simd> Field<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, prime: i64) -> Self {
        Self {
            simd,
            prime: simd.splat_f64s(prime as f64),
            reciprocal: simd.splat_f64s(1.0 / prime as f64),
        }
    }

    #[inline(always)]
    pub(crate) fn add(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.simd.add_f64s(a, b)
    }

    #[inline(always)]
    pub(crate) fn sub(self, a: S::f64s, b: S::f64s) -> S::f64s {
        self.simd.sub_f64s(a, b)
    }

    /// `a` less a nearest multiple of p. It must be below 2^51·p in size.
    #[inline(always)]
    pub(crate) fn reduce(self, a: S::f64s) -> S::f64s {
        let rounder = self.simd.splat_f64s(ROUNDER);
        let quotient = self.sub(rounder, self.simd.mul_add_f64s(a, self.reciprocal, rounder));
        self.simd.mul_add_f64s(quotient, self.prime, a)
    }

    /// For |a| = m·p with m ≤ 4, and |b| ≤ p/2, the result is at most (1/2 + m/8)·p in size.
    #[inline(always)]
    pub(crate) fn mul(self, a: S::f64s, b: S::f64s) -> S::f64s {
        let rounded = self.simd.mul_f64s(a, b);
        let excess = self.simd.negate_mul_add_f64s(a, b, rounded);
        self.sub(self.reduce(rounded), excess)
    }
}

fn product(a: i64, b: i64, prime: i64) -> i64 {
    // A remainder of the prime fits a word.
    (i128::from(a) * i128::from(b)).rem_euclid(prime.into()) as i64
}

fn power(base: i64, exponent: i64, prime: i64) -> i64 {
    let mut result = 1;
    for bit in (0..i64::BITS - exponent.leading_zeros()).rev() {
        result = product(result, result, prime);
        if exponent >> bit & 1 == 1 {
            result = product(result, base, prime);
        }
    }
    result
}

/// The residue of least size.
fn balanced(residue: i64, prime: i64) -> f64 {
    (if residue > prime / 2 {
        residue - prime
    } else {
        residue
    }) as f64
}

/// 1/x, by Fermat's little theorem.
pub(crate) fn inverse(x: i64, prime: i64) -> f64 {
    balanced(power(x, prime - 2, prime), prime)
}

/// At least `count` roots of unity modulo the prime with this `index`. The first is 1, and those at
/// 2k and 2k+1 are square roots of the one at k and of its negative. So one table serves all sizes.
pub(crate) fn roots(index: usize, count: usize) -> Arc<Vec<f64>> {
    static TABLES: [Mutex<Option<Arc<Vec<f64>>>>; 3] = [const { Mutex::new(None) }; 3];
    let prime = PRIMES[index];
    let mut kept = TABLES[index].lock().unwrap_or_else(PoisonError::into_inner);
    let table = kept.get_or_insert_with(|| Arc::new(vec![1.0]));
    while table.len() < count {
        let non_residue = (2..)
            .find(|&g| power(g, prime / 2, prime) != 1)
            .expect("half of all residues are no squares");
        // The table has at most 2^22 entries, each an integer below 2^49.
        let turn = power(non_residue, (prime - 1) / (4 * table.len() as i64), prime);
        let turned: Vec<_> = table
            .iter()
            .map(|&root| balanced(product(root as i64, turn, prime), prime))
            .collect();
        Arc::make_mut(table).extend(turned);
    }
    table.clone()
}
