//! What the places are worth, and what each digit gives there. Where there are no blocks, this
//! stands under the digits.

use ratatui::layout::Rect;

use super::strip::Strip;
use super::worth_table::{LABELS, Table};
use crate::render::style::{self, FAINT, PLAIN, STRONG};
use crate::render::typeset;
use crate::session::browse::worth::Worths;
use crate::session::browse::written::Written;
use crate::tui::canvas::Canvas;

pub(super) const TITLE: &str = "What the places are worth";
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
