//! What the reader's terminal can show, and text made safe and fit for it.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::cells::Cells;
use crate::numeration::{AnyBase, shorten, without_part_words};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    pub(crate) unicode: bool,
    pub(crate) colour: bool,
    /// The characters that pictures are drawn with.
    pub(crate) cells: Cells,
    /// Columns and rows, if a person is watching. Otherwise nothing is shortened, and confirmations
    /// are left out.
    pub(crate) screen: Option<(usize, usize)>,
}

#[rustfmt::skip]
const ASCII: &[(&str, &str)] = &[
    ("−–—─╌", "-"), ("…", "..."), ("·∙×", "*"), ("⋮", ":"), ("∞", "inf"), ("⏎", "|"),
    ("÷", "/"), ("≤", "<="), ("≥", ">="), ("≠", "!="), ("≈", "~"), ("→", "->"), ("←", "<-"),
    ("↑", "Up"), ("↓", "Down"), ("ℓ", "l"), ("λ", "lambda"), ("⌊", "floor("), ("⌋", ")"),
    ("█▉▊▋▌▀▄▅▆▇■", "#"), ("▍▎▏", ":"), ("│", "|"), ("▁▂▃", "_"), ("░", "."), ("▶›", ">"),
    ("‹", "<"), ("▴▲", "^"), ("┼", "+"), ("✓", "+"), ("✗", "!"), ("◆", "@"), ("ₚ", "_p"),
    ("\u{a0}\u{2009}\u{202f}", " "), ("⁻₋", "-"), ("⁺₊", "+"), ("∈", "in"), ("⋅∗", "*"),
    ("≡", "=="), ("≢", "!="), ("⇒⟹", "=>"), ("⇔⟺", "<=>"), ("∃", "exists "), ("∀", "forall "),
    ("ℤ", "Z"), ("¬", "not "), ("∧", " and "), ("∨", " or "), ("φ", "phi"), ("π", "pi"), ("√", "sqrt"),
    ("ω", "w"), ("±", "+-"), ("▾", "v"),
];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// Characters that a terminal would obey, or that reorder or hide the text around them.
fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(
            c,
            '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}'
        )
}

/// Printable ASCII. Without an early exit the loop runs on vectors.
fn is_plain(text: &str) -> bool {
    text.bytes()
        .fold(true, |plain, byte| plain & matches!(byte, b' '..=b'~'))
}

impl Look {
    /// For a file.
    pub(crate) const FILE: Self = Self {
        unicode: true,
        cells: Cells::Braille,
        colour: false,
        screen: None,
    };
    pub(crate) const ASCII: Self = Self {
        unicode: false,
        ..Self::FILE
    };

