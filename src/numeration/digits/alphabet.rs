//! The digits that a base writes with, and how a text is read as a string of them.

use std::ops::Range;
use std::sync::Arc;

use super::set::{self, DigitSet};
use super::string::Digits;
use super::writing::{Part, Writing};
use crate::numeration::algebra::error::{Error, Kind, Result};
#[cfg(feature = "language")]
use crate::numeration::algebra::number::Number;
use crate::numeration::shorten::shorten;

/// The codes of a base's digits, with their values and symbols.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Alphabet {
    pub(crate) codes: Range<u32>,
    /// `None` where each digit is its own code, with the usual symbol.
    pub(crate) set: Option<Arc<DigitSet>>,
    /// The digits of a spaced `set` with their usual characters, for those strings that use no
    /// others. The wider non-adjacent forms are written so.
    pub(crate) compact: Option<Arc<DigitSet>>,
}

/// Gives the name of the base, which only an error needs.
pub(crate) type Namer<'a> = &'a dyn Fn() -> String;

pub(crate) fn no_digit(symbol: &str, offset: usize, base: Namer) -> Error {
    Kind::NotADigit {
        digit: shorten(symbol, 60, "…"),
        base: base(),
        offset,
    }
    .into()
}

/// Whether `c` is the point, or a bracket of the period.
fn is_mark(c: char) -> bool {
    matches!(c, '.' | '(' | ')')
}

impl Alphabet {
    pub(crate) fn new(codes: Range<u32>, set: Option<Arc<DigitSet>>) -> Self {
        Self {
            codes,
            set,
            compact: None,
        }
    }

    /// The same digits with the user's `symbols`, one character for each, from the least up.
    #[cfg(feature = "language")]
    pub(crate) fn with_symbols(&self, symbols: &str) -> Result<Self> {
        set::admit(self.codes.end, 1)?;
        let set = match &self.set {
            Some(set) => set.with_symbols(symbols)?,
            None => {
                let values = (0..self.codes.end).map(i64::from).collect();
                DigitSet::of_integers(values, self.codes.start).with_symbols(symbols)?
            }
        };
        Ok(Self::new(self.codes.clone(), Some(Arc::new(set))))
    }

    /// A string of these codes, the most significant first.
    pub(crate) fn string(&self, codes: impl IntoIterator<Item = u32>) -> Digits {
        self.adopt(Digits::new(self.codes.end, codes))
    }

    /// Gives a string of codes the values and symbols of this alphabet.
    pub(crate) fn adopt(&self, digits: Digits) -> Digits {
        let fits = |compact: &&Arc<DigitSet>| {
            let values = || digits.iter().filter_map(|code| compact.word(code));
            set::has_usual_symbols(values().min().unwrap_or(0), values().max().unwrap_or(0))
        };
        let set = self.compact.as_ref().filter(fits).or(self.set.as_ref());
        digits.in_set(set)
    }

    /// The code of the digit that has this value.
    #[cfg(feature = "language")]
    pub(crate) fn code_of(&self, value: &Number) -> Option<u32> {
        match &self.set {
            Some(set) => match value.as_word() {
                Some(word) => self
                    .codes
                    .clone()
                    .find(|&code| set.word(code) == Some(word)),
                None => self.codes.clone().find(|&code| set.value(code) == *value),
            },
            None => u32::try_from(value.as_word()?)
                .ok()
                .filter(|code| self.codes.contains(code)),
        }
    }

    /// `0 to 3`, or the first few digits with their symbols.
    #[cfg(feature = "language")]
    pub(crate) fn in_words(&self) -> String {
        const LISTED: usize = 12;
        let Some(set) = &self.set else {
            return format!("{} to {}", self.codes.start, self.codes.end - 1);
        };
        if let Some((first, last)) = set.as_range().filter(|_| set.is_spaced) {
            return format!("{first} to {last}");
        }
        let describe = |&code: &u32| match (set.symbol(code), set.value(code).brief()) {
            (symbol, value) if value == symbol => value,
            (symbol, value) => format!("{symbol} for {value}"),
        };
        let mut digits: Vec<_> = set.order().iter().take(LISTED).map(describe).collect();
        if set.order().len() > LISTED {
            digits.push(format!("… ({} in all)", set.order().len()));
        }
        digits.join(", ")
    }

    /// ` as "=-012"`, or nothing for the usual symbols.
    pub(crate) fn symbols_clause(&self) -> String {
        let Some(set) = self.set.as_ref().filter(|set| set.has_symbols) else {
            return String::new();
        };
        let symbols: String = set.order().iter().map(|&code| set.symbol(code)).collect();
        format!(" as \"{symbols}\"")
    }

    /// Whether `text` spells the digits 1, 0 and −1 as `+`, `0` and `-`.
    fn is_in_signs(&self, text: &str) -> bool {
        let is_ternary = |set: &Arc<DigitSet>| {
            !set.has_symbols && self.codes.end == 3 && set.code("1").and(set.code("T")).is_some()
        };
        let is_allowed = |c: char| "+0-−".contains(c) || is_mark(c) || c.is_whitespace();
        self.set.as_ref().is_some_and(is_ternary) && text.chars().all(is_allowed)
    }

