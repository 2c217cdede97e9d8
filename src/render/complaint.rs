//! An error with its line, and a mark under the place.

use super::look::Look;
use super::page::{Page, Pen};
use super::style::{BAD, NOTICE, PLAIN, STRONG};
use crate::language::Result;
use crate::session::Complaint;

/// The characters of a long line that are shown on each side of the place.
const CONTEXT: usize = 36;

pub(crate) fn complaint(
    Complaint {
        problem,
        line,
        origin,
    }: &Complaint,
    look: Look,
    page: &mut dyn Page,
) -> Result<()> {
    let mut pen = Pen { page, look };
    let place = problem
        .span
        .map(|span| span.range())
        .filter(|place| !line.is_empty() && line.get(place.clone()).is_some());
    let column = place
        .as_ref()
        .map_or(0, |place| line[..place.start].chars().count())
        + 1;
    let location = origin
        .map(|(name, number)| format!("{name}:{number}:{column}: "))
        .unwrap_or_default();
    if look.screen.is_some() && origin.is_none() {
        pen.hanging(("error: ", BAD), &problem.message, STRONG)?;
    } else {
        pen.line([
            (location.as_str(), STRONG),
            ("error: ", BAD),
            (&problem.message, STRONG),
        ])?;
    }
    let Some(place) = place else {
        return problem
            .hint
            .iter()
            .try_for_each(|hint| pen.hanging(("  ", PLAIN), hint, PLAIN));
    };
    let is_short = line.len() <= 4 * look.width() && look.measure(line) + 2 < look.width();
    let context = if is_short {
        line.len()
    } else {
        CONTEXT.min(look.width() / 3)
    };
    let before = match line[..place.start].char_indices().rev().nth(context) {
        Some((cut, c)) => format!("…{}", &line[cut + c.len_utf8()..place.start]),
        None => line[..place.start].to_owned(),
    };
    let shown = line[place.start..]
        .char_indices()
        .nth(context)
        .map_or(line.len(), |(cut, _)| place.start + cut);
    pen.say(
        format!(
            "  {before}{}{}",
            &line[place.start..shown],
            if shown < line.len() { "…" } else { "" }
        ),
        PLAIN,
    )?;
    let mark = format!(
        "  {}{}",
        " ".repeat(look.measure(&before)),
        "^".repeat(
            look.measure(&line[place.start..place.end.min(shown)])
                .max(1)
        )
    );
    match &problem.hint {
        Some(hint)
            if look.screen.is_none() || mark.len() + 1 + look.measure(hint) <= look.width() =>
        {
            pen.line([(mark, BAD), (format!(" {hint}"), PLAIN)])
        }
        hint => {
            pen.say(mark, BAD)?;
            hint.iter()
                .try_for_each(|hint| pen.hanging(("  ", PLAIN), hint, PLAIN))
        }
    }
}

pub(crate) fn warning(warning: &str, look: Look, page: &mut dyn Page) -> Result<()> {
    let mut pen = Pen { page, look };
    if look.screen.is_some() {
        pen.hanging(("warning: ", NOTICE), warning, PLAIN)
    } else {
        pen.line([("warning: ", NOTICE), (warning, PLAIN)])
    }
}
