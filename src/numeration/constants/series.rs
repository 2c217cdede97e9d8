//! π and e to any precision, by binary splitting.
//!
//! Each is the sum of a series in which a term is the one before times a small fraction. The sum of
//! a run of terms is then a fraction too, and two adjacent runs join with a few products. Joining
//! halves keeps the factors of each product equally long, where fast multiplication pays most.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;

use super::ball::Ball;
use crate::numeration::algebra::square_roots::near_root;
use crate::numeration::budget::Budget;
use crate::numeration::error::Result;
use crate::numeration::integer::{div_mod_floor, join_if, multiply};

/// Extra bits, in which the errors of the few roundings and of the series' tail get lost.
const GUARD: u64 = 32;
const PARALLEL_TERMS: u64 = 1 << 10;

/// A run of terms, relative to the term before it.
struct Run {
    /// The last term is `above`/`below`, but for its weight.
    above: BigInt,
    below: BigInt,
    /// The terms add up to `sum`/`below`.
    sum: BigInt,
}

/// The terms from `first` up to `end`. `above` is left 0 unless more terms follow.
fn sum(first: u64, end: u64, is_last: bool, term: fn(u64) -> Run, budget: &Budget) -> Result<Run> {
    if end - first == 1 {
        return Ok(term(first));
    }
    budget.check()?;
    let middle = first.midpoint(end);
    let is_large = end - first > PARALLEL_TERMS;
    let (left, right) = join_if(
        is_large,
        || sum(first, middle, false, term, budget),
        || sum(middle, end, is_last, term, budget),
    );
    let (left, right) = (left?, right?);
    let (sum, (above, below)) = join_if(
        is_large,
        || multiply(&left.sum, &right.below) + multiply(&left.above, &right.sum),
        || {
            let above = if is_last {
                BigInt::ZERO
            } else {
                multiply(&left.above, &right.above)
            };
            (above, multiply(&left.below, &right.below))
        },
    );
    Ok(Run { above, below, sum })
}

/// 2^`bits`·`above`/`below` within 2, for a quotient below 4. Both may be much longer than needed.
fn quotient(above: &BigInt, below: &BigInt, bits: u64) -> BigInt {
    let dropped = below.bits().saturating_sub(bits + GUARD);
    div_mod_floor(&(above >> dropped << bits), &(below >> dropped)).0
}

/// The Chudnovskys' series, which gains 47 bits with each term.
fn compute_pi(bits: u64, budget: &Budget) -> Result<BigInt> {
    const WEIGHT: u64 = 13_591_409;
    fn term(k: u64) -> Run {
        let n = i128::from(k);
        let above = BigInt::from(-(6 * n - 5) * (2 * n - 1) * (6 * n - 1));
        Run {
            sum: &above * (i128::from(WEIGHT) + 545_140_134 * n),
            // The constant is 640320³/24.
            below: BigInt::from(n.pow(3) * 10_939_058_860_032_000),
            above,
        }
    }
    let run = sum(1, bits / 47 + 3, true, term, budget)?;
    let (ratio, root) = join_if(
        bits > 47 * PARALLEL_TERMS,
        || {
            quotient(
                &(&run.below * 426_880),
                &(&run.below * WEIGHT + &run.sum),
                bits,
            )
        },
        || near_root(&(BigInt::from(10_005) << (2 * bits))),
    );
    Ok(multiply(&ratio, &root) >> bits)
}

/// The sum of 1/k!.
fn compute_e(bits: u64, budget: &Budget) -> Result<BigInt> {
    let mut count = 2;
    let mut gained = 0.0;
    while gained < bits as f64 {
        gained += (count as f64).log2();
        count += 1;
    }
    let term = |k: u64| Run {
        above: 1.into(),
        below: k.into(),
        sum: 1.into(),
    };
    let run = sum(1, count, true, term, budget)?;
    Ok(quotient(&(&run.sum + &run.below), &run.below, bits))
}

/// The most precise value so far, and its bits after the point.
type Memory = Mutex<Option<(Arc<BigInt>, u64)>>;

fn remembered(
    memory: &Memory,
    compute: fn(u64, &Budget) -> Result<BigInt>,
    bits: u64,
    budget: &Budget,
) -> Result<Ball> {
    let lock = || memory.lock().unwrap_or_else(PoisonError::into_inner);
    let known = lock().clone().filter(|(_, known)| *known >= bits + GUARD);
    let (value, precision) = match known {
        Some(known) => known,
        None => {
            // A little more than was asked for serves the next request too, which is often close.
            let precision = bits + GUARD + 512;
            let found = (Arc::new(compute(precision, budget)?), precision);
            *lock() = Some(found.clone());
            found
        }
    };
    Ok(Ball::new(&*value >> (precision - bits), 2, bits))
}

pub(super) fn pi(bits: u64, budget: &Budget) -> Result<Ball> {
    static MEMORY: Memory = Mutex::new(None);
    remembered(&MEMORY, compute_pi, bits, budget)
}

pub(super) fn e(bits: u64, budget: &Budget) -> Result<Ball> {
    static MEMORY: Memory = Mutex::new(None);
    remembered(&MEMORY, compute_e, bits, budget)
}
