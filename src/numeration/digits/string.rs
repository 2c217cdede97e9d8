//! Digit strings.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::deferred::{Compact, Deferred};
use super::set::DigitSet;
use super::store::Store;
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;

/// A string of digits, most significant first, perhaps with a radix point.
///
/// It prints as `0-9a-z` in a base of up to 36 digits, and else as decimal numbers with spaces
/// between. A base from [`Base::with_digits`](crate::Base::with_digits) has symbols of its own.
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
    /// How many of the last digits repeat for ever. None do in a string that the library hands out.
    period: usize,
    set: Option<Arc<DigitSet>>,
}

impl Digits {
    /// The number of digits, on both sides of the point. Zero has one, except in a bijective base.
    pub fn length(&self) -> usize {
        self.store.len()
    }

    /// The number of digits after the radix point.
    pub fn fraction_length(&self) -> usize {
        self.fraction_length
    }

    /// How many digits are not 0.
    pub fn weight(&self) -> usize {
        self.iter().filter(|&code| code != 0).count()
    }

    /// The sum of what [`iter`](Self::iter) gives. That is the digit sum only for the usual digits;
    /// [`total`](Self::total) adds the values in any digit set.
    pub fn sum(&self) -> u64 {
        self.store.sum()
    }

    /// The digits, most significant first. A digit of another set than the usual one is given as
    /// the usual digit of its class modulo X; [`values`](Self::values) gives the digit itself.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone + '_ {
        (0..self.length()).map(|index| self.store.get(index))
    }

    /// The values of the digits, most significant first, in any digit set.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = Number> + ExactSizeIterator + '_ {
        self.iter().map(|code| self.value_of(code))
    }

    /// From codes below `radix`, most significant first. No digits give `0`.
    pub(crate) fn new(radix: u32, codes: impl IntoIterator<Item = u32>) -> Self {
        Self::from_store(Store::new(radix, codes))
    }

    /// No digits at all, which is how a bijective base writes zero.
    pub(crate) fn empty() -> Self {
        Self::from_store(Store::Characters {
            buffer: Vec::new(),
            start: 0,
        })
    }

    fn from_store(store: Store) -> Self {
        Self {
            store,
            fraction_length: 0,
            period: 0,
            set: None,
        }
    }

    /// From digits in the order that division gives them, least significant first. Leading zeros
    /// go.
    pub(crate) fn from_division(radix: u32, codes: &[u32]) -> Self {
        let length = codes
            .iter()
            .rposition(|&code| code != 0)
            .map_or(0, |last| last + 1);
        Self::new(radix, codes[..length].iter().rev().copied())
    }

    /// From at least one of the usual characters. Leading zeros go.
    pub(crate) fn from_padded(buffer: Vec<u8>) -> Self {
        let start = buffer[..buffer.len() - 1]
            .iter()
            .take_while(|&&character| character == b'0')
            .count();
        Self::from_store(Store::Characters { buffer, start })
    }

    pub(crate) fn deferred(compact: impl Compact + 'static) -> Self {
        Self::from_store(Store::Deferred(Arc::new(Deferred::new(compact))))
    }

    /// Sets the radix point, with zeros in front if no digit would stand before it.
    pub(crate) fn with_point(mut self, fraction_length: usize) -> Self {
        self.store
            .pad((fraction_length + 1).saturating_sub(self.length()));
        Self {
            fraction_length,
            ..self
        }
    }

    /// Marks the last `period` digits, which stand after the point, as repeating.
    pub(crate) fn with_period(self, period: usize) -> Self {
        Self { period, ..self }
    }

    pub(crate) fn in_set(self, set: Option<&Arc<DigitSet>>) -> Self {
        Self {
            set: set.cloned(),
            ..self
        }
    }

    /// These finite digits and then `period` for ever, written as shortly as that can be.
    pub(crate) fn repeating(mut self, period: &[u32]) -> Self {
        let mut period = shortest_period(period).to_vec();
        let continues =
            |&place: &usize| self.at(place) == period[period.len() - 1 - place % period.len()];
        let early = (0..self.fraction_length).take_while(continues).count();
        let turn = early % period.len();
        period.rotate_right(turn);

        if period == [0] {
            period.clear();
        }
        self.store.end_with(self.length() - early, &period);
        Self {
            fraction_length: self.fraction_length - early + period.len(),
            period: period.len(),
            ..self
        }
    }

    pub(crate) fn period(&self) -> usize {
        self.period
    }

    pub(crate) fn whole_length(&self) -> usize {
        self.length() - self.fraction_length
    }

    pub(crate) fn set(&self) -> Option<&Arc<DigitSet>> {
        self.set.as_ref()
    }

    /// The digit `place` positions from the right end; zero beyond the left end.
    #[inline]
    pub(crate) fn at(&self, place: usize) -> u32 {
        self.length()
            .checked_sub(place + 1)
            .map_or(0, |index| self.store.get(index))
    }

    /// The digit that X^`exponent` is multiplied by.
    pub(crate) fn at_power(&self, exponent: i64) -> u32 {
        let place = exponent.saturating_add_unsigned(self.fraction_length as u64);
        match usize::try_from(place) {
            Ok(place) => self.at(place),
            Err(_) if self.period == 0 => 0,
            Err(_) => self.at(place.rem_euclid(self.period as i64) as usize),
        }
    }

    /// The digits at `places` as a string of their own, without a point.
    pub(crate) fn slice(&self, places: Range<usize>) -> Self {
        let codes = places.rev().map(|place| self.at(place));
        Self::new(self.stored_radix(), codes).in_set(self.set())
    }

    /// What stands before the period.
    pub(crate) fn start(&self) -> Self {
        self.slice(self.period..self.length())
            .with_point(self.fraction_length - self.period)
    }

    /// What stands before the point once that has moved `places` to the right.
    pub(crate) fn whole_part(&self, places: i64) -> Self {
        let exponents = (-places..self.whole_length() as i64).rev();
        let codes = exponents.map(|exponent| self.at_power(exponent));
        Self::new(self.stored_radix(), codes).in_set(self.set())
    }

    /// The digits to `places` after the point, with the rest cut off or zeros added.
    #[cfg(feature = "language")]
    pub(crate) fn cut(&self, places: usize) -> Self {
        self.whole_part(places as i64).with_point(places)
    }

    /// A radix for which a new string is stored as this one is.
    fn stored_radix(&self) -> u32 {
        if self.store.characters().is_some() {
            2
        } else {
            u32::MAX
        }
    }

    /// The string backwards, point and all. Zeros that come to lead are kept.
    #[cfg(feature = "language")]
    pub(crate) fn reversed(&self) -> Self {
        let mut reversed = self.clone();
        reversed.store.reverse();
        if self.fraction_length > 0 {
            reversed.fraction_length = self.whole_length();
        }
        reversed
    }

    /// The printed form, where it is stored as such.
    pub(crate) fn as_bytes(&self) -> Option<&[u8]> {
        self.store
            .characters()
            .filter(|_| self.fraction_length == 0 && self.set.is_none())
    }

    /// Writes the printed form, by the shortest way that there is.
    #[cfg(feature = "cli")]
    pub(crate) fn write_to(&self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        match &self.store {
            Store::Deferred(deferred) if self.fraction_length == 0 && self.set.is_none() => {
                deferred.compact.write_to(out)
            }
            _ if let Some(characters) = self.as_bytes() => out.write_all(characters),
            _ => write!(out, "{self}"),
        }
    }

    /// Whether digits are written as values, with spaces between.
    pub(crate) fn is_spaced(&self) -> bool {
        self.set
            .as_ref()
            .map_or(matches!(self.store, Store::Numbers(_)), |set| set.is_spaced)
    }

    pub(crate) fn value_of(&self, code: u32) -> Number {
        self.set
            .as_ref()
            .map_or_else(|| code.into(), |set| set.value(code))
    }

    /// The sum of the digits' values, in any digit set.
    ///
    /// ```
    /// use penney::{Base, Number};
    ///
    /// let digits = Base::integer(3)?.with_digits(-1..=1, None)?.digits(5)?;
    /// assert_eq!(digits.to_string(), "1TT");
    /// assert_eq!(digits.total(), Number::from(-1));
    /// # Ok::<(), penney::Error>(())
    /// ```
    pub fn total(&self) -> Number {
        let Some(set) = &self.set else {
            return self.sum().into();
        };
        let mut counts = FxHashMap::<u32, u64>::default();
        for code in self.iter() {
            *counts.entry(code).or_default() += 1;
        }
        let add = |sum: Number, (code, count): (u32, u64), budget: &Budget| {
            sum.add(&set.value(code).mul(&count.into(), budget)?, budget)
        };
        Budget::unwatched(|budget| {
            counts
                .into_iter()
                .try_fold(0.into(), |sum, term| add(sum, term, budget))
        })
    }

    /// Finite first, then the fewest digits, then by the first that differs, in the order of the
    /// set.
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let size = |digits: &Self| (digits.period > 0, digits.length());
        let rank =
            |digits: &Self, code: u32| digits.set.as_ref().map_or(code, |set| set.rank(code));
        let ranks = || {
            self.iter()
                .map(|code| rank(self, code))
                .cmp(other.iter().map(|code| rank(other, code)))
        };
        size(self)
            .cmp(&size(other))
            .then_with(ranks)
            .then(other.fraction_length.cmp(&self.fraction_length))
    }
}

/// The shortest start of `codes` that repeats to fill them.
fn shortest_period(codes: &[u32]) -> &[u32] {
    let mut length = codes.len();
    let mut rest = length;
    let mut prime = 2;
    while rest > 1 {
        if prime * prime > rest {
            prime = rest;
        }
        while rest.is_multiple_of(prime) {
            rest /= prime;
            if codes[length / prime..length] == codes[..length - length / prime] {
                length /= prime;
            }
        }
        prime += 1;
    }
    &codes[..length]
}

/// Equal as strings of digits, whatever their bases.
impl PartialEq for Digits {
    fn eq(&self, other: &Self) -> bool {
        match (self.as_bytes(), other.as_bytes()) {
            (Some(left), Some(right)) => left == right,
            _ if (self.fraction_length, self.period) != (other.fraction_length, other.period) => {
                false
            }
            _ if self.set == other.set => self.iter().eq(other.iter()),
            _ => self.values().eq(other.values()),
        }
    }
}

impl Eq for Digits {}
