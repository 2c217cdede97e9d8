//! Rows for programs: tab-separated, JSON lines, CSV, b-files and LaTeX tabulars.

use std::io::{self, Write};

use super::latex;
use crate::language::{Problem, Result, quote};
use crate::render::Format;
use crate::render::look::Look;
use crate::session::{Batch, Column};

/// Writes rows as they come. The header waits for the first of them, so that an early error leaves no stub.
pub(crate) struct Records<'a> {
    format: Format,
    columns: &'a [Column],
    /// Whether a b-file counts the rows itself, and how many there have been.
    numbered: Option<u64>,
    started: bool,
    buffer: Vec<u8>,
    out: &'a mut dyn Write,
}

impl<'a> Records<'a> {
    /// The rows of a search are `numbered` in a b-file.
    pub(crate) fn new(
        format: Format,
        columns: &'a [Column],
        numbered: bool,
        out: &'a mut dyn Write,
    ) -> Self {
        Self {
            format,
            columns,
            numbered: numbered.then_some(0),
            started: false,
            buffer: Vec::new(),
            out,
        }
    }

    pub(crate) fn write(&mut self, batch: &Batch) -> Result<()> {
        if batch.as_bytes().is_empty() {
            return Ok(());
        }
        self.start()?;
        let result = self.encode(batch);
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        self.out.flush()?;
        result
    }

    pub(crate) fn finish(mut self) -> Result<()> {
        self.start()?;
        self.out.write_all(&self.buffer)?;
        if self.format == Format::Latex {
            self.out.write_all(latex::END_OF_TABULAR.as_bytes())?;
        }
        Ok(())
    }

    fn start(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.started, true) {
            return Ok(());
        }
        match self.format {
            Format::Csv => {
                let mut header = Batch::default();
                header.push_row(
                    self.columns
                        .iter()
                        .map(|column| Look::FILE.clean(&column.key)),
                );
                Ok(self.csv(&header)?)
            }
            Format::Latex => Ok(self
                .buffer
                .write_all(latex::start_of_tabular(self.columns).as_bytes())?),
            _ => Ok(()),
        }
    }

    fn encode(&mut self, batch: &Batch) -> Result<()> {
        match self.format {
            Format::Text | Format::Plain => self.out.write_all(batch.as_bytes())?,
            Format::Json => self.json(batch)?,
            Format::Csv => self.csv(batch)?,
            Format::Bfile => self.bfile(batch)?,
            Format::Latex => {
                for row in batch.rows() {
                    writeln!(
                        self.buffer,
                        "{} \\\\",
                        row.map(latex::cell).collect::<Vec<_>>().join(" & ")
                    )?;
                }
            }
        }
        Ok(())
    }

    fn json(&mut self, batch: &Batch) -> io::Result<()> {
        // Columns with one header have one value, and an object takes a key once.
        let key = |(index, column): (usize, &Column)| {
            let is_new = self.columns[..index]
                .iter()
                .all(|earlier| earlier.key != column.key);
            is_new.then(|| {
                format!(
                    "{}{}:",
                    if index == 0 { "{" } else { "," },
                    serde_json::Value::from(column.key.as_str())
                )
            })
        };
        let keys: Vec<_> = self.columns.iter().enumerate().map(key).collect();
        for row in batch.rows() {
            for (key, cell) in keys
                .iter()
                .zip(row)
                .filter_map(|(key, cell)| Some((key.as_ref()?, cell)))
            {
                self.buffer.extend_from_slice(key.as_bytes());
                serde_json::to_writer(&mut self.buffer, cell)?;
            }
            self.buffer.extend_from_slice(b"}\n");
        }
        Ok(())
    }

    fn csv(&mut self, batch: &Batch) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(&mut self.buffer);
        for row in batch.rows() {
            for cell in row {
                // A spreadsheet would run such a cell as a formula.
                let is_formula =
                    cell.trim_ascii_start().starts_with(['=', '+', '-', '@']) && !is_integer(cell);
                if is_formula {
                    writer.write_field(format!("({cell})"))?
                } else {
                    writer.write_field(cell)?
                }
            }
            writer.write_record(None::<&str>)?;
        }
        writer.flush()
    }

    fn bfile(&mut self, batch: &Batch) -> Result<()> {
        if self.numbered.is_none() && has_only_terms(batch.as_bytes()) {
            self.buffer.extend(
                batch
                    .as_bytes()
                    .iter()
                    .map(|&byte| if byte == b'\t' { b' ' } else { byte }),
            );
            return Ok(());
        }
        for mut row in batch.rows() {
            self.numbered = self.numbered.map(|count| count + 1);
            let index = self.numbered.map_or_else(
                || row.next().unwrap_or_default().to_owned(),
                |count| count.to_string(),
            );
            let term = row.next().unwrap_or_default();
            if let Some(wrong) = [&index, term].into_iter().find(|cell| !is_integer(cell)) {
                return Err(Problem::new(format!(
                    "a b-file holds integers, but the row for {} has {}",
                    quote(&index),
                    quote(wrong)
                )));
            }
            // A reversed digit string may start with zeros, which a term may not.
            writeln!(
                self.buffer,
                "{index} {}",
                Some(term.trim_start_matches('0'))
                    .filter(|term| !term.is_empty())
                    .unwrap_or("0")
            )?;
        }
        Ok(())
    }
}

fn is_integer(cell: &str) -> bool {
    let digits = cell.strip_prefix('-').unwrap_or(cell);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether all cells are integers, with no zero in front after a tab. Without an early exit the loop runs on vectors.
fn has_only_terms(rows: &[u8]) -> bool {
    // Any other value has a letter, a point, a stroke or a space.
    let are_integers = rows.iter().fold(true, |all, &byte| {
        all & (byte.is_ascii_digit() | (byte == b'-') | (byte <= b'\n'))
    });
    let triples = rows
        .iter()
        .zip(rows.get(1..).unwrap_or_default())
        .zip(rows.get(2..).unwrap_or_default());
    are_integers
        & triples.fold(true, |all, ((&a, &b), &c)| {
            all & ((a != b'\t') | (b != b'0') | (c == b'\n'))
        })
}
