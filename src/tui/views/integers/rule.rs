//! The rule for the lengths, in one line.

use crate::session::browse::rule::Rule;

/// `0`, `0 or 1`, `0, 1 or 3`.
fn alternatives(numbers: &[i64]) -> String {
    let words: Vec<_> = numbers.iter().map(i64::to_string).collect();
    match words.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} or {last}", rest.join(", ")),
        _ => words.concat(),
    }
}

pub(super) fn in_words(rule: &Rule) -> String {
    let Rule {
        listed,
        from,
        modulus,
        residues,
    } = rule;
    let classes = format!("{} mod {modulus}", alternatives(residues));
    let tail = match (from, modulus) {
        (None, 1) => return "every length occurs".to_owned(),
        (None, _) => classes,
        (Some(from), 1) => format!("{from} and up"),
        (Some(from), _) => format!("from {from} on {classes}"),
    };
    let mut parts: Vec<_> = listed.iter().map(i64::to_string).collect();
    parts.push(tail);
    format!("lengths are {}", parts.join(", "))
}
