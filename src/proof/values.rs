//! The set of all values of a term.

use super::automata::{Objective, can_read_integers};
use super::building::{Builder, Term};
use super::extremes::Search;
use super::formula::Formula;
use super::linear::Linear;
use super::outcome::{Counted, Halt, Result};
use super::sets::{Progressions, ValueSet};
use crate::numeration::{Base, Budget};

/// The most values of a form that are found one by one.
const MOST_LISTED: usize = 256;

/// All values of a real `term` at the points that meet `goal`.
pub(crate) fn values(
    builder: &mut Builder,
    goal: &Formula,
    term: &Term,
) -> Result<Counted<Progressions>> {
    let mut search = Search::new(builder);
    let mut all = Progressions::default();
    for (goal, sum) in search.cases(goal, term)? {
        all.append(search.values(&goal, &sum)?);
    }
    Ok(Counted {
        answer: all,
        states: search.states,
    })
}

/// The set of the lengths of all integers that have digits in `base`, if that is found at once.
pub(crate) fn lengths_of_integers(base: &Base, budget: &Budget) -> Option<ValueSet> {
    const QUICK: u64 = 1 << 14;
    let budget = &budget.impatient().metered(QUICK);
    if !can_read_integers(base) || base.coefficients().len() > 65 {
        return None;
    }
    let mut builder = Builder::new(budget);
    let integer = builder.integer([None, None]).ok()?;
    let (length, has_digits) = builder.length(&integer, base).ok()?;
    let found = values(&mut builder, &has_digits, &length).ok()?;
    ValueSet::new(&found.answer.all, budget).ok()
}

fn two_sided() -> Halt {
    Halt::undecided("its values have no bound on either side")
}

impl Search<'_> {
    fn values(&mut self, goal: &Formula, sum: &Linear) -> Result<Progressions> {
        if !self.is_weight(sum)? {
            return self.values_of_form(goal, sum);
        }
        if let Some(found) = self.one_sided_values(goal, sum)? {
            return Ok(found);
        }
        // The sign of a difference of two lengths takes finitely many states, and each sign has a
        // bound on one side.
        let is_positive = self.builder.at_least_zero(sum)?;
        if !self
            .question(goal)?
            .takes_finitely_many_states(&is_positive)?
        {
            return Err(two_sided());
        }
        let mut all = Progressions::default();
        for sign in [is_positive.not(), is_positive] {
            all.append(
                self.one_sided_values(&goal.and(&sign), sum)?
                    .ok_or_else(two_sided)?,
            );
        }
        Ok(all)
    }

    fn one_sided_values(&mut self, goal: &Formula, sum: &Linear) -> Result<Option<Progressions>> {
        let objective = Objective::new(sum, &self.builder.budget)?;
        let found = self.question(goal)?.values(&objective)?;
        Ok(self.counted(found))
    }

    /// Variables that are not read by their digits anywhere can be read as places.
    fn values_of_places(&mut self, goal: &Formula, sum: &Linear) -> Result<Progressions> {
        let builder = &mut self.builder.clone();
        builder.make_places(sum)?;
        let mut search = Search::new(builder);
        let found = search.one_sided_values(goal, sum)?;
        self.states += search.states;
        found.ok_or_else(two_sided)
    }

    /// The values of a form need not repeat, as the powers of 2 show. A few are found one by one.
    fn values_of_form(&mut self, goal: &Formula, sum: &Linear) -> Result<Progressions> {
        let budget = &self.builder.budget.clone();
        let too_many = || {
            Halt::undecided("a form that is no measure is listed only if it has at most 256 values")
        };
        for signed in [sum.clone(), sum.neg()] {
            if self
                .maximum(goal, &signed)?
                .is_some_and(|found| found.is_unbounded)
            {
                return self.values_of_places(goal, sum);
            }
        }
        let sum = self.builder.without_residues(sum)?;
        let mut all = Progressions::default();
        let mut rest = goal.clone();
        loop {
            let Some(point) = self.find(&rest)? else {
                return Ok(all);
            };
            if all.all.len() == MOST_LISTED {
                return Err(too_many());
            }
            let value = sum.at(&point, budget)?;
            let difference = sum.add(&Linear::constant(value.neg()), budget)?;
            rest = rest.and(&self.builder.is_zero(&difference)?.not());
            all.all.push((value.clone(), 0.into()));
            all.examples.push((value, point));
        }
    }
}
