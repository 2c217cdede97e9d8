//! From text to digits.

use super::facts::Base;
use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::digits::string::Digits;
use crate::numeration::digits::writing::{Part, Writing};
use crate::numeration::shorten::shorten;

impl Base {
    /// Reads digits as [`Digits`] prints them. In a base of up to 36 digits, case and white space
    /// do not matter.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let base = Base::integer(-4)?;
    /// assert_eq!(base.value(&base.parse_digits("130 3030")?)?, Number::from(820));
    /// assert!(base.parse_digits("14").is_err());
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has no digit, two radix points, or something that is no digit of this base.
    pub fn parse_digits(&self, text: &str) -> Result<Digits> {
        match self.read_digits(text, 0)? {
            digits if digits.period() == 0 => Ok(digits),
            _ => Err(self.no_digit("(", text.find('(').unwrap_or(0))),
        }
    }

    fn no_digit(&self, symbol: &str, offset: usize) -> Error {
        Kind::NotADigit {
            digit: shorten(symbol, 60, "…"),
            base: self.brief(),
            offset,
        }
        .into()
    }

    /// Digits with any period. They start at `offset` in the text that an error refers to.
    fn read_digits(&self, text: &str, offset: usize) -> Result<Digits> {
        let is_spaced = self.string([]).is_spaced();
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
            let is_mark = |c: char| matches!(c, '.' | '(' | ')');
            let word = || {
                rest.find(|c: char| c.is_whitespace() || is_mark(c))
                    .unwrap_or(rest.len())
            };
            let (symbol, after) = rest.split_at(if is_spaced && !is_mark(first) {
                word()
            } else {
                first.len_utf8()
            });
            let code = match self.set() {
                Some(set) => set.code(symbol),
                None if is_spaced => symbol.parse().ok().filter(|_| first != '+'),
                None => first.to_digit(36),
            };
            match (code.filter(|&code| code < self.digit_count()), first) {
                _ if is_closed => return Err(malformed()),
                (Some(code), _) => codes.push(code),
                (None, '.') if point.is_none() => point = Some(codes.len()),
                (None, '(') if point.is_some() && period.is_none() => period = Some(codes.len()),
                (None, ')') if period.is_some_and(|start| start < codes.len()) => is_closed = true,
                (None, '(' | ')') => return Err(malformed()),
                (None, _) => return Err(self.no_digit(symbol, offset + text.len() - rest.len())),
            }
            rest = after.trim_start();
        }
        if period.is_some() && !is_closed {
            return Err(malformed());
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

    /// Reads all that [`Writing`] prints.
    pub(crate) fn parse_writing(&self, text: &str) -> Result<Writing> {
        let failure = match self.read_digits(text, 0) {
            Ok(digits) => return Ok(digits.into()),
            Err(error) if !self.is_integer() => return Err(error),
            Err(error) => error,
        };
        let mut parts = Vec::<Part>::new();
        let mut rest = text.trim();
        while !rest.is_empty() && !parts.last().is_some_and(Part::is_imaginary) {
            let is_negative = rest.starts_with('-');
            let body = rest.strip_prefix(['-', '+']).unwrap_or(rest).trim_start();
            let (digits, after) = match body
                .strip_prefix('[')
                .and_then(|inner| inner.split_once(']'))
            {
                Some(bracketed) => bracketed,
                None => {
                    let (part, _) = body.split_at(body.find(['-', '+']).unwrap_or(body.len()));
                    let bare = || {
                        part.strip_suffix('i')
                            .filter(|_| self.read_digits("i", 0).is_err())
                    };
                    body.split_at(part.strip_suffix("*i").or_else(bare).unwrap_or(part).len())
                }
            };
            let unit = ["*i", "i"]
                .into_iter()
                .find(|unit| after.starts_with(unit))
                .unwrap_or("");
            if digits.is_empty() || !parts.is_empty() && unit.is_empty() {
                return Err(failure);
            }
            let digits = self
                .read_digits(digits, digits.as_ptr().addr() - text.as_ptr().addr())?
                .into();
            parts.push(Part {
                digits,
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
}
