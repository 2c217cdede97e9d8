//! The card of a value.

use std::sync::Arc;

use crate::language::Result;
use crate::numeration::{Base, Budget, Digits, Number, Penney};

/// A value with its digits.
#[derive(Clone, Debug)]
pub(crate) struct Card {
    pub(crate) value: Arc<Number>,
    pub(crate) base: Base,
    pub(crate) digits: Arc<Digits>,
    /// Whether `p` names another base, because this one was asked for just once.
    pub(crate) is_elsewhere: bool,
}

/// The length d(ℓ−1)+λ of Lemma 6, and the digits in base −c that it comes from.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition {
    pub(crate) c: u32,
    pub(crate) d: usize,
    pub(crate) digits: Arc<Digits>,
    pub(crate) lambda: usize,
}

impl Card {
    pub(crate) fn new(value: Arc<Number>, base: &Base, digits: impl Into<Arc<Digits>>) -> Self {
        Self {
            value,
            base: base.clone(),
            digits: digits.into(),
            is_elsewhere: false,
        }
    }

    /// The lemma, if it applies to this value as it is written here.
    fn penney(&self) -> Option<&Penney> {
        self.base
            .penney()
            .filter(|_| self.value.as_integer().is_some() && !self.is_padded())
    }

    /// Whether the digits have zeros in front or behind the point that the value does not need.
    pub(crate) fn is_padded(&self) -> bool {
        let digits = &self.digits;
        let has_leading_zero =
            digits.length() > digits.fraction_length() + 1 && digits.at(digits.length() - 1) == 0;
        has_leading_zero || digits.fraction_length() > 0 && digits.at(0) == 0
    }

    /// Worked out on demand, since the `plain` format has no use for it.
    pub(crate) fn decomposition(&self, budget: &Budget) -> Result<Option<Decomposition>> {
        let Some(penney) = self.penney() else {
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
}
