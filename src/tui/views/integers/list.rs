//! The consecutive integers around the cursor, with headings in the border above them.

use ratatui::layout::Rect;

use crate::numeration::Base;
use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::render::typeset;
use crate::session::browse::line::{Listed, NumberLine};
use crate::tui::canvas::Canvas;

/// With this much room the list shows the p-digits beside the digits of base −c.
const WIDE: usize = 40;

/// The headings, and then a row for each value.
fn cells(base: &Base, line: &NumberLine, width: usize) -> Vec<Vec<String>> {
    let outer = base
        .penney()
        .filter(|_| line.rows.iter().any(|row| row.outer.is_some()));
    let shows_digits = outer.is_none() || width >= WIDE;
    let columns = |value: String, outer_digits: String, digits: String, length: String| {
        let middle = [outer.map(|_| outer_digits), shows_digits.then_some(digits)];
        [value]
            .into_iter()
            .chain(middle.into_iter().flatten())
            .chain([length])
            .collect::<Vec<_>>()
    };
    let row = |row: &Listed| {
        let digits = row.digits.clone().unwrap_or("none".to_owned());
        let length = row
            .length
            .map_or("–".to_owned(), |length| length.to_string());
        columns(
            typeset(&row.value),
            row.outer.clone().unwrap_or_default(),
            digits,
            length,
        )
    };
    let negabase = outer
        .map(|penney| format!("−{}", penney.c()))
        .unwrap_or_default();
    let headings = columns("n".into(), negabase, "digits".into(), "len".into());
    [headings]
        .into_iter()
        .chain(line.rows.iter().map(row))
        .collect()
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, base: &Base, line: &NumberLine) {
    let inner = canvas.pane(area, "");
    let look = canvas.look;
    let rows = cells(base, line, inner.width.into());
    let columns = rows[0].len();
    let widest = |column: usize| {
        rows.iter()
            .map(|row| look.measure(&row[column]))
            .max()
            .unwrap_or(0)
    };
    let mut widths: Vec<_> = (0..columns).map(widest).collect();
    // The marker takes two columns, and each cell has a space after it. The widest give way first,
    // but never the length.
    let room = usize::from(inner.width).saturating_sub(2 + columns);
    while widths.iter().sum::<usize>() > room {
        let Some(widest) = widths[..columns - 1]
            .iter_mut()
            .max()
            .filter(|widest| **widest > 1)
        else {
            break;
        };
        *widest -= 1;
    }
    let spare = room.saturating_sub(widths.iter().sum());
    let gap = (spare / columns).min(2);
    let mut end = 2 + spare - gap * (columns - 1);
    for (column, &width) in widths.iter().enumerate() {
        end += width;
        let heading = look.fit(&rows[0][column], width);
        let border = Rect { y: area.y, ..inner };
        canvas.write(
            border,
            (end - look.measure(&heading) - 1, 0),
            [(format!(" {heading} "), STRONG)],
        );
        for (index, (row, cells)) in line.rows.iter().zip(&rows[1..]).enumerate() {
            let style = match column {
                _ if row.offset == 0 => ACCENT.bold(),
                0 => PLAIN,
                _ if column + 1 == columns => STRONG,
                _ => FAINT,
            };
            // Only digits that are written as values have spaces between them.
            let text = if cells[column].contains(' ') {
                look.fit_words(&cells[column], width)
            } else {
                look.fit(&cells[column], width)
            };
            canvas.write(
                inner,
                (end - width, index),
                [(look.right(&text, width), style)],
            );
        }
        end += gap + 1;
    }
    if let Some(index) = line.rows.iter().position(|row| row.offset == 0) {
        canvas.write(inner, (0, index), [("▶", ACCENT.bold())]);
    }
}
