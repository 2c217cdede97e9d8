//! What a base of any kind says about itself: its kind, its root and its digits.

use std::sync::Arc;

use super::definition::{AnyBase, Sort};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::base::definition::{Base, Penney};
use crate::numeration::digits::alphabet::Alphabet;
use crate::numeration::digits::set::DigitSet;
use crate::numeration::digits::string::Digits;
use crate::numeration::kinds::kind::BaseKind;
use crate::numeration::kinds::root::Root;

impl AnyBase {
    /// The number system that `purpose` needs, as in "a proof". Another kind is refused by name.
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
    pub(crate) fn kind(&self) -> Option<&dyn BaseKind> {
        match &self.0 {
            Sort::System(_) => None,
            Sort::Other(other) => Some(&*other.kind),
        }
    }

    /// The name without digits and symbols, short enough for a message.
    pub(crate) fn plain_name(&self) -> String {
        match &self.0 {
            Sort::System(base) => base.plain_name(),
            Sort::Other(other) => other.kind.name(),
        }
    }

    /// Whether its polynomial says all about it, as it does of a number system with the usual
    /// digits.
    pub(crate) fn is_plain(&self) -> bool {
        self.as_system().is_some_and(|base| base.set().is_none())
    }

    /// The polynomial that X is a root of.
    pub(crate) fn as_number(&self) -> Number {
        match &self.0 {
            Sort::System(base) => base.as_number(),
            Sort::Other(other) => other.kind.root().polynomial(),
        }
    }

    /// The number that X stands for, where it is rational or a Gaussian integer.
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
    pub(crate) fn root_name(&self) -> Option<String> {
        match self.kind().and_then(|kind| kind.root().surd()) {
            Some(surd) => Some(surd.to_string()),
            None => self.root_number().map(|root| root.to_string()),
        }
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        match &self.0 {
            Sort::System(base) => base.alphabet(),
            Sort::Other(other) => other.alphabet.clone(),
        }
    }

    pub(crate) fn set(&self) -> Option<&Arc<DigitSet>> {
        match &self.0 {
            Sort::System(base) => base.set(),
            Sort::Other(other) => other.alphabet.set.as_ref(),
        }
    }

    /// A string of these codes with this base's symbols.
    pub(crate) fn string(&self, codes: impl IntoIterator<Item = u32>) -> Digits {
        self.alphabet().string(codes)
    }

    /// `0 to 3`, or the first few digits with their symbols.
    pub(crate) fn digits_in_words(&self) -> String {
        self.alphabet().in_words()
    }

    /// Whether it is a number system of degree 1.
    pub(crate) fn is_integer(&self) -> bool {
        self.as_system().is_some_and(Base::is_integer)
    }

    /// Penney's substitution, if Lemma 6 applies.
    pub(crate) fn penney(&self) -> Option<&Penney> {
        self.as_system()?.penney()
    }
}
