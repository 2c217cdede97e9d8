//! Digits other than the usual 0, …, |p₀| − 1, and symbols other than the usual ones.
//!
//! A set has one digit in each class modulo X, and a digit is known by its class: the remainder of
//! its constant term modulo |p₀|. So the code 0 is the digit 0, and a usual digit is its own code.

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;

/// The most digits of a set, and the most coefficients in all of them.
pub(crate) const MAX_DIGITS: usize = 1 << 20;
const MAX_COEFFICIENTS: usize = 1 << 22;
/// Up to this many digits have one character each.
pub(crate) const ALPHABET: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Digit {
    /// Its coefficients in the ring.
    pub(crate) element: Vec<i64>,
    pub(crate) value: Number,
    pub(crate) symbol: String,
    /// Its position in the set as it was given.
    pub(crate) rank: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct DigitSet {
    /// By code.
    digits: Vec<Digit>,
    codes: FxHashMap<String, u32>,
    /// Whether the symbols are values, with spaces between.
    pub(crate) is_spaced: bool,
    /// Whether the user has chosen the symbols.
    pub(crate) has_symbols: bool,
}

/// Refuses a set that has the wrong size for a base with `radix` digits, before it is listed.
pub(crate) fn admit(radix: u32, degree: usize) -> Result<()> {
    if radix as usize > MAX_DIGITS.min(MAX_COEFFICIENTS / degree) {
        return Err(Error::invalid(
            "the digit set is too large: the limit is 2^20 digits, with 2^22 coefficients in all",
        ));
    }
    Ok(())
}

impl DigitSet {
    /// From each digit's value and its coefficients, in the user's order. `base` names the base.
    pub(crate) fn new(
        given: Vec<(Number, Vec<i64>)>,
        radix: u32,
        symbols: Option<&str>,
        base: &str,
    ) -> Result<Self> {
        if !given
            .iter()
            .any(|(_, element)| element.iter().all(|&c| c == 0))
        {
            return Err(Error::invalid("0 is missing: it must be one of the digits"));
        }
        let (symbols, has_symbols) = match symbols {
            Some(text) => (Some(chosen_symbols(text, given.len())?), true),
            None => (usual_symbols(&given), false),
        };
        let mut digits = vec![None::<Digit>; radix as usize];
        for (rank, (value, element)) in given.into_iter().enumerate() {
            let slot = &mut digits[element[0].rem_euclid(radix.into()) as usize];
            if let Some(other) = slot {
                return Err(Error::invalid(format!(
                    "the digits {} and {} clash: their difference is a multiple of the base \
                     {base}, and each class of remainders takes one digit",
                    other.value.brief(),
                    value.brief()
                )));
            }
            let symbol = symbols
                .as_ref()
                .map_or_else(|| value.to_string(), |symbols| symbols[rank].into());
            *slot = Some(Digit {
                element,
                value,
                symbol,
                rank,
            });
        }
        if let Some(class) = digits.iter().position(Option::is_none) {
            return Err(Error::invalid(format!(
                "a digit is missing: base {base} takes {radix} digits, and none of these leaves \
                 the remainder {class}"
            )));
        }
        let digits: Vec<_> = digits.into_iter().flatten().collect();
        let codes = digits
            .iter()
            .map(|digit| digit.symbol.clone())
            .zip(0..)
            .collect();
        Ok(Self {
            digits,
            codes,
            is_spaced: symbols.is_none(),
            has_symbols,
        })
    }

    #[inline]
    pub(crate) fn digit(&self, code: u32) -> &Digit {
        &self.digits[code as usize]
    }

    /// By code.
    pub(crate) fn digits(&self) -> &[Digit] {
        &self.digits
    }

    /// In the order given.
    pub(crate) fn ranked(&self) -> Vec<&Digit> {
        let mut digits: Vec<_> = self.digits.iter().collect();
        digits.sort_by_key(|digit| digit.rank);
        digits
    }

    /// The code of a symbol. Case matters only in symbols that the user has chosen.
    pub(crate) fn code(&self, symbol: &str) -> Option<u32> {
        let other_case = || {
            [symbol.to_lowercase(), symbol.to_uppercase()]
                .iter()
                .find_map(|other| self.codes.get(other))
        };
        self.codes
            .get(symbol)
            .or_else(|| other_case().filter(|_| !self.has_symbols))
            .copied()
    }

    pub(crate) fn has_usual_values(&self) -> bool {
        self.digits
            .iter()
            .zip(0..)
            .all(|(digit, code)| digit.value.as_word() == Some(code))
    }

    /// The first and the last digit, if they count up by 1.
    pub(crate) fn as_range(&self) -> Option<(i64, i64)> {
        let first = -i64::try_from(self.digits[0].rank).ok()?;
        let counts_up = self
            .digits
            .iter()
            .all(|digit| digit.value.as_word() == Some(first + digit.rank as i64));
        counts_up.then_some((first, first + self.digits.len() as i64 - 1))
    }
}

/// One character for each digit, if all are within 0..35 or within −1..9.
fn usual_symbols(given: &[(Number, Vec<i64>)]) -> Option<Vec<char>> {
    let values: Vec<_> = given
        .iter()
        .map(|(value, _)| value.as_word())
        .collect::<Option<_>>()?;
    let within = |range: RangeInclusive<i64>| values.iter().all(|value| range.contains(value));
    let symbol = |&value: &i64| usize::try_from(value).map_or('T', |value| ALPHABET[value].into());
    (within(0..=35) || within(-1..=9)).then(|| values.iter().map(symbol).collect())
}

fn chosen_symbols(text: &str, count: usize) -> Result<Vec<char>> {
    let symbols: Vec<_> = text.chars().collect();
    let mut seen = FxHashSet::default();
    for &symbol in &symbols {
        if let Some(why) = unreadable(symbol) {
            let code = u32::from(symbol);
            let name = if symbol.is_ascii_graphic() {
                symbol.to_string()
            } else {
                format!("U+{code:04X}")
            };
            return Err(Error::invalid(format!(
                "{name} cannot be a symbol, since it could not be read back: {why}"
            )));
        }
        if !seen.insert(symbol) {
            return Err(Error::invalid(format!(
                "the symbol {symbol} is given twice: each digit needs its own"
            )));
        }
    }
    if symbols.len() != count {
        return Err(Error::invalid(format!(
            "the symbols number {} and the digits {count}: give one character for each digit",
            symbols.len()
        )));
    }
    Ok(symbols)
}

fn unreadable(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        '.' => "it is the radix point",
        '(' | ')' | '[' | ']' | '{' | '}' => "brackets enclose digit strings and their periods",
        ';' | '#' | '"' => "it would end the command or the symbols",
        _ if symbol.is_whitespace() => "a space counts for nothing in a digit string",
        _ if symbol.is_control() => "it is a control character",
        '\u{ad}'
        | '\u{300}'..='\u{36f}'
        | '\u{61c}'
        | '\u{1ab0}'..='\u{1aff}'
        | '\u{1dc0}'..='\u{1dff}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{206f}'
        | '\u{20d0}'..='\u{20ff}'
        | '\u{fe00}'..='\u{fe0f}'
        | '\u{feff}'
        | '\u{fffd}'..='\u{ffff}'
        | '\u{e0000}'..='\u{e0fff}' => "it has no shape of its own",
        _ => return None,
    })
}
