//! Why a base cannot be made, or a value has no digits.

use std::fmt;

use super::number::Number;
use crate::numeration::error::{Fault, Limit};

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why there is no answer. The message gives the mathematical reason.
///
/// ```
/// use penney::{Base, Number};
///
/// let error = Base::integer(10)?.digits(-1).unwrap_err();
/// assert!(error.is_no_expansion());
/// assert_eq!(error.cycle(), Some(&[Number::from(-1)][..]));
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(Box<Kind>);

impl Error {
    /// Whether the value is known to have no finite expansion.
    pub fn is_no_expansion(&self) -> bool {
        matches!(*self.0, Kind::NoExpansion { .. })
    }

    /// Whether a search ran out of its budget, so that an expansion may or may not exist.
    pub fn is_undecided(&self) -> bool {
        matches!(
            *self.0,
            Kind::Undecided { .. } | Kind::OutOfBudget | Kind::Imprecise(_)
        )
    }

    /// Whether the work was ended by [`Budget::cancel`](crate::Budget::cancel).
    pub fn is_cancelled(&self) -> bool {
        self.is_interrupt()
    }

    /// The cycle that backward division falls into, if that is the reason and the cycle has at most
    /// 1,024 elements.
    pub fn cycle(&self) -> Option<&[Number]> {
        match &*self.0 {
            Kind::NoExpansion {
                reason: Reason::Cycle(cycle),
                ..
            } if cycle.start.len() as u64 == cycle.period => Some(&cycle.start),
            _ => None,
        }
    }

    /// The message without the value and the base, for a place that shows those already.
    pub(crate) fn reason(&self) -> String {
        match &*self.0 {
            Kind::NoExpansion { reason, .. } => reason.to_string(),
            Kind::Undecided { steps, .. } => {
                format!("undecided after {steps} steps of backward division")
            }
            kind => kind.to_string(),
        }
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0
    }

    pub(crate) fn is_interrupt(&self) -> bool {
        matches!(*self.0, Kind::Fault(Fault::Interrupted))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Kind::Invalid(message.into()).into()
    }
}

impl From<Kind> for Error {
    fn from(kind: Kind) -> Self {
        Self(Box::new(kind))
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Kind::Fault(fault).into()
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Fault::Limit(limit).into()
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Kind {
    #[error("{0}")]
    Fault(Fault),
    #[error("{0}")]
    Invalid(String),
    #[error("undecided: the search for all that can repeat in this base outgrew its budget")]
    OutOfBudget,
    /// No precision within the limit could tell something about a constant.
    #[error("undecided: {0}")]
    Imprecise(String),
    #[error("division by zero")]
    DivisionByZero,
    /// `offset` counts bytes in the text that was read.
    #[error("{digit} is not a digit of base {base}")]
    NotADigit {
        digit: String,
        base: String,
        offset: usize,
    },
    #[error("{value} has no finite expansion in base {base}: {reason}")]
    NoExpansion {
        value: String,
        base: String,
        reason: Reason,
    },
    #[error(
        "undecided whether {value} has an expansion in base {base}: backward division neither \
         ended nor repeated within the budget ({steps} steps)"
    )]
    Undecided {
        value: String,
        base: String,
        steps: u64,
    },
}

/// The proof that a value has no finite expansion.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Reason {
    #[error("backward division falls into the cycle {0}")]
    Cycle(Cycle),
    #[error(
        "backward division grows without bound, as the base is not expanding: at the root near \
         {root}, {} exceeds {bound} in size, which no digit string does",
        match steps {
            0 => "the value".to_owned(),
            _ => format!("the quotient after {steps} steps"),
        }
    )]
    Growth {
        root: String,
        bound: String,
        steps: u64,
    },
    #[error("no power of the base clears the denominator {0}")]
    Denominator(String),
    #[error("{0}; nor has it an endless one, since the base is not expanding")]
    NotExpanding(Box<Reason>),
    #[error("{0}; nor has it an endless one, since no whole part that would fit has digits")]
    NoWholePart(Box<Reason>),
    #[error("the base has no i, since its roots are not Gaussian integers off the real axis")]
    Imaginary,
    /// A reason that belongs to one kind of base.
    #[error("{0}")]
    OfKind(String),
}

/// A cycle of backward division, or the start of a long one.
#[derive(Clone, Debug)]
pub(crate) struct Cycle {
    pub(crate) start: Vec<Number>,
    pub(crate) period: u64,
}

impl fmt::Display for Cycle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 8;
        for element in self.start.iter().take(SHOWN) {
            write!(f, "{} → ", element.brief())?;
        }
        match self.start.first() {
            Some(first) if self.period <= SHOWN as u64 => f.write_str(&first.brief()),
            _ => write!(f, "… ({} elements)", self.period),
        }
    }
}
