//! `exists`, `forall`, and sums inside an expression.
//!
//! Both quantifiers ask for a *settling point*: one where the body is true for `exists`, or false
//! for `forall`. A variable with a list of values takes them in turn, as in the evaluator. Any
//! other becomes a variable of the claim, which is then bound.

use std::collections::HashSet;

use num_traits::One;

use super::symbolic::Symbolic;
use super::translator::{Locals, Translator};
use super::way::LONGEST_LISTED;
use crate::language::eval::edges::edges;
use crate::language::eval::program::{BoundVariable, Fold};
use crate::language::syntax::tree::{Folding, Listing, Set};
use crate::language::{At, Node, Problem, Result, Span};
use crate::numeration::AnyBase;
use crate::proof::claim::Ends;
use crate::proof::{Formula, Linear, Term};

enum Members {
    Listed(Vec<Symbolic>),
    /// The integers between two ends, which may depend on other variables.
    Between([Option<Term>; 2]),
    Ring,
}

impl Translator<'_> {
    pub(crate) fn integer(&mut self, ends: Ends) -> Result<Linear> {
        if let [Some(first), Some(last)] = &ends {
            self.has_short_range |= last - first < LONGEST_LISTED.into();
        }
        Ok(self.builder.integer(ends)?)
    }

    pub(crate) fn ring_element(&mut self, base: &AnyBase) -> Result<Linear> {
        let base = base.system("the set ring")?;
        let is_system =
            || Ok::<_, Problem>(base.decide_cns(&self.builder.budget)?.holds() == Some(true));
        if self.way.by_digits && !base.is_integer() && is_system()? {
            return Ok(self.builder.ring_element(base));
        }
        Ok(self.builder.ring_coefficients(base)?)
    }

    /// What follows `where`, for the variables from the index `first` on. A least value that it
    /// gives one of them lets that be a place.
    pub(crate) fn filter(
        &mut self,
        filter: Option<&Node>,
        first: usize,
        locals: &Locals,
    ) -> Result<Formula> {
        let Some(filter) = filter else {
            return Ok(Formula::Constant(true));
        };
        let gaps = self.gaps.len();
        let condition = self.condition(filter, locals)?;
        // An error in the filter itself may lie at a point that does not pass it.
        if self.gaps.len() == gaps {
            self.builder.narrow(first, &condition);
        }
        Ok(condition)
    }

    pub(super) fn fold(&mut self, fold: &Fold, span: Span, locals: &Locals) -> Result<Symbolic> {
        let locals = &locals.first(fold.first_local);
        match fold.kind {
            Folding::Exists | Folding::Forall => {
                let outer = self.quantifier.replace(self.call.unwrap_or(span));
                let settles = self.settling_point(fold, locals)?;
                self.quantifier = outer;
                Ok(Symbolic::Truth(if fold.is_existence() {
                    settles
                } else {
                    settles.not()
                }))
            }
            Folding::Sum => self.total(fold, locals).map(Symbolic::Number),
            _ => Err(Problem::undecided(
                "the end of this range depends on other variables",
            )),
        }
    }

    /// That the variables of `fold` which have no value in `locals` can take values that settle it.
    pub(crate) fn settling_point(&mut self, fold: &Fold, locals: &Locals) -> Result<Formula> {
        let first = self.builder.claim.variables.len();
        let (outermost, names) = (self.first_bound, self.bound.len());
        self.first_bound.get_or_insert(first);
        let body = self.settles(fold, first, locals)?;
        self.first_bound = outermost;
        self.bound.truncate(names);
        self.note_condition();
        let part = self.parts.add(self.quantifier);
        Ok(self.builder.exists(first, &body, part))
    }

    /// The same, but the variables that it makes, from the index `first` on, are left free.
    fn settles(&mut self, fold: &Fold, first: usize, locals: &Locals) -> Result<Formula> {
        let Some(variable) = fold.variables.get(locals.len() - fold.first_local) else {
            let filter = self.filter(fold.filter.as_ref(), first, locals)?;
            if filter == Formula::Constant(false) {
                return Ok(filter);
            }
            let body = self.only_if(&filter, |this| this.condition(&fold.body, locals))?;
            return Ok(filter.and(&if fold.is_existence() {
                body
            } else {
                body.not()
            }));
        };
        let (value, guard) = match self.members(fold, variable, locals)? {
            Members::Listed(values) => {
                let mut unsettled = Formula::Constant(true);
                for value in values {
                    if unsettled == Formula::Constant(false) {
                        break;
                    }
                    let locals = &locals.with(value);
                    let settles =
                        self.only_if(&unsettled, |this| this.settling_point(fold, locals))?;
                    unsettled = unsettled.and(&settles.not());
                }
                return Ok(unsettled.not());
            }
            Members::Ring => (self.ring_element(&fold.base)?, Formula::Constant(true)),
            Members::Between(ends) => self.between(&ends).at(variable.span)?,
        };
        self.bound.push((variable.name.clone(), value.clone()));
        let locals = &locals.with(Symbolic::Number(value.into()));
        Ok(guard.and(&self.only_if(&guard, |this| this.settles(fold, first, locals))?))
    }

    /// A new variable, and the condition that it is between the ends. Its own definition has the
    /// constant ends, and a least value where one follows from the other variables.
    fn between(&mut self, ends: &[Option<Term>; 2]) -> Result<(Linear, Formula)> {
        let constant = |end: &Option<Term>| match end {
            Some(Term::Linear(sum)) => sum.as_constant()?.as_integer().cloned(),
            _ => None,
        };
        let [mut low, high] = ends.each_ref().map(constant);
        if let (None, None, Some(start)) = (&low, &high, &ends[0]) {
            let lows = start
                .pieces()
                .into_iter()
                .map(|sum| Ok(self.builder.range(sum)?[0].take()));
            low = lows
                .collect::<Result<Vec<_>>>()?
                .into_iter()
                .min()
                .flatten();
        }
        let value = self.integer([low, high])?;
        let term = Term::from(value.clone());
        let mut guard = Formula::Constant(true);
        for (side, end) in ends
            .iter()
            .enumerate()
            .filter(|(_, end)| constant(end).is_none())
        {
            match (side, end) {
                (0, Some(start)) => guard = guard.and(&self.builder.at_least(&term, start)?),
                (_, Some(end)) => guard = guard.and(&self.builder.at_least(end, &term)?),
                (_, None) => {}
            }
        }
        Ok((value, guard))
    }

    /// A range with constant ends is not empty unless it is listed.
    fn members(
        &mut self,
        fold: &Fold,
        variable: &BoundVariable,
        locals: &Locals,
    ) -> Result<Members> {
        let budget = &self.builder.budget.clone();
        let ends = match &variable.set {
            Set::Ring => return Ok(Members::Ring),
            Set::Listed(Listing::Range { first, last }) => [Some(first), Some(last)],
            Set::Endless { first, last } => [first.as_ref(), last.as_ref()],
            Set::Edges(places) => {
                let Symbolic::Known(places) = self.node(places, locals)? else {
                    return Err(Problem::undecided(
                        "the K of edges(K) depends on a variable",
                    ));
                };
                let values = places
                    .integer("the K of edges(K)", budget)
                    .and_then(|places| edges(fold.base.system("edges")?, &places));
                let values = values.map_err(Problem::into_obstacle)?;
                return Ok(Members::Listed(
                    values.into_iter().map(Symbolic::Known).collect(),
                ));
            }
            Set::Listed(Listing::List(items)) => {
                let mut values = items
                    .iter()
                    .map(|item| self.node(item, locals))
                    .collect::<Result<Vec<_>>>()?;
                // A value that is listed twice counts once, which matters for a sum.
                let mut seen = HashSet::new();
                values.retain(|value| match value {
                    Symbolic::Known(value) => seen.insert(value.source()),
                    _ => true,
                });
                if fold.kind == Folding::Sum && seen.len() < values.len() {
                    return Err(
                        Problem::undecided("the list depends on a variable").at(variable.span)
                    );
                }
                return Ok(Members::Listed(values));
            }
        };
        let mut terms = [None, None];
        for (term, end) in terms.iter_mut().zip(ends) {
            let Some(end) = end else { continue };
            let is_integer =
                |this: &Self, sum: &Linear| this.builder.is_real(sum) && sum.denominator().is_one();
            let own = self.term(end, locals)?;
            if !own.pieces().into_iter().all(|sum| is_integer(self, sum)) {
                return Err(
                    Problem::undecided("the end of this range need not be an integer").at(end.span),
                );
            }
            *term = Some(own);
        }
        if let [Some(Term::Linear(first)), Some(Term::Linear(last))] = &terms
            && let Some(first) = first.as_constant().and_then(|first| first.as_integer())
            && let Some(last) = last.as_constant().and_then(|last| last.as_integer())
            && let Some(values) = self.way.listed(first, last)
        {
            return Ok(Members::Listed(
                values.into_iter().map(Symbolic::Known).collect(),
            ));
        }
        Ok(Members::Between(terms))
    }

    /// A sum over listed values, term by term.
    fn total(&mut self, fold: &Fold, locals: &Locals) -> Result<Term> {
        let zero = || Term::from(Linear::constant(0));
        let Some(variable) = fold.variables.get(locals.len() - fold.first_local) else {
            let filter = self.filter(fold.filter.as_ref(), usize::MAX, locals)?;
            if filter == Formula::Constant(false) {
                return Ok(zero());
            }
            let term = self.only_if(&filter, |this| this.term(&fold.body, locals))?;
            return Ok(Term::choice(filter, term, zero()));
        };
        let Members::Listed(values) = self.members(fold, variable, locals)? else {
            return Err(Problem::undecided(
                "a sum is decided only over at most 256 values that do not depend on a variable",
            ));
        };
        let mut total = zero();
        for value in values {
            let term = self.total(fold, &locals.with(value))?;
            total = self.builder.add(&total, &term)?;
        }
        Ok(total)
    }
}
