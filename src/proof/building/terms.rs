//! Values that are linear in pieces.

use num_traits::Signed;

use super::Builder;
use crate::numeration::Number;
use crate::proof::formula::Formula;
use crate::proof::linear::Linear;
use crate::proof::outcome::{Halt, Result};

/// The most pieces of one value.
const MAX_PIECES: usize = 1 << 10;

/// `Max` and `Min` are not written with `If`, because max(a, b) ≥ 0 is just a ≥ 0 or b ≥ 0, and
/// needs no comparison of a with b.
#[derive(Clone, Debug)]
pub(crate) enum Term {
    Linear(Linear),
    Max(Box<[Term; 2]>),
    Min(Box<[Term; 2]>),
    If(Formula, Box<[Term; 2]>),
}

impl From<Linear> for Term {
    fn from(sum: Linear) -> Self {
        Self::Linear(sum)
    }
}

impl Term {
    pub(crate) fn choice(condition: Formula, then: Self, otherwise: Self) -> Self {
        match condition {
            Formula::Constant(truth) => {
                if truth {
                    then
                } else {
                    otherwise
                }
            }
            condition => Self::If(condition, Box::new([then, otherwise])),
        }
    }

    pub(crate) fn pieces(&self) -> Vec<&Linear> {
        match self {
            Self::Linear(sum) => vec![sum],
            Self::Max(pair) | Self::Min(pair) | Self::If(_, pair) => {
                pair.iter().flat_map(Self::pieces).collect()
            }
        }
    }

    /// Itself, unless it has too many pieces.
    pub(crate) fn admitted(self) -> Result<Self> {
        if self.pieces().len() > MAX_PIECES {
            Err(too_many_cases())
        } else {
            Ok(self)
        }
    }

    /// `change` applied to each piece. It must keep their order, or turn it round if it `reverses`.
    fn map_in_order(
        &self,
        reverses: bool,
        change: &mut dyn FnMut(&Linear) -> Result<Self>,
    ) -> Result<Self> {
        let mut both = |[a, b]: &[Self; 2]| {
            Ok::<_, Halt>(Box::new([
                a.map_in_order(reverses, change)?,
                b.map_in_order(reverses, change)?,
            ]))
        };
        Ok(match (self, reverses) {
            (Self::Max(pair), false) | (Self::Min(pair), true) => Self::Max(both(pair)?),
            (Self::Max(pair), true) | (Self::Min(pair), false) => Self::Min(both(pair)?),
            (Self::If(condition, pair), _) => Self::If(condition.clone(), both(pair)?),
            (Self::Linear(sum), _) => return change(sum),
        })
    }

    pub(crate) fn neg(&self) -> Result<Self> {
        self.map_in_order(true, &mut |sum| Ok(sum.neg().into()))
    }
}

pub(crate) fn too_many_cases() -> Halt {
    Halt::exhausted("it splits into too many cases")
}

impl Builder {
    fn is_ordered(&self, term: &Term) -> bool {
        term.pieces().into_iter().all(|sum| self.is_real(sum))
    }

    /// The greater of two real values, or the lesser.
    pub(crate) fn extreme(&self, pair: [Term; 2], greater: bool) -> Result<Term> {
        for sum in pair.iter().flat_map(Term::pieces) {
            self.demand_real(sum)?;
        }
        if greater {
            Term::Max(Box::new(pair))
        } else {
            Term::Min(Box::new(pair))
        }
        .admitted()
    }

    /// `change` applied to each piece, whatever it does to their order. It also gets the condition
    /// under which that piece is the value.
    pub(crate) fn map(
        &mut self,
        term: &Term,
        change: &mut dyn FnMut(&mut Self, &Linear, &Formula) -> Result<Term>,
    ) -> Result<Term> {
        let mut cases = self.cases(term)?.into_iter().rev();
        let (guard, last) = cases.next().ok_or_else(too_many_cases)?;
        let last = change(self, &last, &guard)?;
        cases.try_fold(last, |otherwise, (guard, sum)| {
            Term::choice(guard.clone(), change(self, &sum, &guard)?, otherwise).admitted()
        })
    }

