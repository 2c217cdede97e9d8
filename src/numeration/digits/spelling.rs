//! Digit strings as text, whole or shortened.

use std::fmt;

use super::set::ALPHABET;
use super::string::Digits;
use crate::numeration::shorten::{shorten, without_part_words};

impl Digits {
    /// One digit as it is written.
    #[cfg(feature = "cli")]
    pub(crate) fn symbol(&self, code: u32) -> String {
        let mut text = String::new();
        self.push_symbol(code, &mut text);
        text
    }

    #[inline]
    fn push_symbol(&self, code: u32, text: &mut String) {
        match self.set() {
            Some(set) if let Some(character) = set.character(code) => text.push(character),
            Some(set) => text.push_str(&set.symbol(code)),
            None if self.is_spaced() => text.push_str(&code.to_string()),
            None => text.push(ALPHABET[code as usize].into()),
        }
    }

    /// Writes the digits at `places`, which `at` gives, with this string's symbols and point.
    fn spell(&self, places: impl Iterator<Item = usize>, at: impl Fn(usize) -> u32) -> String {
        let is_spaced = self.is_spaced();
        let mut text = String::with_capacity(places.size_hint().0 + 3);
        for place in places {
            if place + 1 == self.period() {
                text.push('(');
            }
            self.push_symbol(at(place), &mut text);
            if is_spaced && place > 0 {
                text.push(' ');
            }
            if place == self.fraction_length() && place > 0 {
                text.push_str(if is_spaced { ". " } else { "." });
            }
        }
        if self.period() > 0 {
            text.push(')');
        }
        text
    }

    /// At most `width` characters, from the two ends of the digits and of the period.
    pub(crate) fn abridged(&self, width: usize) -> String {
        if self.period() == 0 || width < 12 {
            return self.abridged_as(self.length(), width, |place| self.at(place));
        }
        let period = self.slice(0..self.period());
        let start = self.start();
        let gap = match (start.fraction_length(), self.is_spaced()) {
            (0, true) => " . ",
            (0, false) => ".",
            (_, true) => " ",
            (_, false) => "",
        };
        let room = width - gap.len() - 2;
        let start = start.abridged((room / 2).max(room - period.abridged(room).chars().count()));
        format!(
            "{start}{gap}({})",
            period.abridged(room - start.chars().count())
        )
    }

    /// The ends of another string like this one, whose `length` digits `at` gives by place.
    pub(crate) fn abridged_as(
        &self,
        length: usize,
        width: usize,
        at: impl Fn(usize) -> u32,
    ) -> String {
        let kept = width / 2 + 1;
        let places = (kept.max(length.saturating_sub(kept))..length)
            .rev()
            .chain((0..kept.min(length)).rev());
        let text = shorten(&self.spell(places, at), width, "…");
        if self.is_spaced() {
            without_part_words(text, "…")
        } else {
            text
        }
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_bytes().map(std::str::from_utf8) {
            Some(Ok(text)) => f.pad(text),
            _ => f.pad(&self.spell((0..self.length()).rev(), |place| self.at(place))),
        }
    }
}
