//! Digit strings.

use std::fmt;

use crate::numeration::shorten::shorten;

/// Up to this many digits have one character each.
pub(crate) const ALPHABET: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

/// A string of digits, most significant first, perhaps with a radix point.
///
/// It prints as `0-9a-z` in a base of up to 36 digits, and else as decimal numbers with spaces between.
///
/// ```
/// use penney::{Base, Number};
///
/// let digits = Base::default().digits(Number::from(1).over(2)?)?;
/// assert_eq!(digits.to_string(), "1.11");
/// assert_eq!((digits.length(), digits.fraction_length(), digits.sum()), (3, 2, 3));
/// assert_eq!(Base::integer(-100)?.digits(-1)?.iter().collect::<Vec<_>>(), [1, 99]);
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Digits {
    store: Store,
    fraction_length: usize,
}

/// Never empty.
#[derive(Clone, Debug)]
enum Store {
    /// The characters themselves, so that printing is a copy.
    Characters(Characters),
    Numbers(Vec<u32>),
}

/// The end of a buffer. Digits are written in whole words, and moving them over their leading zeros would cost as much again.
#[derive(Clone, Debug)]
struct Characters {
    buffer: Vec<u8>,
    start: usize,
}

impl std::ops::Deref for Characters {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.buffer[self.start..]
    }
}

fn digit_of(character: u8) -> u32 {
    u32::from(if character <= b'9' {
        character - b'0'
    } else {
        character - b'a' + 10
    })
}

impl Digits {
    /// The number of digits, on both sides of the point. Zero has one.
    pub fn length(&self) -> usize {
        match &self.store {
            Store::Characters(characters) => characters.len(),
            Store::Numbers(numbers) => numbers.len(),
        }
    }

    /// The number of digits after the radix point.
    pub fn fraction_length(&self) -> usize {
        self.fraction_length
    }

    /// The sum of the digits.
    pub fn sum(&self) -> u64 {
        match &self.store {
            // A short run adds up in 16 bits, which the compiler turns into vector code.
            Store::Characters(characters) => characters
                .chunks(1024)
                .map(|run| {
                    u64::from(
                        run.iter()
                            .map(|&character| digit_of(character) as u16)
                            .sum::<u16>(),
                    )
                })
                .sum(),
            Store::Numbers(numbers) => numbers.iter().copied().map(u64::from).sum(),
        }
    }

