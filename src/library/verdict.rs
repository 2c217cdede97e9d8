//! [`prove`].

use super::{Question, coordinates, with_room};
use crate::language::Problem;
use crate::language::claims::{self, Answer};
use crate::language::syntax::tree::Command;
use crate::numeration::{Base, Budget, Error, Number};

/// What [`prove`] has found.
#[derive(Clone, Debug)]
pub struct Verdict {
    holds: Option<bool>,
    point: Vec<(String, Number)>,
    reason: Option<String>,
    warnings: Vec<String>,
}

impl Verdict {
    /// Whether the claim holds on its whole domain, or `None` if that is undecided.
    pub fn holds(&self) -> Option<bool> {
        self.holds
    }

    /// The variables of a counterexample, or of a witness for a claim that starts with `exists`.
    /// It is empty if there is neither.
    pub fn point(&self) -> &[(String, Number)] {
        &self.point
    }

    /// Why the claim is undecided, if it is.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_deref()
    }

    /// How else the text could have been meant, as the program would warn.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// Decides a claim about the digits in `base`, as the command `prove` does. Definitions may come
/// first, each with a `;` after it.
///
/// ```
/// use penney::{Base, Budget, Number};
///
/// let base: Base = "-1+i".parse()?;
/// let verdict = penney::prove(&base, "len(x+y) <= len(x)+len(y)+2", &Budget::default())?;
/// assert_eq!(verdict.holds(), Some(false));
/// assert_eq!(verdict.point()[0], ("x".to_owned(), Number::from(3)));
///
/// let claim = "f(z) = len(z) % 4; f(x) == 0 or f(x) == 1";
/// assert_eq!(penney::prove(&base, claim, &Budget::default())?.holds(), Some(true));
///
/// let budget = Budget::default();
/// budget.cancel();
/// assert!(penney::prove(&base, "len(x) > 0", &budget).unwrap_err().is_cancelled());
/// # Ok::<(), penney::Error>(())
/// ```
///
/// # Errors
///
/// If the claim cannot be read, has no value at some point or has an empty domain; or if the work
/// is cancelled. "Undecided" is a verdict, and no error.
pub fn prove(base: &Base, claim: &str, budget: &Budget) -> Result<Verdict, Error> {
    with_room(|| {
        let question = Question::new("prove", claim, base, budget)?;
        let Command::Prove(claim) = &question.command else {
            return Err(Problem::new("expected a claim"));
        };
        let (holds, point, reason) =
            match claims::prove(claim, &question.line, &question.scope, budget)? {
                Answer::Undecided(undecided) => (None, Vec::new(), Some(undecided.reason)),
                Answer::Decided(proof) => match proof.counterexample {
                    Some(counterexample) => (Some(false), counterexample.point, None),
                    None => (Some(true), proof.witness.unwrap_or_default(), None),
                },
            };
        Ok(Verdict {
            holds,
            point: coordinates(&point, budget)?,
            reason,
            warnings: question.warnings,
        })
    })
}
