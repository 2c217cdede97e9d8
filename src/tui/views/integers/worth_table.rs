//! Which places of the pane of worths fit, and where they stand.

use std::collections::VecDeque;
use std::ops::Range;

use crate::render::{Look, typeset};
use crate::session::browse::worth::Worths;
use crate::session::browse::written::Written;

/// The columns on the left, for the names of the rows.
pub(super) const LABELS: usize = 7;

/// The row of digits that a table stands under.
#[derive(Clone, Copy)]
pub(super) struct DigitRow {
    pub(super) length: usize,
    /// How many stand after the point.
    pub(super) fraction: usize,
    /// Of one digit.
    pub(super) width: usize,
    pub(super) selected: Option<usize>,
}

/// As many places as fit in one row, each as wide as it needs to be.
pub(super) struct Table {
    pub(super) places: Range<usize>,
    /// The highest place first.
    pub(super) columns: VecDeque<PlaceColumn>,
    gap: usize,
}

pub(super) struct PlaceColumn {
    /// The worth, and then what the digit of each lane gives.
    pub(super) cells: Vec<String>,
    width: usize,
}

/// As `typeset`, and a negative exponent is raised too.
pub(super) fn typeset_power(text: &str) -> String {
    typeset(&text.replace("^-", "⁻^"))
}

impl Table {
    /// The places around the selected digit of `row`, or else around the point.
    pub(super) fn new(
        written: &Written,
        worths: &Worths,
        row: DigitRow,
        width: usize,
        look: Look,
    ) -> Self {
        let column = |place: usize| {
            let exponent = place as i64 - row.fraction as i64;
            let gives = written
                .lanes
                .iter()
                .map(|lane| worths.share(&lane.value_at(exponent), exponent));
            let worth = worths.worth(exponent);
            let cells: Vec<_> = [worth]
                .into_iter()
                .chain(gives)
                .map(|cell| typeset_power(&cell))
                .collect();
            let width = cells
                .iter()
                .map(|cell| look.measure(cell))
                .fold(row.width, usize::max);
            PlaceColumn { cells, width }
        };
        // The digits above may need a point and a bracket in a gap.
        let gap = if written.card.writing().period() > 0 {
            2
        } else {
            1
        };
        let centre = row.selected.unwrap_or(row.fraction).min(row.length - 1);
        let mut table = Self {
            places: centre..centre + 1,
            columns: [column(centre)].into(),
            gap,
        };
        let mut room = width.saturating_sub(LABELS + 2 + table.columns[0].width);
        loop {
            let Range { start, end } = table.places;
            let goes_up = end < row.length && (start == 0 || end - centre <= centre - start + 1);
            if !goes_up && start == 0 {
                break;
            }
            let next = column(if goes_up { end } else { start - 1 });
            let Some(rest) = room.checked_sub(next.width + gap) else {
                break;
            };
            room = rest;
            if goes_up {
                table.places.end += 1;
                table.columns.push_front(next);
            } else {
                table.places.start -= 1;
                table.columns.push_back(next);
            }
        }
        if room >= table.columns.len() {
            table.gap += 1;
        }
        table
    }

    /// The columns that a shown place takes, inside the pane.
    pub(super) fn span(&self, place: usize) -> Range<usize> {
        let index = self.places.end - 1 - place;
        let before: usize = self
            .columns
            .range(..index)
            .map(|column| column.width + self.gap)
            .sum();
        LABELS + 1 + before..LABELS + 1 + before + self.columns[index].width
    }
}
