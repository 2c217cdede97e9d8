//! The outcomes of `check` and `verify`.

use crate::language::Result;
use crate::render::look::counted;
use crate::render::page::Pen;
use crate::render::style::{ACCENT, BAD, FAINT, GOOD, PLAIN, STRONG};
use crate::session::{Finding, Mismatch, Named, Reading, Verdict};

const NAMES: &str = "In the checks, L is ℓp, Lam is λ, N is ℓ₋₄, and Nb(z, b) is ℓ₋b(z).";

/// `x = 3, y = 1`.
fn point_text(point: &[Named]) -> String {
    let coordinates = point
        .iter()
        .map(|named| format!("{} = {}", named.text, named.value.source()));
    coordinates.collect::<Vec<_>>().join(", ")
}

/// `len(x) = 9, 9 <= 7 is false`: each side that is more than a literal, and then the comparison.
fn failure(
    Mismatch {
        left,
        operator,
        right,
    }: &Mismatch,
) -> String {
    let mut text = String::new();
    for side in [left, right] {
        if side.text != side.value.brief() {
            text += &format!("{} = {}, ", side.text, side.value.brief());
        }
    }
    format!(
        "{text}{} {operator} {} is false",
        left.value.brief(),
        right.value.brief()
    )
}

pub(super) fn check(pen: &mut Pen, verdict: &Verdict) -> Result<()> {
    let Some(counterexample) = &verdict.counterexample else {
        let all = if verdict.cases == 1 {
            "in the 1 case".to_owned()
        } else {
            format!("in all {} cases", verdict.cases)
        };
        return pen.line([("holds ".to_owned(), GOOD), (all, PLAIN)]);
    };
    pen.line([
        ("false".to_owned(), BAD),
        (": counterexample ".to_owned(), PLAIN),
        (point_text(&counterexample.point), STRONG),
    ])?;
    counterexample
        .mismatches
        .iter()
        .try_for_each(|comparison| pen.hanging(("  ", PLAIN), &failure(comparison), PLAIN))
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
        let printed = &finding.printed;
        let outcome = if printed.holds() {
            ("holds", GOOD)
        } else {
            ("false as printed", BAD)
        };
        pen.line([
            name,
            (outcome.0.to_owned(), outcome.1),
            (format!(", {}", cases(printed)), FAINT),
        ])?;
        pen.hanging(("    ", PLAIN), printed.claim, PLAIN)?;
        refutation(pen, printed)?;
        if let Some(corrected) = &finding.corrected {
            let outcome = if corrected.holds() {
                ("holds", GOOD)
            } else {
                ("false", BAD)
            };
            pen.hanging(("    corrected: ", ACCENT), corrected.claim, PLAIN)?;
            pen.line([
                (" ".repeat(15), PLAIN),
                (outcome.0.to_owned(), outcome.1),
                (format!(", {}", cases(corrected)), FAINT),
            ])?;
            refutation(pen, corrected)?;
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
    let fallen = count(|finding| !finding.stands());
    let corrected = count(|finding| !finding.printed.holds() && finding.stands());
    pen.blank()?;
    pen.paragraph(
        &format!(
            "On the cases checked, {printed} statements hold as printed, {corrected} hold as corrected, and {fallen} fail. \
             verify STATEMENT shows the check lines. {NAMES}"
        ),
        STRONG,
    )
}

fn cases(reading: &Reading) -> String {
    format!("{} checked", counted(reading.cases, "case"))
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
        &(point_text(&counterexample.point) + &sides.unwrap_or_default()),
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
