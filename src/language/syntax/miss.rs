//! How a rule of the parser fails.

use nom::error::{ErrorKind, ParseError};

use crate::language::problem::Problem;

pub(super) type Parsed<'a, T> = nom::IResult<&'a str, T, Miss>;

pub(super) enum Miss {
    /// Another rule may fit.
    Absent,
    Wrong(Problem),
}

impl Miss {
    pub(super) fn or_hint(self, hint: impl FnOnce() -> String) -> Self {
        match self {
            Self::Wrong(problem) if problem.hint.is_none() => Self::Wrong(problem.hint(hint())),
            miss => miss,
        }
    }
}

impl ParseError<&str> for Miss {
    fn from_error_kind(_: &str, _: ErrorKind) -> Self {
        Self::Absent
    }

    fn append(_: &str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) fn fail<'a, T>(problem: Problem) -> Parsed<'a, T> {
    Err(nom::Err::Failure(Miss::Wrong(problem)))
}
