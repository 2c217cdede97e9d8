//! Rows for programs: tab-separated, JSON lines, CSV, b-files and LaTeX tabulars.

use std::io::{self, Write};

use super::bfile::{Bfile, Indices, is_integer};
use super::latex::tabular::Tabular;
use crate::language::Result;
use crate::render::format::Format;
use crate::render::look::Look;
use crate::session::{Batch, Column, Task};

/// Writes rows as they come. The header waits for the first of them, so that an early error leaves
/// no stub.
pub(crate) struct Records<'a> {
    format: Format,
    columns: &'a [Column],
    bfile: Bfile,
    tabular: Tabular,
    started: bool,
    buffer: Vec<u8>,
    out: &'a mut dyn Write,
}

impl<'a> Records<'a> {
    pub(crate) fn new(
        format: Format,
        columns: &'a [Column],
        indices: Indices,
        out: &'a mut dyn Write,
    ) -> Self {
        Self {
            format,
            columns,
            bfile: Bfile::new(indices),
            tabular: Tabular::new(columns),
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

    pub(crate) fn finish(mut self, task: &Task) -> Result<()> {
        self.start()?;
        if self.format == Format::Latex {
            self.tabular.finish(&mut self.buffer)?;
        }
        for warning in [self.bfile.gap, self.bfile.long_term].into_iter().flatten() {
            task.warn(warning);
        }
        Ok(self.out.write_all(&self.buffer)?)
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
            Format::Latex => Ok(self.tabular.start(&mut self.buffer)?),
            _ => Ok(()),
        }
    }

    fn encode(&mut self, batch: &Batch) -> Result<()> {
        match self.format {
            Format::Text | Format::Plain => self.out.write_all(batch.as_bytes())?,
            Format::Json => self.json(batch)?,
            Format::Csv => self.csv(batch)?,
            Format::Bfile => self.bfile.encode(batch, &mut self.buffer)?,
            Format::Latex => self.tabular.rows(batch, &mut self.buffer)?,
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
}
