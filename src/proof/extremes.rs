//! The greatest value of a term.

use num_bigint::BigInt;

use super::automata::{Memory, Objective, Question};
use super::building::{Builder, Term};
use super::claim::{Measure, Quantity, Written};
use super::formula::Formula;
use super::inequalities;
use super::linear::Linear;
use super::outcome::{Counted, Halt, Maximum, Result};
use super::points::{find_remembering, opened};
use crate::numeration::Number;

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

/// Questions about one claim, and the states that they have taken.
pub(super) struct Search<'a> {
    pub(super) builder: &'a mut Builder,
    memory: Memory,
    pub(super) states: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(builder: &'a mut Builder) -> Self {
        Self {
            builder,
            memory: Memory::default(),
            states: 0,
        }
    }

    pub(super) fn find(&self, goal: &Formula) -> Result<Option<Vec<Number>>> {
        Ok(find_remembering(
            &self.builder.claim,
            goal,
            &self.memory,
            &self.builder.budget,
        )?
        .answer)
    }

    pub(super) fn counted<T>(&mut self, found: Counted<T>) -> T {
        self.states += found.states;
        found.answer
    }

    /// Each linear piece of `term`, with the goal for the points where it is the value.
    pub(super) fn cases(&mut self, goal: &Formula, term: &Term) -> Result<Vec<(Formula, Linear)>> {
        let goal = opened(&self.builder.claim, goal, false);
        let mut cases = self.builder.cases(term)?;
        for (guard, sum) in &mut cases {
            self.builder.demand_real(sum)?;
            *guard = goal.and(guard);
        }
        Ok(cases)
    }

    pub(super) fn question(&self, goal: &Formula) -> Result<Question<'_>> {
        Ok(
            Question::new(&self.builder.claim, goal, &self.builder.budget)?
                .remembering(&self.memory),
        )
    }

    /// Whether `sum` adds up along a path, and is not read by its digits.
    pub(super) fn is_weight(&mut self, sum: &Linear) -> Result<bool> {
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

    pub(super) fn maximum(&mut self, goal: &Formula, sum: &Linear) -> Result<Option<Maximum>> {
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
}
