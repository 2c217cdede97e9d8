//! The pages of `help`.

use crate::language::Result;
use crate::language::catalog::entries;
use crate::language::catalog::entry::{Entry, PURPOSES};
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

/// What to type first.
const FIRST_STEPS: [(&str, &str); 5] = [
    ("820", "the digits of a number; try 1/3 and 3+4i too"),
    (
        "-9 in negabinary",
        "in another base; (1011)_-2 in 10 converts back",
    ),
    (
        "table len(n) for n in 0..9",
        "a row for each number of a range",
    ),
    ("prove len(2x) <= len(x)+5", "a claim about all integers"),
    ("tour", "the idea, step by step"),
];

/// One screen: examples, and the names for each purpose.
fn overview(pen: &mut Pen) -> Result<()> {
    FIRST_STEPS
        .into_iter()
        .try_for_each(|step| definition(pen, step, 26))?;
    pen.blank()?;
    for (purpose, title) in PURPOSES {
        let name = |entry: &Entry| {
            format!(
                "{}{}",
                entry.name(),
                if entry.is_command() { "" } else { "()" }
            )
        };
        let names: Vec<_> = entries()
            .filter(|entry| entry.purpose == purpose)
            .map(name)
            .collect();
        pen.hanging((&format!("{title:18}"), STRONG), &names.join(" "), PLAIN)?;
    }
    pen.blank()?;
    let topics = Help::topics().collect::<Vec<_>>().join(", ");
    pen.paragraph(
        &format!(
            "help NAME explains one of these, and help all gives a line to each. There is also \
             help on: {topics}."
        ),
        PLAIN,
    )
}

fn index(pen: &mut Pen, is_wanted: impl Fn(&Entry) -> bool) -> Result<()> {
    let width = entries().map(|entry| entry.usage.len()).max().unwrap_or(0);
    for (purpose, title) in PURPOSES {
        let mut group = entries()
            .filter(|entry| entry.purpose == purpose && is_wanted(entry))
            .peekable();
        if group.peek().is_some() {
            pen.say(title, STRONG)?;
        }
        group.try_for_each(|entry| definition(pen, (entry.usage, entry.summary), width))?;
    }
    Ok(())
}

pub(super) fn help(pen: &mut Pen, help: &Help) -> Result<()> {
    match help {
        Help::Overview => overview(pen),
        &Help::Index {
            commands,
            functions,
        } => index(pen, |entry| {
            if entry.is_command() {
                commands
            } else {
                functions
            }
        }),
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
