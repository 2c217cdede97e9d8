//! `values`: the exact set of the values of an expression over a whole domain.

use rustc_hash::FxHashMap;

use super::cases::{demand_values, measured_bases, with_cases};
use super::statement::Statement;
use super::verdict::{Answer, Attained, Method, Named, Values};
use super::visit::LARGEST_VISIT;
use crate::language::syntax::tree::Claim;
use crate::language::{At, Result, Scope, Value};
use crate::numeration::{Budget, Number};
use crate::proof::{self, ValueSet};

/// How many values are shown with a point.
const EXAMPLES: usize = 6;

/// Finds the values of an expression that was parsed from `line`. The errors are those of `prove`.
pub(crate) fn values(
    claim: &Claim,
    line: &str,
    scope: &Scope,
    budget: &Budget,
) -> Result<Answer<Values>> {
    let statement = &Statement::new(claim, line, scope, budget)?;
    let span = statement.program.roots[0].span;
    let mut states = 0;
    let mut bases = Vec::new();
    let mut points = FxHashMap::<Number, Vec<Value>>::default();
    let decided = with_cases(statement, false, |all| {
        bases = measured_bases(all);
        demand_values(statement, all)?;
        let mut progressions = Vec::new();
        for translation in all.iter_mut().flat_map(|cases| &mut cases.exact) {
            let term = translation.term(statement)?;
            let found = proof::values(&mut translation.builder, &translation.domain, &term);
            let found = found.map_err(|halt| translation.problem(halt)).at(span)?;
            states += found.states;
            progressions.extend(found.answer.all);
            for (value, variables) in found.answer.examples {
                points
                    .entry(value)
                    .or_insert(translation.point(&variables)?);
            }
        }
        ValueSet::new(&progressions, budget).at(span)
    });
    let setting = statement.setting(claim, bases.clone());
    let (set, method) = match decided {
        Ok(set) => {
            for value in set.first_members(EXAMPLES) {
                if let Some(point) = points.get(&value) {
                    statement.confirm(point, &value.into())?;
                }
            }
            // The first sample with a value is its smallest point, which makes a better example.
            let mut sampled = FxHashMap::default();
            statement.try_samples(&bases, |value, point| {
                let value = value.number(budget)?.into_owned();
                let is_member = sampled.contains_key(&value) || set.contains(&value);
                sampled.entry(value).or_insert_with(|| point.to_vec());
                Ok(is_member)
            })?;
            for (value, point) in sampled {
                if points
                    .get(&value)
                    .is_none_or(|known| size(&point) <= size(known))
                {
                    points.insert(value, point);
                }
            }
            (set, Method::with_states(states, &statement.program))
        }
        Err(obstacle) if obstacle.allows_search() => {
            if !statement.is_finite() || statement.region.size() > LARGEST_VISIT as f64 {
                // An error at a small point says more than what the prover makes of it.
                statement.search(None, false)?;
                return Ok(statement.undecided(setting, &obstacle, "No set is claimed"));
            }
            let (cases, found) = statement.all_values()?;
            let set = ValueSet {
                listed: found.iter().map(|(value, _)| value.clone()).collect(),
                above: None,
                below: None,
            };
            points = found.into_iter().take(EXAMPLES).collect();
            (set, Method::Evaluation { cases })
        }
        Err(problem) => return Err(problem),
    };
    let members = set.first_members(EXAMPLES);
    if members.is_empty() {
        return Err(statement.empty());
    }
    let example = |value: Number| {
        let point = Named::point(&statement.region.names, points.get(&value)?);
        Some(Attained { value, point })
    };
    Ok(Answer::Decided(Values {
        setting,
        method,
        examples: members.into_iter().filter_map(example).collect(),
        set,
    }))
}

/// The largest coordinate of a point.
fn size(point: &[Value]) -> Option<num_bigint::BigInt> {
    let size = |value: &Value| Some(value.number(&Budget::default()).ok()?.magnitude());
    point.iter().filter_map(size).max()
}
