//! Which renderer writes which report.

use std::io::Write;

use super::data::latex::equations;
use super::data::verdicts::{finding_in_words, proof_with_witness, undecided};
use super::data::{claims, json, prose, streams, tables};
use super::format::Format;
use super::look::Look;
use super::page::{Pen, Stream};
use super::text::value_sets::set_text;
use super::text::{text, verdict};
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
        (Report::Undecided(answer), Format::Json) => json::write(&[undecided(answer)], out),
        (Report::Proof(proof), Format::Json) => json::write(&[proof_with_witness(proof)], out),
        (Report::Echo(_) | Report::Done(_) | Report::Undecided(_), _) => Ok(()),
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
        (Report::Values(values), Format::Plain) => {
            Ok(writeln!(out, "{}", look.clean(&set_text(&values.set)))?)
        }
        (Report::Check(_) | Report::Proof(_) | Report::Bounds(_), Format::Plain) => {
            let page = &mut Stream { out, colour: false };
            let look = Look {
                colour: false,
                ..look
            };
            verdict(&mut Pen { page, look }, report).map(drop)
        }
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
        (Report::Proof(proof), Format::Latex) => claims::proof(proof, out),
        (Report::Bounds(bounds), Format::Latex) => claims::bounds(bounds, out),
        (Report::Values(values), Format::Latex) => claims::values(values, out),
        (Report::Check(verdict), Format::Latex) => claims::check(verdict, out),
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
