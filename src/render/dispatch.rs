//! Which renderer writes which report.

use std::io::Write;

use super::data::latex::equations;
use super::data::verdicts::finding_in_words;
use super::data::{json, prose, streams, tables};
use super::format::Format;
use super::look::Look;
use super::page::Stream;
use super::text::text;
use crate::language::Result;
use crate::numeration::Writing;
use crate::session::{Report, Task};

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
        (Report::Rows(rows), _) => streams::rows(rows, format, out, task),
        (Report::Histogram(histogram), _) => streams::histogram(histogram, format, out, task),
        (_, Format::Json) => json::write(&tables::objects(report, task)?, out),
        (Report::Card(card), Format::Plain) => plain(card.writing(), out),
        (Report::Constant(card), Format::Plain) => plain(&card.writing, out),
        (Report::Expansions(card), Format::Plain) => card
            .writings
            .iter()
            .try_for_each(|writing| plain(writing, out)),
        (Report::Calculation(calculation), Format::Plain) => {
            plain(&calculation.result.digits.clone().into(), out)
        }
        (Report::Adder(_), Format::Plain) => {
            streams::table(&tables::table(report, task)?, format, out, task)
        }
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
        (_, Format::Bfile) => Err(streams::no_bfile()),
        (Report::Card(card), Format::Latex) => Ok(writeln!(
            out,
            "{}",
            equations::equation(card, &task.budget)?
        )?),
        (Report::Constant(card), Format::Latex) => {
            Ok(writeln!(out, "{}", equations::constant(card))?)
        }
        (Report::Value(value), Format::Latex) => Ok(writeln!(out, "{}", equations::value(value))?),
        (Report::Expansions(card), Format::Latex) => equations::expansions(card, out),
        (Report::Calculation(calculation), Format::Latex) => {
            Ok(writeln!(out, "{}", equations::calculation(calculation))?)
        }
        (Report::Steps(working), Format::Latex) => prose::working(working, out, task),
        (Report::Proof(proof), Format::Latex) => prose::proof(proof, out),
        (Report::Bounds(bounds), Format::Latex) => prose::bounds(bounds, out),
        (Report::Verify { findings, .. }, Format::Latex) => streams::table(
            &findings.iter().map(finding_in_words).collect::<Vec<_>>(),
            format,
            out,
            task,
        ),
        (_, Format::Csv | Format::Latex) => {
            streams::table(&tables::table(report, task)?, format, out, task)
        }
    }
}

fn plain(writing: &Writing, out: &mut dyn Write) -> Result<()> {
    match writing.canonical() {
        Some(digits) => digits.write_to(out)?,
        None => write!(out, "{writing}")?,
    }
    Ok(out.write_all(b"\n")?)
}
