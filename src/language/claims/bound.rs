//! `bound`: the least and the greatest value of an expression over a whole domain.

use std::cell::Cell;

use super::case::Translation;
use super::cases::{Cases, Step, demand_values, measured_bases, with_cases};
use super::statement::{Evaluated, Statement};
use super::verdict::{Answer, Attained, Bounds, Method, Named};
use super::visit::LARGEST_VISIT;
use crate::language::syntax::tree::Claim;
use crate::language::{At, Result, Scope, Value};
use crate::numeration::{Budget, Number};
use crate::proof::{self, Maximum};

/// The least value and the greatest, each with a point that has it, among this many cases.
pub(crate) struct Extremes {
    pub(crate) cases: u64,
    pub(crate) ends: [Option<(Value, Vec<Value>)>; 2],
}

/// How far an expression goes in one direction.
enum Extreme {
    NoPoint,
    Unbounded,
    /// The evaluator has confirmed this value at this point.
    At(Number, Vec<Value>),
}

/// Bounds an expression that was parsed from `line`. The errors are those of `prove`.
pub(crate) fn bound(
    claim: &Claim,
    line: &str,
    scope: &Scope,
    budget: &Budget,
) -> Result<Answer<Bounds>> {
    bound_or_scan(claim, line, scope, budget, |statement| {
        if statement.region.size() > LARGEST_VISIT as f64 {
            return Ok(None);
        }
        let (cases, found) = statement.all_values()?;
        let end = |end: Option<&(Number, Vec<Value>)>| {
            end.map(|(value, point)| (value.clone().into(), point.clone()))
        };
        Ok(Some(Extremes {
            cases,
            ends: [end(found.first()), end(found.last())],
        }))
    })
}

/// The same, with the caller's way to `scan` a finite domain that the prover cannot take. That may
/// decline.
pub(crate) fn bound_or_scan(
    claim: &Claim,
    line: &str,
    scope: &Scope,
    budget: &Budget,
    scan: impl FnOnce(&Statement) -> Result<Option<Extremes>>,
) -> Result<Answer<Bounds>> {
    let statement = &Statement::new(claim, line, scope, budget)?;
    let states = &Cell::new(0);
    let mut bases = Vec::new();
    let decided = with_cases(statement, true, |all| {
        bases = measured_bases(all);
        demand_values(statement, all)?;
        Ok([
            extreme(statement, all, false, states)?,
            extreme(statement, all, true, states)?,
        ])
    });
    let setting = statement.setting(claim, bases.clone());
    let (extremes, method) = match decided {
        Ok(extremes) => {
            statement.try_samples(&bases, |value, _| {
                let value = value.number(budget)?;
                Ok(extremes[0].allows(&value, false) && extremes[1].allows(&value, true))
            })?;
            (
                extremes,
                Method::with_states(states.get(), &statement.program),
            )
        }
        Err(obstacle) if obstacle.allows_search() => {
            let scanned = if statement.is_finite() {
                scan(statement)?
            } else {
                None
            };
            let Some(Extremes { cases, ends }) = scanned else {
                // An error at a small point says more than what the prover makes of it.
                statement.search(None, false)?;
                return Ok(statement.undecided(setting, &obstacle, "No bound is claimed"));
            };
            let [least, greatest] = ends.map(|end| -> Result<_> {
                let Some((value, point)) = end else {
                    return Ok(Extreme::NoPoint);
                };
                Ok(Extreme::At(value.number(budget)?.into_owned(), point))
            });
            ([least?, greatest?], Method::Evaluation { cases })
        }
        Err(problem) => return Err(problem),
    };
    let [least, greatest] = extremes.map(|extreme| match extreme {
        Extreme::NoPoint => Err(statement.empty()),
        Extreme::Unbounded => Ok(None),
        Extreme::At(value, point) => {
            let smallest = statement.search(Some(&value.clone().into()), false)?.point;
            let point = Named::point(&statement.region.names, &smallest.unwrap_or(point));
            Ok(Some(Attained { value, point }))
        }
    });
    Ok(Answer::Decided(Bounds {
        setting,
        method,
        ends: [least?, greatest?],
    }))
}

impl Extreme {
    /// Whether `value` does not go beyond it, upwards or downwards.
    fn allows(&self, value: &Number, upwards: bool) -> bool {
        match self {
            Self::NoPoint => false,
            Self::Unbounded => true,
            Self::At(end, _) if upwards => value.compare(end).is_some_and(|order| order.is_le()),
            Self::At(end, _) => value.compare(end).is_some_and(|order| order.is_ge()),
        }
    }
}

fn extreme(
    statement: &Statement,
    all: &mut [Cases],
    upwards: bool,
    states: &Cell<usize>,
) -> Result<Extreme> {
    let mut best = Extreme::NoPoint;
    let mut question = |translations: &mut [Translation]| {
        let mut maxima = Vec::new();
        for (index, translation) in translations.iter_mut().enumerate() {
            if let Some(found) = maximum(statement, translation, upwards, states)? {
                maxima.push((index, found));
            }
        }
        // A point that attains the highest of them settles the others too.
        maxima.sort_by(|(_, a), (_, b)| b.order(a));
        for (index, found) in maxima {
            let translation = &translations[index];
            let value = if upwards {
                found.value
            } else {
                found.value.neg()
            };
            if translation.is_exact {
                let point = translation.point(&found.point)?;
                statement.confirm(&point, &value.clone().into())?;
                if found.is_unbounded {
                    return Ok(Step::Answer(()));
                }
                if !best.allows(&value, upwards) {
                    best = Extreme::At(value, point);
                }
                continue;
            }
            // If the product decides no condition, its true case changes the value only by a
            // bounded amount.
            if found.is_unbounded
                && translation
                    .product
                    .iter()
                    .any(|product| !product.decides_a_condition)
            {
                return Ok(Step::Answer(()));
            }
            for point in translation.points_like(&found.point)? {
                if best.allows(&value, upwards) {
                    break;
                }
                if let Evaluated::Value(own) = statement.evaluate(&point)? {
                    let own = own.number(statement.budget)?.into_owned();
                    if !best.allows(&own, upwards) {
                        best = Extreme::At(own, point);
                    }
                }
            }
            if found.is_unbounded || !best.allows(&value, upwards) {
                return Ok(Step::Split(index, found.point));
            }
        }
        Ok(Step::Settled)
    };
    for cases in all {
        if cases.settle(states, &mut question)?.is_some() {
            return Ok(Extreme::Unbounded);
        }
    }
    Ok(best)
}

/// Of the expression, or of its negative.
fn maximum(
    statement: &Statement,
    translation: &mut Translation,
    upwards: bool,
    states: &Cell<usize>,
) -> Result<Option<Maximum>> {
    let term = translation.term(statement)?;
    let term = if upwards { term } else { term.neg()? };
    let found = proof::maximum(&mut translation.builder, &translation.domain, &term);
    let found = found
        .map_err(|halt| translation.problem(halt))
        .at(statement.program.roots[0].span)?;
    states.set(states.get() + found.states);
    Ok(found.answer)
}
