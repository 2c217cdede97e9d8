//! The cursor with its digits.

use crate::session::report::card::{Card, Decomposition};

/// No number on the screen is given more characters than this.
pub(super) const WIDEST: usize = 240;

#[derive(Clone)]
pub(crate) struct Written {
    pub(crate) card: Card,
    pub(crate) decomposition: Option<Decomposition>,
    pub(crate) digit_sum: u64,
}
