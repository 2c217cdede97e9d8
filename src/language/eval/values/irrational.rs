//! A constant as a value, with the digits of it that have been found.

use std::sync::{Mutex, PoisonError};

use crate::language::problem::{Problem, Result};
use crate::numeration::limits::MAX_CONSTANT_PLACES;
use crate::numeration::{AnyBase, Budget, Constant, Writing};

/// The most bases in which digits are remembered.
const KEPT_BASES: usize = 8;

/// All points of a scan share one of these, so a table of its digits computes them in one go, and
/// again only when it needs four times as many.
#[derive(Debug)]
pub(crate) struct Irrational {
    pub(crate) constant: Constant,
    /// True digits in a base, and to how many places.
    known: Mutex<Vec<(AnyBase, Writing, usize)>>,
}

impl From<Constant> for Irrational {
    fn from(constant: Constant) -> Self {
        Self {
            constant,
            known: Mutex::default(),
        }
    }
}

impl Irrational {
    /// True digits to at least this many `places`.
    pub(crate) fn digits(&self, places: usize, base: &AnyBase, budget: &Budget) -> Result<Writing> {
        // The lock is not held while digits are computed, since that work is shared out among the
        // very threads that may be waiting for it.
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mut ahead = 64;
        if let Some((_, writing, found)) = known().iter().find(|(other, ..)| other == base) {
            if *found >= places {
                return Ok(writing.clone());
            }
            ahead = (4 * found).min(MAX_CONSTANT_PLACES);
        }
        let places = places.max(ahead);
        let writing = base.true_digits(&self.constant, places, budget)?;
        let mut known = known();
        known.retain(|(other, _, found)| other != base || *found > places);
        known.truncate(KEPT_BASES - 1);
        known.push((base.clone(), writing.clone(), places));
        Ok(writing)
    }
}

/// The error for a constant where only an exact value will do.
pub(super) fn not_exact(constant: &Constant) -> Problem {
    Problem::new(format!(
        "{} is irrational, and this needs an exact value; approx(z, k) gives one with k places",
        constant.brief()
    ))
}
