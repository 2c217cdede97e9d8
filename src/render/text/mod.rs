//! The `text` format, for people.

pub(crate) mod calculation;
mod card;
mod columns;
pub(crate) mod divisions;
mod help;
mod info;
mod plot;
pub(crate) mod proofs;
pub(crate) mod steps;
pub(crate) mod value_sets;
pub(crate) mod verdicts;

pub(crate) use help::term_and_meaning;
pub(crate) use info::cns_reason;

use super::look::{Look, base_title};
use super::page::{Page, Pen};
use super::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::language::syntax::line;
use crate::language::syntax::line::PROMPT;
use crate::language::{Binding, Result};
use crate::session::{Report, Restatement, Task};

/// Writes a verdict as the format `plain` has it, and gives the claim that `text` goes on to state.
pub(super) fn verdict<'a>(pen: &mut Pen, report: &'a Report) -> Result<Option<&'a Restatement>> {
    Ok(Some(match report {
        Report::Check(verdict) => {
            verdicts::check(pen, verdict)?;
            &verdict.restatement
        }
        Report::Proof(proof) => {
            proofs::proof(pen, proof)?;
            &proof.setting.restatement
        }
        Report::Bounds(bounds) => {
            proofs::bounds(pen, bounds)?;
            &bounds.setting.restatement
        }
        _ => return Ok(None),
    }))
}

pub(crate) fn text(report: &Report, look: Look, page: &mut dyn Page, task: &Task) -> Result<()> {
    let pen = &mut Pen { page, look };
    match report {
        Report::Card(card) => card::card(pen, card, &task.budget),
        Report::Constant(card) => card::constant(pen, card),
        Report::Expansions(card) => card::expansions(pen, card),
        Report::Calculation(worked) => calculation::calculation(pen, worked),
        Report::Adder(table) => calculation::adder(pen, table),
        Report::Tile(tile) => plot::tile(pen, tile, &task.budget),
        Report::Value(value) => pen.say(value.source(), PLAIN),
        Report::Base(base) => pen.say(info::summary(base), PLAIN),
        Report::Steps(working) => steps::working(pen, working),
        Report::Info(info) => {
            pen.line([
                ("base ".to_owned(), PLAIN),
                (base_title(&info.base), STRONG),
            ])?;
            info::info(pen, info)
        }
        Report::Rows(rows) => columns::rows(pen, rows, task),
        Report::Histogram(histogram) => columns::histogram(pen, histogram, &task.budget),
        Report::Check(_) | Report::Proof(_) | Report::Bounds(_) => match verdict(pen, report)? {
            Some(claim) => proofs::restatement(pen, claim),
            None => Ok(()),
        },
        Report::Values(values) => value_sets::values(pen, values),
        Report::Undecided(_) => Ok(()),
        Report::Verify { findings, detailed } => verdicts::findings(pen, findings, *detailed),
        Report::Plot(plot) => plot::plot(pen, plot, &task.budget),
        Report::Names(names) if names.is_empty() && look.screen.is_some() => {
            pen.say("nothing is defined yet; try a = 5 or f(x) = 2x", FAINT)
        }
        Report::Names(names) => names.iter().try_for_each(|(name, binding)| match binding {
            Binding::Value(value) if look.screen.is_some() => {
                pen.say(format!("{name} = {}", value.brief()), PLAIN)
            }
            Binding::Value(value) => pen.say(format!("{name} = {}", value.source()), PLAIN),
            Binding::Function(definition) => pen.say(&definition.source, PLAIN),
        }),
        Report::History(commands) => commands
            .iter()
            .try_for_each(|command| pen.say(command, PLAIN)),
        Report::Help(help) => help::help(pen, help),
        Report::Echo(echoed) => match line::commands(echoed).first() {
            Some(first) => pen.line([(PROMPT, ACCENT), (echoed[first.start..].trim_end(), STRONG)]),
            None => pen.say(echoed.trim(), PLAIN),
        },
        Report::Done(message) if look.screen.is_some() => pen.say(message, FAINT),
        Report::Done(_) => Ok(()),
    }
}
