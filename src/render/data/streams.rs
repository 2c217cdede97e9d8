//! The rows of a report, handed to the writer of records as they come.

use std::io::Write;

use super::bfile::Indices;
use super::cell::Record;
use super::latex::tabular;
use super::records::Records;
use crate::language::{Problem, Result};
use crate::numeration::integer::decimal;
use crate::render::format::Format;
use crate::render::look::Look;
use crate::session::{Batch, Column, Histogram, Rows, Task};

pub(crate) fn rows(rows: &Rows, format: Format, out: &mut dyn Write, task: &Task) -> Result<()> {
    let sequence_columns = if rows.is_search() { 1 } else { 2 };
    if format == Format::Bfile
        && (rows.variables() != 1 || rows.columns().len() != sequence_columns)
    {
        return Err(no_bfile());
    }
    let indices = if rows.is_search() {
        Indices::Counted
    } else if rows.is_consecutive() {
        Indices::Consecutive
    } else {
        Indices::Any
    };
    let mut records = Records::new(format, rows.columns(), indices, out);
    rows.stream(task, |batch| records.write(&batch))?;
    records.finish(task)
}

pub(crate) fn histogram(
    histogram: &Histogram,
    format: Format,
    out: &mut dyn Write,
    task: &Task,
) -> Result<()> {
    let key = match &histogram.key {
        Some(title) => Column::new("value", title),
        None => Column::new("length", "length"),
    };
    let columns = [key, Column::new("count", "count")];
    let mut records = Records::new(format, &columns, Indices::Any, out);
    let mut bins = histogram.bins().peekable();
    while bins.peek().is_some() {
        let mut batch = Batch::default();
        for bin in bins.by_ref().take(64) {
            task.budget.check()?;
            batch.push_value(&bin.value);
            batch.push(&decimal::to_string(&bin.count));
            batch.end_row();
        }
        records.write(&batch)?;
    }
    records.finish(task)
}

/// Records with the same keys, as a header and rows.
pub(crate) fn table(
    table: &[Record],
    format: Format,
    out: &mut dyn Write,
    task: &Task,
) -> Result<()> {
    let Some(first) = table.first() else {
        return Ok(());
    };
    if format == Format::Latex && tabular::is_too_wide(table) {
        return Ok(tabular::downwards(table, out)?);
    }
    let columns: Vec<_> = first.iter().map(|(key, _)| Column::new(key, key)).collect();
    let mut batch = Batch::default();
    for record in table {
        batch.push_row(
            record
                .iter()
                .map(|(_, cell)| Look::FILE.clean(&cell.flat()).into_owned()),
        );
    }
    let mut records = Records::new(format, &columns, Indices::Any, out);
    records.write(&batch)?;
    records.finish(task)
}

pub(crate) fn no_bfile() -> Problem {
    Problem::new("a b-file takes one variable and one sequence")
        .hint("use table with one expression, as in table 0..100: len(n); or find, or hist")
}
