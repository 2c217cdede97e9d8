//! The greatest value of a term, and the set of all its values.

use num_bigint::BigInt;

#[cfg(feature = "cli")]
use super::automata::can_read_integers;
use super::automata::{Memory, Objective, Question};
use super::building::{Builder, Term};
use super::claim::{Measure, Quantity, Written};
use super::formula::Formula;
use super::inequalities;
use super::linear::Linear;
use super::outcome::{Counted, Halt, Maximum, Result};
use super::points::{find_remembering, opened};
#[cfg(feature = "cli")]
use super::sets::{Progressions, ValueSet};
use crate::numeration::Number;
#[cfg(feature = "cli")]
use crate::numeration::{Base, Budget};

/// The most values of a form that are found one by one.
#[cfg(feature = "cli")]
const MOST_LISTED: usize = 256;

/// The greatest value of a real `term` among the points that meet `goal`, if there are any.
pub(crate) fn maximum(
    builder: &mut Builder,
    goal: &Formula,
    term: &Term,
) -> Result<Counted<Option<Maximum>>> {
    let mut search = Search::new(builder);
    let mut best = None::<Maximum>;
    for (goal, sum) in search.cases(goal, term)? {
        if let Some(found) = search.maximum(&goal, &sum)?
            && best.as_ref().is_none_or(|best| found.order(best).is_gt())
        {
            best = Some(found);
        }
    }
    Ok(Counted {
        answer: best,
        states: search.states,
    })
}

/// All values of a real `term` at the points that meet `goal`.
#[cfg(feature = "cli")]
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
#[cfg(feature = "cli")]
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

#[cfg(feature = "cli")]
fn two_sided() -> Halt {
    Halt::undecided("its values have no bound on either side")
}

/// Questions about one claim, and the states that they have taken.
struct Search<'a> {
    builder: &'a mut Builder,
    memory: Memory,
    states: usize,
}

impl<'a> Search<'a> {
    fn new(builder: &'a mut Builder) -> Self {
        Self {
            builder,
            memory: Memory::default(),
            states: 0,
        }
    }

    fn find(&self, goal: &Formula) -> Result<Option<Vec<Number>>> {
        Ok(find_remembering(
            &self.builder.claim,
            goal,
            &self.memory,
            &self.builder.budget,
        )?
        .answer)
    }

    fn counted<T>(&mut self, found: Counted<T>) -> T {
        self.states += found.states;
        found.answer
    }

    /// Each linear piece of `term`, with the goal for the points where it is the value.
    fn cases(&mut self, goal: &Formula, term: &Term) -> Result<Vec<(Formula, Linear)>> {
        let goal = opened(&self.builder.claim, goal, false);
        let mut cases = self.builder.cases(term)?;
        for (guard, sum) in &mut cases {
            self.builder.demand_real(sum)?;
            *guard = goal.and(guard);
        }
        Ok(cases)
    }

    fn question(&self, goal: &Formula) -> Result<Question<'_>> {
        Ok(
            Question::new(&self.builder.claim, goal, &self.builder.budget)?
                .remembering(&self.memory),
        )
    }

    /// Whether `sum` adds up along a path, and is not read by its digits.
    fn is_weight(&mut self, sum: &Linear) -> Result<bool> {
        if !sum.has_variables() {
            return Ok(true);
        }
        if self.builder.has_measures(sum) {
            self.builder.make_places(sum)?;
            return Ok(true);
        }
        Ok(!self.builder.claim.is_arithmetic() && {
            let encoding = self.question(&Formula::Constant(true))?.encoding;
            sum.variables().any(|variable| encoding.is_place(variable))
        })
    }

    fn maximum(&mut self, goal: &Formula, sum: &Linear) -> Result<Option<Maximum>> {
        let claim = &self.builder.claim;
        if !claim.is_arithmetic() || claim.has_quantifiers(goal) {
            return self.maximum_by_automaton(goal, sum);
        }
        inequalities::maximum(self.builder.clone(), goal, sum)
            .or_else(|halt| halt.or_try(|| self.maximum_by_automaton(goal, sum)))
    }

    fn maximum_by_automaton(&mut self, goal: &Formula, sum: &Linear) -> Result<Option<Maximum>> {
        if !self.is_weight(sum)? {
            return self.maximum_of_form(goal, sum);
        }
        let objective = Objective::new(sum, &self.builder.budget)?;
        let found = self.question(goal)?.maximum(&objective)?;
        Ok(self.counted(found))
    }

    /// A form has a bound if its positive values have a longest. Below that, halving finds the
    /// greatest.
    fn maximum_of_form(&mut self, goal: &Formula, sum: &Linear) -> Result<Option<Maximum>> {
        let budget = &self.builder.budget.clone();
        let sum = self.builder.without_residues(sum)?;
        let (_, form) = sum.primitive(budget)?;
        let base = self.question(goal)?.encoding.base;
        let radix = BigInt::from(base.digit_count());
        let written = Written {
            form: form.clone(),
            base,
        };
        let length = self
            .builder
            .quantity(Quantity::Measure(Measure::Length, written));
        let positive = goal.and(&self.builder.at_least_zero(&form.plus(-1))?);
        let at = |point: Vec<Number>, is_unbounded| {
            Ok(Some(Maximum {
                value: sum.at(&point, budget)?,
                point,
                is_unbounded,
            }))
        };
        let (mut point, mut high) = match self.maximum_by_automaton(&positive, &length)? {
            Some(longest) if longest.is_unbounded => return at(longest.point, true),
            Some(longest) => {
                let limit = Number::from(radix).pow(&longest.value.magnitude(), budget)?;
                (longest.point, limit.magnitude())
            }
            None => match self.find(goal)? {
                Some(point) => (point, BigInt::ZERO),
                None => return Ok(None),
            },
        };
        loop {
            let low = form.at(&point, budget)?;
            let low = low
                .as_integer()
                .ok_or(Halt::Fault("an integer form is no integer"))?;
            if *low >= high {
                return at(point, false);
            }
            let middle: BigInt = (low + &high + 1) >> 1;
            let above = goal.and(&self.builder.at_least_zero(&form.plus(-&middle))?);
            match self.find(&above)? {
                Some(higher) => point = higher,
                None => high = middle - 1,
            }
        }
    }

    #[cfg(feature = "cli")]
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

    #[cfg(feature = "cli")]
    fn one_sided_values(&mut self, goal: &Formula, sum: &Linear) -> Result<Option<Progressions>> {
        let objective = Objective::new(sum, &self.builder.budget)?;
        let found = self.question(goal)?.values(&objective)?;
        Ok(self.counted(found))
    }

    /// Variables that are not read by their digits anywhere can be read as places.
    #[cfg(feature = "cli")]
    fn values_of_places(&mut self, goal: &Formula, sum: &Linear) -> Result<Progressions> {
        let builder = &mut self.builder.clone();
        builder.make_places(sum)?;
        let mut search = Search::new(builder);
        let found = search.one_sided_values(goal, sum)?;
        self.states += search.states;
        found.ok_or_else(two_sided)
    }

    /// The values of a form need not repeat, as the powers of 2 show. A few are found one by one.
    #[cfg(feature = "cli")]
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
