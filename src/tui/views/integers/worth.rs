//! What the places are worth, and what each digit gives there. Where there are no blocks, this
//! stands under the digits.

use std::collections::VecDeque;
use std::ops::Range;

use ratatui::layout::Rect;

use super::strip::Strip;
use crate::render::style::{self, FAINT, PLAIN, STRONG};
use crate::render::{Look, typeset};
use crate::session::browse::worth::Worths;
use crate::session::browse::written::Written;
use crate::tui::canvas::Canvas;

pub(super) const TITLE: &str = "What the places are worth";
/// The columns on the left, for the names of the rows.
const LABELS: usize = 7;

/// As many places as fit in one row, each as wide as it needs to be.
pub(super) struct Table {
    pub(super) places: Range<usize>,
    /// The highest place first.
    columns: VecDeque<PlaceColumn>,
    gap: usize,
}

struct PlaceColumn {
    /// The worth, and then what the digit of each lane gives.
    cells: Vec<String>,
    width: usize,
}

/// As `typeset`, and a negative exponent is raised too.
pub(super) fn typeset_power(text: &str) -> String {
    typeset(&text.replace("^-", "⁻^"))
}

impl Table {
    /// The places around the selected digit of `strip`, or else around the point.
    pub(super) fn new(
        written: &Written,
        worths: &Worths,
        strip: &Strip,
        width: usize,
        look: Look,
    ) -> Self {
        let column = |place: usize| {
            let exponent = strip.exponent(place);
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
                .fold(strip.width, usize::max);
            PlaceColumn { cells, width }
        };
        // The digits above may need a point and a bracket in a gap.
        let gap = if written.card.writing().period() > 0 {
            2
        } else {
            1
        };
        let centre = strip
            .selected
            .unwrap_or(strip.fraction)
            .min(strip.length - 1);
        let mut table = Self {
            places: centre..centre + 1,
            columns: [column(centre)].into(),
            gap,
        };
        let mut room = width.saturating_sub(LABELS + 2 + table.columns[0].width);
        loop {
            let Range { start, end } = table.places;
            let goes_up = end < strip.length && (start == 0 || end - centre <= centre - start + 1);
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

pub(super) fn draw(
    canvas: &mut Canvas,
    area: Rect,
    table: &Table,
    strip: &Strip,
    written: &Written,
) {
    let look = canvas.look;
    let inner = canvas.pane(area, TITLE);
    let is_rounded = written.worths.as_ref().is_some_and(Worths::is_rounded);
    let base = &written.card.base;
    if is_rounded && let Some(root) = base.root_name() {
        let meaning = format!(" {} = {} ", base.power_name(), typeset(&root));
        canvas.write_right(area, (TITLE.len() + 4, 0), &meaning, PLAIN);
    }
    canvas.write(inner, (1, 0), [("worth", FAINT)]);
    for (lane, row) in written.lanes.iter().zip(1..) {
        let label = if lane.name.is_empty() {
            if is_rounded { "about" } else { "gives" }.to_owned()
        } else {
            format!("to {}", lane.name)
        };
        canvas.write(inner, (1, row), [(label, FAINT)]);
    }
    for (place, column) in table.places.clone().rev().zip(&table.columns) {
        let digits = written
            .lanes
            .iter()
            .map(|lane| lane.digits.at_power(strip.exponent(place)));
        let styles = [PLAIN].into_iter().chain(digits.map(style::digit));
        for (row, (cell, style)) in column.cells.iter().zip(styles).enumerate() {
            let style = if strip.selected == Some(place) {
                style.invert()
            } else {
                style
            };
            let left = table.span(place).end - look.measure(cell);
            canvas.write(inner, (left, row), [(cell, style)]);
        }
    }
    if table.places.end < strip.length {
        canvas.write(inner, (LABELS - 1, 0), [("‹", STRONG)]);
    }
    if table.places.start > 0 || written.card.writing().period() > 0 {
        canvas.write(
            inner,
            (usize::from(inner.width).saturating_sub(1), 0),
            [("›", STRONG)],
        );
    }
}
