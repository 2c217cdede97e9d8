//! LaTeX tables that stay on the page.

use std::io;
use std::io::Write;

use super::markup;
use crate::render::data::cell::{Cell, Record};
use crate::session::{Batch, Column};

/// A `tabular` cannot break between pages, so a new one starts after this many lines.
const PAGE: usize = 40;
/// The characters across a page.
const WIDTH: usize = 66;

pub(crate) struct Tabular {
    head: String,
    /// The characters that a cell may have on one line.
    room: usize,
    lines: usize,
    /// For each column, whether all its cells are digit strings.
    are_digits: Vec<bool>,
}

/// Whether this is a key under which a report gives digit strings.
fn is_key_of_digits(key: &str) -> bool {
    matches!(
        key,
        "digit" | "digits" | "c_digits" | "expansions" | "blocks" | "rows"
    )
}

impl Tabular {
    pub(crate) fn new(columns: &[Column]) -> Self {
        let titles: Vec<_> = columns
            .iter()
            .map(|column| markup::escape(&column.title))
            .collect();
        let head = format!(
            "\\begin{{tabular}}{{{}}}\n{} \\\\\n\\hline\n",
            "r".repeat(columns.len()),
            titles.join(" & ")
        );
        Self {
            head,
            room: (96 / columns.len().max(2)).max(25),
            lines: 0,
            are_digits: columns
                .iter()
                .map(|column| is_key_of_digits(&column.key))
                .collect(),
        }
    }

    pub(crate) fn start(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.head.as_bytes())
    }

    /// A digit string is set as text, even where it looks like a number or a sum.
    pub(crate) fn rows(&mut self, batch: &Batch, out: &mut dyn Write) -> io::Result<()> {
        for row in batch.typed_rows() {
            let mut cells = Vec::new();
            for ((cell, is_digits), &all_are) in row.into_iter().zip(&self.are_digits) {
                cells.push(if is_digits || all_are {
                    markup::pieces(cell, self.room, markup::escape)
                } else {
                    markup::cell(cell, self.room)
                });
            }
            self.lines(&cells, out)?;
        }
        Ok(())
    }

    /// A row from the lines of each cell. A long cell runs on in the rows below.
    pub(crate) fn lines(&mut self, cells: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            if self.lines == PAGE {
                self.finish(out)?;
                write!(out, "\n{}", self.head)?;
                self.lines = 0;
            }
            self.lines += 1;
            let pieces: Vec<_> = cells
                .iter()
                .map(|cell| cell.get(line).map_or("", String::as_str))
                .collect();
            writeln!(out, "{} \\\\", pieces.join(" & "))?;
        }
        Ok(())
    }

    pub(crate) fn finish(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "\\end{{tabular}}")
    }
}

/// Whether these records, side by side under their keys, would run off the page.
pub(crate) fn is_too_wide(table: &[Record]) -> bool {
    let width = |(key, cell): &(String, Cell)| key.len().max(cell.flat().len()) + 2;
    let has_prose = |record: &Record| {
        record
            .iter()
            .any(|(_, cell)| !matches!(cell, Cell::Math(_) | Cell::Count(_)))
    };
    table
        .iter()
        .any(|record| has_prose(record) && record.iter().map(width).sum::<usize>() > WIDTH)
}

/// A table for each record, with a row for each of its keys.
pub(crate) fn downwards(table: &[Record], out: &mut dyn Write) -> io::Result<()> {
    const HEAD: &str = "\\noindent\\begin{tabular}{@{}p{0.24\\linewidth}p{0.72\\linewidth}@{}}";
    for (index, record) in table.iter().enumerate() {
        writeln!(out, "{}{HEAD}\n\\hline", if index == 0 { "" } else { "\n" })?;
        let mut lines = 0;
        for (key, cell) in record {
            let text = cell.flat();
            let is_digits = is_key_of_digits(key);
            for (part, piece) in textwrap::wrap(&text, 10 * WIDTH)
                .iter()
                .enumerate()
                .filter(|(_, piece)| !piece.is_empty())
            {
                if lines > PAGE - 15 {
                    writeln!(out, "\\end{{tabular}}\n\n{HEAD}")?;
                    lines = 0;
                }
                lines += piece.len() / 45 + 1;
                let key = markup::escape(if part == 0 { key } else { "" });
                let piece = if is_digits {
                    markup::literal_paragraph(piece)
                } else {
                    markup::paragraph(piece)
                };
                writeln!(out, "{key} & \\raggedright {piece} \\tabularnewline")?;
            }
        }
        writeln!(out, "\\end{{tabular}}")?;
    }
    Ok(())
}
