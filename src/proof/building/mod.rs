//! Arithmetic on unknowns, which writes down a [`Claim`] as it goes.
//!
//! Every operation is exact or refuses. A comparison becomes a constant in one place only:
//! [`Builder::within`], when no unknown is left in it, or when no integer lies between its ends, as
//! in 2x = 1.

mod comparisons;
mod measures;
mod places;
mod quotients;
mod terms;

use num_bigint::BigInt;
use num_traits::Signed;

pub(crate) use comparisons::Inequalities;
use measures::ring_basis;
pub(crate) use terms::{Term, too_many_cases};

use super::claim::{Atom, Claim, Ends, Measure, Quantity, Sort, Variable, index_of};
use super::formula::Formula;
use super::linear::{Linear, Unknown};
use super::outcome::{Halt, Result};
use crate::numeration::{Base, Budget, Number};

#[derive(Clone)]
pub(crate) struct Builder {
    pub(crate) claim: Claim,
    pub(crate) budget: Budget,
    /// The variables that stand for lengths, so that each is made once.
    lengths: Vec<places::NamedLength>,
}

impl Builder {
    pub(crate) fn new(budget: &Budget) -> Self {
        Self::continuing(&Claim::default(), budget)
    }

    /// Goes on from a copy of `claim`.
    pub(super) fn continuing(claim: &Claim, budget: &Budget) -> Self {
        Self {
            claim: claim.clone(),
            budget: budget.clone(),
            lengths: Vec::new(),
        }
    }

    /// The index of a new variable, which any value meets so far.
    fn declare(&mut self, sort: Sort, ends: Ends) -> usize {
        self.claim.variables.push(Variable {
            sort,
            definition: Formula::Constant(true),
            ends,
            is_bound: false,
        });
        self.claim.variables.len() - 1
    }

    /// A new variable for the integers between `ends`, of which there must be some.
    pub(crate) fn integer(&mut self, ends: Ends) -> Result<Linear> {
        if matches!(&ends, [Some(low), Some(high)] if low > high) {
            return Err(Halt::Fault("a variable has no values"));
        }
        let index = self.declare(Sort::Integer, ends.clone());
        let variable = Unknown::Variable(index).into();
        if ends != [None, None] {
            self.claim.variables[index].definition = self.within(&variable, ends)?;
        }
        Ok(variable)
    }

    /// A new variable that is read by its own digits in `base`, which must be a number system.
    pub(crate) fn ring_element(&mut self, base: &Base) -> Linear {
        Unknown::Variable(self.declare(Sort::RingElement(base.clone()), [None, None])).into()
    }

    /// An element of the ring of `base`, as a new integer variable for each coefficient.
    pub(crate) fn ring_coefficients(&mut self, base: &Base) -> Result<Linear> {
        let mut sum = Linear::constant(0);
        for unit in ring_basis(base) {
            let term = self.integer([None, None])?.times(&unit, &self.budget)?;
            sum = sum.add(&term, &self.budget)?;
        }
        Ok(sum)
    }

    pub(crate) fn quantity(&mut self, quantity: Quantity) -> Linear {
        Unknown::Quantity(index_of(&mut self.claim.quantities, quantity)).into()
    }

    fn test(&mut self, atom: Atom) -> Formula {
        Formula::Test(index_of(&mut self.claim.atoms, atom), true)
    }

    /// That `body` holds for some values of the variables that were made from the index `first` on
    /// and are not yet bound. An auxiliary variable is bound with them if it depends on them.
    pub(crate) fn exists(&mut self, first: usize, body: &Formula, part: usize) -> Formula {
        let claim = &mut self.claim;
        let mut bound = Vec::new();
        for index in first..claim.variables.len() {
            let variable = &claim.variables[index];
            let belongs = match &variable.sort {
                _ if variable.is_bound => false,
                Sort::Integer | Sort::RingElement(_) => true,
                Sort::Auxiliary => {
                    let inputs = claim.free_variables(&variable.definition);
                    bound.iter().any(|variable| inputs.contains(variable))
                }
                Sort::Power(_) => false,
            };
            if belongs {
                bound.push(index);
            }
        }
        let mut parts = Vec::new();
        for &index in &bound {
            claim.variables[index].is_bound = true;
            parts.push(claim.variables[index].definition.clone());
        }
        parts.push(body.clone());
        match Formula::all(parts) {
            constant @ Formula::Constant(_) => constant,
            body => self.test(Atom::Exists {
                variables: bound,
                body,
                part,
            }),
        }
    }

    /// The base whose ring the variables of `sum` lie in, unless all are integers.
    pub(crate) fn ring_of(&self, sum: &Linear) -> Option<&Base> {
        sum.variables()
            .find_map(|index| match &self.claim.variables[index].sort {
                Sort::RingElement(base) => Some(base),
                Sort::Power(power) if !power.is_integer => Some(&power.base),
                _ => None,
            })
    }

    pub(crate) fn is_real(&self, sum: &Linear) -> bool {
        sum.numbers().all(|number| number.as_fraction().is_some()) && self.ring_of(sum).is_none()
    }

    pub(crate) fn demand_real(&self, sum: &Linear) -> Result<()> {
        if self.is_real(sum) {
            Ok(())
        } else {
            Err(Halt::undecided(
                "this takes real numbers, and its value need not be one",
            ))
        }
    }

    /// An interval that holds every value of a real `sum`, by interval arithmetic.
    pub(crate) fn range(&self, sum: &Linear) -> Result<Ends> {
        let budget = &self.budget;
        let mut ends = [Some(sum.constant.clone()), Some(sum.constant.clone())];
        for (&unknown, factor) in &sum.terms {
            let mut own: Ends = match unknown {
                Unknown::Variable(index) => self.claim.variables[index].ends.clone(),
                Unknown::Quantity(index) => match &self.claim.quantities[index] {
                    Quantity::Residue(_, modulus) => [0, modulus - 1].map(|end| Some(end.into())),
                    Quantity::Measure(Measure::Length, _) | Quantity::VariableLength(_) => {
                        [Some(1.into()), None]
                    }
                    Quantity::Measure(..) => [None, None],
                },
            };
            if factor
                .as_fraction()
                .is_some_and(|(above, _)| above.is_negative())
            {
                own.reverse();
            }
            for (end, own) in ends.iter_mut().zip(own) {
                *end = match (end.take(), own) {
                    (Some(end), Some(own)) => {
                        Some(end.add(&factor.mul(&own.into(), budget)?, budget)?)
                    }
                    _ => None,
                };
            }
        }
        let [low, high] = ends;
        Ok([
            low.map(|low| floor(&low)),
            high.map(|high| -floor(&high.neg())),
        ])
    }
}

/// Of a rational number.
fn floor(number: &Number) -> BigInt {
    number.floor().parts().0.coefficient(0).clone()
}
