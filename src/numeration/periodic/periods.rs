//! All the ways in which a fraction can go on after the point.
//!
//! # The idea
//!
//! School division finds the digits of a fraction from the left. That fails in most other bases,
//! where no comparison tells which digit comes next. So the work is done in two passes.
//!
//! 1. Long division (`remainders`) writes the fractional part as a sum of integers e_j·X^−j that
//!    repeat. They are small, but need not be digits.
//! 2. Backward division turns them into digits from the right, as when one carries in a sum: add
//!    e_j to the carry, split off a digit, and divide by X. An endless string has no right end to
//!    start from. But one pass over the repeating e_j, a *lap*, is a function from carries to
//!    carries, and the carries are bounded. So the expansions are exactly the cycles of that
//!    function, which `cycles` finds. The carry that leaves a lap joins the whole part.
//!
//! # An example
//!
//! In base 10, the value 1 has the fractional part 0, so every e_j is 0. The carry 0 gives the digit
//! 0 and the carry 0 again: that is 1.(0). The carry −1 gives the digit 9 and the carry −1 again,
//! and the whole part 1 − 1: that is 0.(9). No other carry comes back, so there are no others.
//!
//! # Invariants
//!
//! - The value is first multiplied by enough powers of X for its fractional part to come back.
//! - Each [`Split`] has exactly the value that was given. Its whole part may have no digits, and its
//!   period may be longer or start later than it must: the caller settles both.
//! - A cycle of k laps gives k splits, one from each of its carries.

use std::sync::Arc;

use num_bigint::BigInt;

use super::contacts::Contacts;
use super::cycles;
use super::cycles::Laps;
use super::remainders::LongDivision;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::ring;
use crate::numeration::algebra::ring::{Element, Ring};
use crate::numeration::budget::Budget;
use crate::numeration::expansion::system::System;
use crate::numeration::integer::{div_mod_floor, gcd, multiply};
use crate::numeration::limits::{MAX_EXPANSIONS, figure};

/// A value as (whole + 0.period period …)/X^places. The whole part may or may not have digits.
pub(crate) struct Split {
    pub(crate) whole: Element,
    pub(crate) places: usize,
    pub(crate) period: Vec<u32>,
}

pub(crate) fn too_many() -> Error {
    Error::invalid(format!(
        "there are too many expansions: the limit is {}; approx(z, k) gives k places",
        figure(MAX_EXPANSIONS)
    ))
}

/// Every such form of `numerator`/`denominator`, with one number of places.
pub(crate) fn splits(
    system: &System,
    contacts: impl FnOnce() -> Result<Arc<Contacts>>,
    numerator: &[BigInt],
    denominator: &BigInt,
    budget: &Budget,
) -> Result<Vec<Split>> {
    let ring = &system.ring;
    let places = places_before_period(ring, denominator, budget)?;
    let scaled = ring.mul(numerator, &ring.pow(&ring.x(), places, budget)?, budget)?;
    let division = LongDivision::new(ring, &scaled, denominator);
    let whole: Element = scaled
        .iter()
        .zip(division.numerator())
        .map(|(c, rest)| div_mod_floor(&(c - rest), denominator).0)
        .collect();
    let mut inputs = division.quotients(budget)?;
    inputs.reverse();

    let orbits = Laps::new(system, &inputs, budget).all_orbits(&*contacts()?)?;
    if orbits.iter().map(Vec::len).sum::<usize>() > MAX_EXPANSIONS {
        return Err(too_many());
    }
    budget.admit_expansion(
        orbits
            .iter()
            .map(|orbit| (orbit.len().pow(2) * inputs.len()) as u64)
            .sum(),
    )?;
    let mut splits = Vec::new();
    for orbit in orbits {
        let mut period = Vec::with_capacity(orbit.len() * inputs.len());
        for carry in &orbit {
            cycles::divide(system, &mut carry.clone(), &inputs, |code| {
                period.push(code)
            })?;
        }
        period.reverse();
        for carry in orbit {
            let carry: Element = carry.into_iter().map(BigInt::from).collect();
            // An admitted number of places is at most 2^28.
            splits.push(Split {
                whole: ring::add(carry, &whole),
                places: places as usize,
                period: period.clone(),
            });
            period.rotate_right(inputs.len());
        }
    }
    Ok(splits)
}

/// Enough places for X to have cleared all of the denominator that it ever will.
fn places_before_period(ring: &Ring, denominator: &BigInt, budget: &Budget) -> Result<u64> {
    let mut shared = gcd(denominator, &ring.radix().into(), budget)?;
    // No prime divides `shared` more often than this, and each time takes at most `degree` places.
    let mut exponent = u64::from(ring.radix().ilog2());
    loop {
        let more = gcd(denominator, &multiply(&shared, &shared), budget)?;
        if more == shared {
            let places = ring.degree() as u64 * exponent.min(shared.bits() - 1);
            budget.admit_expansion(places)?;
            return Ok(places);
        }
        shared = more;
        exponent *= 2;
    }
}
