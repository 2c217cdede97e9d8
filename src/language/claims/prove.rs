//! `prove`: a condition decided for a whole domain.

use std::cell::Cell;

use super::case::Translation;
use super::cases::{Cases, Step, demand_values, measured_bases, variable_base, with_cases};
use super::statement::{Evaluated, Statement};
use super::verdict::{Answer, Counterexample, Method, Named, Proof};
use crate::language::syntax::tree::Claim;
use crate::language::{Problem, Result, Scope, Value};
use crate::numeration::{Base, Budget};
use crate::proof::{self, Formula, Halt, Outcome};

/// What the prover has found. The *sought* truth is false, or true for a claim that some point
/// exists.
enum Finding {
    /// The evaluator has confirmed that the condition has the sought truth here.
    Point(Vec<Value>),
    NoPoint,
    EmptyDomain,
}

/// Decides a claim that was parsed from `line`.
///
/// # Errors
///
/// A mistake in the claim, such as a point that has no digits; an interruption; or a fault in
/// penney. "Undecided" is an answer.
pub(crate) fn prove(
    claim: &Claim,
    line: &str,
    scope: &Scope,
    budget: &Budget,
) -> Result<Answer<Proof>> {
    let statement = &Statement::new(claim, line, scope, budget)?;
    let sought = claim.is_existence;
    let sought_value = Some(&Value::Truth(sought));
    let states = Cell::new(0);
    let mut bases = Vec::new();
    let mut variable_base = None;
    let finding = decide(statement, sought, &states, (&mut bases, &mut variable_base));
    let mut method = Method::with_states(states.get(), &statement.program);
    let mut setting = statement.setting(claim, bases.clone());
    setting.named_base = variable_base.or(setting.named_base);
    let point = match finding {
        Ok(Finding::NoPoint) => {
            statement.try_samples(&bases, |value, _| Ok(value.truth()? != sought))?;
            None
        }
        Ok(Finding::EmptyDomain) => {
            statement.try_samples(&bases, |_, _| Ok(false))?;
            if !claim.is_existence {
                return Err(statement.empty());
            }
            None
        }
        Ok(Finding::Point(point)) if point.is_empty() => Some(point),
        Ok(Finding::Point(point)) => statement.search(sought_value, false)?.point.or(Some(point)),
        Err(obstacle) if obstacle.allows_search() => {
            let searched = statement.search(sought_value, true)?;
            let cases = searched.cases;
            method = Method::Evaluation { cases };
            let wanted = if sought { "witness" } else { "counterexample" };
            let finding = match (&searched.point, searched.is_complete, cases) {
                (None, true, 0) if !claim.is_existence => return Err(statement.empty()),
                (None, false, 0) => Some("A search met no point of the domain".to_owned()),
                (None, false, _) => Some(format!("The smallest {cases} points hold no {wanted}")),
                _ => None,
            };
            if let Some(finding) = finding {
                return Ok(statement.undecided(setting, &obstacle, &finding));
            }
            searched.point
        }
        Err(problem) => return Err(problem),
    };
    let (counterexample, witness) = match (point, claim.is_existence) {
        (None, false) => (None, None),
        (Some(point), false) => (Some(statement.counterexample(&point)?), None),
        (None, true) => (Some(Counterexample::default()), None),
        (Some(point), true) => (None, Some(Named::point(&statement.region.names, &point))),
    };
    Ok(Answer::Decided(Proof {
        setting,
        method,
        counterexample,
        witness,
    }))
}

/// Asks the prover, and notes the `bases` that the claim measures in, or the one that is a
/// variable.
fn decide(
    statement: &Statement,
    sought: bool,
    states: &Cell<usize>,
    (bases, variable): (&mut Vec<Base>, &mut Option<String>),
) -> Result<Finding> {
    with_cases(statement, true, |all| {
        *bases = measured_bases(all);
        *variable = variable_base(statement, all);
        demand_values(statement, all)?;
        for cases in &mut *all {
            let question = |translations: &mut [Translation]| {
                look_for(statement, sought, translations, states)
            };
            if let Some(point) = cases.settle(states, question)? {
                return Ok(Finding::Point(point));
            }
        }
        if statement.program.filter.is_none() || has_point(statement, all)? {
            Ok(Finding::NoPoint)
        } else {
            Ok(Finding::EmptyDomain)
        }
    })
}

/// A point where the condition has the `sought` truth.
fn look_for(
    statement: &Statement,
    sought: bool,
    translations: &mut [Translation],
    states: &Cell<usize>,
) -> Result<Step<Vec<Value>>> {
    for (index, translation) in translations.iter_mut().enumerate() {
        if translation.domain == Formula::Constant(false) {
            continue;
        }
        let body = translation.formula(statement)?;
        let found = translation
            .domain
            .and(&if sought { body } else { body.not() });
        translation.builder.claim.condition = found.not();
        let decided = proof::decide(&translation.builder.claim, statement.budget);
        let decided = decided.map_err(|halt| translation.problem(halt))?;
        states.set(states.get() + decided.states);
        let variables = match decided.answer {
            Outcome::Proved => continue,
            Outcome::Refuted(variables) => variables,
            Outcome::Undecided(obstacle) => {
                return Err(translation.problem(Halt::Undecided(obstacle)));
            }
        };
        if translation.is_exact {
            let point = translation.point(&variables)?;
            statement.confirm(&point, &Value::Truth(sought))?;
            return Ok(Step::Answer(point));
        }
        for point in translation.points_like(&variables)? {
            if let Evaluated::Value(Value::Truth(truth)) = statement.evaluate(&point)?
                && truth == sought
            {
                return Ok(Step::Answer(point));
            }
        }
        return Ok(Step::Split(index, variables));
    }
    Ok(Step::Settled)
}

/// Whether any point meets what follows `where`.
fn has_point(statement: &Statement, all: &[Cases]) -> Result<bool> {
    let mut is_unsure = false;
    for translation in all
        .iter()
        .flat_map(|cases| cases.exact.iter().chain(&cases.approximate))
    {
        let Some(variables) = translation.find(&translation.domain)? else {
            continue;
        };
        if translation.is_exact {
            return Ok(true);
        }
        is_unsure = true;
        for point in translation.points_like(&variables)? {
            if let Evaluated::Value(_) = statement.evaluate(&point)? {
                return Ok(true);
            }
        }
    }
    if is_unsure {
        return Err(Problem::undecided(
            "the condition on the product may leave the domain empty",
        ));
    }
    Ok(false)
}

impl Statement<'_> {
    fn counterexample(&self, point: &[Value]) -> Result<Counterexample> {
        let (names, budget) = (&self.region.names, &self.budget_for_a_point());
        match Counterexample::at(point, names, &self.program, self.line, budget) {
            Err(problem) if self.is_beyond_reach(&problem) => Ok(Counterexample {
                point: Named::point(names, point),
                mismatches: Vec::new(),
            }),
            found => found,
        }
    }
}
