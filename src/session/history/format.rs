//! The format of the history file.
//!
//! The file is a script. Lines that start with `#:` are comments to the language, and carry the
//! bookkeeping. docs/history.md lists them.

use crate::language::catalog::entry::Verb;
use crate::language::syntax::line;

/// The number of the format follows it.
pub(super) const HEADER: &str = "# penney history, format ";
pub(super) const FORMAT: &str = "2";
pub(super) const MARK: &str = "#: ";

fn is_left_out(verb: Verb) -> bool {
    matches!(
        verb,
        Verb::Save | Verb::Export | Verb::History | Verb::Quit | Verb::Replay
    )
}

/// What stands for `command` in a replay, if anything. This rule is part of the format, since
/// `drop` counts by it.
pub(super) fn replayable(command: &str) -> Option<String> {
    match line::leading_verb(command) {
        Some((verb, _)) if is_left_out(verb) => None,
        Some((Verb::Explore, cursor)) => (!cursor.is_empty()).then(|| format!("goto{cursor}")),
        _ => Some(command.to_owned()),
    }
}

pub(super) fn replayable_commands(line: &str) -> impl Iterator<Item = String> {
    line::commands(line)
        .into_iter()
        .filter_map(|place| replayable(&line[place]))
}

/// In format 1 a word ended at the first letter outside ASCII, so `drop` took `exporté = 4` for an
/// `export` and did not count it.
pub(super) fn counts_in_format_1(command: &str) -> bool {
    let ascii = command
        .split(|c: char| !c.is_ascii())
        .next()
        .unwrap_or_default();
    !line::leading_verb(ascii).is_some_and(|(verb, _)| is_left_out(verb))
}
