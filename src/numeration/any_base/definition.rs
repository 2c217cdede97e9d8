//! The type, and what a base of any kind says about itself.

use std::fmt;
use std::sync::Arc;

#[cfg(feature = "language")]
use crate::numeration::algebra::error::{Error, Result};
#[cfg(feature = "language")]
use crate::numeration::algebra::number::Number;
use crate::numeration::base::definition::Base;
#[cfg(feature = "language")]
use crate::numeration::base::definition::Penney;
#[cfg(feature = "cli")]
use crate::numeration::budget::Budget;
use crate::numeration::digits::alphabet::Alphabet;
#[cfg(feature = "language")]
use crate::numeration::digits::set::DigitSet;
#[cfg(feature = "language")]
use crate::numeration::digits::string::Digits;
use crate::numeration::kinds::kind::BaseKind;
#[cfg(feature = "language")]
use crate::numeration::kinds::root::Root;
#[cfg(feature = "cli")]
use crate::numeration::lengths::ruler::Ruler;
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

    /// The number system that `purpose` needs, as in "a proof". Another kind is refused by name.
    #[cfg(feature = "language")]
    pub(crate) fn system(&self, purpose: &str) -> Result<&Base> {
        match &self.0 {
            Sort::System(base) => Ok(base),
            Sort::Other(other) => Err(Error::invalid(format!(
                "base {} is {}, and {purpose} needs a number system, with one digit for each \
                 remainder",
                self.brief(),
                other.kind.noun()
            ))),
        }
    }

    /// `None` for a number system.
    #[cfg(feature = "language")]
    pub(crate) fn kind(&self) -> Option<&dyn BaseKind> {
        match &self.0 {
            Sort::System(_) => None,
            Sort::Other(other) => Some(&*other.kind),
        }
    }

    /// The shortest text that names this base again, digits and symbols included.
    pub(crate) fn name(&self) -> String {
        match &self.0 {
            Sort::System(base) => base.name(),
            Sort::Other(other) => other.kind.name() + &other.alphabet.symbols_clause(),
        }
    }

    /// The name without digits and symbols, short enough for a message.
    #[cfg(feature = "language")]
    pub(crate) fn plain_name(&self) -> String {
        match &self.0 {
            Sort::System(base) => base.plain_name(),
            Sort::Other(other) => other.kind.name(),
        }
    }

    /// The name, short enough for a message.
    pub(crate) fn brief(&self) -> String {
        shorten(&self.name(), 60, "…")
    }

    /// Whether its polynomial says all about it, as it does of a number system with the usual
    /// digits.
    #[cfg(feature = "language")]
    pub(crate) fn is_plain(&self) -> bool {
        self.as_system().is_some_and(|base| base.set().is_none())
    }

    /// The polynomial that X is a root of.
    #[cfg(feature = "language")]
    pub(crate) fn as_number(&self) -> Number {
        match &self.0 {
            Sort::System(base) => base.as_number(),
            Sort::Other(other) => other.kind.root().polynomial(),
        }
    }

    /// The number that X stands for, where it is rational or a Gaussian integer.
    #[cfg(feature = "language")]
    pub(crate) fn root_number(&self) -> Option<Number> {
        match &self.0 {
            Sort::System(base) => base.root_number(),
            Sort::Other(other) => match other.kind.root() {
                Root::Fraction { above, below } => Number::from(*above).over(*below).ok(),
                Root::Quadratic { .. } => None,
            },
        }
    }

    /// The number that X stands for, as text, where the base fixes it.
    #[cfg(feature = "language")]
    pub(crate) fn root_name(&self) -> Option<String> {
        match self.kind().and_then(|kind| kind.root().surd()) {
            Some(surd) => Some(surd.to_string()),
            None => self.root_number().map(|root| root.to_string()),
        }
    }

    /// The base as it stands under an exponent: `26`, `(3/2)`, `φ` or `X`.
    #[cfg(feature = "cli")]
    pub(crate) fn power_name(&self) -> String {
        match self.root_number().map(|root| root.to_string()) {
            Some(root) if root.bytes().all(|byte| byte.is_ascii_digit()) => root,
            Some(root) => format!("({root})"),
            None if self.plain_name() == "phi" => "φ".to_owned(),
            None => "X".to_owned(),
        }
    }

    /// The size of X, roughly. In a number system it is that of the largest root.
    #[cfg(feature = "cli")]
    pub(crate) fn size(&self) -> f64 {
        match &self.0 {
            Sort::System(base) => base.ring().roots().last().map_or(1.0, |root| root.norm()),
            Sort::Other(other) => other.kind.root().size(),
        }
    }

    /// X^`exponent`.
    #[cfg(feature = "cli")]
    pub(crate) fn place_worth(&self, exponent: i64, budget: &Budget) -> Result<Number> {
        match &self.0 {
            Sort::System(base) => {
                let places = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
                budget.admit_expansion(places as u64)?;
                let digits = if exponent < 0 {
                    Digits::new(2, [1]).with_point(places)
                } else {
                    Digits::new(2, std::iter::once(1).chain(std::iter::repeat_n(0, places)))
                };
                base.evaluate(&digits, budget)
            }
            Sort::Other(other) => other.kind.root().power(exponent, budget),
        }
    }

    #[cfg(feature = "language")]
    pub(crate) fn alphabet(&self) -> Alphabet {
        match &self.0 {
            Sort::System(base) => base.alphabet(),
            Sort::Other(other) => other.alphabet.clone(),
        }
    }

    #[cfg(feature = "language")]
    pub(crate) fn set(&self) -> Option<&Arc<DigitSet>> {
        match &self.0 {
            Sort::System(base) => base.set(),
            Sort::Other(other) => other.alphabet.set.as_ref(),
        }
    }

    /// A string of these codes with this base's symbols.
    #[cfg(feature = "language")]
    pub(crate) fn string(&self, codes: impl IntoIterator<Item = u32>) -> Digits {
        self.alphabet().string(codes)
    }

    /// `0 to 3`, or the first few digits with their symbols.
    #[cfg(feature = "language")]
    pub(crate) fn digits_in_words(&self) -> String {
        self.alphabet().in_words()
    }

    /// Whether it is a number system of degree 1.
    #[cfg(feature = "language")]
    pub(crate) fn is_integer(&self) -> bool {
        self.as_system().is_some_and(Base::is_integer)
    }

    /// Penney's substitution, if Lemma 6 applies.
    #[cfg(feature = "language")]
    pub(crate) fn penney(&self) -> Option<&Penney> {
        self.as_system()?.penney()
    }

    /// The closed form for the lengths of integers, where there is one.
    #[cfg(feature = "cli")]
    pub(crate) fn ruler(&self) -> Option<&Ruler> {
        self.as_system()?.ruler()
    }

    /// The length of `z`, if it is found without big integers.
    #[cfg(feature = "cli")]
    pub(crate) fn word_length(&self, z: i64) -> Option<i64> {
        self.as_system()?.word_length(z)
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
