//! Records as JSON objects. Values and counts are strings, since they outgrow 2^53.

use std::io;
use std::io::Write;

use super::cell::{Cell, Record};
use crate::language::Result;

/// One object on each line.
pub(crate) fn write(records: &[Record], out: &mut dyn Write) -> Result<()> {
    for record in records {
        object(record, out)?;
        writeln!(out)?;
    }
    Ok(())
}

fn object(record: &Record, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "{{")?;
    for (index, (key, cell)) in record.iter().enumerate() {
        write!(out, "{}", if index == 0 { "" } else { "," })?;
        serde_json::to_writer(&mut *out, key)?;
        write!(out, ":")?;
        value(cell, out)?;
    }
    write!(out, "}}")
}

fn value(cell: &Cell, out: &mut dyn Write) -> io::Result<()> {
    match cell {
        Cell::Empty => write!(out, "null"),
        Cell::Truth(truth) => write!(out, "{truth}"),
        Cell::Count(count) => write!(out, "{count}"),
        Cell::Real(real) => Ok(serde_json::to_writer(out, real)?),
        Cell::Math(text) | Cell::Text(text) => Ok(serde_json::to_writer(out, text)?),
        Cell::Record(record) => object(record, out),
        Cell::List(items) => {
            write!(out, "[")?;
            for (index, item) in items.iter().enumerate() {
                write!(out, "{}", if index == 0 { "" } else { "," })?;
                value(item, out)?;
            }
            write!(out, "]")
        }
    }
}
