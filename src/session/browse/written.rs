//! The cursor with its digits.

use std::sync::Arc;

use crate::language::Result;
use crate::numeration::{Budget, Digits, Number, Part};
use crate::session::report::card::{Card, Decomposition};

/// No number on the screen is given more characters than this.
pub(super) const WIDEST: usize = 240;

#[derive(Clone)]
pub(crate) struct Written {
    pub(crate) card: Card,
    pub(crate) decomposition: Option<Decomposition>,
    /// The rows of the digit panes: one, or two for a+bi.
    pub(crate) lanes: Vec<Lane>,
    /// Whether the lanes are in base −c, each digit over its block.
    pub(crate) has_blocks: bool,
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
        let has_blocks = !lanes.is_empty();
        if !has_blocks {
            let writing = card.writing();
            let lane = |part: &Part| Lane {
                name: writing.name_of(part),
                is_negative: part.is_negative,
                digits: part.digits.clone(),
            };
            lanes = writing.parts.iter().map(lane).collect();
        }
        Ok(Self {
            digit_sum: card.finite().map(|digits| digits.total()),
            card,
            decomposition,
            lanes,
            has_blocks,
        })
    }

    pub(crate) fn length(&self) -> Option<usize> {
        self.card.finite().map(|digits| digits.length())
    }
}
