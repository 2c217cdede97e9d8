//! `prove`: a condition decided for a whole domain.

use super::claim::{Cover, Method, Setting};
use super::statement::{Statement, Translation, disagreement};
use crate::language::syntax::tree::Claim;
use crate::language::{At, Problem, Result, Scope, Value};
use crate::proof::formula::Formula;
use crate::session::scan::check::Searched;
use crate::session::scan::verdict::Counterexample;
use crate::session::task::Task;

#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub(crate) setting: Setting,
    pub(crate) method: Method,
    /// `None` if the condition holds at every point.
    pub(crate) counterexample: Option<Counterexample>,
}

/// What the automaton has found.
enum Ruling {
    Holds,
    /// The evaluator has confirmed that the condition is false here.
    Fails(Vec<Value>),
    /// The evaluator's error at a point without digits.
    Error(Problem),
    Empty,
}

pub(crate) fn prove(claim: &Claim, line: &str, scope: &Scope, task: &Task) -> Result<Proof> {
    let statement = Statement::of_claim(claim, line, scope, task)?;
    let Statement {
        region, program, ..
    } = &statement;
    let mut states = 0;
    let mut bases = Vec::new();
    let finding = Cover::all(&statement).and_then(|covers| {
        bases = Cover::bases(&covers);
        decide(&statement, covers, &mut states)
    });
    task.budget.check()?;
    let mut method = Method::with_states(states);
    let point = match finding {
        Ok(Ruling::Holds) => None,
        Ok(Ruling::Error(problem)) => return Err(problem),
        Ok(Ruling::Empty) => return Err(statement.empty()),
        Ok(Ruling::Fails(point)) if region.axes.is_empty() => Some(point),
        Ok(Ruling::Fails(point)) => statement.search(program, false)?.point.or(Some(point)),
        Err(obstacle) if region.axes.is_empty() => {
            return Err(statement.error_at(&[]).unwrap_or(obstacle));
        }
        Err(obstacle) => {
            let Searched {
                cases,
                point,
                is_complete,
            } = statement.search(program, true)?;
            method = Method::Evaluation { cases };
            match (&point, is_complete, cases) {
                (None, true, 0) => return Err(statement.empty()),
                (None, false, 0) => {
                    return Err(
                        statement.undecided(&obstacle, "A search met no point of the domain")
                    );
                }
                (None, false, _) => {
                    return Err(statement.undecided(
                        &obstacle,
                        &format!("The smallest {cases} points hold no counterexample"),
                    ));
                }
                _ => point,
            }
        }
    };
    let counterexample =
        |point: Vec<Value>| Counterexample::at(&point, &region.names, program, line, &task.budget);
    Ok(Proof {
        setting: statement.setting(bases),
        method,
        counterexample: point.map(counterexample).transpose()?,
    })
}

fn decide(statement: &Statement, covers: Vec<Cover>, states: &mut usize) -> Result<Ruling> {
    for cover in &covers {
        if let Some(point) = cover.failing_point()? {
            return statement.error_at(&point).map(Ruling::Error);
        }
    }
    let mut has_point = statement.program.filter.is_none();
    let mut is_unsure = false;
    for mut cover in covers {
        if let Some(point) = refute(statement, &mut cover, states)? {
            return Ok(Ruling::Fails(point));
        }
        for translation in &cover.exact {
            has_point = has_point || translation.find(&translation.domain)?.answer.is_some();
        }
        for (index, translation) in cover.loose.iter().enumerate() {
            if !has_point && let Some(variables) = translation.solve(&translation.domain)?.answer {
                is_unsure = true;
                has_point = cover
                    .points_like(index, &variables)?
                    .iter()
                    .any(|point| matches!(statement.value_at(point), Ok(Some(_))));
            }
        }
    }
    match (has_point, is_unsure) {
        (true, _) => Ok(Ruling::Holds),
        (false, false) => Ok(Ruling::Empty),
        (false, true) => Err(Problem::new(
            "the condition on the product may leave the domain empty",
        )),
    }
}

/// A confirmed counterexample, or `None` once no case has room for one.
fn refute(
    statement: &Statement,
    cover: &mut Cover,
    states: &mut usize,
) -> Result<Option<Vec<Value>>> {
    let violation = |translation: &Translation, states: &mut usize| -> Result<_> {
        if translation.domain == Formula::Constant(false) {
            return Ok(None);
        }
        let claim = translation
            .body
            .formula()
            .at(statement.program.roots[0].span)?;
        let decided = translation.solve(&translation.domain.and(&claim.not()))?;
        *states += decided.states;
        Ok(decided.answer)
    };
    let is_false =
        |point: &[Value]| matches!(statement.value_at(point), Ok(Some(Value::Truth(false))));
    let mut done = 0;
    'refining: loop {
        for translation in &cover.exact[done..] {
            if let Some(variables) = violation(translation, states)? {
                let point = translation.values(&variables)?;
                statement.value_at(&point)?;
                return if is_false(&point) {
                    Ok(Some(point))
                } else {
                    Err(disagreement())
                };
            }
        }
        done = cover.exact.len();
        for index in 0..cover.loose.len() {
            let Some(variables) = violation(&cover.loose[index], states)? else {
                continue;
            };
            if let Some(point) = cover
                .points_like(index, &variables)?
                .into_iter()
                .find(|point| is_false(point))
            {
                return Ok(Some(point));
            }
            cover.refine(index, &variables, *states)?;
            continue 'refining;
        }
        return Ok(None);
    }
}
