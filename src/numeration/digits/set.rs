//! Digits other than the usual 0, …, |p₀| − 1, and symbols other than the usual ones.
//!
//! A string stores a code for each digit, and its set says what the codes stand for. The code 0 is
//! always the digit 0. A number system has one digit in each class modulo X, and the code is that
//! class: the remainder of the constant term modulo |p₀|. So a usual digit is its own code.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::limits::{MAX_SET_COEFFICIENTS, MAX_SET_DIGITS, figure};

/// Up to this many digits have one character each.
pub(crate) const ALPHABET: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

pub(crate) struct Digit<'a> {
    /// Its coefficients in the ring.
    pub(crate) element: &'a [i64],
}

/// A set may have a million digits, so values and symbols are made when they are asked for.
#[derive(Debug)]
pub(crate) struct DigitSet {
    degree: usize,
    /// `degree` coefficients for each code.
    coefficients: Vec<i64>,
    /// The real and the imaginary part of X, if values are written with those.
    root: Option<(i64, i64)>,
    /// The codes in the order that the digits were given.
    order: Vec<u32>,
    /// For each code, its position in `order`.
    ranks: Vec<u32>,
    /// By code. A digit that has none is written as its value.
    symbols: Vec<Option<char>>,
    /// The code of each symbol, which only reading needs.
    codes: OnceLock<FxHashMap<String, u32>>,
    /// Whether the symbols are values, with spaces between.
    pub(crate) is_spaced: bool,
    /// Whether the user has chosen the symbols.
    pub(crate) has_symbols: bool,
}

impl PartialEq for DigitSet {
    fn eq(&self, other: &Self) -> bool {
        (self.degree, self.root, self.has_symbols) == (other.degree, other.root, other.has_symbols)
            && self.coefficients == other.coefficients
            && self.order == other.order
            && self.symbols == other.symbols
    }
}

impl Eq for DigitSet {}

/// Refuses a set that has the wrong size for a base with `radix` digits, before it is listed.
pub(crate) fn admit(radix: u32, degree: usize) -> Result<()> {
    if radix as usize > MAX_SET_DIGITS.min(MAX_SET_COEFFICIENTS / degree) {
        return Err(Error::invalid(format!(
            "the digit set is too large: the limit is {} digits, with {} coefficients in all",
            figure(MAX_SET_DIGITS),
            figure(MAX_SET_COEFFICIENTS)
        )));
    }
    Ok(())
}

/// A ring element as people write it: with i if X is the Gaussian integer `root`, else with X.
fn value_of(element: &[i64], root: Option<(i64, i64)>) -> Number {
    match (root, element) {
        (Some((a, b)), &[constant, linear]) => Number::gaussian(constant + linear * a, linear * b),
        _ => Number::polynomial(element.iter().copied()),
    }
}

/// The usual character of a digit from −1 to 35.
pub(crate) fn usual_symbol(value: i64) -> Option<char> {
    if value == -1 {
        return Some('T');
    }
    Some((*ALPHABET.get(usize::try_from(value).ok()?)?).into())
}

/// Whether digits from `least` to `greatest` are written with one character each.
pub(crate) fn has_usual_symbols(least: i64, greatest: i64) -> bool {
    least >= 0 && greatest <= 35 || least >= -1 && greatest <= 9
}

impl DigitSet {
    /// The digits of a number system with `radix` classes, which `base` names. `given` has `degree`
    /// coefficients for each digit, in the user's order.
    pub(crate) fn new(
        given: &[i64],
        degree: usize,
        root: Option<(i64, i64)>,
        radix: u32,
        base: &str,
    ) -> Result<Self> {
        let elements = || given.chunks(degree);
        if !elements().any(|element| element.iter().all(|&c| c == 0)) {
            return Err(Error::invalid("0 is missing: it must be one of the digits"));
        }
        let mut classes = vec![None::<&[i64]>; radix as usize];
        let mut order = Vec::new();
        for element in elements() {
            // A remainder of the radix.
            let code = element[0].rem_euclid(radix.into()) as u32;
            if let Some(other) = classes[code as usize].replace(element) {
                return Err(Error::invalid(format!(
                    "the digits {} and {} clash: their difference is a multiple of the base \
                     {base}, and each class of remainders takes one digit",
                    value_of(other, root).brief(),
                    value_of(element, root).brief()
                )));
            }
            order.push(code);
        }
        if let Some(class) = classes.iter().position(Option::is_none) {
            return Err(Error::invalid(format!(
                "a digit is missing: base {base} takes {radix} digits, and none of these leaves \
                 the remainder {class}"
            )));
        }
        let coefficients = classes.into_iter().flatten().flatten().copied().collect();
        Ok(Self::by_code(coefficients, degree, root, order))
    }

    /// The integers that the codes stand for. Those before the code `first` are no digits.
    pub(crate) fn of_integers(values: Vec<i64>, first: u32) -> Self {
        // A set has at most 2^20 digits.
        let mut order: Vec<_> = (first..values.len() as u32).collect();
        order.sort_by_key(|&code| values[code as usize]);
        Self::by_code(values, 1, None, order)
    }

