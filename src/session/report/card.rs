//! The card of a value.

use std::sync::Arc;

use crate::language::Result;
use crate::numeration::{AnyBase, Budget, Constant, Digits, Error, Number, Writing, shorten};

/// A value with its digits.
#[derive(Clone, Debug)]
pub(crate) struct Card {
    pub(crate) value: Arc<Number>,
    pub(crate) base: AnyBase,
    /// At least one, and several only where none is finite or all were asked for.
    pub(crate) writings: Arc<[Writing]>,
    /// Whether `p` names another base, because this one was asked for just once.
    pub(crate) is_elsewhere: bool,
}

/// A constant with its first digits.
#[derive(Debug)]
pub(crate) struct ConstantCard {
    pub(crate) value: Constant,
    pub(crate) base: AnyBase,
    /// True digits, to [`PLACES`](Self::PLACES) places.
    pub(crate) writing: Writing,
    pub(crate) is_elsewhere: bool,
}

impl ConstantCard {
    pub(crate) const PLACES: usize = 40;

    pub(crate) fn new(
        value: &Constant,
        base: &AnyBase,
        is_elsewhere: bool,
        budget: &Budget,
    ) -> Result<Self> {
        Ok(Self {
            writing: base.true_digits(value, Self::PLACES, budget)?,
            value: value.clone(),
            base: base.clone(),
            is_elsewhere,
        })
    }
}

/// The length d(ℓ−1)+λ of Lemma 6, and the digits in base −c that it comes from.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition {
    pub(crate) c: u32,
    pub(crate) d: usize,
    pub(crate) digits: Arc<Digits>,
    pub(crate) lambda: usize,
}

/// The a or the b of a+bi, or a real fraction, in base −c.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    /// `a` or `b`; nothing if the value is real.
    pub(crate) name: &'static str,
    pub(crate) value: Number,
    pub(crate) outer: Arc<Digits>,
}

impl Card {
    pub(crate) fn new(value: Arc<Number>, base: &AnyBase, writings: Vec<Writing>) -> Self {
        Self {
            value,
            base: base.clone(),
            writings: writings.into(),
            is_elsewhere: false,
        }
    }

    pub(crate) fn of(
        value: Arc<Number>,
        base: &AnyBase,
        budget: &Budget,
    ) -> std::result::Result<Self, Error> {
        let writings = base.write(&value, budget)?;
        Ok(Self::new(value, base, writings))
    }

    /// The value in at most `width` characters, with the surd in place of X in a greedy base.
    pub(crate) fn abridged_value(&self, width: usize) -> String {
        if self.value.degree() == 0 || self.base.as_system().is_some() {
            return self.value.abridged(width);
        }
        shorten(&self.base.spell(&self.value), width, "…")
    }

    /// The first way to write the value.
    pub(crate) fn writing(&self) -> &Writing {
        &self.writings[0]
    }

    /// The digits, if they end and have neither a sign nor parts.
    pub(crate) fn finite(&self) -> Option<&Arc<Digits>> {
        self.writing().finite()
    }

    /// Whether the digits have zeros in front or behind the point that the value does not need.
    pub(crate) fn is_padded(&self) -> bool {
        self.finite().is_some_and(|digits| {
            let has_leading_zero = digits.whole_length() > 1 && digits.at(digits.length() - 1) == 0;
            has_leading_zero || digits.fraction_length() > 0 && digits.at(0) == 0
        })
    }

    /// Why a value whose digits might be expected to end has only endless ones. For a fraction such
    /// as 1/3 that needs no saying.
    pub(crate) fn why_endless(&self, budget: &Budget) -> Option<String> {
        if self.writing().period() == 0 || self.writing().canonical().is_none() {
            return None;
        }
        let error = self.base.as_system()?.expand(&self.value, budget).err()?;
        error.cycle().is_some().then(|| error.reason())
    }

    /// The digits of i, and those of b·i, for Penney's way to a+bi.
    pub(crate) fn turned(&self, b: &Number, budget: &Budget) -> Result<[Writing; 2]> {
        let i = Number::gaussian(0, 1);
        let first = |value: &Number| -> Result<Writing> {
            Ok(self.base.write(value, budget)?.swap_remove(0))
        };
        Ok([first(&i)?, first(&b.mul(&i, budget)?)?])
    }

    /// For an integer. It is worked out on demand, since the `plain` format has no use for it.
    pub(crate) fn decomposition(&self, budget: &Budget) -> Result<Option<Decomposition>> {
        let is_plain =
            self.value.as_integer().is_some() && self.finite().is_some() && !self.is_padded();
        let Some(penney) = self.base.penney().filter(|_| is_plain) else {
            return Ok(None);
        };
        let digits = penney.negabase().expand(&self.value, budget)?;
        let lambda = penney.blocks()[digits.at(digits.length() - 1) as usize].length();
        Ok(Some(Decomposition {
            c: penney.c(),
            d: penney.d(),
            digits: Arc::new(digits),
            lambda,
        }))
    }

    /// Penney's way to a value that is no integer: none where that way is closed.
    pub(crate) fn components(&self, budget: &Budget) -> Result<Vec<Component>> {
        let is_open =
            self.value.degree() == 0 && self.value.as_integer().is_none() && !self.is_padded();
        let Some(penney) = self.base.penney().filter(|_| is_open) else {
            return Ok(Vec::new());
        };
        let outer = |value: &Number| -> Result<Vec<Arc<Digits>>> {
            Ok(penney
                .negabase()
                .write(value, budget)?
                .iter()
                .filter_map(Writing::canonical)
                .cloned()
                .collect())
        };
        if self.value.as_fraction().is_some() {
            let gives_first = |outer: &Arc<Digits>| {
                self.writing()
                    .canonical()
                    .is_some_and(|first| **first == penney.substitute(outer))
            };
            let mut choices = outer(&self.value)?;
            let chosen = choices.swap_remove(choices.iter().position(gives_first).unwrap_or(0));
            return Ok(vec![Component {
                name: "",
                value: (*self.value).clone(),
                outer: chosen,
            }]);
        }
        let component = |(name, value): (&'static str, Number)| {
            Ok(Component {
                name,
                outer: outer(&value)?.swap_remove(0),
                value,
            })
        };
        [
            ("a", self.value.real_part(budget)?),
            ("b", self.value.imaginary_part(budget)?),
        ]
        .into_iter()
        .map(component)
        .collect()
    }
}
