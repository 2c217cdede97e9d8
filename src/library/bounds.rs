//! [`bound`].

use super::{Question, coordinates, with_room};
use crate::language::Problem;
use crate::language::claims::{self, Answer, Attained};
use crate::language::syntax::tree::Command;
use crate::numeration::{Base, Budget, Error, Number};

/// How far an expression goes in one direction.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Extreme {
    /// This far and no further.
    Attained {
        /// The least or the greatest value.
        value: Number,
        /// The variables at a point that has it.
        point: Vec<(String, Number)>,
    },
    /// Beyond any bound.
    Unbounded,
    /// That is undecided, for this reason.
    Undecided(String),
}

/// What [`bound`] has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// How far down the expression goes.
    pub least: Extreme,
    /// How far up it goes.
    pub greatest: Extreme,
    /// How else the text could have been meant, as the program would warn.
    pub warnings: Vec<String>,
}

/// Finds the least and the greatest value of an expression, as the command `bound` does.
///
/// ```
/// use penney::{Base, Budget, Extreme, Number};
///
/// let bounds = penney::bound(&Base::default(), "len(x+y) - len(x) - len(y)", &Budget::default())?;
/// assert_eq!(bounds.least, Extreme::Unbounded);
/// assert!(matches!(bounds.greatest, Extreme::Attained { value, .. } if value == Number::from(4)));
/// # Ok::<(), penney::Error>(())
/// ```
///
/// # Errors
///
/// As for [`prove`](crate::prove).
pub fn bound(base: &Base, expression: &str, budget: &Budget) -> Result<Bounds, Error> {
    let extreme = |end: Option<Attained>| match end {
        Some(Attained { value, point }) => {
            coordinates(&point, budget).map(|point| Extreme::Attained { value, point })
        }
        None => Ok(Extreme::Unbounded),
    };
    with_room(|| {
        let question = Question::new("bound", expression, base, budget)?;
        let Command::Bound(claim) = &question.command else {
            return Err(Problem::new("expected an expression"));
        };
        let [least, greatest] = match claims::bound(claim, &question.line, &question.scope, budget)?
        {
            Answer::Decided(bounds) => bounds.ends.map(extreme),
            Answer::Undecided(undecided) => {
                [(); 2].map(|()| Ok(Extreme::Undecided(undecided.reason.clone())))
            }
        };
        Ok(Bounds {
            least: least?,
            greatest: greatest?,
            warnings: question.warnings,
        })
    })
}
