//! The consecutive integers around the cursor, with headings in the border above them.

use ratatui::layout::Rect;

use crate::numeration::AnyBase;
use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::render::typeset;
use crate::session::browse::known::Absence;
use crate::session::browse::line::{Listed, NumberLine};
use crate::tui::canvas::Canvas;

/// With this much room the list shows the p-digits beside the digits of base −c.
const WIDE: usize = 40;
/// Digits give way to the value until they have this many columns. With fewer they would say
/// nothing.
const LEAST_DIGITS: usize = 6;

/// The headings, and then a row for each value.
fn cells(base: &AnyBase, line: &NumberLine, width: usize) -> Vec<Vec<String>> {
    let outer = base
        .penney()
        .filter(|_| line.rows.iter().any(|row| row.outer.is_some()));
    let shows_digits = outer.is_none() || width >= WIDE;
    let columns = |value: String, outer_digits: String, digits: String, length: String| {
        let mut cells = vec![value];
        if outer.is_some() {
            cells.push(outer_digits);
        }
        if shows_digits {
            cells.push(digits);
        }
        cells.push(length);
        cells
    };
    let row = |row: &Listed| {
        let digits = row
            .digits
            .clone()
            .unwrap_or_else(|absence| absence.word().to_owned());
        let length = match row.length {
            Ok(length) => length.to_string(),
            Err(Absence::None) => "–".to_owned(),
            Err(_) => "?".to_owned(),
        };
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

/// Narrows the columns of the value, the digits and the length to `room`, with a space after each.
/// A column that is left out gets the width 0. The length never gives way.
fn narrow(widths: &mut [usize], room: usize) {
    let last = widths.len() - 1;
    let excess = |widths: &[usize]| {
        let used: usize = widths
            .iter()
            .filter(|&&width| width > 0)
            .map(|width| width + 1)
            .sum();
        used.saturating_sub(room)
    };
    // First the digits shrink or go, if the value can be whole that way.
    let keeps_value = widths[0] + widths[last] + 2 <= room;
    let (first, least) = if keeps_value {
        (1, LEAST_DIGITS)
    } else {
        (0, 1)
    };
    while excess(widths) > 0 {
        match widths[first..last].iter_mut().max() {
            Some(widest) if *widest > least => *widest -= 1,
            _ => break,
        }
    }
    for column in (1..last).rev() {
        if excess(widths) > 0 {
            widths[column] = 0;
        }
    }
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, base: &AnyBase, line: Option<&NumberLine>) {
    let inner = canvas.pane(area, "");
    let Some(line) = line else { return };
    let look = canvas.look;
    let rows = cells(base, line, inner.width.into());
    let last = rows[0].len() - 1;
    let widest = |column: usize| {
        rows.iter()
            .map(|row| look.measure(&row[column]))
            .max()
            .unwrap_or(0)
    };
    let mut widths: Vec<_> = (0..=last).map(widest).collect();
    // The marker takes two columns.
    let room = usize::from(inner.width).saturating_sub(2);
    narrow(&mut widths, room);
    let shown: Vec<_> = widths
        .into_iter()
        .enumerate()
        .filter(|&(_, width)| width > 0)
        .collect();
    let columns = shown.len();
    let spare = room.saturating_sub(shown.iter().map(|(_, width)| width + 1).sum());
    let gap = (spare / columns).min(2);
    let mut end = 2 + spare - gap * (columns - 1);
    for (column, width) in shown {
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
                _ if column == last => STRONG,
                _ => FAINT,
            };
            let is_word = row
                .digits
                .as_ref()
                .is_err_and(|absence| cells[column] == absence.word());
            // Only digits that are written as values have spaces between them.
            let text = if is_word && cells[column].len() > width {
                "?".to_owned()
            } else if cells[column].contains(' ') {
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
