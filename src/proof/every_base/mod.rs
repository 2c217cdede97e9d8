//! Claims about lengths in every base b, or every base −b, at once.
//!
//! # The idea
//!
//! In one base, an automaton reads the variables' digits from the lowest and keeps a carry for each
//! form. Here the digits run up to b − 1 and cannot be listed. But the carries do not grow with b:
//! in x + y the carry is 0 or 1 in every base. And lengths and signs depend only on which digits
//! are 0. So a *step* is a move from one vector of carries to the next, together with the forms
//! whose digit at this place is not 0. For x + y and the step from the carry 0 to 1 that says
//!
//! ```text
//! 0 ≤ dx ≤ b − 1,   0 ≤ dy ≤ b − 1,   0 ≤ dx + dy + 0 − 1·b ≤ b − 1,
//! ```
//!
//! which is linear in dx, dy and b, since the carries are numbers. Elimination tells whether some b
//! of a range can take the step. The steps that some b can take make one automaton for the range
//! (`steps`, `automaton`), and `lengths` looks for a path whose lengths and signs are those sought.
//!
//! # Why "no point" is true
//!
//! A point in any base of the range is a path of the automaton, so if no path is found there is no
//! point. The converse fails, as a path may take one step for one b and the next for another. So a
//! path is believed only for a range of one base, where it is a point. A longer range with a path is
//! split, and its parts are decided from the lowest. That need not end, so the work is counted.

mod automaton;
mod lengths;
mod question;
mod steps;
mod work;

use num_bigint::BigInt;

use super::building::Builder;
use super::claim::VariableBase;
use super::formula::Formula;
use super::inequalities::{Affine, Condition};
use super::outcome::{Counted, Result};
use crate::numeration::{Budget, Number};
use automaton::Automaton;
use question::{Question, Test};
use work::Work;

/// The values of the claim's variables at some point that meets `goal`, if there is any.
pub(super) fn find(
    mut builder: Builder,
    base: VariableBase,
    goal: &Formula,
) -> Result<Counted<Option<Vec<Number>>>> {
    let question = Question::new(&mut builder, base, goal)?;
    let found = match without_a_base(&question, &builder.budget)? {
        None => in_some_base(&question, &builder.budget)?,
        answer => Counted { answer, states: 0 },
    };
    let answer = found.answer.map(|point| {
        let mut values = vec![Number::from(0); builder.claim.variables.len()];
        for (&variable, value) in question.variables.iter().zip(point) {
            values[variable] = value.into();
        }
        values
    });
    Ok(Counted {
        answer,
        states: found.states,
    })
}

/// A point where b is less than 2. Lengths mean nothing there, so each is taken to be 1. That makes
/// no difference: `demand_values` in `language::claims` first asks for a point that gets as far as a
/// length with such a b, and goes on only if there is none.
fn without_a_base(question: &Question, budget: &Budget) -> Result<Option<Vec<BigInt>>> {
    let count = question.variables.len();
    let lengths = question.measured.len();
    let variables = count + question.helpers;
    let widened = |form: &Affine, first: usize, skipped: usize| {
        let mut wide = Affine::constant(variables, form.constant.clone());
        for (index, factor) in form.coefficients.iter().enumerate() {
            match index.checked_sub(skipped) {
                Some(index) => wide.coefficients[first + index] = factor.clone(),
                None => wide.constant += factor,
            }
        }
        wide
    };
    let mut inequalities: Vec<_> = (question.tests.iter())
        .map(|test| match test {
            Test::Form(form) => widened(form, 0, 0),
            Test::Lengths(sum) => widened(sum, count, lengths),
        })
        .collect();
    let is_base = Formula::Test(inequalities.len(), true);
    inequalities.push(Affine::variable(variables, 0).plus(-2));
    let condition = Condition {
        variables,
        inequalities,
        formula: is_base.not().and(&question.sought),
    };
    condition.point(budget)
}

/// A point with the least b from 2 on that has one.
fn in_some_base(question: &Question, budget: &Budget) -> Result<Counted<Option<Vec<BigInt>>>> {
    let work = &mut Work::new(budget);
    let mut states = 0;
    let mut open = vec![question.bases.clone()];
    open.retain(|bases| bases.last.as_ref().is_none_or(|last| *last >= bases.first));
    let mut is_whole = true;
    while let Some(bases) = open.pop() {
        let mut is_clear = false;
        if let Some(automaton) = Automaton::new(question, &bases, work)? {
            states += automaton.states();
            match lengths::search(question, &automaton, work)? {
                None => is_clear = true,
                Some(path) if bases.is_single() => {
                    let point = automaton.point(&path, &bases.first, question.variables.len());
                    let answer = Some(point);
                    return Ok(Counted { answer, states });
                }
                Some(_) => {}
            }
        } else if bases.is_single() {
            return Err(work::too_much());
        }
        if !is_clear {
            let [lower, upper] = bases.split(is_whole);
            open.extend([upper, lower]);
        }
        is_whole = false;
    }
    Ok(Counted {
        answer: None,
        states,
    })
}