    fn code(&self, symbol: &str) -> Option<u32> {
        let code = match &self.set {
            Some(set) => set.code(symbol),
            None if self.codes.end > 36 => symbol.parse().ok().filter(|_| !symbol.starts_with('+')),
            None => symbol.chars().next()?.to_digit(36),
        };
        code.filter(|code| self.codes.contains(code))
    }

    /// Digits with any point and period. `text` starts at `offset` in what an error refers to.
    pub(crate) fn read(&self, text: &str, offset: usize, base: Namer) -> Result<Digits> {
        let mut words = text.split(|c: char| c.is_whitespace() || is_mark(c));
        if self.compact.is_some() && words.any(|word| !word.is_empty() && self.code(word).is_none())
        {
            let compact = Self::new(self.codes.clone(), self.compact.clone());
            return Ok(self.adopt(compact.read(text, offset, base)?));
        }
        let is_spaced = self
            .set
            .as_ref()
            .map_or(self.codes.end > 36, |set| set.is_spaced);
        let is_in_signs = self.is_in_signs(text);
        let malformed = || {
            Error::invalid(
                "the period is malformed: it stands in one pair of brackets at the end, after the \
                 point, as in 0.1(6)",
            )
        };
        let mut codes = Vec::new();
        let mut point = None;
        let mut period = None;
        let mut is_closed = false;
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let length = if is_spaced && !is_mark(first) {
                rest.find(|c: char| c.is_whitespace() || is_mark(c))
                    .unwrap_or(rest.len())
            } else {
                first.len_utf8()
            };
            let (symbol, after) = rest.split_at(length);
            let code = match first {
                '+' if is_in_signs => self.code("1"),
                '-' | '−' if is_in_signs => self.code("T"),
                _ => self.code(symbol),
            };
            match (code, first) {
                _ if is_closed => return Err(malformed()),
                (Some(code), _) => codes.push(code),
                (None, '.') if point.is_none() => point = Some(codes.len()),
                (None, '(') if point.is_some() && period.is_none() => period = Some(codes.len()),
                (None, ')') if period.is_some_and(|start| start < codes.len()) => is_closed = true,
                (None, '(' | ')') => return Err(malformed()),
                (None, _) => return Err(no_digit(symbol, offset + text.len() - rest.len(), base)),
            }
            rest = after.trim_start();
        }
        if period.is_some() && !is_closed {
            return Err(malformed());
        }
        // Only where 0 is no digit does the empty string stand for zero.
        if text.trim().is_empty() && self.codes.start > 0 {
            return Ok(Digits::empty());
        }
        if codes.is_empty() {
            return Err(Error::invalid("there are no digits"));
        }
        let after = |start: Option<usize>| start.map_or(0, |start| codes.len() - start);
        Ok(self
            .string(codes.iter().copied())
            .with_point(after(point))
            .with_period(after(period)))
    }

    /// The same with any sign and imaginary part: all that [`Writing`] prints.
    pub(crate) fn read_parts(&self, text: &str, base: Namer) -> Result<Writing> {
        let failure = match self.read(text, 0, base) {
            Ok(digits) => return Ok(digits.into()),
            Err(error) => error,
        };
        let mut parts = Vec::<Part>::new();
        let mut rest = text.trim();
        while !rest.is_empty() && !parts.last().is_some_and(Part::is_imaginary) {
            let is_negative = rest.starts_with('-');
            let body = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim_start();
            let (digits, after) = self.split_part(body);
            let unit = ["*i", "i"]
                .into_iter()
                .find(|unit| after.starts_with(unit))
                .unwrap_or("");
            if digits.is_empty() || !parts.is_empty() && unit.is_empty() {
                return Err(failure);
            }
            let offset = digits.as_ptr().addr() - text.as_ptr().addr();
            parts.push(Part {
                digits: self.read(digits, offset, base)?.into(),
                is_negative,
                unit,
            });
            rest = after[unit.len()..].trim_start();
        }
        if parts.is_empty() || !rest.is_empty() {
            Err(failure)
        } else {
            Ok(Writing { parts })
        }
    }

    /// The digits of the part that `text` starts with, and what follows them.
    fn split_part<'a>(&self, text: &'a str) -> (&'a str, &'a str) {
        if let Some(bracketed) = text
            .strip_prefix('[')
            .and_then(|inner| inner.split_once(']'))
        {
            return bracketed;
        }
        let (part, _) = text.split_at(text.find(['-', '+']).unwrap_or(text.len()));
        let bare_unit = || part.strip_suffix('i').filter(|_| self.code("i").is_none());
        let digits = part.strip_suffix("*i").or_else(bare_unit).unwrap_or(part);
        text.split_at(digits.len())
    }
}
