//! The format of the history file.
//!
//! The file is a script. Lines that start with `#:` are comments to the language and carry the bookkeeping:
//!
//! ```text
//! # penney history, format 1
//! #: session ID     the lines below are that session's, up to the next such mark; its first line sets its base
//! #: drop N         the session's last N commands do not count: they failed, did not run, or were stepped back
//! #: ran COMMAND    a command that a script ran
//! #: at VALUE       where the cursor rests for now; it counts as a goto only if nothing follows in the session
//! #: torn           the line above was cut off, and is ignored
//! ```

use crate::language::catalog::Verb;
use crate::language::syntax::line;

pub(super) const HEADER: &str = "# penney history, format 1";
pub(super) const MARK: &str = "#: ";

/// What stands for `command` in a replay, if anything. This rule is part of the format, since `drop` counts by it.
pub(super) fn replayable(command: &str) -> Option<String> {
    match line::leading_verb(command) {
        Some((Verb::Save | Verb::Export | Verb::History | Verb::Quit | Verb::Replay, _)) => None,
        Some((Verb::Explore, cursor)) => (!cursor.is_empty()).then(|| format!("goto{cursor}")),
        _ => Some(command.to_owned()),
    }
}

pub(super) fn replayable_commands(line: &str) -> impl Iterator<Item = String> {
    line::commands(line)
        .into_iter()
        .filter_map(|place| replayable(&line[place]))
}
