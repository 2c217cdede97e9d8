//! An error as a person reads it: what, where, and what to do.

use crate::numeration;

pub(crate) type Result<T> = std::result::Result<T, Problem>;

/// Bytes of a line, which has at most 16 MiB.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self {
            start: narrow(start),
            end: narrow(end),
        }
    }

    /// Both, and all between them.
    pub(crate) fn to(self, other: Self) -> Self {
        Self {
            start: self.start.min(other.start),
            end: self.end.max(other.end),
        }
    }

    pub(crate) fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Problem(Box<Details>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Details {
    pub(crate) message: String,
    pub(crate) span: Option<Span>,
    pub(crate) hint: Option<String>,
    pub(crate) cause: Cause,
    nature: Nature,
    /// The name, if it is one that has no meaning.
    pub(crate) unknown_name: Option<String>,
    /// The system's reason, if writing has failed.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) unwritten: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Cause {
    #[default]
    Input,
    Interrupted,
    /// Nobody reads the output any more.
    ClosedPipe,
    /// The output cannot be written, so no later line can do better.
    Output,
}

/// What it says of the input that a problem arose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Nature {
    #[default]
    Mistake,
    /// The question is sound, and no method applies.
    Undecided,
    /// The question is sound, and the work has outgrown a limit.
    Limit,
    /// A proof makes no sense for it, though a scan may.
    Refused,
    /// Nothing: penney has contradicted itself.
    Fault,
}

impl Problem {
    fn of_nature(nature: Nature, message: impl Into<String>) -> Self {
        let mut problem = Self::new(message);
        problem.0.nature = nature;
        problem
    }

    pub(crate) fn undecided(message: impl Into<String>) -> Self {
        Self::of_nature(Nature::Undecided, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::of_nature(Nature::Limit, message)
    }

    pub(crate) fn fault(what: &str) -> Self {
        let message = format!("{what}, which is a fault in penney. Nothing is claimed");
        Self::of_nature(Nature::Fault, message).hint("please report this line")
    }

    pub(crate) fn is_mistake(&self) -> bool {
        self.cause == Cause::Input && self.nature == Nature::Mistake
    }

    pub(crate) fn is_limit(&self) -> bool {
        self.nature == Nature::Limit
    }

    /// Whether another method may yet answer the question.
    pub(crate) fn is_obstacle(&self) -> bool {
        matches!(
            self.nature,
            Nature::Undecided | Nature::Limit | Nature::Refused
        )
    }

    /// Whether a search is worth trying where a proof has met this.
    pub(crate) fn allows_search(&self) -> bool {
        self.is_obstacle() && self.nature != Nature::Refused
    }

    pub(crate) fn into_refusal(mut self) -> Self {
        if self.is_mistake() {
            self.0.nature = Nature::Refused;
        }
        self
    }

    /// For a mistake in a part that the evaluator may never get to.
    pub(crate) fn into_obstacle(mut self) -> Self {
        if self.is_mistake() {
            self.0.nature = Nature::Undecided;
        }
        self
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            message: message.into(),
            ..Details::default()
        }))
    }

    pub(super) fn unknown(name: &str) -> Self {
        Self(Box::new(Details {
            message: format!("unknown name {}", quote(name)),
            unknown_name: Some(name.into()),
            ..Details::default()
        }))
    }

    pub(crate) fn interrupted() -> Self {
        Self(Box::new(Details {
            message: "interrupted".into(),
            cause: Cause::Interrupted,
            ..Details::default()
        }))
    }

    /// Gives the place, unless a closer one is known.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Moves a problem inside a function to the call, since its own place is in another line.
    pub(crate) fn inside(mut self, definition: &str, call: Span) -> Self {
        self.0
            .hint
            .get_or_insert_with(|| format!("in {}", numeration::shorten(definition, 60, "…")));
        self.moved_to(call)
    }

    pub(crate) fn moved_to(mut self, span: Span) -> Self {
        self.0.span = Some(span);
        self
    }

    pub(crate) fn prefixed(mut self, prefix: &str) -> Self {
        if self.cause == Cause::Input {
            self.0.message.insert_str(0, prefix);
        }
        self
    }
}

impl std::ops::Deref for Problem {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl From<numeration::Error> for Problem {
    fn from(error: numeration::Error) -> Self {
        if error.is_interrupt() {
            Self::interrupted()
        } else if error.is_undecided() {
            Self::undecided(error.to_string())
        } else if matches!(error.kind(), numeration::Kind::Fault(_)) {
            Self::limit(error.to_string())
        } else {
            Self::new(error.to_string())
        }
    }
}

impl From<numeration::Fault> for Problem {
    fn from(fault: numeration::Fault) -> Self {
        numeration::Error::from(fault).into()
    }
}

impl From<numeration::Limit> for Problem {
    fn from(limit: numeration::Limit) -> Self {
        Self::limit(limit.to_string())
    }
}

/// A failure to write the results.
impl From<std::io::Error> for Problem {
    fn from(error: std::io::Error) -> Self {
        let cause = if error.kind() == std::io::ErrorKind::BrokenPipe {
            Cause::ClosedPipe
        } else {
            Cause::Output
        };
        let message = format!("cannot write the output: {error}");
        Self(Box::new(Details {
            message,
            cause,
            unwritten: Some(error.to_string()),
            ..Details::default()
        }))
    }
}

/// Gives an error its place in the line.
pub(crate) trait At<T> {
    fn at(self, span: Span) -> Result<T>;
}

impl<T, E: Into<Problem>> At<T> for std::result::Result<T, E> {
    #[inline]
    fn at(self, span: Span) -> Result<T> {
        self.map_err(|error| error.into().at(span))
    }
}

/// A user's text, short enough to quote.
pub(crate) fn quote(text: &str) -> String {
    numeration::shorten(text, 40, "…")
}
