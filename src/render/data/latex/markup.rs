//! Values and text in the characters and commands of LaTeX.

use super::glyphs::{command, small};
use crate::render::look::Look;

/// The characters on one line of mathematics.
pub(crate) const LINE: usize = 60;
/// An array of more lines than this would not fit a page.
const MOST_LINES: usize = 40;

/// On one line if they fit, else one under another. What is too tall for an array may break
/// anywhere, which takes inline mathematics.
pub(crate) fn stacked(parts: &[String]) -> String {
    let visible = |part: &String| {
        part.replace("\\overline", "")
            .chars()
            .filter(|c| !"{}_^\\; ".contains(*c))
            .count()
    };
    if parts.iter().map(visible).sum::<usize>() <= LINE {
        parts.join(" ")
    } else if parts.len() <= MOST_LINES {
        format!(
            "\\begin{{array}}{{l}}\n{}\n\\end{{array}}",
            parts.join(" \\\\\n")
        )
    } else {
        parts.join("\\hfil\\allowbreak\n")
    }
}

/// `text` in runs of about `width` characters, each as `write` sets it. No exponent is cut.
pub(crate) fn pieces(text: &str, width: usize, write: impl Fn(&str) -> String) -> Vec<String> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut count = 0;
    let mut is_raised = false;
    for (index, c) in text.char_indices() {
        is_raised = c == '^' || is_raised && c.is_ascii_digit();
        if count >= width && !is_raised {
            pieces.push(write(&text[start..index]));
            start = index;
            count = 0;
        }
        count += 1;
    }
    pieces.push(write(&text[start..]));
    pieces
}

/// A value that the program wrote, for math mode.
pub(crate) fn math(value: &str) -> String {
    let mut pieces = value.split('^');
    let mut math = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (exponent, rest) = piece.split_at(
            piece
                .find(|c: char| !c.is_ascii_digit())
                .unwrap_or(piece.len()),
        );
        math += &if exponent.len() == 1 {
            format!("^{piece}")
        } else {
            format!("^{{{exponent}}}{rest}")
        };
    }
    math.replace('*', "").replace(' ', "\\;")
}

/// Whether `text` is a number or a polynomial that needs math mode.
fn is_value(text: &str) -> bool {
    let raises_only_x =
        text.matches('^').count() == text.matches("X^").count() && !text.ends_with('^');
    let joins_only_i = text.matches('*').count() == text.matches("i*X").count();
    text.contains(['-', 'i', 'X'])
        && text
            .chars()
            .all(|c| c.is_ascii_digit() || "+-*/^iX".contains(c))
        && raises_only_x
        && joins_only_i
}

/// The lines of a cell. Numbers and polynomials are set as mathematics, and anything else as text.
pub(crate) fn cell(text: &str, width: usize) -> Vec<String> {
    if is_value(text) {
        pieces(text, width, |piece| format!("${}$", math(piece)))
    } else {
        pieces(text, width, escape)
    }
}

/// Words that may break between lines, long ones in their middle too.
pub(crate) fn paragraph(text: &str) -> String {
    let word = |word: &str| {
        let value = word.trim_end_matches([',', ';']);
        cell(value, 40).join("\\allowbreak{}") + &word[value.len()..]
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// The same with no word taken for mathematics, as digit strings need.
pub(crate) fn literal_paragraph(text: &str) -> String {
    let word = |word| pieces(word, 40, escape).join("\\allowbreak{}");
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// Any text, for text mode.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let clean = Look::FILE.clean(text);
    let mut characters = clean.chars().peekable();
    while let Some(c) = characters.next() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '"' => escaped += "\\texttt{\\char34}",
            '`' => escaped += "\\texttt{\\char18}",
            '<' | '>' | '|' => escaped.extend(['$', c, '$']),
            // After the \\ that ends a row, these would be read as its arguments.
            '[' | '*' => escaped.extend(['{', c, '}']),
            // Two in a row would become one dash or one quotation mark.
            '-' | '\'' if characters.peek() == Some(&c) => escaped.extend([c, '{', '}']),
            _ if c.is_ascii() => escaped.push(c),
            _ if let Some((mark, first)) = small(c) => {
                let mut run = String::from(first);
                while let Some((_, next)) = characters
                    .peek()
                    .and_then(|&c| small(c))
                    .filter(|(next, _)| *next == mark)
                {
                    run.push(next);
                    characters.next();
                }
                escaped += &format!("${{}}{mark}{{{run}}}$");
            }
            _ => escaped += &command(c),
        }
    }
    escaped
}