    /// A dot that fills a gap, and is no sign of multiplication.
    pub(crate) fn dot(self) -> &'static str {
        if self.unicode { "·" } else { "." }
    }

    pub(crate) fn width(self) -> usize {
        self.screen.map_or(80, |(columns, _)| columns.max(20))
    }

    /// `text` with control characters escaped, and in ASCII if that was asked for. Doing it twice
    /// changes nothing.
    pub(crate) fn clean(self, text: &str) -> Cow<'_, str> {
        if is_plain(text) {
            return text.into();
        }
        let mut clean = String::with_capacity(text.len());
        let mut previous = ' ';
        for c in text.chars() {
            let small = |digits: &str| digits.chars().position(|digit| digit == c);
            match c {
                '\t' => clean.push(' '),
                _ if is_unsafe(c) => clean.extend(c.escape_unicode()),
                _ if self.unicode || c.is_ascii() => clean.push(c),
                _ => {
                    for (mark, digits, signs) in
                        [('^', SUPERSCRIPTS, "⁺⁻"), ('_', SUBSCRIPTS, "₊₋")]
                    {
                        let is_small = |c| digits.contains(c) || signs.contains(c);
                        if is_small(c) && !is_small(previous) {
                            clean.push(mark);
                        }
                    }
                    match (
                        small(SUPERSCRIPTS).or(small(SUBSCRIPTS)),
                        ASCII.iter().find(|(glyphs, _)| glyphs.contains(c)),
                    ) {
                        (Some(digit), _) => clean += &digit.to_string(),
                        (None, Some((_, plain))) => clean += plain,
                        (None, None) => clean.extend(c.escape_unicode()),
                    }
                }
            }
            previous = c;
        }
        clean.into()
    }

    /// The columns that `text` takes once it is clean.
    pub(crate) fn measure(self, text: &str) -> usize {
        if is_plain(text) {
            text.len()
        } else {
            self.clean(text).width()
        }
    }

    fn ellipsis(self) -> &'static str {
        if self.unicode { "…" } else { "..." }
    }

    /// `text`, clean and shortened in the middle to at most `width` columns.
    pub(crate) fn fit(self, text: &str, width: usize) -> String {
        let clean = self.clean(text);
        let mut characters = width;
        // A character takes at most two columns.
        loop {
            let short = shorten(&clean, characters, self.ellipsis());
            match short.width().saturating_sub(width) {
                0 => return short,
                excess => characters = short.chars().count().saturating_sub((excess / 2).max(1)),
            }
        }
    }

    /// The same for words with spaces between, of which none is left in part.
    pub(crate) fn fit_words(self, text: &str, width: usize) -> String {
        without_part_words(self.fit(text, width), self.ellipsis())
    }

    /// `text` after enough spaces to end at column `width`.
    pub(crate) fn right(self, text: &str, width: usize) -> String {
        format!(
            "{}{}",
            " ".repeat(width.saturating_sub(self.measure(text))),
            self.clean(text)
        )
    }

    /// `text` and enough spaces to end at column `width`.
    pub(crate) fn left(self, text: &str, width: usize) -> String {
        format!(
            "{}{}",
            self.clean(text),
            " ".repeat(width.saturating_sub(self.measure(text)))
        )
    }

    /// Lines of at most `width` columns, broken only at spaces where that is possible.
    pub(crate) fn wrap(self, text: &str, width: usize) -> Vec<String> {
        let options = textwrap::Options::new(width.max(8))
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        textwrap::wrap(&self.clean(text), options)
            .into_iter()
            .map(String::from)
            .collect()
    }
}

/// A value as a book would print it, with true minus signs and raised exponents. It still reads
/// back.
pub(crate) fn typeset(text: &str) -> String {
    let mut set = String::new();
    let mut raised = false;
    for c in text.chars() {
        match c
            .to_digit(10)
            .filter(|_| raised)
            .and_then(|digit| SUPERSCRIPTS.chars().nth(digit as usize))
        {
            Some(digit) => set.push(digit),
            None => {
                raised = c == '^';
                if !raised {
                    set.push(if c == '-' { '−' } else { c });
                }
            }
        }
    }
    set
}

/// `X²+2X+2 (−1+i)`, `−4`, `3 with −1..1`, or `bijective(26)`.
pub(crate) fn base_title(base: &(impl Clone + Into<AnyBase>)) -> String {
    let any: AnyBase = base.clone().into();
    let Some(base) = any.as_system() else {
        return typeset(&any.plain_name()) + &shorten(&any.alphabet().symbols_clause(), 24, "…");
    };
    let name = match base.root_number() {
        Some(root) if base.root().is_some() && base.set().is_none() => format!("{base} ({root})"),
        _ => base.plain_name(),
    };
    // Symbols are the user's own, and stay as they are.
    typeset(&(name + &shorten(&base.digits_clause(), 48, "…")))
        + &shorten(&base.symbols_clause(), 24, "…")
}

/// `1 case`, `10,201 cases`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    format!(
        "{} {noun}{}",
        groups.join(","),
        if count == 1 { "" } else { "s" }
    )
}

#[cfg(test)]
#[test]
fn shortened_text_fits_its_columns_and_keeps_no_part_of_a_word() {
    assert_eq!(Look::FILE.fit("一零一零一零一", 9), "一零…零一");
    assert_eq!(Look::FILE.fit("一", 1), "");
    assert_eq!(Look::FILE.fit_words("i -i 0 0 -1 -i", 9), "i … -i");
}
