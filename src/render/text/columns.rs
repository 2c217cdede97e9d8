//! Rows in aligned columns, and histograms with bars.

use anstyle::Style;
use num_bigint::BigInt;

use crate::language::Result;
use crate::numeration::Budget;
use crate::numeration::integer::decimal;
use crate::render::marks::{bar, count_text};
use crate::render::page::Pen;
use crate::render::style::{self, FAINT, PLAIN, STRONG};
use crate::session::{Histogram, Rows, Signs, Task};

/// A table waits for this many rows, or this much text, to settle its widths. A later row that is
/// wider widens them.
const HELD_ROWS: usize = 128;
const HELD_BYTES: usize = 1 << 16;

/// Right-aligned columns, two spaces apart.
#[derive(Default)]
pub(super) struct Aligned {
    widths: Vec<usize>,
}

impl Aligned {
    pub(super) fn widen(&mut self, widths: impl IntoIterator<Item = usize>) {
        for (column, width) in widths.into_iter().enumerate() {
            self.widths.resize(self.widths.len().max(column + 1), 0);
            self.widths[column] = self.widths[column].max(width);
        }
    }

    pub(super) fn text(&mut self, pen: &Pen, cells: &[impl AsRef<str>]) -> String {
        self.widen(cells.iter().map(|cell| pen.look.measure(cell.as_ref())));
        let mut text = String::with_capacity(self.widths.iter().map(|width| width + 2).sum());
        for (column, (cell, width)) in cells.iter().zip(&self.widths).enumerate() {
            let padding = width - pen.look.measure(cell.as_ref()) + if column == 0 { 0 } else { 2 };
            text.extend(std::iter::repeat_n(' ', padding));
            text += cell.as_ref();
        }
        text
    }

    fn write(&mut self, pen: &mut Pen, cells: &[impl AsRef<str>], style: Style) -> Result<()> {
        let text = self.text(pen, cells);
        pen.say(text, style)
    }
}

pub(super) fn rows(pen: &mut Pen, rows: &Rows, task: &Task) -> Result<()> {
    let titles: Vec<_> = rows
        .columns()
        .iter()
        .map(|column| column.title.as_str())
        .collect();
    let mut aligned = Aligned::default();
    for row in rows.samples(&task.budget).rows() {
        // Room for the last rows is not worth pushing the first ones off the page.
        let widths: Vec<_> = row.map(|cell| pen.look.measure(cell)).collect();
        if widths
            .iter()
            .zip(&titles)
            .map(|(&width, title)| width.max(pen.look.measure(title)) + 2)
            .sum::<usize>()
            <= pen.look.width() + 2
        {
            aligned.widen(widths);
        }
    }
    // A search shows each point as soon as it is found.
    let most_held = if rows.is_search() || rows.is_filtered() {
        0
    } else {
        HELD_ROWS
    };
    let mut held = Some(Vec::new());
    let mut held_bytes = 0;
    let mut count = 0u64;
    let release = |pen: &mut Pen, aligned: &mut Aligned, held: Vec<Vec<String>>| {
        aligned.write(pen, &titles, STRONG)?;
        held.iter()
            .try_for_each(|row| aligned.write(pen, row, PLAIN))
    };
    let result = rows.stream(task, |batch| {
        for row in batch.rows().map(Vec::from_iter) {
            count += 1;
            let Some(waiting) = &mut held else {
                aligned.write(pen, &row, PLAIN)?;
                continue;
            };
            aligned.widen(row.iter().map(|cell| pen.look.measure(cell)));
            held_bytes += row.iter().map(|cell| cell.len()).sum::<usize>();
            waiting.push(row.iter().map(ToString::to_string).collect());
            if let Some(waiting) =
                held.take_if(|waiting| waiting.len() > most_held || held_bytes > HELD_BYTES)
            {
                release(pen, &mut aligned, waiting)?;
            }
        }
        pen.page.flush()
    });
    if let Some(waiting) = held.filter(|waiting| !waiting.is_empty() || result.is_ok()) {
        release(pen, &mut aligned, waiting)?;
    }
    if result.is_ok() && count == 0 && pen.look.screen.is_some() {
        pen.say("the condition holds at no point", FAINT)?;
    }
    result
}

pub(super) fn histogram(pen: &mut Pen, histogram: &Histogram, budget: &Budget) -> Result<()> {
    let look = pen.look;
    let count = |count: &BigInt| {
        if look.screen.is_some() {
            count_text(count, 2 * look.width() / 5)
        } else {
            decimal::to_string(count)
        }
    };
    let titles = [histogram.key.as_deref().unwrap_or("length"), "count"];
    let mut aligned = Aligned::default();
    aligned.widen([
        histogram
            .last_bins(1)
            .map(|bin| look.measure(&bin.value.bare()))
            .max()
            .unwrap_or(0),
        if look.screen.is_some() {
            decimal::length(&histogram.peak).min(2 * look.width() / 5)
        } else {
            decimal::length(&histogram.peak)
        },
    ]);
    let header = aligned.text(pen, &titles);
    let bar_width = look
        .width()
        .saturating_sub(look.measure(&header) + 7)
        .clamp(10, 60);
    pen.say(header, STRONG)?;
    for bin in histogram.bins() {
        budget.check()?;
        let cells = aligned.text(pen, &[bin.value.bare(), count(&bin.count)]);
        let drawn = format!("  {}", bar(&bin.count, &histogram.peak, bar_width));
        let sign = (histogram.key.is_none() && bin.signs == Signs::Negative)
            .then(|| (" (−)".to_owned(), FAINT));
        pen.line(
            [(cells, PLAIN), (drawn, style::signs(bin.signs))]
                .into_iter()
                .chain(sign),
        )?;
    }
    Ok(())
}
