//! Counts and sums by the automaton of carries.

use num_traits::One;

use crate::language::{At, Result, Value};
use crate::numeration::automata::counting::{Distribution, Moments, Tally};
use crate::numeration::automata::formula::Formula;
use crate::numeration::{Budget, Number};
use crate::session::proof::assembly::{Objective, tally};
use crate::session::proof::linear::Linear;
use crate::session::proof::model::Model;
use crate::session::proof::product::ProductCase;
use crate::session::proof::statement::{Statement, Translation};
use crate::session::scan::domain::Axis;
use crate::session::scan::tally::{Bin, Bins, Signs};

/// An error at a point is the inner one. The outer one says why the automaton cannot count.
pub(crate) fn bins(statement: &Statement, moves: u64) -> Result<Result<Vec<Bin>>> {
    let budget = &statement.task.budget;
    let mut bins = Bins::default();
    let failure = each_tally(statement, moves, true, |tally, objective, signs| {
        add_bins(&mut bins, tally, objective, signs, budget)
    })?;
    Ok(failure.and(bins.admit()).map(|()| bins.ascending()))
}

pub(crate) fn sum(statement: &Statement, moves: u64) -> Result<Result<Number>> {
    let budget = &statement.task.budget;
    let mut total = Number::from(0);
    let failure = each_tally(statement, moves, false, |tally: Moments, objective, _| {
        let weights = objective.unit.mul(&tally.total.into(), budget)?;
        total = total.add(
            &weights.add(
                &objective.constant.mul(&tally.count.into(), budget)?,
                budget,
            )?,
            budget,
        )?;
        Ok(())
    })?;
    Ok(failure.map(|()| total))
}

pub(crate) fn add_bins(
    bins: &mut Bins,
    tally: Distribution,
    objective: &Objective,
    signs: Signs,
    budget: &Budget,
) -> Result<()> {
    for (weight, count) in tally.0 {
        bins.add(Bin {
            value: objective.value(weight, budget)?.into(),
            count: count.into(),
            signs,
        });
    }
    Ok(())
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

/// Tallies each piece of the expression on each part of the domain. With `by_signs`, the negative
/// values of a single variable are a part of their own.
fn each_tally<T: Tally>(
    statement: &Statement,
    moves: u64,
    by_signs: bool,
    mut take: impl FnMut(T, &Objective, Signs) -> Result<()>,
) -> Result<Result<()>> {
    let task = statement.task;
    let budget = &task.budget;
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
            let objective = Objective::new(piece, budget).at(statement.program.roots[0].span)?;
            let goal = Formula::all([translation.domain.clone(), guard.clone(), part.clone()]);
            take(
                tally(model, &goal, &objective, moves, task)?,
                &objective,
                *signs,
            )?;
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
        let (mut low, mut high) = (first.clone(), last.clone());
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
