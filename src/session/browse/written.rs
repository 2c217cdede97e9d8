//! The cursor with its digits.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::worth::Worths;
use crate::language::Result;
use crate::numeration::{AnyBase, Budget, Digits, Number, Part, shorten};
use crate::session::report::card::{Card, Decomposition};

/// No number on the screen is given more characters than this.
pub(super) const WIDEST: usize = 240;

/// A value in at most `width` characters, with the surd in place of X in a greedy base.
pub(super) fn value_text(base: &AnyBase, value: &Number, width: usize) -> String {
    if value.degree() == 0 || base.as_system().is_some() {
        value.abridged(width)
    } else {
        shorten(&base.spell(value), width, "…")
    }
}

#[derive(Clone)]
pub(crate) struct Written {
    pub(crate) card: Card,
    pub(crate) decomposition: Option<Decomposition>,
    /// The rows of the digit panes: one, or two for a+bi.
    pub(crate) lanes: Vec<Lane>,
    /// `None` where the lanes are in base −c, and each digit stands over its block instead.
    pub(crate) worths: Option<Worths>,
    /// The longest symbol of each lane, where there are no blocks.
    pub(crate) symbols: Vec<String>,
    /// Where the digits end.
    pub(crate) digit_sum: Option<Number>,
}

#[derive(Clone)]
pub(crate) struct Lane {
    /// `a` or `b` for a part of a+bi, else nothing.
    pub(crate) name: &'static str,
    pub(crate) is_negative: bool,
    pub(crate) digits: Arc<Digits>,
}

impl Written {
    pub(super) fn new(card: Card, budget: &Budget) -> Result<Self> {
        let decomposition = card.decomposition(budget)?;
        let outer = decomposition.iter().map(|outer| ("", outer.digits.clone()));
        let parts = card
            .components(budget)?
            .into_iter()
            .map(|part| (part.name, part.outer));
        let mut lanes: Vec<_> = outer
            .chain(parts)
            .map(|(name, digits)| Lane {
                name,
                is_negative: false,
                digits,
            })
            .collect();
        let mut worths = None;
        let mut symbols = Vec::new();
        if lanes.is_empty() {
            let writing = card.writing();
            let lane = |part: &Part| Lane {
                name: writing.name_of(part),
                is_negative: part.is_negative,
                digits: part.digits.clone(),
            };
            lanes = writing.parts.iter().map(lane).collect();
            symbols = lanes
                .iter()
                .filter_map(|lane| longest_symbol(&lane.digits))
                .collect();
            let most = |size: fn(&Digits) -> usize| {
                lanes
                    .iter()
                    .map(|lane| size(&lane.digits))
                    .max()
                    .unwrap_or(0) as i64
            };
            let exponents = -most(Digits::fraction_length)..most(Digits::whole_length);
            worths = Some(Worths::new(&card.base, exponents, budget));
        }
        Ok(Self {
            digit_sum: card.finite().map(|digits| digits.total()),
            card,
            decomposition,
            lanes,
            worths,
            symbols,
        })
    }

    pub(crate) fn has_blocks(&self) -> bool {
        self.worths.is_none()
    }

    pub(crate) fn length(&self) -> Option<usize> {
        self.card.finite().map(|digits| digits.length())
    }
}

fn longest_symbol(digits: &Digits) -> Option<String> {
    let codes: FxHashSet<_> = digits.iter().collect();
    let symbols = codes.into_iter().map(|code| digits.symbol(code));
    symbols.max_by_key(|symbol| (symbol.chars().count(), symbol.len()))
}

impl Lane {
    /// The value of the digit with this exponent, with the lane's sign.
    pub(crate) fn value_at(&self, exponent: i64) -> Number {
        // In a bijective base no digit is 0, so an empty place cannot be taken for one.
        if exponent >= self.digits.whole_length() as i64 {
            return 0.into();
        }
        let value = self.digits.value_of(self.digits.at_power(exponent));
        if self.is_negative { value.neg() } else { value }
    }
}
