//! What is known of a value's digits. That a value has none is a mathematical claim, and a search
//! that gave up must not pass for it.

use crate::numeration::{Error, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Absence {
    /// It is proved that there are none.
    None,
    /// The search gave up.
    Undecided,
    /// They are past a limit, or too many to work out for a glance.
    TooLong,
}

/// Some digits or their length, or why they cannot be shown.
pub(crate) type Known<T> = Result<T, Absence>;

impl Absence {
    pub(crate) fn of(error: &Error) -> Self {
        if error.is_no_expansion() {
            Self::None
        } else if matches!(error.kind(), Kind::Fault(_)) {
            Self::TooLong
        } else {
            Self::Undecided
        }
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Undecided => "undecided",
            Self::TooLong => "too long",
        }
    }
}
