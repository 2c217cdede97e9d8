//! The type, its name and its equality.

use std::fmt;
use std::sync::Arc;

use crate::numeration::base::definition::Base;
use crate::numeration::digits::alphabet::Alphabet;
use crate::numeration::kinds::kind::BaseKind;
use crate::numeration::shorten::shorten;

/// Any way to write numbers with the powers of one number: a [`Base`], or a rational, bijective,
/// non-adjacent or greedy base.
///
/// It converts both ways. What only a number system has, such as its polynomial and Penney's
/// blocks, is on [`Base`].
///
/// ```
/// use penney::{AnyBase, Base, Number};
///
/// let bases = [
///     AnyBase::from(Base::integer(-2)?),
///     AnyBase::rational(3, 2)?,
///     AnyBase::bijective(26)?,
///     AnyBase::golden(),
/// ];
/// for (base, expected) in bases.iter().zip(["1101100", "212001", "AB", "1010100.010101"]) {
///     let digits = base.digits(28)?;
///     assert_eq!(digits.to_string(), expected);
///     assert_eq!(base.value(&digits)?, Number::from(28));
/// }
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone)]
pub struct AnyBase(pub(super) Sort);

#[derive(Clone)]
pub(super) enum Sort {
    System(Base),
    Other(Other),
}

#[derive(Clone)]
pub(super) struct Other {
    pub(super) kind: Arc<dyn BaseKind>,
    /// The kind's own, unless the user has chosen symbols.
    pub(super) alphabet: Alphabet,
}

impl From<Base> for AnyBase {
    fn from(base: Base) -> Self {
        Self(Sort::System(base))
    }
}

impl Default for AnyBase {
    fn default() -> Self {
        Base::default().into()
    }
}

impl AnyBase {
    /// The number system that this is, unless it is of another kind.
    pub fn as_system(&self) -> Option<&Base> {
        match &self.0 {
            Sort::System(base) => Some(base),
            Sort::Other(_) => None,
        }
    }

    /// The shortest text that names this base again, digits and symbols included.
    pub(crate) fn name(&self) -> String {
        match &self.0 {
            Sort::System(base) => base.name(),
            Sort::Other(other) => other.kind.name() + &other.alphabet.symbols_clause(),
        }
    }

    /// The name, short enough for a message.
    pub(crate) fn brief(&self) -> String {
        shorten(&self.name(), 60, "…")
    }
}

/// Equal when they are of one kind, with the same places and the same digits.
impl PartialEq for AnyBase {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Sort::System(a), Sort::System(b)) => a == b,
            (Sort::Other(a), Sort::Other(b)) => {
                (Arc::ptr_eq(&a.kind, &b.kind) || a.kind.name() == b.kind.name())
                    && a.alphabet == b.alphabet
            }
            _ => false,
        }
    }
}

impl Eq for AnyBase {}

/// A number system as [`Base`] prints it, and another kind as the program names it: `3/2`,
/// `bijective(26)`, `naf(2)`, `phi`.
impl fmt::Display for AnyBase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Sort::System(base) => base.fmt(f),
            Sort::Other(_) => f.pad(&self.name()),
        }
    }
}

impl fmt::Debug for AnyBase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AnyBase({})", self.name())
    }
}
