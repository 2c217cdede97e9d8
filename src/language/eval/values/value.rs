//! The values of the language.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::BigInt;

use super::irrational::{Irrational, not_exact};
use crate::language::problem::{Problem, Result};
use crate::numeration::{AnyBase, Budget, Constant, Digits, Number, Writing, shorten};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    /// Every integer that fits a machine word is kept as one.
    Word(i64),
    Number(Arc<Number>),
    Digits(Arc<Spelling>),
    Truth(bool),
    /// In arithmetic it counts as its polynomial.
    Base(AnyBase),
    /// A constant that is no [`Number`], such as π or √2.
    Irrational(Arc<Irrational>),
}

/// A digit string and the base that it was written in.
#[derive(Debug)]
pub(crate) struct Spelling {
    pub(crate) writing: Writing,
    pub(crate) base: AnyBase,
}

impl Spelling {
    /// The digits, for a function that takes only those that end and have no sign.
    pub(crate) fn finite(&self) -> Result<&Digits> {
        self.writing.finite().map(Arc::as_ref).ok_or_else(|| {
            let why = if self.writing.period() > 0 {
                "it never ends"
            } else {
                "it has a sign or two parts"
            };
            Problem::new(format!(
                "{} is no finite digit string: {why}",
                self.writing.abridged(60)
            ))
        })
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        number
            .as_word()
            .map_or_else(|| Self::Number(Arc::new(number)), Self::Word)
    }
}

impl From<BigInt> for Value {
    fn from(z: BigInt) -> Self {
        i64::try_from(&z).map_or_else(|_| Self::Number(Arc::new(z.into())), Self::Word)
    }
}

impl From<u64> for Value {
    fn from(count: u64) -> Self {
        i64::try_from(count).map_or_else(|_| BigInt::from(count).into(), Self::Word)
    }
}

impl From<Constant> for Value {
    fn from(constant: Constant) -> Self {
        match constant.as_number() {
            Some(number) => number.into(),
            None => Self::Irrational(Arc::new(constant.into())),
        }
    }
}

impl Value {
    pub(crate) fn digits(writing: impl Into<Writing>, base: &AnyBase) -> Self {
        Self::Digits(Arc::new(Spelling {
            writing: writing.into(),
            base: base.clone(),
        }))
    }

    /// What digits have spelled in `base`. The X of a greedy base becomes the surd that it is.
    pub(crate) fn spelled(number: Number, base: &AnyBase, budget: &Budget) -> Result<Self> {
        if number.degree() == 0 {
            return Ok(number.into());
        }
        Ok(base.as_constant(&number, budget)?.into())
    }

    /// This value, with a digit string replaced by what it spells.
    pub(crate) fn evaluated(&self, budget: &Budget) -> Result<Cow<'_, Self>> {
        let Self::Digits(spelling) = self else {
            return Ok(Cow::Borrowed(self));
        };
        let number = spelling.base.evaluate_writing(&spelling.writing, budget)?;
        Self::spelled(number, &spelling.base, budget).map(Cow::Owned)
    }

    /// A digit string counts as its value. A constant is refused.
    pub(crate) fn number(&self, budget: &Budget) -> Result<Cow<'_, Number>> {
        match self {
            Self::Word(word) => Ok(Cow::Owned((*word).into())),
            Self::Number(number) => Ok(Cow::Borrowed(number)),
            Self::Digits(_) => Ok(Cow::Owned(
                self.evaluated(budget)?.number(budget)?.into_owned(),
            )),
            Self::Base(base) => Ok(Cow::Owned(base.as_number())),
            Self::Truth(truth) => Err(Problem::new(format!(
                "expected a number, but this is {truth}"
            ))),
            Self::Irrational(irrational) => Err(not_exact(&irrational.constant)),
        }
    }

    /// Any number or constant.
    pub(crate) fn constant(&self, budget: &Budget) -> Result<Constant> {
        match &*self.evaluated(budget)? {
            Self::Irrational(irrational) => Ok(irrational.constant.clone()),
            other => Ok(other.number(budget)?.into_owned().into()),
        }
    }

    /// This value as `base` takes it: in a greedy base, a surd of its own is an exact value in X.
    pub(crate) fn seen_from(&self, base: &AnyBase, budget: &Budget) -> Result<Cow<'_, Self>> {
        let value = self.evaluated(budget)?;
        if let Self::Irrational(irrational) = &*value
            && let Some(exact) = base.exact(&irrational.constant, budget)?
        {
            return Ok(Cow::Owned(exact.into()));
        }
        Ok(value)
    }

    /// The exact value that is to be written in `base`.
    pub(crate) fn number_in(&self, base: &AnyBase, budget: &Budget) -> Result<Cow<'_, Number>> {
        match self.seen_from(base, budget)? {
            Cow::Borrowed(value) => value.number(budget),
            Cow::Owned(value) => Ok(Cow::Owned(value.number(budget)?.into_owned())),
        }
    }

    /// The same, without a copy of a large number.
    #[cfg(feature = "cli")]
    pub(crate) fn shared_number(&self, budget: &Budget) -> Result<Arc<Number>> {
        match self {
            Self::Number(shared) => Ok(shared.clone()),
            _ => Ok(Arc::new(self.number(budget)?.into_owned())),
        }
    }

    /// The base that this value names.
    pub(crate) fn base(&self, budget: &Budget) -> Result<AnyBase> {
        Ok(match &*self.evaluated(budget)? {
            Self::Base(base) => base.clone(),
            Self::Irrational(irrational) => AnyBase::from_constant(&irrational.constant, budget)?,
            other => AnyBase::from_number(&*other.number(budget)?)?,
        })
    }

    /// `role` names what the integer is for, as in "an exponent".
    pub(crate) fn integer(&self, role: &str, budget: &Budget) -> Result<BigInt> {
        let number = self.number(budget)?;
        number.as_integer().cloned().ok_or_else(|| {
            Problem::new(format!(
                "{role} must be an integer, but this is {}",
                number.brief()
            ))
        })
    }

    pub(crate) fn truth(&self) -> Result<bool> {
        match self {
            Self::Truth(truth) => Ok(*truth),
            _ => Err(Problem::new(format!(
                "expected true or false, but this is {}",
                self.brief()
            ))
            .hint("make it a comparison, with == or < for example")),
        }
    }

    /// The form that reads back as this value.
    pub(crate) fn source(&self) -> String {
        let Self::Digits(spelling) = self else {
            return self.bare();
        };
        let base = &spelling.base;
        if base.is_integer() && base.set().is_none() {
            format!("({})_{}", spelling.writing, base.name())
        } else {
            format!("({})_{{{}}}", spelling.writing, base.name())
        }
    }

    /// As a cell of a table shows it: a digit string is just its digits.
    pub(crate) fn bare(&self) -> String {
        match self {
            Self::Word(word) => word.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Digits(spelling) => spelling.writing.to_string(),
            Self::Truth(truth) => truth.to_string(),
            Self::Base(base) if !base.is_plain() => base.name(),
            Self::Base(base) => base.to_string(),
            Self::Irrational(irrational) => irrational.constant.to_string(),
        }
    }

    /// Short enough for a message.
    pub(crate) fn brief(&self) -> String {
        match self {
            Self::Number(number) => number.brief(),
            Self::Irrational(irrational) => irrational.constant.brief(),
            Self::Digits(spelling) => spelling.writing.abridged(60),
            _ => shorten(&self.bare(), 60, "…"),
        }
    }
}
