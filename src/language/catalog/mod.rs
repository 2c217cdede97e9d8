//! The one table of commands and functions. The parser, completion, `help`, the manual and "did you
//! mean" read it.

pub(crate) mod commands;
pub(crate) mod entry;
pub(crate) mod foreign;
pub(crate) mod functions;
use commands::COMMANDS;
pub(crate) use entry::{Builtin, Entry, Meaning, Signature, Verb};
pub(crate) use foreign::{other_system, translation};
use functions::FUNCTIONS;

/// Other spellings of a name.
const ALIASES: [(&str, &str); 3] = [("exit", "quit"), ("ℓ", "len"), ("λ", "lambda")];

/// The words that join expressions. Like the names in the table, they may have any letter case.
pub(crate) const KEYWORDS: [&str; 5] = ["in", "to", "and", "or", "not"];

/// The words that join expressions unless the user has given them another meaning.
pub(crate) const INFIX_WORDS: [&str; 10] = [
    "mod", "implies", "iff", "xor", "where", "when", "for", "then", "with", "as",
];

/// The other words of the grammar. They give way to a user's name too.
#[cfg(feature = "cli")]
pub(crate) const PREFIX_WORDS: [&str; 6] = ["exists", "forall", "all", "integers", "ring", "inf"];

pub(crate) const NAMED_BASES: [(&str, i64); 9] = [
    ("binary", 2),
    ("ternary", 3),
    ("octal", 8),
    ("decimal", 10),
    ("hex", 16),
    ("hexadecimal", 16),
    ("negabinary", -2),
    ("negaternary", -3),
    ("negadecimal", -10),
];

pub(crate) fn named_base(name: &str) -> Option<i64> {
    NAMED_BASES
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
        .map(|(_, base)| *base)
}

/// The names of constants and of the bases that are no integers. They give way to a user's name.
pub(crate) const FREE_NAMES: [&str; 4] = ["pi", "e", "phi", "golden"];

/// The names that always have a value.
pub(crate) const CONSTANTS: [&str; 5] = ["i", "X", "ans", "true", "false"];

/// The commands and functions that no user can define. All others give way to a user's name, so
/// that a new one never breaks a script. This list is therefore closed.
const RESERVED: &str = "print base steps info table hist find check verify plot goto explore \
                        history save replay export tour vars help quit digits division len \
                        digitsum lambda value reverse trinomial is_cns is_expanding has_penney \
                        abs min max gcd re im norm conj";

/// The names beside [`CONSTANTS`] that keep their meaning in a claim. Any other that the user has
/// not defined is a variable there, so this list is closed too.
const NEVER_FREE: &str = "binary ternary octal decimal hex negabinary negaternary negadecimal ans \
                          true false";

/// The names that mean a base where one is expected, and are free anywhere else in a claim.
const FREE_BUT_AS_BASE: &str = "x j hexadecimal quater_imaginary golden phi φ pi π";

/// Whether `name`, if the user has given it no meaning, is a variable of a claim.
pub(crate) fn can_be_free(name: &str, is_base: bool) -> bool {
    let is_fixed = matches!(name, "i" | "I" | "X" | "p" | "cursor")
        || NEVER_FREE
            .split(' ')
            .any(|known| known.eq_ignore_ascii_case(name))
        || is_base && FREE_BUT_AS_BASE.split(' ').any(|known| known == name);
    !is_fixed && !is_reserved(name)
}

/// The figures of an engineer's `j2004`, which are none for `j` itself.
pub(crate) fn multiple_of_j(name: &str) -> Option<&str> {
    name.strip_prefix('j').filter(|figures| {
        figures.len() <= 10_000 && figures.bytes().all(|byte| byte.is_ascii_digit())
    })
}

pub(crate) fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
    COMMANDS.iter().chain(FUNCTIONS)
}

/// Whether `name` is a command or function that cannot be given another meaning.
pub(crate) fn is_reserved(name: &str) -> bool {
    find(name).is_some_and(|entry| RESERVED.split(' ').any(|word| word == entry.name()))
}

/// The built-in with this name. Where a user's name could stand, ask the scope first.
pub(crate) fn find(name: &str) -> Option<&'static Entry> {
    let name = ALIASES
        .iter()
        .find(|(alias, _)| alias.eq_ignore_ascii_case(name))
        .map_or(name, |(_, name)| name);
    let is_named = |entry: &&Entry| {
        entry
            .usage
            .get(..name.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(name))
    };
    entries()
        .filter(is_named)
        .find(|entry| entry.name().len() == name.len())
}

pub(crate) fn verb(name: &str) -> Option<Verb> {
    if let Meaning::Command(verb) = find(name)?.meaning {
        Some(verb)
    } else {
        None
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn closest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    let name = Some(name.to_lowercase()).filter(|name| name.len() <= 40)?;
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let shares_start = name.len().min(candidate.len()) >= 3
            && (name.starts_with(&candidate) || candidate.starts_with(&name));
        let edits = strsim::damerau_levenshtein(&name, &candidate);
        (shares_start || edits <= name.len() / 3).then_some(edits)
    };
    candidates
        .filter_map(|candidate| Some((distance(candidate)?, candidate)))
        .min()
        .map(|(_, candidate)| candidate)
}
