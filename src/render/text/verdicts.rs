//! The outcomes of `check` and `verify`.

use anstyle::Style;

use crate::language::{Result, Value};
use crate::render::look::{Look, counted};
use crate::render::page::Pen;
use crate::render::style::{ACCENT, BAD, FAINT, GOOD, NOTICE, PLAIN, STRONG};
use crate::session::{Counterexample, Finding, Mismatch, Named, Proves, Reading, Verdict};

const NAMES: &str = "In the checks, L is ℓp, Lam is λ, N is ℓ₋₄, and Nb(z, b) is ℓ₋b(z).";

/// `x = 3, y = 1`. On a screen, long values are shortened.
pub(crate) fn point_text(point: &[Named], look: Look) -> String {
    let value = |value: &Value| match value {
        Value::Number(number) if look.screen.is_some() => {
            number.abridged((look.width() / point.len()).saturating_sub(30).max(21))
        }
        _ => value.source(),
    };
    point
        .iter()
        .map(|named| format!("{} = {}", named.text, value(&named.value)))
        .collect::<Vec<_>>()
        .join(", ")
}

/// `len(x) = 9, 9 <= 7 is false`: each side that is more than a literal, and then the comparison.
pub(crate) fn failure(
    Mismatch {
        left,
        operator,
        right,
        modulus,
    }: &Mismatch,
) -> String {
    let mut text = String::new();
    for side in [left, right] {
        if side.text != side.value.brief() {
            text += &format!("{} = {}, ", side.text, side.value.brief());
        }
    }
    let (left, right) = (left.value.brief(), right.value.brief());
    match modulus {
        Some(modulus) => format!(
            "{text}{left} {operator} {right} (mod {}) is false",
            modulus.brief()
        ),
        None => format!("{text}{left} {operator} {right} is false"),
    }
}

pub(super) fn check(pen: &mut Pen, verdict: &Verdict) -> Result<()> {
    match (&verdict.counterexample, verdict.cases) {
        (Some(counterexample), _) => refuted(pen, counterexample),
        (None, 0) => pen.say("the domain is empty, so there was no case to try", NOTICE),
        (None, 1) => pen.line([("holds ", GOOD), ("in the 1 case", PLAIN)]),
        (None, cases) => pen.line([
            ("holds ".to_owned(), GOOD),
            (format!("in all {cases} cases"), PLAIN),
        ]),
    }
}

pub(super) fn refuted(pen: &mut Pen, counterexample: &Counterexample) -> Result<()> {
    let words = if counterexample.point.is_empty() {
        ""
    } else {
        ": counterexample "
    };
    pen.line([
        ("false".to_owned(), BAD),
        (words.to_owned(), PLAIN),
        (point_text(&counterexample.point, pen.look), STRONG),
    ])?;
    counterexample
        .mismatches
        .iter()
        .try_for_each(|mismatch| pen.hanging(("  ", PLAIN), &failure(mismatch), PLAIN))
}

pub(super) fn findings(pen: &mut Pen, findings: &[Finding], detailed: bool) -> Result<()> {
    let width = findings
        .iter()
        .map(|finding| finding.statement.len())
        .max()
        .unwrap_or(0)
        + 2;
    for finding in findings {
        let name = (pen.look.left(finding.statement, width), STRONG);
        pen.line(
            [name]
                .into_iter()
                .chain(standing(&finding.printed, "false as printed")),
        )?;
        pen.hanging(("    ", PLAIN), finding.printed.claim, PLAIN)?;
        details(pen, &finding.printed)?;
        if let Some(corrected) = &finding.corrected {
            pen.hanging(("    corrected: ", ACCENT), corrected.claim, PLAIN)?;
            pen.line(
                [(" ".repeat(15), PLAIN)]
                    .into_iter()
                    .chain(standing(corrected, "false")),
            )?;
            details(pen, corrected)?;
        }
        if let Some(note) = finding.note {
            pen.hanging(("    note: ", FAINT), note, FAINT)?;
        }
        if detailed {
            script(pen, finding)?;
        }
    }
    if detailed {
        return Ok(());
    }
    let count =
        |wanted: fn(&Finding) -> bool| findings.iter().filter(|finding| wanted(finding)).count();
    let printed = count(|finding| finding.printed.holds());
    let corrected = count(|finding| !finding.printed.holds() && finding.stands());
    let fallen = count(|finding| !finding.stands());
    let proved = count(|finding| finding.standing().proved() == Some(Proves::All));
    let partly = count(|finding| matches!(finding.standing().proved(), Some(Proves::Part(_))));
    let summary = format!(
        "{printed} statements hold as printed, {corrected} hold as corrected, and {fallen} fail. \
         Of them {proved} are proved, {partly} are proved in part, and the rest only checked on \
         cases. verify STATEMENT shows the lines to run. {NAMES}"
    );
    pen.blank()?;
    pen.paragraph(&summary, STRONG)
}

fn standing(reading: &Reading, if_false: &str) -> [(String, Style); 2] {
    let cases = counted(reading.cases, "case");
    let (word, style, rest) = match (reading.holds(), reading.proved()) {
        (false, _) => (if_false, BAD, format!(", {cases} checked")),
        (true, Some(Proves::All)) => (
            "proved",
            GOOD,
            format!(", and holds in {cases} by plain division"),
        ),
        (true, _) => ("checked", ACCENT, format!(": holds in {cases}")),
    };
    [(word.to_owned(), style), (rest, FAINT)]
}

fn details(pen: &mut Pen, reading: &Reading) -> Result<()> {
    if let Some(Proves::Part(part)) = reading.proved() {
        pen.hanging(("    proved in part: ", GOOD), part, PLAIN)?;
    }
    refutation(pen, reading)
}

fn refutation(pen: &mut Pen, reading: &Reading) -> Result<()> {
    let Some(counterexample) = &reading.counterexample else {
        return Ok(());
    };
    // The comparisons before the last only say that the claim applies at this point.
    let sides = counterexample
        .mismatches
        .last()
        .map(|comparison| format!(", where {}", failure(comparison)));
    pen.hanging(
        ("    counterexample: ", ACCENT),
        &(point_text(&counterexample.point, pen.look) + &sides.unwrap_or_default()),
        PLAIN,
    )
}

/// The lines stay whole, so that they can be copied and run.
fn script(pen: &mut Pen, finding: &Finding) -> Result<()> {
    pen.blank()?;
    if !finding.definitions.is_empty() {
        pen.say(format!("# {NAMES}"), FAINT)?;
    }
    finding
        .definitions
        .iter()
        .try_for_each(|line| pen.say(*line, PLAIN))?;
    for (title, reading) in [
        ("# as printed", Some(&finding.printed)),
        ("# corrected", finding.corrected.as_ref()),
    ] {
        let Some(reading) = reading else { continue };
        pen.say(title, FAINT)?;
        for line in &reading.lines {
            if line.starts_with('#') {
                pen.say(
                    "# checked by the program, as the language cannot state it",
                    FAINT,
                )?
            } else {
                pen.say(*line, PLAIN)?
            }
        }
    }
    pen.blank()
}
