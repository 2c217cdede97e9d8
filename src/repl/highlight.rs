//! Colours for a line that is being typed, and so may not parse yet.

use anstyle::AnsiColor;

use crate::language::catalog::{CONSTANTS, KEYWORDS};
use crate::language::{catalog, is_name_part, is_name_start};
use crate::render::style::{ACCENT, FAINT, NOTICE, PLAIN};

pub(super) fn highlight(line: &str) -> String {
    let mut painted = String::new();
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let run = |belongs: fn(char) -> bool| {
            rest.char_indices()
                .skip(1)
                .find(|&(_, c)| !belongs(c))
                .map_or(rest.len(), |(end, _)| end)
        };
        let (end, style) = if first == '#' {
            (run(|c| c != '\n'), FAINT)
        } else if first.is_ascii_digit() {
            (run(|c| c.is_ascii_digit()), AnsiColor::Green.on_default())
        } else if is_name_start(first) {
            let word = &rest[..run(is_name_part)];
            let style = match catalog::find(word) {
                Some(entry) if entry.is_command() => NOTICE,
                Some(_) => ACCENT,
                None if KEYWORDS.contains(&word)
                    || catalog::INFIX_WORDS.contains(&word)
                    || catalog::PREFIX_WORDS.contains(&word)
                    || CONSTANTS.contains(&word) =>
                {
                    AnsiColor::Magenta.on_default()
                }
                None => PLAIN,
            };
            (word.len(), style)
        } else {
            (first.len_utf8(), PLAIN)
        };
        // A pasted control character takes no room in the editor's reckoning, and must not reach
        // the terminal.
        let text = rest[..end].replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "");
        painted += &format!("{style}{text}{style:#}");
        rest = &rest[end..];
    }
    painted
}

#[cfg(test)]
#[test]
fn each_kind_of_word_has_its_colour() {
    let painted = highlight("find λ(n) in 12\u{7} # c").replace('\x1b', "");
    assert_eq!(
        painted,
        "[1m[35mfind[0m [36mλ[0m(n) [35min[0m [32m12[0m [2m# c[0m"
    );
}