    fn by_code(
        coefficients: Vec<i64>,
        degree: usize,
        root: Option<(i64, i64)>,
        order: Vec<u32>,
    ) -> Self {
        let mut ranks = vec![0; coefficients.len() / degree];
        for (rank, &code) in (0..).zip(&order) {
            ranks[code as usize] = rank;
        }
        let set = Self {
            degree,
            coefficients,
            root,
            order,
            ranks,
            symbols: Vec::new(),
            codes: OnceLock::new(),
            is_spaced: true,
            has_symbols: false,
        };
        let extremes = set.order.iter().try_fold((0, 0), |(least, most), &code| {
            set.word(code).map(|word| (word.min(least), word.max(most)))
        });
        match extremes {
            Some((least, most)) if has_usual_symbols(least, most) => set.spelled(usual_symbol),
            _ => set,
        }
    }

    /// The same integer digits, written with the character that `symbol` gives for each value.
    pub(crate) fn spelled(self, symbol: impl Fn(i64) -> Option<char>) -> Self {
        Self {
            symbols: self.elements().map(|element| symbol(element[0])).collect(),
            codes: OnceLock::new(),
            is_spaced: false,
            ..self
        }
    }

    /// The same digits with the user's `symbols`, one character for each, in order.
    pub(crate) fn with_symbols(&self, symbols: &str) -> Result<Self> {
        let mut by_code = vec![None; self.ranks.len()];
        for (&code, symbol) in self
            .order
            .iter()
            .zip(chosen_symbols(symbols, self.order.len())?)
        {
            by_code[code as usize] = Some(symbol);
        }
        Ok(Self {
            coefficients: self.coefficients.clone(),
            order: self.order.clone(),
            ranks: self.ranks.clone(),
            symbols: by_code,
            codes: OnceLock::new(),
            is_spaced: false,
            has_symbols: true,
            ..*self
        })
    }

    #[inline]
    pub(crate) fn digit(&self, code: u32) -> Digit<'_> {
        Digit {
            element: &self.coefficients[code as usize * self.degree..][..self.degree],
        }
    }

    /// The coefficients of every digit, by code.
    pub(crate) fn elements(&self) -> impl Iterator<Item = &[i64]> {
        self.coefficients.chunks(self.degree)
    }

    /// What the coefficients of a digit are multiplied by: 1, X, X² and so on.
    pub(crate) fn units(&self) -> impl Iterator<Item = Number> {
        (0..self.degree).map(|power| {
            let mut element = vec![0; self.degree];
            element[power] = 1;
            value_of(&element, self.root)
        })
    }

    pub(crate) fn value(&self, code: u32) -> Number {
        value_of(self.digit(code).element, self.root)
    }

    /// The value of a digit, if it is an integer.
    #[inline]
    pub(crate) fn word(&self, code: u32) -> Option<i64> {
        let element = self.digit(code).element;
        element[1..].iter().all(|&c| c == 0).then(|| element[0])
    }

    pub(crate) fn has_only_integers(&self) -> bool {
        self.order.iter().all(|&code| self.word(code).is_some())
    }

    #[inline]
    pub(crate) fn character(&self, code: u32) -> Option<char> {
        *self.symbols.get(code as usize)?
    }

    pub(crate) fn symbol(&self, code: u32) -> String {
        match (self.character(code), self.word(code)) {
            (Some(character), _) => character.into(),
            (None, Some(word)) => word.to_string(),
            (None, None) => self.value(code).to_string(),
        }
    }

    /// The codes of the digits, in the order given.
    pub(crate) fn order(&self) -> &[u32] {
        &self.order
    }

    pub(crate) fn rank(&self, code: u32) -> u32 {
        self.ranks[code as usize]
    }

    /// The code of a symbol. Case matters only in symbols that the user has chosen.
    pub(crate) fn code(&self, symbol: &str) -> Option<u32> {
        let codes = self.codes.get_or_init(|| {
            let entry = |&code: &u32| (self.symbol(code), code);
            self.order.iter().map(entry).collect()
        });
        if let Some(&code) = codes.get(symbol) {
            return Some(code);
        }
        if self.has_symbols {
            return None;
        }
        let other_cases = [symbol.to_lowercase(), symbol.to_uppercase()];
        other_cases
            .iter()
            .find_map(|other| codes.get(other))
            .copied()
    }

    pub(crate) fn has_usual_values(&self) -> bool {
        let is_own_code = |&code: &u32| self.word(code) == Some(code.into());
        self.order.iter().all(is_own_code)
    }

    /// The first and the last digit, if they count up by 1.
    pub(crate) fn as_range(&self) -> Option<(i64, i64)> {
        let first = self.word(self.order[0])?;
        for (expected, &code) in (first..).zip(&self.order) {
            if self.word(code) != Some(expected) {
                return None;
            }
        }
        Some((first, first + self.order.len() as i64 - 1))
    }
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
