//! The consecutive integers around the cursor.

use ratatui::layout::Rect;

use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::render::typeset;
use crate::session::browse::line::{Listed, NumberLine};
use crate::tui::canvas::Canvas;

/// With this much room the list shows the p-digits beside the digits of base −c.
const WIDE: usize = 40;

pub(crate) fn draw(canvas: &mut Canvas, area: Rect, line: &NumberLine) {
    let inner = canvas.pane(area, "n");
    let look = canvas.look;
    let width = usize::from(inner.width);
    let has_outer = line.rows.iter().any(|row| row.outer.is_some());
    let cells = |row: &Listed| {
        let digits = (!has_outer || width >= WIDE).then(|| {
            row.digits
                .as_ref()
                .map_or("none".to_owned(), |(digits, _)| digits.clone())
        });
        let length = row
            .digits
            .as_ref()
            .map_or("–".to_owned(), |(_, length)| length.to_string());
        [typeset(&row.value)]
            .into_iter()
            .chain(row.outer.clone())
            .chain(digits)
            .chain([length])
            .collect::<Vec<_>>()
    };
    let rows: Vec<_> = line.rows.iter().map(cells).collect();
    let columns = rows.iter().map(Vec::len).min().unwrap_or(0);
    let mut widths: Vec<_> = (0..columns)
        .map(|column| {
            rows.iter()
                .map(|row| look.measure(&row[column]))
                .max()
                .unwrap_or(0)
        })
        .collect();
    // The marker takes two columns, and each cell has a space after it. The widest give way first, but never the length.
    let room = width.saturating_sub(2 + columns);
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
    let gap = (spare / columns.max(1)).min(2);
    for (index, (row, cells)) in line.rows.iter().zip(&rows).enumerate() {
        let is_cursor = row.offset == 0;
        let indent = " ".repeat(spare - gap * columns.saturating_sub(1) + 1);
        let mut pieces = vec![(
            format!("{}{indent}", if is_cursor { "▶" } else { " " }),
            ACCENT.bold(),
        )];
        for (column, (cell, &width)) in cells.iter().zip(&widths).enumerate() {
            let style = if is_cursor {
                ACCENT.bold()
            } else if column == 0 {
                PLAIN
            } else if column + 1 == columns {
                STRONG
            } else {
                FAINT
            };
            pieces.push((
                look.right(
                    &look.fit(cell, width),
                    width + if column == 0 { 0 } else { gap + 1 },
                ),
                style,
            ));
        }
        canvas.write(inner, (0, index), pieces);
    }
}
