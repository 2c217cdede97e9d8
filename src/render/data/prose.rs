//! Workings as LaTeX paragraphs, in the words of the `text` format.

use std::io::Write;

use super::cell::{Cell, record};
use super::claims::set;
use super::latex::equations::equation;
use super::latex::markup::paragraph;
use super::{numbers, streams};
use crate::language::Result;
use crate::render::format::Format;
use crate::render::look::base_title;
use crate::render::text::divisions::recurrence;
use crate::render::text::steps::{AFTER_THE_POINT, ending, instructions, method};
use crate::session::{Task, Working};

fn say(text: &str, out: &mut dyn Write) -> Result<()> {
    set(&paragraph(text), out)
}

/// Each table of the working under its instructions, and then the result.
pub(crate) fn working(working: &Working, out: &mut dyn Write, task: &Task) -> Result<()> {
    say(
        &format!(
            "{} in base {}.",
            working.value.brief(),
            base_title(&working.base)
        ),
        out,
    )?;
    for conversion in &working.conversions {
        say(&instructions(conversion, working.card.as_ref()), out)?;
        streams::table(
            &numbers::division_rows(conversion),
            Format::Latex,
            out,
            task,
        )?;
        writeln!(out)?;
        let Some((fraction, digits)) = conversion.fraction.as_ref().zip(conversion.digits.as_ref())
        else {
            continue;
        };
        say(AFTER_THE_POINT, out)?;
        let rows = fraction.rows.iter().map(|row| {
            record([
                ("place", Cell::Count(-(row.place as i128))),
                ("t", Cell::math(&row.value)),
                ("base × t", Cell::math(&row.times_base)),
                ("digit", Cell::math(digits.value_of(row.digit))),
            ])
        });
        streams::table(&rows.collect::<Vec<_>>(), Format::Latex, out, task)?;
        writeln!(out)?;
        say(&recurrence(fraction, digits), out)?;
    }
    if let Some(trace) = &working.trace {
        say(&method(trace, &working.base), out)?;
        if trace.digits.length() > 0 {
            streams::table(&numbers::trace_rows(trace), Format::Latex, out, task)?;
            writeln!(out)?;
        }
        if let Some(ending) = ending(trace, &working.base) {
            say(&ending, out)?;
        }
    }
    if let Some(card) = &working.card {
        set(&format!("${}$", equation(card, &task.budget)?), out)?;
    }
    Ok(())
}
