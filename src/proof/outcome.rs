//! What can be answered, and the ways in which an answer can fail to come.

use crate::numeration::{self, Kind, Number};

pub(crate) type Result<T> = std::result::Result<T, Halt>;

/// What [`decide`](super::decide) makes of a claim.
#[derive(Debug)]
pub(crate) enum Outcome {
    Proved,
    /// The condition fails where the claim's variables have these values.
    Refuted(Vec<Number>),
    Undecided(Obstacle),
}

/// An answer, and the number of states that it took. Elimination takes none.
#[derive(Debug)]
pub(crate) struct Counted<T> {
    pub(crate) answer: T,
    pub(crate) states: usize,
}

/// The greatest value of a sum, and a point that has it.
#[derive(Debug)]
pub(crate) struct Maximum {
    pub(crate) value: Number,
    pub(crate) point: Vec<Number>,
    /// Whether there is no greatest. `value` is then just that of `point`.
    pub(crate) is_unbounded: bool,
}

impl Maximum {
    pub(crate) fn order(&self, other: &Self) -> std::cmp::Ordering {
        (self.is_unbounded.cmp(&other.is_unbounded))
            .then_with(|| self.value.listing_order(&other.value))
    }
}

/// What is out of reach, in words for the user.
#[derive(Clone, Debug)]
pub(crate) struct Obstacle {
    pub(crate) reason: String,
    pub(crate) hint: Option<&'static str>,
    /// The number of the part of the claim that it arose in, if that is known.
    pub(crate) part: Option<usize>,
}

/// Why the work has stopped without an answer. A user's mistake is none of these: only the
/// evaluator finds those.
#[derive(Clone, Debug)]
pub(crate) enum Halt {
    /// The method does not apply.
    Undecided(Obstacle),
    /// The method applies, but has outgrown a limit. Limits count work, never time.
    Exhausted(Obstacle),
    Interrupted,
    /// Something that cannot happen has happened: a fault in penney.
    Fault(&'static str),
}

impl Obstacle {
    fn new(reason: impl Into<String>) -> Self {
        Self {
            reason: reason.into(),
            hint: None,
            part: None,
        }
    }
}

impl Halt {
    pub(crate) fn undecided(reason: impl Into<String>) -> Self {
        Self::Undecided(Obstacle::new(reason))
    }

    pub(crate) fn exhausted(reason: impl Into<String>) -> Self {
        Self::Exhausted(Obstacle::new(reason))
    }

    pub(crate) fn hint(mut self, hint: &'static str) -> Self {
        if let Self::Undecided(obstacle) | Self::Exhausted(obstacle) = &mut self {
            obstacle.hint = Some(hint);
        }
        self
    }

    /// Names the part, unless an inner one is known.
    pub(crate) fn in_part(mut self, part: usize) -> Self {
        if let Self::Undecided(obstacle) | Self::Exhausted(obstacle) = &mut self {
            obstacle.part.get_or_insert(part);
        }
        self
    }

    /// Tries another method, unless the user has interrupted or penney is at fault. If that gives
    /// up too, the first reason stands.
    pub(crate) fn or_try<T>(self, other: impl FnOnce() -> Result<T>) -> Result<T> {
        if self.is_final() {
            return Err(self);
        }
        other().map_err(|second| if second.is_final() { second } else { self })
    }

    pub(crate) fn is_final(&self) -> bool {
        matches!(self, Self::Interrupted | Self::Fault(_))
    }
}

impl From<numeration::Error> for Halt {
    fn from(error: numeration::Error) -> Self {
        if error.is_interrupt() {
            Self::Interrupted
        } else if error.is_undecided() || matches!(error.kind(), Kind::Fault(_)) {
            Self::exhausted(error.to_string())
        } else {
            Self::undecided(error.to_string())
        }
    }
}

impl From<numeration::Fault> for Halt {
    fn from(fault: numeration::Fault) -> Self {
        numeration::Error::from(fault).into()
    }
}
