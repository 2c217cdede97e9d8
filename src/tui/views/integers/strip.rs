//! The columns that the two digit panes share: which places are shown, and where.

use std::ops::Range;

use ratatui::layout::{Position, Rect};

use crate::numeration::{Base, Digits};
use crate::render::Look;
use crate::render::marks::block_width;
use crate::session::browse::written::{Lane, Written};
use crate::tui::layout::{Areas, take_rows};

/// The columns kept free on each side, for the marks that say there is more.
const MARGIN: usize = 2;
/// The rows that the length pane and the histogram keep when digits run over several.
const RESERVED_ROWS: u16 = 18;

/// A place is one digit of base −c with its block, or without blocks one p-digit. The lanes of
/// a+bi share their places, point under point.
pub(crate) struct Strip {
    /// For the digits of base −c, and for the p-digits.
    pub(crate) panes: [Rect; 2],
    /// The number of places, and how many of them stand after the point.
    pub(crate) length: usize,
    pub(super) fraction: usize,
    /// Those that are shown, counted from the right.
    pub(crate) places: Range<usize>,
    pub(crate) selected: Option<usize>,
    /// The width of a place, and of the gap after it.
    pub(super) width: usize,
    gap: usize,
    /// The column of the first place.
    left: usize,
    per_row: usize,
}

impl Strip {
    pub(crate) fn new(
        written: &Written,
        mut area: Rect,
        selected: Option<usize>,
        look: Look,
    ) -> Self {
        let base = &written.card.base;
        let most = |size: fn(&Lane) -> usize| written.lanes.iter().map(size).max().unwrap_or(0);
        let fraction = most(|lane| lane.digits.fraction_length());
        let length = most(|lane| lane.digits.whole_length()) + fraction;
        let is_endless = most(|lane| lane.digits.period()) > 0;
        let left = MARGIN + most(|lane| 2 * lane.name.len() + usize::from(lane.is_negative));
        let room = usize::from(area.width)
            .saturating_sub(2 + left + MARGIN)
            .max(1);
        let width = match base.penney().filter(|_| written.has_blocks) {
            Some(penney) => block_width(penney, look),
            None => symbol_width(base, look),
        }
        .min(room);
        // A gap holds the point, and after it perhaps the bracket of a period.
        let is_spaced = written.has_blocks || fraction > 0 || written.lanes[0].digits.is_spaced();
        let least_gap = usize::from(is_spaced) + usize::from(is_endless);
        let per_row = |gap: usize| (room + gap) / (width + gap);
        let gap = if length <= per_row(least_gap + 1) && !is_endless {
            least_gap + 1
        } else {
            least_gap
        };

        let fills_both = written.has_blocks || base.is_integer();
        let spare_rows =
            area.height.saturating_sub(RESERVED_ROWS + 4) / if fills_both { 2 } else { 1 };
        let lanes = if written.lanes.len() > 1 { 2 } else { 1 };
        let rows = if lanes > 1 {
            1
        } else {
            u16::try_from(length.div_ceil(per_row(gap)))
                .unwrap_or(u16::MAX)
                .min(1 + spare_rows)
        };
        let shown = length.min(per_row(gap) * usize::from(rows));
        let selected = selected.map(|place| place.min(length - 1));
        // Without a selection the places around the point are shown, since a step changes them.
        let centre = selected.unwrap_or(fraction.saturating_sub(shown / 4));
        let lowest = centre.saturating_sub(shown / 2).min(length - shown);
        let sum_row = u16::from(written.has_blocks && lanes > 1);
        let heights = [
            if fills_both { rows * lanes } else { 1 },
            rows * lanes + sum_row,
        ];
        let panes = heights.map(|rows| take_rows(&mut area, rows + 2));
        Self {
            panes,
            length,
            fraction,
            places: lowest..lowest + shown,
            selected,
            width,
            gap,
            left,
            per_row: per_row(gap),
        }
    }

    pub(crate) fn capacity(&self) -> usize {
        self.places.len()
    }

    /// The column and the row of a shown place, inside a pane.
    pub(super) fn position(&self, place: usize) -> (usize, usize) {
        let index = self.places.end - 1 - place;
        (
            self.left + index % self.per_row * (self.width + self.gap),
            index / self.per_row,
        )
    }

    /// The place in `digits` that stands at a place of the strip.
    pub(super) fn place_in(&self, digits: &Digits, place: usize) -> Option<usize> {
        (place + digits.fraction_length())
            .checked_sub(self.fraction)
            .filter(|&own| own < digits.length())
    }

    pub(crate) fn place_at(&self, position: Position) -> Option<usize> {
        let inner = self
            .panes
            .map(Areas::inside)
            .into_iter()
            .find(|inner| inner.contains(position))?;
        let column = usize::from(position.x - inner.x);
        let row = usize::from(position.y - inner.y).min((self.capacity() - 1) / self.per_row);
        self.places.clone().find(|&place| {
            let (left, top) = self.position(place);
            top == row && (left..left + self.width + self.gap).contains(&column)
        })
    }
}

fn symbol_width(base: &Base, look: Look) -> usize {
    match base.set() {
        Some(set) => set
            .digits()
            .iter()
            .map(|digit| look.measure(&digit.symbol))
            .max()
            .unwrap_or(1),
        None => base.symbol(base.digit_count() - 1).len(),
    }
}
