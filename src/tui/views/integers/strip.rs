//! The columns that the two digit panes share: which places are shown, and where.

use std::ops::Range;

use ratatui::layout::{Position, Rect};

use crate::numeration::symbol;
use crate::render::Look;
use crate::render::marks::block;
use crate::session::browse::written::Written;
use crate::tui::layout::{Areas, take_rows};

/// The columns kept free on each side, for the marks that say there is more.
const MARGIN: usize = 2;
/// The rows that the length pane and the histogram keep when digits run over several.
const RESERVED_ROWS: u16 = 18;

/// A place is one digit of base −c with its block, or without Lemma 6 one p-digit.
pub(crate) struct Strip {
    /// For the digits of base −c, and for the p-digits.
    pub(crate) panes: [Rect; 2],
    /// The number of places.
    pub(crate) length: usize,
    /// Those that are shown, counted from the right.
    pub(crate) places: Range<usize>,
    pub(crate) selected: Option<usize>,
    /// The width of a place, and of the gap after it.
    pub(crate) width: usize,
    gap: usize,
    per_row: usize,
}

impl Strip {
    pub(crate) fn new(written: &Written, mut area: Rect, selected: Option<usize>) -> Option<Self> {
        let card = &written.card;
        let room = usize::from(area.width)
            .saturating_sub(2 + 2 * MARGIN)
            .max(1);
        let (length, width, least_gap) =
            match written.decomposition.as_ref().zip(card.base.penney()) {
                Some((outer, penney)) => (
                    outer.digits.length(),
                    (0..penney.c())
                        .map(|digit| block(penney, digit, false, Look::FILE).len())
                        .max()?,
                    1,
                ),
                None => {
                    let spaced = card.digits.is_spaced();
                    let needs_gap = spaced || card.digits.fraction_length() > 0;
                    (
                        card.digits.length(),
                        symbol(card.base.digit_count() - 1, spaced).len(),
                        usize::from(needs_gap),
                    )
                }
            };
        let width = width.min(room);
        let per_row = |gap: usize| (room + gap) / (width + gap);
        let gap = if length <= per_row(least_gap + 1) {
            least_gap + 1
        } else {
            least_gap
        };
        let fills_both = written.decomposition.is_some() || card.base.is_integer();
        let spare_rows =
            area.height.saturating_sub(RESERVED_ROWS + 4) / if fills_both { 2 } else { 1 };
        let rows = u16::try_from(length.div_ceil(per_row(gap)))
            .unwrap_or(u16::MAX)
            .min(1 + spare_rows);
        let shown = length.min(per_row(gap) * usize::from(rows));
        let selected = selected.map(|place| place.min(length - 1));
        // Without a selection the last digits are shown, since they are the ones that a step changes.
        let lowest = selected.map_or(0, |place| {
            place.saturating_sub(shown / 2).min(length - shown)
        });
        let panes =
            [if fills_both { rows } else { 1 }, rows].map(|rows| take_rows(&mut area, rows + 2));
        Some(Self {
            panes,
            length,
            places: lowest..lowest + shown,
            selected,
            width,
            gap,
            per_row: per_row(gap),
        })
    }

    pub(crate) fn capacity(&self) -> usize {
        self.places.len()
    }

    /// The column and the row of a shown place, inside a pane.
    pub(crate) fn position(&self, place: usize) -> (usize, usize) {
        let index = self.places.end - 1 - place;
        (
            MARGIN + index % self.per_row * (self.width + self.gap),
            index / self.per_row,
        )
    }

    pub(crate) fn place_at(&self, position: Position) -> Option<usize> {
        let inner = self
            .panes
            .map(Areas::inside)
            .into_iter()
            .find(|inner| inner.contains(position))?;
        let column = usize::from(position.x - inner.x);
        let row = usize::from(position.y - inner.y);
        self.places.clone().find(|&place| {
            let (left, top) = self.position(place);
            top == row && (left..left + self.width + self.gap).contains(&column)
        })
    }
}
