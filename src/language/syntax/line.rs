//! A line taken apart: a pasted prompt, commands between semicolons, and a comment.

use std::ops::Range;

use super::token::{is_blank, is_name_part};
use crate::language::catalog;
use crate::language::catalog::Verb;

/// The longest line, in bytes.
#[cfg(feature = "cli")]
pub(crate) const PROMPT: &str = "penney> ";
/// Prompts that come along when a line is copied: the REPL's, the explorer's, Python's and PARI's.
const PASTED_PROMPTS: [&str; 5] = ["penney>", ":", ">>>", "gp >", "? "];

/// The places of the commands in `line`, without blanks around them.
pub(crate) fn commands(line: &str) -> Vec<Range<usize>> {
    let mut body = line.trim_start_matches(is_blank);
    while let Some(rest) = PASTED_PROMPTS
        .iter()
        .find_map(|prompt| body.strip_prefix(prompt))
    {
        body = rest.trim_start_matches(is_blank);
    }
    let mut commands = Vec::new();
    let mut start = line.len() - body.len();
    let mut quoted = false;
    let mut previous = ' ';
    for (index, character) in line
        .char_indices()
        .skip_while(move |&(index, _)| index < start)
        .chain([(line.len(), '\n')])
    {
        quoted ^= character == '"';
        let ends = match character {
            // `\;` is a space in LaTeX, and `run#1.txt` is a file.
            ';' => !quoted && previous != '\\',
            '#' => !quoted && (is_blank(previous) || !takes_file(&line[start..index])),
            _ => index == line.len(),
        };
        if ends {
            let text = line[start..index].trim_start_matches(is_blank);
            let first = index - text.len();
            commands.push(first..first + text.trim_end_matches(is_blank).len());
            if character == '#' {
                break;
            }
            start = index + 1;
        }
        previous = character;
    }
    commands.retain(|command| !command.is_empty());
    commands
}

/// The command that `text` starts with, judged by its first word alone, and the rest.
pub(crate) fn leading_verb(text: &str) -> Option<(Verb, &str)> {
    let text = text.trim_start_matches(is_blank);
    let end = text.find(|c: char| !is_name_part(c)).unwrap_or(text.len());
    Some((catalog::verb(&text[..end])?, &text[end..]))
}

pub(crate) fn takes_file(text: &str) -> bool {
    matches!(
        leading_verb(text),
        Some((Verb::Save | Verb::Export | Verb::Replay, _))
    )
}

/// The lines of pasted text, whatever ends them.
#[cfg(feature = "cli")]
pub(crate) fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split("\r\n")
        .flat_map(|part| part.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']))
}
