//! The points at which a form that is measured has no digits.

use crate::language::{Problem, Result, Span, quote};
use crate::numeration::{Base, Budget, Number};
use crate::proof::{Formula, Linear};

/// Where the evaluator gets as far as a measure whose form has no digits.
pub(crate) struct Gap {
    pub(crate) condition: Formula,
    pub(super) form: Linear,
    /// None if it is a variable.
    pub(super) base: Option<Base>,
    /// The variables of the quantifiers around it. The condition leaves them free.
    pub(crate) bound: Vec<(String, Linear)>,
    pub(super) span: Span,
    /// If not, the evaluator has a value there that the prover cannot follow.
    pub(crate) is_error: bool,
}

impl Gap {
    /// What is wrong at a point that meets the condition.
    pub(crate) fn error_at(&self, variables: &[Number], budget: &Budget) -> Result<Problem> {
        let Some(base) = &self.base else {
            let problem = Problem::undecided(
                "a base that is a variable must be b or -b with b from 2, and give its number \
                 digits",
            );
            return Ok(problem.at(self.span));
        };
        if !self.is_error {
            let problem = Problem::undecided("a digit is decided only where the digits end");
            return Ok(problem.at(self.span));
        }
        let Err(error) = base.expand(&self.form.at(variables, budget)?, budget) else {
            return Err(Problem::fault(
                "the prover finds no digits where there are some",
            ));
        };
        let mut coordinates = Vec::new();
        for (name, sum) in &self.bound {
            coordinates.push(format!(
                "{} = {}",
                quote(name),
                sum.at(variables, budget)?.brief()
            ));
        }
        let problem = Problem::from(error).at(self.span);
        if coordinates.is_empty() {
            return Ok(problem);
        }
        Ok(problem
            .prefixed(&format!("at {}: ", coordinates.join(", ")))
            .hint(
                "leave such points out, by the quantifier's set or by a condition before this one",
            ))
    }
}
