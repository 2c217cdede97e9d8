//! From reports to text, JSON, CSV, b-files, LaTeX and SVG.

mod complaint;
mod json;
mod latex;
mod look;
pub(crate) mod marks;
mod page;
mod progress;
mod records;
pub(crate) mod style;
mod svg;
mod text;

use std::io::Write;

pub(crate) use complaint::{complaint, warning};
pub(crate) use look::{Look, base_title, counted, typeset};
pub(crate) use page::{Line, Page, Stream};
pub(crate) use progress::progress;
use records::Records;
use serde_json::Value;
pub(crate) use text::{term_and_meaning, text};

use crate::language::{Problem, Result};
use crate::numeration::integer::decimal;
use crate::session::{Batch, Column, Report, Task};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Plain,
    Json,
    Csv,
    Bfile,
    Latex,
}

pub(crate) fn render(
    report: &Report,
    format: Format,
    look: Look,
    out: &mut dyn Write,
    task: &Task,
) -> Result<()> {
    match (report, format) {
        (_, Format::Text) => text(
            report,
            look,
            &mut Stream {
                out,
                colour: look.colour,
            },
            task,
        ),
        (Report::Echo(_) | Report::Done(_), _) => Ok(()),
        (Report::Rows(rows), _) => {
            if format == Format::Bfile
                && (rows.variables() != 1
                    || rows.columns().len() != 2 - usize::from(rows.is_search()))
            {
                return Err(no_bfile());
            }
            let mut records = Records::new(format, rows.columns(), rows.is_search(), out);
            rows.stream(task, |batch| records.write(&batch))?;
            records.finish()
        }
        (Report::Histogram(histogram), _) => {
            let key = histogram.key.as_ref().map_or_else(
                || Column::new("length", "length"),
                |title| Column::new("value", title),
            );
            let columns = [key, Column::new("count", "count")];
            let mut records = Records::new(format, &columns, false, out);
            let mut bins = histogram.bins().peekable();
            while bins.peek().is_some() {
                let mut batch = Batch::default();
                for bin in bins.by_ref().take(64) {
                    task.budget.check()?;
                    batch.push_row([bin.value.bare(), decimal::to_string(&bin.count)]);
                }
                records.write(&batch)?;
            }
            records.finish()
        }
        (_, Format::Json) => Ok(json::objects(report, task)?
            .iter()
            .try_for_each(|object| writeln!(out, "{object}"))?),
        (Report::Card(card), Format::Plain) => match card.digits.as_bytes() {
            Some(characters) => Ok([characters, b"\n"]
                .iter()
                .try_for_each(|bytes| out.write_all(bytes))?),
            None => Ok(writeln!(out, "{}", card.digits)?),
        },
        (Report::Base(base), Format::Plain) => Ok(writeln!(out, "{}", base.name())?),
        (_, Format::Plain) | (Report::Help(_), _) => render(
            report,
            Format::Text,
            Look {
                colour: false,
                ..look
            },
            out,
            task,
        ),
        (_, Format::Bfile) => Err(no_bfile()),
        (Report::Plot(_), _) => {
            Err(Problem::new("a plot is no table").hint("export it as .svg, .txt or .json"))
        }
        (Report::Card(card), Format::Latex) => {
            Ok(writeln!(out, "{}", latex::equation(card, &task.budget)?)?)
        }
        (Report::Value(value), Format::Latex) => {
            Ok(writeln!(out, "{}", latex::math(&value.bare()))?)
        }
        (Report::Card(card), Format::Csv) => {
            let mut object = json::card(card, &task.budget)?;
            let penney = object
                .as_object_mut()
                .and_then(|object| object.shift_remove("penney"))
                .unwrap_or_default();
            for (column, key) in [
                ("c", "c"),
                ("d", "d"),
                ("c_digits", "digits"),
                ("ell", "length"),
                ("lambda", "lambda"),
            ] {
                object[column] = penney[key].clone();
            }
            tabulate(&[object], format, out)
        }
        (Report::Steps(_), _) => tabulate(
            json::objects(report, task)?[0]["steps"]
                .as_array()
                .map_or(&[], Vec::as_slice),
            format,
            out,
        ),
        (_, Format::Csv | Format::Latex) => tabulate(&json::objects(report, task)?, format, out),
    }
}

/// Writes a report in the format that a file's `ending` names.
pub(crate) fn export(
    report: &Report,
    ending: &str,
    look: Look,
    out: &mut dyn Write,
    task: &Task,
) -> Result<()> {
    let format = match (ending, report) {
        ("txt", _) => Format::Text,
        ("json", _) => Format::Json,
        ("csv", _) => Format::Csv,
        ("bfile", _) => Format::Bfile,
        ("tex", _) => Format::Latex,
        ("svg", Report::Plot(plot)) => {
            return Ok(out.write_all(svg::plot(plot, &task.budget)?.as_bytes())?);
        }
        ("svg", Report::Histogram(histogram)) => {
            return Ok(out.write_all(svg::histogram(histogram, &task.budget)?.as_bytes())?);
        }
        ("svg", _) => {
            return Err(Problem::new(
                "only plot and hist make an SVG picture, and the last result is neither",
            ));
        }
        _ => {
            return Err(Problem::new("the ending of the file names no format").hint(
                "use .txt, .json, .csv, .tex or .svg, or a name like b066321.txt for a b-file",
            ));
        }
    };
    render(
        report,
        format,
        Look {
            unicode: look.unicode,
            ..Look::FILE
        },
        out,
        task,
    )
}

fn no_bfile() -> Problem {
    Problem::new("a b-file takes one variable and one sequence")
        .hint("use table with one expression, as in table 0..100: len(n); or find, or hist")
}

/// JSON objects with the same keys, as a header and rows.
fn tabulate(objects: &[Value], format: Format, out: &mut dyn Write) -> Result<()> {
    fn flat(value: &Value) -> String {
        match value {
            Value::Null => String::new(),
            Value::String(text) => text.clone(),
            Value::Array(items) => items.iter().map(flat).collect::<Vec<_>>().join("; "),
            Value::Object(fields) => fields
                .iter()
                .map(|(key, value)| format!("{key} = {}", flat(value)))
                .collect::<Vec<_>>()
                .join(", "),
            _ => value.to_string(),
        }
    }
    let Some(first) = objects.first().and_then(Value::as_object) else {
        return Ok(());
    };
    let columns: Vec<_> = first.keys().map(|key| Column::new(key, key)).collect();
    let mut batch = Batch::default();
    for object in objects {
        batch.push_row(
            columns
                .iter()
                .map(|column| Look::FILE.clean(&flat(&object[&column.key])).into_owned()),
        );
    }
    let mut records = Records::new(format, &columns, false, out);
    records.write(&batch)?;
    records.finish()
}
