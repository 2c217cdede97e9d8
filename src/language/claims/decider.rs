//! A quantifier that the evaluator meets, and whose points it cannot visit.

use super::translation::{Locals, Symbolic, Translator, Way};
use crate::language::eval::program::Fold;
use crate::language::{Depth, Problem, Program, Result, Value};
use crate::numeration::Budget;
use crate::proof;
use crate::proof::products::ProductCase;

/// Whether the quantifier holds, in a call at this `depth` whose variables have these `values`.
pub(crate) fn decide_quantifier(
    program: &Program,
    fold: &Fold,
    values: &[Value],
    depth: Depth,
    budget: &Budget,
) -> Result<bool> {
    let locals = Locals::new(values.iter().cloned().map(Symbolic::Known).collect(), depth);
    let decided = Way::first_that_works(program, |way| {
        let mut translator = Translator::new(
            program,
            fold.base.as_system(),
            way,
            ProductCase::Refused,
            budget,
        );
        let settles = translator.settling_point(fold, &locals)?;
        let (claim, parts) = (&translator.builder.claim, &translator.parts);
        let find = |goal| proof::find(claim, goal, budget).map_err(|halt| parts.problem(halt));
        for gap in &translator.gaps {
            if let Some(variables) = find(&gap.condition)?.answer {
                return Err(gap.error_at(&variables, budget)?);
            }
        }
        Ok(find(&settles)?.answer.is_some())
    });
    match decided {
        Ok(is_settled) => Ok(is_settled == fold.is_existence()),
        Err(obstacle) if obstacle.is_obstacle() && !obstacle.message.starts_with("undecided") => {
            let hint = "over a range with two ends any condition can be tried, and help proofs says \
                        what can be decided";
            let problem: Problem = obstacle.prefixed("undecided: ");
            Err(if problem.hint.is_none() {
                problem.hint(hint)
            } else {
                problem
            })
        }
        Err(problem) => Err(problem),
    }
}
