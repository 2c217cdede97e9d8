//! The columns that the two digit panes share: which places are shown, and where.

use std::ops::Range;

use ratatui::layout::{Position, Rect};

use super::worth_table::{DigitRow, Table};
use crate::numeration::Digits;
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
    /// For the digits of base −c and their blocks, or for the digits and what they are worth.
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
    /// Where there are no blocks. If it has all places, the digits stand in its columns.
    pub(super) table: Option<Table>,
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
        // A bijective base writes 0 with no digits, which still get an empty place.
        let length = (most(|lane| lane.digits.whole_length()) + fraction).max(1);
        let is_endless = most(|lane| lane.digits.period()) > 0;
        let left = MARGIN + most(|lane| 2 * lane.name.len() + usize::from(lane.is_negative));
        let room = usize::from(area.width)
            .saturating_sub(2 + left + MARGIN)
            .max(1);
        let width = match base.penney().filter(|_| written.has_blocks()) {
            Some(penney) => block_width(penney, look),
            None => written
                .symbols
                .iter()
                .map(|symbol| look.measure(symbol))
                .fold(1, usize::max),
        }
        .min(room);
        // A gap holds the point, and after it perhaps the bracket of a period.
        let is_spaced = written.has_blocks() || fraction > 0 || written.lanes[0].digits.is_spaced();
        let least_gap = usize::from(is_spaced) + usize::from(is_endless);
        let per_row = |gap: usize| (room + gap) / (width + gap);
        let gap = if length <= per_row(least_gap + 1) && !is_endless {
            least_gap + 1
        } else {
            least_gap
        };

        let has_blocks = written.has_blocks();
        let spare_rows =
            area.height.saturating_sub(RESERVED_ROWS + 4) / if has_blocks { 2 } else { 1 };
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
        let lower = if has_blocks {
            rows * lanes + u16::from(lanes > 1)
        } else {
            1 + lanes
        };
        let heights = [rows * lanes, lower];
        let panes = heights.map(|rows| take_rows(&mut area, rows + 2));
        let mut strip = Self {
            panes,
            length,
            fraction,
            places: lowest..lowest + shown,
            selected,
            width,
            gap,
            left,
            per_row: per_row(gap),
            table: None,
        };
        let room = Areas::inside(panes[1]).width.into();
        let row = DigitRow {
            length: strip.length,
            fraction: strip.fraction,
            width: strip.width,
            selected: strip.selected,
        };
        strip.table = written
            .worths
            .as_ref()
            .map(|worths| Table::new(written, worths, row, room, look));
        strip
    }

    /// The table, if the digits stand in its columns.
    fn aligned(&self) -> Option<&Table> {
        self.table
            .as_ref()
            .filter(|table| table.places == self.places && self.capacity() == self.length)
    }

    /// The power of the base that a place is worth.
    pub(super) fn exponent(&self, place: usize) -> i64 {
        place as i64 - self.fraction as i64
    }

    pub(crate) fn capacity(&self) -> usize {
        self.places.len()
    }

    /// The column and the row of a shown place, inside a pane.
    pub(super) fn position(&self, place: usize) -> (usize, usize) {
        if let Some(table) = self.aligned() {
            return (table.span(place).end - self.width, 0);
        }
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
        if let Some(table) = &self.table
            && (self.aligned().is_some() || self.panes[1].contains(position))
        {
            return table
                .places
                .clone()
                .find(|&place| table.span(place).contains(&column));
        }
        let row = usize::from(position.y - inner.y).min((self.capacity() - 1) / self.per_row);
        self.places.clone().find(|&place| {
            let (left, top) = self.position(place);
            top == row && (left..left + self.width + self.gap).contains(&column)
        })
    }
}
