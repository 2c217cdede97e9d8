//! The CNS test: whether every element of the ring has digits, for an expanding p with p₀ ≥ 2.
//!
//! # The idea
//!
//! There are infinitely many elements, but each is a sum of basis elements and their negatives.
//! Suppose that z has digits, and add a small element w. After one step of backward division, z + w
//! differs from the quotient of z by another small element, which is one of two that depend on w
//! alone. Brunotte's *witnesses* are all the elements that arise in this way from ± the basis. They
//! are finitely many, since p is expanding. When the digits of z have run out, what is left of z + w
//! is a witness. So if every witness has digits, then by induction everything has.
//!
//! In the basis 1, X + p_(d−1), X² + p_(d−1)·X + p_(d−2), …, listed from the last, a step of
//! division is the shift τ(z₁, …, z_d) = (z₂, …, z_d, −⌊(z₁ + p_(d−1)·z₂ + … + p₁·z_d)/p₀⌋). The two
//! successors of a witness w are τ(w) and −τ(−w), which rounds the other way.
//!
//! # An example
//!
//! For X + 2, which is base −2, τ(z) = −⌊z/2⌋. The successors of 1 are 0 and −1, and those of −1 are
//! 1 and 0. So the witnesses are 0, 1 and −1. Under τ, −1 goes to 1 and 1 to 0: a number system.
//!
//! # Invariants
//!
//! - Witnesses are added a whole orbit of τ at a time, so every earlier one is known to reach 0. An
//!   orbit that meets itself first is a cycle, and its elements have no digits.
//! - The answer is "yes" only when both successors of every witness are in the set. If a coordinate
//!   or the set grows too large, there is no answer.

use num_bigint::BigInt;

use super::witness_sets::{Packed, Wide, WitnessSet};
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

pub(crate) fn search(p: &[i64], budget: &Budget) -> Result<Closure> {
    let degree = p.len() - 1;
    // The budget is at most 2^24 steps.
    let steps = budget.steps as usize;
    let wide = (steps / 2).min(steps * 4 / degree);
    // Past its budget a quadratic has a formula, so a longer search would gain nothing.
    let packed = if degree > 2 { 3 * steps } else { wide };
    if let Some(set) = Packed::new(degree) {
        let closure = WitnessSearch {
            p,
            set,
            capacity: packed,
            budget,
        }
        .run()?;
        // If a witness was too large for a word, the search starts again with more room for each.
        if !matches!(closure, Closure::OutOfBudget { witnesses } if witnesses < wide) {
            return Ok(closure);
        }
    }
    WitnessSearch {
        p,
        set: Wide::default(),
        capacity: wide,
        budget,
    }
    .run()
}

struct WitnessSearch<'a, Set> {
    p: &'a [i64],
    set: Set,
    capacity: usize,
    budget: &'a Budget,
}

impl<Set> Drop for WitnessSearch<'_, Set> {
    fn drop(&mut self) {
        self.budget.report_witnesses(None);
    }
}

impl<Set: WitnessSet> WitnessSearch<'_, Set> {
    fn run(mut self) -> Result<Closure> {
        let mut z = vec![0; self.p.len() - 1];
        self.set.insert(&z);
        for (axis, sign) in (0..z.len()).flat_map(|axis| [(axis, 1), (axis, -1)]) {
            z.fill(0);
            z[axis] = sign;
            if let Some(end) = self.follow(&mut z)? {
                return Ok(end);
            }
        }
        // The set is always closed under τ, so only the other map is left to apply.
        let mut next = 0;
        while next < self.set.count() {
            self.set.read(next, &mut z);
            next += 1;
            match self.shift(&mut z, self.p[0] - 1) {
                None => return Ok(self.given_up()),
                // Where the division is exact the two maps agree.
                Some(remainder) if remainder == self.p[0] - 1 => continue,
                Some(_) => {}
            }
            if let Some(end) = self.follow(&mut z)? {
                return Ok(end);
            }
        }
        Ok(Closure::Closed { witnesses: next })
    }

    fn given_up(&self) -> Closure {
        Closure::OutOfBudget {
            witnesses: self.set.count(),
        }
    }

    /// τ for a `bias` of 0, and z ↦ −τ(−z), which rounds the other way, for p₀ − 1. Returns the
    /// remainder of the division, or `None` on overflow.
    fn shift(&self, z: &mut [i32], bias: i64) -> Option<i64> {
        let sum: i128 = z
            .iter()
            .zip(self.p.iter().rev())
            .map(|(&z, &p)| i128::from(i64::from(z) * p))
            .sum();
        let sum = i64::try_from(sum + i128::from(bias)).ok()?;
        z.copy_within(1.., 0);
        z[z.len() - 1] = i32::try_from(-sum.div_euclid(self.p[0])).ok()?;
        Some(sum.rem_euclid(self.p[0]))
    }

    /// Adds the orbit of `z` under τ. Older witnesses are known to reach 0, so meeting a newer one
    /// closes a cycle.
    fn follow(&mut self, z: &mut [i32]) -> Result<Option<Closure>> {
        let older = self.set.count();
        loop {
            match self.set.insert(z) {
                None => return Ok(Some(self.given_up())),
                Some(false) => break,
                Some(true) => {}
            }
            let count = self.set.count();
            if count.is_multiple_of(1024) {
                self.budget.check()?;
                self.budget.report_witnesses(Some(count as u64));
            }
            if count >= self.capacity || self.shift(z, 0).is_none() {
                return Ok(Some(self.given_up()));
            }
        }
        let mut newer = Vec::new();
        let is_cycle = (older..self.set.count()).any(|number| {
            newer.resize(z.len(), 0);
            self.set.read(number, &mut newer);
            // The first coordinate mostly spares a call to compare the slices.
            newer[0] == z[0] && newer == z
        });
        Ok(is_cycle.then(|| Closure::Cycle(self.element(z))))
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

#[test]
fn both_kinds_of_set_give_one_answer() {
    let budget = &Budget::default();
    for p in [
        &[2, 2, 1][..],
        &[6, -2, 4, 1],
        &[2, 3, 3, 3, 2, 1],
        &[90, 88, 40, 1],
        &[2, 4, 5, 5, 5, 4, 3, 2, 1],
    ] {
        let packed = WitnessSearch {
            p,
            set: Packed::new(p.len() - 1).unwrap(),
            capacity: 1 << 20,
            budget,
        };
        let wide = WitnessSearch {
            p,
            set: Wide::default(),
            capacity: 1 << 20,
            budget,
        };
        assert_eq!(format!("{:?}", packed.run()), format!("{:?}", wide.run()));
    }
    let mut narrow = Packed::new(16).unwrap();
    assert_eq!(
        [7, 7, -7, 8, -8].map(|c| narrow.insert(&[c; 16])),
        [Some(true), Some(false), Some(true), None, None]
    );
}