    /// Each piece with the condition under which it is the value. Exactly one holds at any point.
    pub(crate) fn cases(&mut self, term: &Term) -> Result<Vec<(Formula, Linear)>> {
        let (first_wins, pair) = match term {
            Term::Linear(sum) => return Ok(vec![(Formula::Constant(true), sum.clone())]),
            Term::If(condition, pair) => (condition.clone(), pair),
            Term::Max(pair) => (self.at_least(&pair[0], &pair[1])?, pair),
            Term::Min(pair) => (self.at_least(&pair[1], &pair[0])?, pair),
        };
        let mut cases = Vec::new();
        for (guard, side) in [first_wins.clone(), first_wins.not()]
            .iter()
            .zip(pair.iter())
        {
            cases.extend(
                self.cases(side)?
                    .into_iter()
                    .map(|(inner, sum)| (guard.and(&inner), sum)),
            );
        }
        cases.retain(|(guard, _)| *guard != Formula::Constant(false));
        if cases
            .iter()
            .map(|(guard, _)| guard.tests().len())
            .sum::<usize>()
            > 16 * MAX_PIECES
        {
            Err(too_many_cases())
        } else {
            Ok(cases)
        }
    }

    pub(crate) fn add(&mut self, a: &Term, b: &Term) -> Result<Term> {
        if a.pieces().len() * b.pieces().len() > MAX_PIECES {
            return Err(too_many_cases());
        }
        if self.is_ordered(a) && self.is_ordered(b) {
            let budget = &self.budget;
            return a.map_in_order(false, &mut |x| {
                b.map_in_order(false, &mut |y| Ok(x.add(y, budget)?.into()))
            });
        }
        self.map(a, &mut |builder, x, _| {
            builder.map(b, &mut |builder, y, _| {
                Ok(x.add(y, &builder.budget)?.into())
            })
        })
    }

    pub(crate) fn scale(&mut self, term: &Term, factor: &Number) -> Result<Term> {
        let budget = &self.budget.clone();
        match factor.as_fraction() {
            Some((above, _)) => term.map_in_order(above.is_negative(), &mut |sum| {
                Ok(sum.times(factor, budget)?.into())
            }),
            None => self.map(term, &mut |_, sum, _| Ok(sum.times(factor, budget)?.into())),
        }
    }

    /// That a ≥ b.
    pub(crate) fn at_least(&mut self, a: &Term, b: &Term) -> Result<Formula> {
        for sum in a.pieces().into_iter().chain(b.pieces()) {
            self.demand_real(sum)?;
        }
        let difference = self.add(a, &b.neg()?)?;
        self.is_not_negative(&difference)
    }

    pub(crate) fn equal(&mut self, a: &Term, b: &Term) -> Result<Formula> {
        let difference = self.add(a, &b.neg()?)?;
        self.vanishes(&difference)
    }

    fn is_not_negative(&mut self, term: &Term) -> Result<Formula> {
        let mut both = |[a, b]: &[Term; 2]| {
            Ok::<_, Halt>([self.is_not_negative(a)?, self.is_not_negative(b)?])
        };
        Ok(match term {
            Term::Max(pair) => Formula::any(both(pair)?),
            Term::Min(pair) => Formula::all(both(pair)?),
            Term::If(condition, pair) => {
                both(pair).map(|[then, otherwise]| condition.choose(&then, &otherwise))?
            }
            Term::Linear(sum) => self.at_least_zero(sum)?,
        })
    }

    fn vanishes(&mut self, term: &Term) -> Result<Formula> {
        Ok(match term {
            Term::Linear(sum) => self.is_zero(sum)?,
            Term::If(condition, pair) => {
                condition.choose(&self.vanishes(&pair[0])?, &self.vanishes(&pair[1])?)
            }
            Term::Max(_) | Term::Min(_) => self
                .is_not_negative(term)?
                .and(&self.is_not_negative(&term.neg()?)?),
        })
    }
}