    /// The digits, most significant first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone + '_ {
        (0..self.length()).map(|index| match &self.store {
            Store::Characters(characters) => digit_of(characters[index]),
            Store::Numbers(numbers) => numbers[index],
        })
    }

    /// From digits below `radix`, most significant first. No digits give `0`.
    pub(crate) fn new(radix: u32, digits: impl IntoIterator<Item = u32>) -> Self {
        let mut digits = digits.into_iter().peekable();
        let zero = digits.peek().is_none().then_some(0);
        let digits = zero.into_iter().chain(digits);
        if radix as usize <= ALPHABET.len() {
            Self::from_characters(digits.map(|digit| ALPHABET[digit as usize]).collect())
        } else {
            Self {
                store: Store::Numbers(digits.collect()),
                fraction_length: 0,
            }
        }
    }

    /// From digits in the order that division gives them, least significant first. Leading zeros go.
    pub(crate) fn from_division(radix: u32, digits: &[u32]) -> Self {
        let length = digits
            .iter()
            .rposition(|&digit| digit != 0)
            .map_or(0, |last| last + 1);
        Self::new(radix, digits[..length].iter().rev().copied())
    }

    pub(crate) fn from_characters(buffer: Vec<u8>) -> Self {
        Self {
            store: Store::Characters(Characters { buffer, start: 0 }),
            fraction_length: 0,
        }
    }

    /// From at least one character. Leading zeros go.
    pub(crate) fn from_padded(buffer: Vec<u8>) -> Self {
        let start = buffer[..buffer.len() - 1]
            .iter()
            .take_while(|&&character| character == b'0')
            .count();
        Self {
            store: Store::Characters(Characters { buffer, start }),
            fraction_length: 0,
        }
    }

    /// Sets the radix point, with zeros in front if no digit would stand before it.
    pub(crate) fn with_point(mut self, fraction_length: usize) -> Self {
        let missing = (fraction_length + 1).saturating_sub(self.length());
        match &mut self.store {
            Store::Characters(Characters { buffer, start }) => {
                drop(buffer.splice(*start..*start, std::iter::repeat_n(b'0', missing)))
            }
            Store::Numbers(numbers) => drop(numbers.splice(..0, std::iter::repeat_n(0, missing))),
        }
        Self {
            fraction_length,
            ..self
        }
    }

    /// The digit `place` positions from the right end; zero beyond the left end.
    pub(crate) fn at(&self, place: usize) -> u32 {
        match (&self.store, self.length().checked_sub(place + 1)) {
            (Store::Characters(characters), Some(index)) => digit_of(characters[index]),
            (Store::Numbers(numbers), Some(index)) => numbers[index],
            (_, None) => 0,
        }
    }

    /// The string backwards, point and all. Zeros that come to lead are kept.
    pub(crate) fn reversed(&self) -> Self {
        let mut store = self.store.clone();
        match &mut store {
            Store::Characters(Characters { buffer, start }) => buffer[*start..].reverse(),
            Store::Numbers(numbers) => numbers.reverse(),
        }
        Self {
            store,
            fraction_length: if self.fraction_length == 0 {
                0
            } else {
                self.length() - self.fraction_length
            },
        }
    }

    /// The printed form, where it is stored as such.
    pub(crate) fn as_bytes(&self) -> Option<&[u8]> {
        match &self.store {
            Store::Characters(characters) if self.fraction_length == 0 => Some(characters),
            _ => None,
        }
    }

    /// Whether digits are written as decimal numbers.
    pub(crate) fn is_spaced(&self) -> bool {
        matches!(self.store, Store::Numbers(_))
    }

    /// At most `width` characters, from the two ends.
    pub(crate) fn abridged(&self, width: usize) -> String {
        abridge(
            self.length(),
            self.fraction_length,
            self.is_spaced(),
            width,
            |place| self.at(place),
        )
    }
}

/// The ends of the `length` digits that `at` gives by place, in at most `width` characters.
pub(crate) fn abridge(
    length: usize,
    point: usize,
    spaced: bool,
    width: usize,
    at: impl Fn(usize) -> u32,
) -> String {
    let kept = width / 2 + 1;
    let places = (kept.max(length.saturating_sub(kept))..length)
        .rev()
        .chain((0..kept.min(length)).rev());
    let mut text = String::new();
    spell(
        &mut text,
        places.map(|place| (place, at(place))),
        point,
        spaced,
    )
    .expect("a string takes any text");
    shorten(&text, width, "…")
}

/// One digit as it is written.
pub(crate) fn symbol(digit: u32, spaced: bool) -> String {
    if spaced {
        digit.to_string()
    } else {
        char::from(ALPHABET[digit as usize]).to_string()
    }
}

fn spell(
    out: &mut impl fmt::Write,
    digits: impl Iterator<Item = (usize, u32)>,
    point: usize,
    spaced: bool,
) -> fmt::Result {
    for (place, digit) in digits {
        match (spaced, place) {
            (false, _) => out.write_char(ALPHABET[digit as usize].into())?,
            (true, 0) => write!(out, "{digit}")?,
            (true, _) => write!(out, "{digit} ")?,
        }
        if place == point && point > 0 {
            out.write_str(if spaced { ". " } else { "." })?;
        }
    }
    Ok(())
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Ok(text)) = self.as_bytes().map(std::str::from_utf8) {
            return f.pad(text);
        }
        let mut text = String::new();
        spell(
            &mut text,
            (0..self.length()).rev().zip(self.iter()),
            self.fraction_length,
            self.is_spaced(),
        )?;
        f.pad(&text)
    }
}

/// Equal as strings of digits, whatever their bases.
impl PartialEq for Digits {
    fn eq(&self, other: &Self) -> bool {
        match (self.as_bytes(), other.as_bytes()) {
            (Some(left), Some(right)) => left == right,
            _ => self.fraction_length == other.fraction_length && self.iter().eq(other.iter()),
        }
    }
}

impl Eq for Digits {}
