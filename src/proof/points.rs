//! Whether any point meets a goal, and the choice of the method for that.

use super::automata::{Memory, Question};
use super::building::Builder;
use super::claim::{Atom, Claim};
use super::every_base;
use super::formula::Formula;
use super::inequalities;
use super::outcome::{Counted, Halt, Outcome, Result};
use crate::numeration::{Budget, Number};

/// A claim is proved when no point meets its premise and fails its condition.
pub(crate) fn decide(claim: &Claim, budget: &Budget) -> Result<Counted<Outcome>> {
    let (answer, states) = match find(claim, &claim.condition.not(), budget) {
        Ok(Counted { answer, states }) => {
            (answer.map_or(Outcome::Proved, Outcome::Refuted), states)
        }
        Err(Halt::Undecided(obstacle)) => (Outcome::Undecided(obstacle), 0),
        Err(halt) => return Err(halt),
    };
    Ok(Counted { answer, states })
}

/// The values of the claim's variables at some point that meets `goal`, or `None` if there is none.
pub(crate) fn find(
    claim: &Claim,
    goal: &Formula,
    budget: &Budget,
) -> Result<Counted<Option<Vec<Number>>>> {
    if let Some(base) = claim.variable_base {
        return every_base::find(
            Builder::continuing(claim, budget),
            base,
            &opened(claim, goal, true),
        );
    }
    find_remembering(claim, goal, &Memory::default(), budget)
}

pub(super) fn find_remembering(
    claim: &Claim,
    goal: &Formula,
    memory: &Memory,
    budget: &Budget,
) -> Result<Counted<Option<Vec<Number>>>> {
    let ask = |goal| {
        Question::new(claim, &goal, budget)?
            .remembering(memory)
            .find()
    };
    let by_automaton = || {
        // Each variable that is looked for multiplies the letters, so at first only those of
        // quantifiers that must hold anyway are. The others take an automaton of their own, which
        // not every condition has.
        let (some, all) = (opened(claim, goal, false), opened(claim, goal, true));
        match ask(some.clone()) {
            Err(halt) if some != all => halt.or_try(|| ask(all)),
            found => found,
        }
    };
    if !claim.is_arithmetic() {
        return by_automaton();
    }
    let goal = opened(claim, goal, true);
    if claim.has_quantifiers(&goal) {
        return by_automaton();
    }
    match inequalities::find(Builder::continuing(claim, budget), &goal) {
        Ok(answer) => Ok(Counted { answer, states: 0 }),
        Err(halt) => halt.or_try(by_automaton),
    }
}

/// `goal` with "exists x: C" replaced by C where it is not negated: everywhere, or only where it
/// must hold. Some point meets the one goal exactly if some point, with its x, meets the other.
/// That needs x to have some value even where C plays no part: see [`Claim::complete`].
pub(super) fn opened(claim: &Claim, goal: &Formula, everywhere: bool) -> Formula {
    let each = |parts: &[Formula]| -> Vec<_> {
        parts
            .iter()
            .map(|part| opened(claim, part, everywhere))
            .collect()
    };
    match goal {
        Formula::Test(test, true) if let Atom::Exists { body, .. } = &claim.atoms[*test] => {
            opened(claim, body, everywhere)
        }
        Formula::All(parts) => Formula::all(each(parts)),
        Formula::Any(parts) if everywhere => Formula::any(each(parts)),
        _ => goal.clone(),
    }
}
