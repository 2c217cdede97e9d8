//! Brunotte's witness set, which decides whether an expanding p with p₀ ≥ 2 is a CNS polynomial.
//!
//! In the basis 1, X + p_(d−1), X² + p_(d−1)·X + p_(d−2), … a step of backward division is the shift
//! τ(z₁, …, z_d) = (z₂, …, z_d, −⌊(z₁ + p_(d−1)·z₂ + … + p₁·z_d)/p₀⌋). The witnesses are the closure of the ±e_j
//! under τ and z ↦ −τ(−z). Every element has digits exactly when every witness reaches 0 under τ.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use num_bigint::BigInt;
use rustc_hash::FxBuildHasher;

use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;

#[derive(Debug)]
pub(crate) enum Closure {
    /// All witnesses reach 0.
    Closed {
        witnesses: usize,
    },
    /// This element, not zero, comes back to itself.
    Cycle(Element),
    OutOfBudget {
        witnesses: usize,
    },
}

/// The most witnesses at this degree: 2^23, and no more than 2^26 coordinates in all.
fn capacity(degree: usize, budget: &Budget) -> usize {
    // The budget is at most 2^24 steps.
    (budget.steps as usize / 2).min(budget.steps as usize * 4 / degree)
}

pub(crate) fn search(p: &[i64], budget: &Budget) -> Result<Closure> {
    let degree = p.len() - 1;
    let mut set = WitnessSet {
        p,
        capacity: capacity(degree, budget),
        coordinates: Vec::new(),
        index: HashTable::new(),
    };
    let mut z = vec![0; degree];
    set.insert(&z);
    for (axis, sign) in (0..degree).flat_map(|axis| [(axis, 1), (axis, -1)]) {
        z.fill(0);
        z[axis] = sign;
        if let Some(end) = set.follow(&mut z, budget)? {
            return Ok(end);
        }
    }
    // The set is always closed under τ, so only the other map is left to apply.
    let mut next = 0;
    while next < set.index.len() {
        z.copy_from_slice(&set.coordinates[next * degree..][..degree]);
        next += 1;
        if !set.shift(&mut z, p[0] - 1) {
            return Ok(Closure::OutOfBudget {
                witnesses: set.index.len(),
            });
        }
        if let Some(end) = set.follow(&mut z, budget)? {
            return Ok(end);
        }
    }
    Ok(Closure::Closed { witnesses: next })
}

struct WitnessSet<'a> {
    p: &'a [i64],
    capacity: usize,
    /// The witnesses one after another, in the order they were found.
    coordinates: Vec<i32>,
    index: HashTable<u32>,
}

impl WitnessSet<'_> {
    /// τ for a `bias` of 0, and z ↦ −τ(−z), which rounds the other way, for p₀ − 1. False on overflow.
    fn shift(&self, z: &mut [i32], bias: i64) -> bool {
        let sum: i128 = z
            .iter()
            .zip(self.p.iter().rev())
            .map(|(&z, &p)| i128::from(i64::from(z) * p))
            .sum();
        let last = i64::try_from(sum + i128::from(bias))
            .ok()
            .and_then(|sum| i32::try_from(-sum.div_euclid(self.p[0])).ok());
        z.copy_within(1.., 0);
        z[z.len() - 1] = last.unwrap_or(0);
        last.is_some()
    }

    /// The number of `z` if it is known; else it is added.
    fn insert(&mut self, z: &[i32]) -> Option<usize> {
        let member = |number: &u32| &self.coordinates[*number as usize * z.len()..][..z.len()];
        let hash = FxBuildHasher.hash_one(z);
        if let Some(&number) = self.index.find(hash, |number| member(number) == z) {
            return Some(number as usize);
        }
        // The capacity is far below 2^32.
        self.index
            .insert_unique(hash, self.index.len() as u32, |number| {
                FxBuildHasher.hash_one(member(number))
            });
        self.coordinates.extend_from_slice(z);
        None
    }

    /// Adds the orbit of `z` under τ. Older witnesses are known to reach 0, so meeting a newer one closes a cycle.
    fn follow(&mut self, z: &mut [i32], budget: &Budget) -> Result<Option<Closure>> {
        let older = self.index.len();
        loop {
            if let Some(number) = self.insert(z) {
                return Ok((number >= older).then(|| Closure::Cycle(self.element(z))));
            }
            if self.index.len().is_multiple_of(256) {
                budget.check()?;
            }
            if self.index.len() >= self.capacity || !self.shift(z, 0) {
                return Ok(Some(Closure::OutOfBudget {
                    witnesses: self.index.len(),
                }));
            }
        }
    }

    /// The coefficients of 1, X, X², … of a witness.
    fn element(&self, z: &[i32]) -> Element {
        let coefficient = |power: usize| {
            z[power..]
                .iter()
                .zip(self.p.iter().rev())
                .map(|(&z, &p)| BigInt::from(z) * p)
                .sum()
        };
        (0..z.len()).map(coefficient).collect()
    }
}
