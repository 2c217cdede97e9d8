//! The pages of `help`.

use crate::language::Result;
use crate::language::catalog::entries;
use crate::render::page::Pen;
use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::session::report::help::Help;

/// The two halves of an indented line of a topic.
pub(crate) fn term_and_meaning(line: &str) -> Option<(&str, &str)> {
    line.strip_prefix("  ")?
        .split_once("  ")
        .map(|(term, meaning)| (term, meaning.trim_start()))
}

fn definition(pen: &mut Pen, (term, meaning): (&str, &str), width: usize) -> Result<()> {
    pen.hanging(
        (&format!("  {}  ", pen.look.left(term, width)), ACCENT),
        meaning,
        PLAIN,
    )
}

pub(super) fn help(pen: &mut Pen, help: &Help) -> Result<()> {
    match help {
        Help::Overview => {
            pen.paragraph(
                "Type a number or an expression to see its digits: 820, 10^30, 3+4i, 56 in X^2+4X+8.",
                PLAIN,
            )?;
            let width = entries().map(|entry| entry.usage.len()).max().unwrap_or(0);
            for (title, commands) in [("Commands", true), ("Functions", false)] {
                pen.blank()?;
                pen.say(title, STRONG)?;
                let mut entries = entries().filter(|entry| entry.is_command() == commands);
                entries
                    .try_for_each(|entry| definition(pen, (entry.usage, entry.summary), width))?;
            }
            pen.blank()?;
            pen.paragraph(
                &format!(
                    "help NAME says more about each, and about: {}.",
                    Help::topics().collect::<Vec<_>>().join(", ")
                ),
                PLAIN,
            )
        }
        Help::Entry(entry) => {
            pen.line([(entry.usage, STRONG), (": ", PLAIN), (entry.summary, PLAIN)])?;
            pen.hanging(("  ", PLAIN), entry.details, PLAIN)?;
            pen.line([("  example: ", FAINT), (entry.example, ACCENT)])
        }
        Help::Topic(page) => {
            let width = page
                .lines()
                .filter_map(term_and_meaning)
                .map(|(term, _)| pen.look.measure(term))
                .max()
                .unwrap_or(0);
            page.lines()
                .try_for_each(|line| match term_and_meaning(line) {
                    Some(pair) => definition(pen, pair, width),
                    None => pen.paragraph(line, PLAIN),
                })
        }
    }
}
