//! Counts and sums by the automaton of carries.

use num_traits::One;

use super::packing::Packing;
use crate::language::{At, Result, Value};
use crate::numeration::Number;
use crate::proof::automata::counting::{Distribution, Moments, Tally};
use crate::proof::formula::Formula;
use crate::session::proof::assembly::{Objective, tally};
use crate::session::proof::statement::{Statement, Translation};
use crate::session::proof::translation::linear::Linear;
use crate::session::proof::translation::model::Model;
use crate::session::proof::translation::product::ProductCase;
use crate::session::scan::domain::Axis;
use crate::session::scan::tally::{Bin, Bins, Signs};
use crate::session::task::Task;

/// An error at a point is the inner one. The outer one says why the automaton cannot count.
pub(crate) fn bins(statement: &Statement, moves: u64) -> Result<Result<Vec<Bin>>> {
    let mut bins = Bins::default();
    let failure = each_patch(statement, moves, true, |patch, piece| {
        patch.count(piece, &mut bins)
    })?;
    Ok(failure.and(bins.admit()).map(|()| bins.ascending()))
}

pub(crate) fn sum(statement: &Statement, moves: u64) -> Result<Result<Number>> {
    let budget = &statement.task.budget;
    let mut total = Number::from(0);
    let failure = each_patch(statement, moves, false, |patch, piece| {
        for (direction, coordinate) in piece.coordinates(budget)? {
            total = total.add(&patch.total(&coordinate)?.mul(&direction, budget)?, budget)?;
        }
        Ok(())
    })?;
    Ok(failure.map(|()| total))
}

/// The points that meet a goal.
pub(crate) struct Patch<'a> {
    pub(crate) model: &'a Model,
    pub(crate) goal: Formula,
    pub(crate) signs: Signs,
    /// How many the automaton may try.
    pub(crate) moves: u64,
    pub(crate) task: &'a Task,
}

impl Patch<'_> {
    fn tally<T: Tally>(&self, objective: &Objective) -> Result<T> {
        tally(self.model, &self.goal, objective, self.moves, self.task)
    }

    /// Of a rational sum of quantities.
    fn total(&self, sum: &Linear) -> Result<Number> {
        let budget = &self.model.budget;
        let objective = Objective::new(sum, budget)?;
        let Moments { count, total } = self.tally(&objective)?;
        let weights = objective.unit.mul(&total.into(), budget)?;
        Ok(weights.add(&objective.constant.mul(&count.into(), budget)?, budget)?)
    }

    /// Adds each value of a sum of quantities to `bins`, as often as it is taken.
    pub(crate) fn count(&self, sum: &Linear, bins: &mut Bins) -> Result<()> {
        let budget = &self.model.budget;
        let mut packing = None;
        if !sum.has_rational_factors() {
            packing = Packing::new(self.model, &self.goal, sum)?;
            if packing.is_none() {
                return Ok(());
            }
        }
        let objective = Objective::new(
            packing.as_ref().map_or(sum, |packing| &packing.weight),
            budget,
        )?;
        for (weight, count) in self.tally::<Distribution>(&objective)?.0 {
            let mut value = objective.value(weight, budget)?;
            if let Some(packing) = &packing {
                value = packing.value(&value, budget)?;
            }
            bins.add(Bin {
                value: value.into(),
                count: count.into(),
                signs: self.signs,
            });
        }
        Ok(())
    }
}

/// The conditions that split the points by the sign of `value`, if it has one.
pub(crate) fn sign_parts(model: &mut Model, value: &Linear) -> Vec<(Formula, Signs)> {
    match model.at_least_zero(value) {
        Ok(positive) => vec![
            (positive.not(), Signs::Negative),
            (positive, Signs::NonNegative),
        ],
        Err(_) => vec![(Formula::Constant(true), Signs::Mixed)],
    }
}

/// Hands over each piece of the expression with each patch where it is the value. With `by_signs`,
/// the negative values of a single variable are a part of their own.
fn each_patch(
    statement: &Statement,
    moves: u64,
    by_signs: bool,
    mut take: impl FnMut(&Patch, &Linear) -> Result<()>,
) -> Result<Result<()>> {
    let task = statement.task;
    let mut translations = statement.translations(&ProductCase::Refused)?;
    for translation in &mut translations {
        if let Some(point) = first_error(translation, statement)? {
            return statement.error_at(&point).map(Err);
        }
    }
    let moves = moves / translations.len() as u64;
    for mut translation in translations {
        let model = &mut translation.model;
        let pieces = model.cases(&translation.body.term()?)?;
        let parts = match &translation.point[..] {
            [n] if by_signs && n.denominator().is_one() => sign_parts(model, n),
            _ => vec![(Formula::Constant(true), Signs::Mixed)],
        };
        for ((guard, piece), (part, signs)) in pieces
            .iter()
            .flat_map(|piece| parts.iter().map(move |part| (piece, part)))
        {
            let patch = Patch {
                model,
                goal: Formula::all([translation.domain.clone(), guard.clone(), part.clone()]),
                signs: *signs,
                moves,
                task,
            };
            take(&patch, piece).at(statement.program.roots[0].span)?;
        }
    }
    Ok(Ok(()))
}

/// The point at which a scan would fail, found by halving the range of one variable after another.
fn first_error(translation: &mut Translation, statement: &Statement) -> Result<Option<Vec<Value>>> {
    let mut goal = translation.errors.clone();
    if goal == Formula::Constant(false) || translation.find(&goal)?.answer.is_none() {
        return Ok(None);
    }
    for (variable, axis) in translation.point.clone().iter().zip(&statement.region.axes) {
        let Axis::Range(first, last) = axis else {
            continue;
        };
        let mut low = first.clone();
        let mut high = last.clone();
        while low < high {
            // The first point is tried first, since that is where most errors are.
            let middle = if low == *first {
                low.clone()
            } else {
                (&low + &high) >> 1
            };
            let below = translation
                .model
                .within(variable, [None, Some(middle.clone())])?;
            if translation.find(&goal.and(&below))?.answer.is_some() {
                high = middle
            } else {
                low = middle + 1
            }
        }
        goal = goal.and(&translation.model.within(variable, [None, Some(high)])?);
    }
    Ok(translation.find(&goal)?.answer)
}
