//! The test for a number system.

use std::collections::VecDeque;

use num_bigint::BigInt;

use super::cns::{Cns, Evidence};
use super::definition::Base;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::expansion::division::{Stuck, Walk};
use crate::numeration::expansion::{division, spread};
use crate::numeration::periodic::cns::{self, Closure};
use crate::numeration::periodic::contacts::seeds;
use crate::numeration::periodic::cycles::{Laps, Orbit};

/// The most coefficients in all the elements of a cycle that is listed.
const LISTED_COEFFICIENTS: usize = 1 << 22;

impl Base {
    /// Every cycle of backward division but 0, each from its smallest element; `None` if the base
    /// is not expanding, or past the budget.
    #[cfg(feature = "cli")]
    pub(crate) fn cycles(&self, budget: &Budget) -> Result<Option<Vec<Vec<Number>>>> {
        match self.decide_cns(budget)?.0 {
            Evidence::Witnesses(_) | Evidence::OtherWitnesses(_) | Evidence::Quadratic(true) => {
                return Ok(Some(Vec::new()));
            }
            Evidence::NotExpanding | Evidence::OutOfBudget(_) => return Ok(None),
            _ => {}
        }
        // With the usual digits one cycle settles the question at once, and the rest must not hold
        // it up.
        let budget = &if self.system().has_usual_digits() {
            budget.impatient()
        } else {
            budget.clone()
        };
        let orbits = self
            .contacts(budget)
            .and_then(|contacts| Laps::new(self.system(), &[0], budget).all_orbits(&contacts));
        budget.check()?;
        Ok(orbits.ok().map(|orbits| self.listed(orbits)))
    }

    fn listed(&self, orbits: Vec<Orbit>) -> Vec<Vec<Number>> {
        let size = |number: &Number| (number.magnitude(), number.degree());
        let order = |a: &Number, b: &Number| size(a).cmp(&size(b)).then_with(|| a.listing_order(b));
        let list = |orbit: Orbit| {
            let mut cycle: Vec<_> = orbit
                .iter()
                .map(|element| self.small_number(element))
                .collect();
            let smallest = (0..cycle.len())
                .min_by(|&a, &b| order(&cycle[a], &cycle[b]))
                .unwrap_or(0);
            cycle.rotate_left(smallest);
            cycle
        };
        let mut cycles: Vec<_> = orbits
            .into_iter()
            .map(list)
            .filter(|cycle| !cycle[0].is_zero())
            .collect();
        cycles.sort_by(|a, b| order(&a[0], &b[0]));
        cycles
    }

    /// A cycle is usually met at once, and only otherwise are the witnesses needed.
    fn test_other_digits(&self, budget: &Budget) -> Result<Evidence> {
        let first_cycle = |starts| {
            let orbits = Laps::new(self.system(), &[0], budget).orbits_from(starts)?;
            Ok::<_, Error>(self.listed(orbits).into_iter().next().map(Evidence::Cycle))
        };
        let decide = || {
            if let Some(cycle) = first_cycle(seeds(self.system()))? {
                return Ok(cycle);
            }
            let contacts = self.contacts(budget)?;
            Ok::<_, Error>(
                first_cycle(contacts.members.clone())?
                    .unwrap_or(Evidence::OtherWitnesses(contacts.witnesses)),
            )
        };
        match decide() {
            Err(error) if !error.is_interrupt() => Ok(Evidence::OutOfBudget(None)),
            evidence => evidence,
        }
    }
    pub(super) fn find_cns(&self, budget: &Budget) -> Result<Cns> {
        if !self.decide_expanding(budget)? {
            return Ok(Cns(Evidence::NotExpanding));
        }
        if !self.system().has_usual_digits() {
            return self.test_other_digits(budget).map(Cns);
        }
        // p(X^k) is a CNS polynomial exactly when p is, and a(X^k) is periodic when a is.
        let (stride, p) = self.ring().deflated();
        if p[0] < 0 {
            let minus_one = Walk::new(self.ring().constant(BigInt::from(-1)));
            return Ok(Cns(
                match minus_one.finish(self.system(), &mut Vec::new(), budget) {
                    Err(Stuck::Cycle { mut start, .. }) => {
                        list_cycle(self, start.swap_remove(0), budget)?
                    }
                    Err(Stuck::Failed(error)) if error.is_interrupt() => return Err(error),
                    _ => Evidence::PositiveRoot,
                },
            ));
        }
        Ok(Cns(match cns::search(&p, budget)? {
            Closure::Closed { witnesses } => Evidence::Witnesses(witnesses),
            Closure::Cycle(member) => list_cycle(self, spread::inflate(&member, stride), budget)?,
            Closure::OutOfBudget { .. } if p.len() == 3 => {
                Evidence::Quadratic((-1..=p[0]).contains(&p[1]))
            }
            Closure::OutOfBudget { witnesses } => Evidence::OutOfBudget(Some(witnesses)),
        }))
    }
}

/// The cycle through `member` by the reference division, which makes it a certificate in its own
/// right.
fn list_cycle(base: &Base, member: Element, budget: &Budget) -> Result<Evidence> {
    let mut element = VecDeque::from(member.clone());
    let mut cycle = Vec::new();
    while cycle.is_empty() || element != member {
        if cycle.len() * member.len() > LISTED_COEFFICIENTS {
            return Ok(Evidence::LongCycle(base.number(member)));
        }
        budget.check()?;
        cycle.push(base.number(element.clone().into()));
        division::step(base.system(), &mut element);
    }
    Ok(Evidence::Cycle(cycle))
}
