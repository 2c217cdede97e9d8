//! Rows for programs: tab-separated, JSON lines, CSV, b-files and LaTeX tabulars.

use std::io::Write;

use super::look::Look;
use super::{Format, latex};
use crate::language::{Problem, Result, quote};
use crate::session::{Batch, Column};

/// Writes rows as they come. The header waits for the first of them, so that an early error leaves no stub.
pub(super) struct Records<'a> {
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
    pub(super) fn new(format: Format, columns: &'a [Column], numbered: bool, out: &'a mut dyn Write) -> Self {
        Self { format, columns, numbered: numbered.then_some(0), started: false, buffer: Vec::new(), out }
    }

    pub(super) fn write(&mut self, batch: &Batch) -> Result<()> {
        if batch.cells().len() == 0 {
            return Ok(());
        }
        self.start()?;
        let result = self.encode(batch);
        self.out.write_all(&self.buffer)?;
        self.buffer.clear();
        self.out.flush()?;
        result
    }

    pub(super) fn finish(mut self) -> Result<()> {
        self.start()?;
        self.out.write_all(&self.buffer)?;
        if self.format == Format::Latex {
            self.out.write_all(latex::END_OF_TABULAR.as_bytes())?;
        }
        Ok(())
    }

    fn start(&mut self) -> Result<()> {
        match (self.format, std::mem::replace(&mut self.started, true)) {
            (Format::Csv, false) => {
                let keys: Vec<_> = self.columns.iter().map(|column| Look::FILE.clean(&column.key)).collect();
                self.csv(keys.iter().map(|key| key.as_bytes()))
            }
            (Format::Latex, false) => Ok(self.buffer.write_all(latex::start_of_tabular(self.columns).as_bytes())?),
            _ => Ok(()),
        }
    }

    fn encode(&mut self, batch: &Batch) -> Result<()> {
        let width = self.columns.len();
        let cells = batch.cells().zip((0..width).cycle());
        match self.format {
            Format::Csv => return self.csv(batch.cells()),
            Format::Bfile => return self.bfile(batch),
            Format::Text | Format::Plain => {
                for (cell, column) in cells {
                    self.buffer.extend_from_slice(cell);
                    self.buffer.push(if column + 1 == width { b'\n' } else { b'\t' });
                }
            }
            Format::Latex => {
                for (cell, column) in cells {
                    write!(
                        self.buffer,
                        "{}{}",
                        latex::cell(&String::from_utf8_lossy(cell)),
                        if column + 1 == width { " \\\\\n" } else { " & " }
                    )?;
                }
            }
            Format::Json => {
                // Columns with one header have one value, and an object takes a key once.
                let is_new =
                    |index: usize| self.columns[..index].iter().all(|earlier| earlier.key != self.columns[index].key);
                let key = |index: usize| {
                    format!(
                        "{}{}:",
                        if index == 0 { "{" } else { "," },
                        serde_json::Value::from(self.columns[index].key.as_str())
                    )
                };
                let keys: Vec<_> = (0..width).map(|index| is_new(index).then(|| key(index))).collect();
                for (cell, column) in cells {
                    if let Some(key) = &keys[column] {
                        self.buffer.extend_from_slice(key.as_bytes());
                        serde_json::to_writer(&mut self.buffer, &String::from_utf8_lossy(cell))
                            .map_err(std::io::Error::from)?;
                    }
                    self.buffer.extend_from_slice(if column + 1 == width { b"}\n" } else { b"" });
                }
            }
        }
        Ok(())
    }

    fn csv<'c>(&mut self, cells: impl Iterator<Item = &'c [u8]>) -> Result<()> {
        let mut writer = csv::Writer::from_writer(&mut self.buffer);
        for (cell, column) in cells.zip((1..=self.columns.len()).cycle()) {
            // A spreadsheet would run such a cell as a formula.
            let is_formula =
                matches!(cell.trim_ascii_start().first(), Some(b'=' | b'+' | b'-' | b'@')) && !is_integer(cell);
            if is_formula { writer.write_field([b"(", cell, b")"].concat()) } else { writer.write_field(cell) }
                .map_err(std::io::Error::from)?;
            if column == self.columns.len() {
                writer.write_record(None::<&[u8]>).map_err(std::io::Error::from)?;
            }
        }
        Ok(writer.flush()?)
    }

    fn bfile(&mut self, batch: &Batch) -> Result<()> {
        let (mut cells, mut counter) = (batch.cells(), itoa::Buffer::new());
        while let Some(first) = cells.next() {
            let (index, term) = match &mut self.numbered {
                Some(count) => {
                    *count += 1;
                    (counter.format(*count).as_bytes(), first)
                }
                None => (first, cells.next().unwrap_or_default()),
            };
            if let Some(wrong) = [index, term].into_iter().find(|cell| !is_integer(cell)) {
                let [index, wrong] = [index, wrong].map(|cell| quote(&String::from_utf8_lossy(cell)));
                return Err(Problem::new(format!("a b-file holds integers, but the row for {index} has {wrong}")));
            }
            // A reversed digit string may start with zeros, which a term may not.
            let zeros = term[..term.len() - 1].iter().take_while(|&&byte| byte == b'0').count();
            self.buffer.extend_from_slice(index);
            self.buffer.push(b' ');
            self.buffer.extend_from_slice(&term[zeros..]);
            self.buffer.push(b'\n');
        }
        Ok(())
    }
}

fn is_integer(cell: &[u8]) -> bool {
    let digits = cell.strip_prefix(b"-").unwrap_or(cell);
    // Without an early exit the loop runs on vectors.
    digits.iter().fold(!digits.is_empty(), |all, byte| all & byte.is_ascii_digit())
}
