//! The result of `values`, in words that could go into a paper.

use super::proofs::{method, restatement, setting_text};
use super::verdicts::point_text;
use crate::language::Result;
use crate::numeration::Number;
use crate::proof::{Tail, ValueSet};
use crate::render::look::Look;
use crate::render::page::Pen;
use crate::render::style::{FAINT, PLAIN, STRONG};
use crate::session::{Attained, Values};

/// How many members of an endless set are written out.
pub(crate) const SHOWN: usize = 6;

/// `1, 2 and 3`, or with another last word.
fn list(numbers: &[Number], word: &str) -> String {
    let texts: Vec<_> = numbers.iter().map(Number::to_string).collect();
    match &texts[..] {
        [others @ .., last] if !others.is_empty() => format!("{} {word} {last}", others.join(", ")),
        _ => texts.concat(),
    }
}

/// `range` is where the tail starts, such as ` from 1`.
fn tail_in_words(tail: &Tail, range: &str) -> String {
    let noun = if tail.is_integral() {
        "integers"
    } else {
        "numbers"
    };
    if tail.is_every_integer() {
        return format!("the integers{range}");
    }
    format!(
        "the {noun}{range} that are {} modulo {}",
        list(&tail.residues, "or"),
        tail.modulus
    )
}

/// `the integers from 1 that are 0 or 1 modulo 4`.
pub(crate) fn set_in_words(set: &ValueSet) -> String {
    if let Some(tail) = set.as_residues() {
        return tail_in_words(tail, "");
    }
    let mut parts = Vec::new();
    if let Some(below) = &set.below {
        parts.push(tail_in_words(below, &format!(" up to {}", below.from)));
    }
    if !set.listed.is_empty() {
        parts.push(list(&set.listed, "and"));
    }
    if let Some(above) = &set.above {
        parts.push(tail_in_words(above, &format!(" from {}", above.from)));
    }
    parts.join(", and ")
}

/// The first members of a set that goes on in one direction, ascending, with `dots` for the rest.
pub(crate) fn first_members(set: &ValueSet, dots: &str) -> Option<Vec<String>> {
    let mut members: Vec<_> = set
        .first_members(SHOWN)
        .iter()
        .map(Number::to_string)
        .collect();
    members.push(dots.to_owned());
    match (&set.below, &set.above) {
        (None, Some(_)) => {}
        (Some(_), None) => members.reverse(),
        _ => return None,
    }
    Some(members)
}

/// `1, 4, 5, 8, 9, 12, …, the integers from 1 that are 0 or 1 modulo 4`.
pub(crate) fn set_text(set: &ValueSet) -> String {
    let mut parts = first_members(set, "…").unwrap_or_default();
    if parts.is_empty() {
        return set_in_words(set);
    }
    if set.below.is_some() || !set.listed.is_empty() {
        return format!("{}: {}", parts.join(", "), set_in_words(set));
    }
    parts.push(set_in_words(set));
    parts.join(", ")
}

/// `1 at z = 0; 4 at z = 2`, unless there are no variables.
pub(crate) fn examples_text(examples: &[Attained], look: Look) -> Option<String> {
    let examples = examples.iter().filter(|example| !example.point.is_empty());
    let text =
        |Attained { value, point }: &Attained| format!("{value} at {}", point_text(point, look));
    Some(examples.map(text).collect::<Vec<_>>().join("; ")).filter(|text| !text.is_empty())
}

pub(super) fn values(pen: &mut Pen, values: &Values) -> Result<()> {
    pen.paragraph(&set_text(&values.set), STRONG)?;
    if let Some(examples) = examples_text(&values.examples, pen.look) {
        pen.hanging(("  ", PLAIN), &examples, PLAIN)?;
    }
    let setting = setting_text(&values.setting);
    pen.hanging(("  ", PLAIN), &format!("over {setting}"), FAINT)?;
    method(pen, values.method)?;
    restatement(pen, &values.setting.restatement)
}
