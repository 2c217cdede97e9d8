//! A claim whose base is a variable, as tests on forms and tests on lengths.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::work::too_much;
use crate::proof::building::{Builder, Inequalities};
use crate::proof::claim::{Quantity, VariableBase};
use crate::proof::formula::Formula;
use crate::proof::inequalities::Affine;
use crate::proof::linear::{Linear, Unknown};
use crate::proof::outcome::{Halt, Result};

/// Every order in which the measured forms can end is tried.
const MAX_MEASURED: usize = 8;

/// What is sought. A form is affine in b, the variable 0, and in the other variables.
pub(super) struct Question {
    /// The index in the claim of each variable.
    pub(super) variables: Vec<usize>,
    /// Whether the base is −b.
    pub(super) is_negative: bool,
    pub(super) bases: Bases,
    /// The forms whose lengths the tests speak of. In base b a negative one counts as one digit.
    pub(super) measured: Vec<Affine>,
    /// How many further integers the tests on lengths may choose freely, as the q of ℓ = 2q.
    pub(super) helpers: usize,
    pub(super) tests: Vec<Test>,
    pub(super) sought: Formula,
}

pub(super) enum Test {
    /// This form is at least 0.
    Form(Affine),
    /// This is at least 0. Its variables are the lengths of the measured forms, then the helpers.
    Lengths(Affine),
}

/// A range of b, which starts at 2 or above.
#[derive(Clone, Debug)]
pub(super) struct Bases {
    pub(super) first: BigInt,
    pub(super) last: Option<BigInt>,
}

impl Bases {
    /// Whether `form` is at least 0, if it has no variable but b and the whole range agrees.
    pub(super) fn settle(&self, form: &Affine) -> Option<bool> {
        let (slope, others) = form.coefficients.split_first()?;
        let holds = |b: &BigInt| !(slope * b + &form.constant).is_negative();
        let at_first = holds(&self.first);
        let at_last = match &self.last {
            Some(last) => holds(last),
            None => slope.is_positive() || slope.is_zero() && at_first,
        };
        (others.iter().all(Zero::is_zero) && at_first == at_last).then_some(at_first)
    }

    pub(super) fn is_single(&self) -> bool {
        self.last.as_ref() == Some(&self.first)
    }

    /// The lower part and the upper. A false claim mostly fails in the first base already, so that
    /// goes alone; then come halves, or parts that double.
    pub(super) fn split(&self, is_whole: bool) -> [Self; 2] {
        let doubled = &self.first * 2;
        let middle = match &self.last {
            _ if is_whole => self.first.clone(),
            Some(last) => BigInt::min(doubled, (&self.first + last) / 2),
            None => doubled,
        };
        let upper = Self {
            first: &middle + 1,
            last: self.last.clone(),
        };
        let lower = Self {
            first: self.first.clone(),
            last: Some(middle),
        };
        [lower, upper]
    }
}

impl Question {
    /// Seeks the points of the claim that meet `goal`.
    pub(super) fn new(builder: &mut Builder, base: VariableBase, goal: &Formula) -> Result<Self> {
        let Inequalities { sums, meanings } = builder.inequalities()?;
        let claim = &builder.claim;
        if claim.ring().is_some() || !claim.bases().is_empty() {
            return Err(out_of_reach());
        }
        let (mut variables, goal) = claim.complete(goal);
        variables.retain(|&variable| variable != base.variable);
        variables.insert(0, base.variable);
        let [first, last] = claim.variables[base.variable].ends.clone();
        let mut question = Self {
            variables,
            is_negative: base.is_negative,
            bases: Bases {
                first: first.unwrap_or_default().max(2.into()),
                last,
            },
            measured: Vec::new(),
            helpers: 0,
            tests: Vec::new(),
            sought: goal.with_tests(&meanings),
        };
        question.add_tests(&sums, builder)?;
        Ok(question)
    }

    /// Makes a test of each of the `sums` that is asked about.
    fn add_tests(&mut self, sums: &[Option<Linear>], builder: &Builder) -> Result<()> {
        let quantities = &builder.claim.quantities;
        let mut asked = BTreeMap::new();
        for test in self.sought.tests() {
            asked.insert(test, sums[test].as_ref().ok_or_else(out_of_reach)?);
        }
        // The lengths that they name, and the remainders of lengths.
        let mut open: Vec<_> = asked.values().copied().collect();
        let (mut lengths, mut residues) = (BTreeMap::new(), BTreeMap::new());
        while let Some(sum) = open.pop() {
            for &unknown in sum.terms.keys() {
                let Unknown::Quantity(index) = unknown else {
                    continue;
                };
                match &quantities[index] {
                    Quantity::VariableLength(form) => {
                        lengths.insert(unknown, form);
                    }
                    Quantity::Residue(of, modulus) => {
                        if residues.insert(unknown, (of, *modulus)).is_none() {
                            open.push(of);
                        }
                    }
                    Quantity::Measure(..) => return Err(out_of_reach()),
                }
            }
        }
        if lengths.len() > MAX_MEASURED {
            return Err(too_much());
        }
        let variables: Vec<_> = self
            .variables
            .iter()
            .copied()
            .map(Unknown::Variable)
            .collect();
        for form in lengths.values() {
            self.measured
                .push(affine(form, &variables, variables.len())?);
        }
        // Each remainder r of a sum s is a helper, and so is the quotient q: s = mq + r, 0 ≤ r < m.
        self.helpers = 2 * residues.len();
        let unknowns: Vec<_> = lengths.keys().chain(residues.keys()).copied().collect();
        let count = lengths.len() + self.helpers;
        for number in 0..sums.len() {
            self.tests.push(match asked.get(&number) {
                Some(sum) if sum.has_quantities() => Test::Lengths(affine(sum, &unknowns, count)?),
                Some(sum) => Test::Form(affine(sum, &variables, variables.len())?),
                None => Test::Lengths(Affine::constant(count, 0)),
            });
        }
        for (index, (of, modulus)) in residues.into_values().enumerate() {
            let rest = Affine::variable(count, lengths.len() + index);
            let mut excess = affine(of, &unknowns, count)?;
            excess.coefficients[lengths.len() + index] -= 1;
            excess.coefficients[unknowns.len() + index] -= modulus;
            let below = rest.plus(-i64::from(modulus)).opposite();
            for inequality in [rest, below, excess.plus(-1).opposite(), excess] {
                self.sought = self.sought.and(&Formula::Test(self.tests.len(), true));
                self.tests.push(Test::Lengths(inequality));
            }
        }
        Ok(())
    }
}

/// `sum` over `count` variables, of which the first are the `unknowns`.
fn affine(sum: &Linear, unknowns: &[Unknown], count: usize) -> Result<Affine> {
    let constant = sum.constant.as_integer().ok_or_else(out_of_reach)?;
    let mut affine = Affine::constant(count, constant.clone());
    for (unknown, factor) in &sum.terms {
        let index = unknowns.iter().position(|known| known == unknown);
        let (index, factor) = index.zip(factor.as_integer()).ok_or_else(out_of_reach)?;
        affine.coefficients[index] = factor.clone();
    }
    Ok(affine)
}

fn out_of_reach() -> Halt {
    Halt::undecided(
        "in a base that is a variable, only integer forms are compared with each other, and their \
         lengths in that base with each other",
    )
}
