//! Whether a base is a canonical number system, with the evidence.

use std::collections::VecDeque;

use num_bigint::BigInt;

use super::base::Base;
use super::budget::Budget;
use super::division::{self, Stuck, Walk};
use super::error::Result;
use super::number::Number;
use super::ring::Element;
use super::spread;
use super::witness::{self, Search};

/// The most coefficients in all the elements of a cycle that is listed.
const LISTED_COEFFICIENTS: usize = 1 << 22;

/// The verdict on whether every element of Z\[X\]/(p) has digits, that is, whether p is a CNS polynomial.
///
/// ```
/// use penney::{Base, Number};
///
/// assert_eq!(Base::default().cns().holds(), Some(true));
///
/// let verdict = Base::gaussian(1, 1)?.cns();
/// assert_eq!(verdict.holds(), Some(false));
/// assert_eq!(verdict.cycle(), Some(&[Number::gaussian(0, 1)][..]));
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cns(pub(crate) Evidence);

#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    /// All of Brunotte's witnesses reach 0. For p(X^k) they are those of p.
    Witnesses(usize),
    Cycle(Vec<Number>),
    NotExpanding,
    /// p(0) < 0 < p(∞) gives a positive root, where no digit string is negative. The cycle is too long to list.
    PositiveRoot,
    /// A cycle that is too long to list goes through this element.
    LongCycle(Number),
    /// The witnesses outgrew the budget, but X² + bX + c is a CNS polynomial exactly when −1 ≤ b ≤ c.
    Quadratic(bool),
    OutOfBudget(usize),
}

impl Cns {
    /// The answer, or `None` if the search for it outgrew its budget of 2^23 witnesses.
    pub fn holds(&self) -> Option<bool> {
        match self.0 {
            Evidence::Witnesses(_) => Some(true),
            Evidence::Quadratic(holds) => Some(holds),
            Evidence::Cycle(_)
            | Evidence::LongCycle(_)
            | Evidence::NotExpanding
            | Evidence::PositiveRoot => Some(false),
            Evidence::OutOfBudget(_) => None,
        }
    }

    /// Elements that backward division takes each to the next, and the last to the first, so that none has digits.
    pub fn cycle(&self) -> Option<&[Number]> {
        if let Evidence::Cycle(cycle) = &self.0 {
            Some(cycle)
        } else {
            None
        }
    }

    pub(super) fn decide(base: &Base, budget: &Budget) -> Result<Self> {
        if !base.decide_expanding(budget)? {
            return Ok(Self(Evidence::NotExpanding));
        }
        // p(X^k) is a CNS polynomial exactly when p is, and a(X^k) is periodic when a is.
        let (stride, p) = base.ring().deflated();
        if p[0] < 0 {
            let minus_one = Walk::new(base.ring().constant(BigInt::from(-1)));
            return Ok(Self(
                match minus_one.finish(base.ring(), &mut Vec::new(), budget) {
                    Err(Stuck::Cycle { mut start, .. }) => {
                        list_cycle(base, start.swap_remove(0), budget)?
                    }
                    Err(Stuck::Failed(error)) if error.is_interrupt() => return Err(error),
                    _ => Evidence::PositiveRoot,
                },
            ));
        }
        Ok(Self(match witness::search(&p, budget)? {
            Search::Closed { witnesses } => Evidence::Witnesses(witnesses),
            Search::Cycle(member) => list_cycle(base, spread::inflate(&member, stride), budget)?,
            Search::OutOfBudget { .. } if p.len() == 3 => {
                Evidence::Quadratic((-1..=p[0]).contains(&p[1]))
            }
            Search::OutOfBudget { witnesses } => Evidence::OutOfBudget(witnesses),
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
