//! The typed table of each report.

use super::cell::{Cell, Record, record};
use super::{bases, numbers, verdicts};
use crate::language::{Binding, Problem, Result};
use crate::render::look::Look;
use crate::render::page::Stream;
use crate::render::text::text;
use crate::session::{Report, Task};

/// The rows for CSV and LaTeX. Those of `table`, `find` and `hist` stream, and do not come here.
pub(crate) fn table(report: &Report, task: &Task) -> Result<Vec<Record>> {
    Ok(match report {
        Report::Card(card) => vec![numbers::card_row(card, &task.budget)?],
        Report::Constant(card) => vec![numbers::constant(card)],
        Report::Expansions(card) => card
            .writings
            .iter()
            .map(|writing| record([("digits", Cell::math(writing))]))
            .collect(),
        Report::Calculation(calculation) => vec![numbers::calculation(calculation)],
        Report::Adder(table) => bases::transitions(table),
        Report::Tile(tile) => vec![bases::tile(tile)],
        Report::Value(value) => vec![record([("value", Cell::Math(value.source()))])],
        Report::Steps(working) => numbers::divisions(working),
        Report::Base(base) => vec![bases::base(base)],
        Report::Info(info) => vec![bases::info(info)],
        Report::Plot(_) => {
            return Err(
                Problem::new("a plot is no table").hint("export it as .svg, .png, .txt or .json")
            );
        }
        Report::Check(verdict) => vec![verdicts::check(verdict)],
        Report::Proof(proof) => vec![verdicts::proof(proof)],
        Report::Bounds(bounds) => vec![verdicts::bounds(bounds)],
        Report::Values(values) => vec![verdicts::values(values)],
        Report::Undecided(undecided) => vec![verdicts::undecided(undecided)],
        Report::Verify { findings, .. } => findings.iter().map(verdicts::finding).collect(),
        Report::Names(names) => names
            .iter()
            .map(|(name, binding)| definition(name, binding))
            .collect(),
        Report::History(commands) => commands
            .iter()
            .map(|command| record([("command", Cell::text(command))]))
            .collect(),
        Report::Help(_) => {
            let mut page = Vec::new();
            text(
                report,
                Look::FILE,
                &mut Stream {
                    out: &mut page,
                    colour: false,
                },
                task,
            )?;
            vec![record([(
                "help",
                Cell::text(String::from_utf8_lossy(&page)),
            )])]
        }
        Report::Rows(_) | Report::Histogram(_) | Report::Echo(_) | Report::Done(_) => Vec::new(),
    })
}

/// The objects for JSON: the rows of the table, unless the report has more to say by nesting.
pub(crate) fn objects(report: &Report, task: &Task) -> Result<Vec<Record>> {
    Ok(vec![match report {
        Report::Card(card) => numbers::card(card, &task.budget)?,
        Report::Steps(working) => numbers::working(working, &task.budget)?,
        Report::Info(info) => bases::info_with_lengths(info),
        Report::Adder(table) => bases::adder(table),
        Report::Plot(plot) => bases::plot(plot, &task.budget)?,
        _ => return table(report, task),
    }])
}

fn definition(name: &str, binding: &Binding) -> Record {
    let (value, definition) = match binding {
        Binding::Value(value) => (Cell::Math(value.source()), Cell::Empty),
        Binding::Function(definition) => (Cell::Empty, Cell::text(&definition.source)),
    };
    record([
        ("name", Cell::text(name)),
        ("value", value),
        ("definition", definition),
    ])
}
