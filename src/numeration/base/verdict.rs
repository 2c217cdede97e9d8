//! The test for a number system.

use std::collections::VecDeque;

use num_bigint::BigInt;

use super::cns::{Cns, Evidence};
use super::facts::Base;
use super::witness;
use super::witness::Closure;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::expansion::division::{Stuck, Walk};
use crate::numeration::expansion::{division, spread};

/// The most coefficients in all the elements of a cycle that is listed.
const LISTED_COEFFICIENTS: usize = 1 << 22;

impl Base {
    pub(super) fn find_cns(&self, budget: &Budget) -> Result<Cns> {
        if !self.decide_expanding(budget)? {
            return Ok(Cns(Evidence::NotExpanding));
        }
        // p(X^k) is a CNS polynomial exactly when p is, and a(X^k) is periodic when a is.
        let (stride, p) = self.ring().deflated();
        if p[0] < 0 {
            let minus_one = Walk::new(self.ring().constant(BigInt::from(-1)));
            return Ok(Cns(
                match minus_one.finish(self.ring(), &mut Vec::new(), budget) {
                    Err(Stuck::Cycle { mut start, .. }) => {
                        list_cycle(self, start.swap_remove(0), budget)?
                    }
                    Err(Stuck::Failed(error)) if error.is_interrupt() => return Err(error),
                    _ => Evidence::PositiveRoot,
                },
            ));
        }
        Ok(Cns(match witness::search(&p, budget)? {
            Closure::Closed { witnesses } => Evidence::Witnesses(witnesses),
            Closure::Cycle(member) => list_cycle(self, spread::inflate(&member, stride), budget)?,
            Closure::OutOfBudget { .. } if p.len() == 3 => {
                Evidence::Quadratic((-1..=p[0]).contains(&p[1]))
            }
            Closure::OutOfBudget { witnesses } => Evidence::OutOfBudget(witnesses),
        }))
    }
}

/// The cycle through `member` by the reference division, which makes it a certificate in its own right.
fn list_cycle(base: &Base, member: Element, budget: &Budget) -> Result<Evidence> {
    let mut element = VecDeque::from(member.clone());
    let mut cycle = Vec::new();
    while cycle.is_empty() || element != member {
        if cycle.len() * member.len() > LISTED_COEFFICIENTS {
            return Ok(Evidence::LongCycle(base.number(member)));
        }
        budget.check()?;
        cycle.push(base.number(element.clone().into()));
        division::step(base.ring(), &mut element);
    }
    Ok(Evidence::Cycle(cycle))
}
