//! Lengths of integers in closed form (Proposition 7): no digits are written and no range is
//! scanned.
//!
//! In base ±b the integers with a given leading digit at a given place form an interval. Under
//! Lemma 6 and Proposition 8 the length in base p is a function of that digit and that place.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::thresholds::Thresholds;
use crate::numeration::expansion::radix::Radix;
#[cfg(feature = "language")]
use crate::numeration::integer::column::WordColumn;
use crate::numeration::integer::{div_mod_floor, power, size};

/// The lengths of the integers in one base.
///
/// The length is `stride·place + head`. Here `place` is that of the leading digit in base ±b, and
/// the head is the length of that digit's block. In base −1+i, 820 is 1303030 in base −4, and the
/// block of 1 is 1, so its length is 4·6 + 1.
#[derive(Debug)]
pub(crate) struct Ruler {
    radix: Radix,
    stride: u64,
    groups: Vec<Group>,
    #[cfg_attr(not(feature = "language"), expect(dead_code))]
    words: OnceLock<Thresholds>,
}

/// Consecutive leading digits with one head.
#[derive(Clone, Copy, Debug)]
struct Group {
    first: u32,
    last: u32,
    head: u64,
}

/// A longest interval of integers of one length.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Stretch {
    pub(crate) first: BigInt,
    pub(crate) last: BigInt,
    pub(crate) length: u64,
    /// The length in base ±b.
    pub(crate) places: u64,
}

/// The numbers that the digits below `index` can make: `size` of them, from `lowest` up.
#[derive(Clone)]
struct Place {
    index: u64,
    size: BigInt,
    lowest: BigInt,
}

impl Ruler {
    /// `heads` holds the length of each digit's block; without blocks every head is 1.
    pub(crate) fn new(radix: Radix, stride: usize, heads: Option<Vec<usize>>) -> Self {
        let mut groups = vec![Group {
            first: 1,
            last: if heads.is_some() { 1 } else { radix.size() - 1 },
            head: 1,
        }];
        for (digit, head) in (0..).zip(heads.unwrap_or_default()).skip(2) {
            match groups.last_mut() {
                Some(group) if group.head == head as u64 => group.last = digit,
                _ => groups.push(Group {
                    first: digit,
                    last: digit,
                    head: head as u64,
                }),
            }
        }
        Self {
            radix,
            stride: stride as u64,
            groups,
            words: OnceLock::new(),
        }
    }

    /// The number of digits of base ±b.
    #[cfg(feature = "language")]
    pub(crate) fn digit_count(&self) -> u32 {
        self.radix.size()
    }

    /// Whether `z` has digits.
    #[cfg(feature = "cli")]
    pub(crate) fn reaches(&self, z: &BigInt) -> bool {
        self.radix.reaches(z)
    }

    /// By how many bits a range must grow, on average, to hold one more length.
    #[cfg(feature = "cli")]
    pub(crate) fn bits_per_length(&self) -> f64 {
        f64::from(self.radix.size()).log2() / self.groups.len() as f64
    }

    fn place(&self, index: u64) -> Place {
        let b = self.radix.size();
        let size = power(&b.into(), index);
        // −(b−1, 0, …, b−1, 0) in base b, over the largest even number of places.
        let even_power = || {
            if index % 2 == 1 {
                &size / b
            } else {
                size.clone()
            }
        };
        let lowest = if self.radix.is_negative() {
            (1 - even_power()) / (u64::from(b) + 1) * b
        } else {
            BigInt::zero()
        };
        Place {
            index,
            size,
            lowest,
        }
    }

    fn is_subtracted(&self, place: &Place) -> bool {
        self.radix.is_negative() && place.index % 2 == 1
    }

    fn advance(&self, place: &mut Place) {
        if self.is_subtracted(place) {
            place.lowest -= &place.size * (self.radix.size() - 1);
        }
        place.size *= self.radix.size();
        place.index += 1;
    }

    /// The place of the leading digit of `z`, and that digit.
    fn locate(&self, z: &BigInt) -> Option<(Place, u32)> {
        if !self.radix.reaches(z) {
            return None;
        }
        // |z| is below b^(place+1). The cast takes a negative estimate to 0.
        let mut place =
            self.place((size::log10(z) / f64::from(self.radix.size()).log10() - 1.0) as u64);
        loop {
            let multiple = div_mod_floor(&(z - &place.lowest), &place.size).0;
            let digit = if self.is_subtracted(&place) {
                -multiple
            } else {
                multiple
            };
            if let Some(digit) = digit.to_u32().filter(|&digit| digit < self.radix.size()) {
                return Some((place, digit));
            }
            self.advance(&mut place);
        }
    }

    fn run_of(&self, place: &Place, group: Group) -> Stretch {
        let first = if place.index == 0 && group.first == 1 {
            0
        } else {
            i64::from(group.first)
        };
        let last = i64::from(group.last);
        let (low, high) = if self.is_subtracted(place) {
            (-last, -first)
        } else {
            (first, last)
        };
        Stretch {
            first: &place.lowest + &place.size * low,
            last: &place.lowest + &place.size * (high + 1) - 1,
            length: self.stride * place.index + group.head,
            places: place.index + 1,
        }
    }

    pub(crate) fn leading_digit(&self, z: &BigInt) -> Option<u32> {
        self.leading(z).map(|(_, digit)| digit)
    }

    /// The length of `z`, unless it has no digits.
    pub(crate) fn length(&self, z: &BigInt) -> Option<u64> {
        let (place, digit) = self.leading(z)?;
        let group = self.groups.iter().find(|group| digit <= group.last)?;
        Some(self.stride * place + group.head)
    }

    /// The index of the leading place of `z`, and the digit there.
    ///
    /// Where b is a power of 2, the first bits of `z` nearly always tell. For an even m, `z` lies
    /// between h·b^m and (h+1)·b^m, whose digits are those of h and h+1 with m zeros. If these two
    /// start alike then so does `z`, since the integers that start alike form an interval.
    fn leading(&self, z: &BigInt) -> Option<(u64, u32)> {
        let exactly = |z: &BigInt| self.locate(z).map(|(place, digit)| (place.index, digit));
        let bits = u64::from(self.radix.size().ilog2());
        let zeros = z.bits().saturating_sub(256) / (2 * bits) * 2;
        if self.radix.size().is_power_of_two() && zeros > 0 {
            let high = z >> (zeros * bits);
            let (place, digit) = exactly(&high)?;
            if exactly(&(high + 1)) == Some((place, digit)) {
                return Some((place + zeros, digit));
            }
        }
        exactly(z)
    }

    /// The run that holds `z`, unless `z` has no digits.
    pub(crate) fn run(&self, z: &BigInt) -> Option<Stretch> {
        let (place, digit) = self.locate(z)?;
        Some(self.run_of(
            &place,
            *self.groups.iter().find(|group| digit <= group.last)?,
        ))
    }

    /// The runs of each place from `index` up, without end.
    pub(crate) fn runs_from(&self, index: u64) -> impl Iterator<Item = Vec<Stretch>> + '_ {
        let mut place = self.place(index);
        std::iter::repeat_with(move || {
            let runs = self
                .groups
                .iter()
                .map(|&group| self.run_of(&place, group))
                .collect();
            self.advance(&mut place);
            runs
        })
    }

    /// The length of `z`, unless it has no digits.
    #[inline]
    #[cfg(feature = "cli")]
    pub(crate) fn word_length(&self, z: i64) -> Option<u64> {
        self.thresholds().length(z)
    }

    #[cfg(feature = "language")]
    pub(crate) fn column_lengths(&self, column: WordColumn) -> Option<WordColumn> {
        let bits = self.radix.size().ilog2();
        let (low, high) = column.bounds();
        let fits = low.unsigned_abs().max(high.unsigned_abs()).leading_zeros() > 2 * bits + 2;
        let has_two_heads =
            self.groups.len() == 1 || self.groups.len() == 2 && self.groups[0].last == 1;
        if !(self.radix.is_negative()
            && self.radix.size().is_power_of_two()
            && has_two_heads
            && fits)
        {
            return self.thresholds().lengths(column);
        }
        // Adding and then flipping the odd places gives the digits, and the top bit then tells the
        // length.
        let odd_places = (0..64)
            .filter(|bit| bit / bits % 2 == 1)
            .fold(0u64, |mask, bit| mask | 1 << bit);
        let [one, more] =
            [self.groups.first()?, self.groups.last()?].map(|group| group.head as u32);
        let stride = u32::try_from(self.stride).ok()?;
        let inverse = (1u32 << 16).div_ceil(bits);
        Some(column.map(
            (1, i64::from(stride) * 64 + i64::from(more.max(one))),
            move |z| {
                let top = ((z.cast_unsigned().wrapping_add(odd_places) ^ odd_places) | 1).ilog2();
                let place = (top * inverse) >> 16;
                i64::from(stride * place + if top == place * bits { one } else { more })
            },
        ))
    }

    #[inline]
    #[cfg(feature = "language")]
    fn thresholds(&self) -> &Thresholds {
        self.words
            .get_or_init(|| Thresholds::new([false, true].map(|sign| self.word_runs(sign))))
    }

    /// The largest size and the length of each run of words with one sign.
    #[cfg(feature = "language")]
    fn word_runs(&self, negative: bool) -> Vec<(u64, u64)> {
        let mut runs = Vec::new();
        if self.radix.is_negative() || !negative {
            for run in self
                .runs_from(0)
                .flatten()
                .filter(|run| run.first.is_negative() == negative)
            {
                let largest = if negative { -run.first } else { run.last }.to_u64();
                runs.push((largest.unwrap_or(u64::MAX), run.length));
                if largest.is_none() {
                    break;
                }
            }
        }
        runs
    }

    /// The places that the leading digits of `first..=last` take, unless some of them have no
    /// digits.
    pub(crate) fn places(&self, first: &BigInt, last: &BigInt) -> Option<std::ops::Range<u64>> {
        let a = self.locate(first)?.0.index;
        let b = self.locate(last)?.0.index;
        Some(
            if first.is_negative() && !last.is_negative() {
                0
            } else {
                a.min(b)
            }..a.max(b) + 1,
        )
    }

    /// How many of `first..=last` have each length, ascending, as far as their leading digits are
    /// at `places`.
    pub(crate) fn counts<'a>(
        &'a self,
        first: &'a BigInt,
        last: &'a BigInt,
        places: std::ops::Range<u64>,
    ) -> impl Iterator<Item = Count> + 'a {
        self.runs_from(places.start)
            .zip(places)
            .flat_map(move |(mut runs, _)| {
                runs.sort_by_key(|run| run.length);
                let overlap = |run: &Stretch| {
                    (last.min(&run.last) - first.max(&run.first) + BigInt::one())
                        .max(BigInt::zero())
                };
                let count = |same: &[Stretch]| Count {
                    length: same[0].length,
                    count: same.iter().map(overlap).sum(),
                    negative: same[0].first.is_negative(),
                };
                runs.chunk_by(|a, b| a.length == b.length)
                    .map(count)
                    .filter(|row| !row.count.is_zero())
                    .collect::<Vec<_>>()
            })
    }
}

/// How many integers of a range have one length. They all have one sign (Theorem 1(iii)).
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Count {
    pub(crate) length: u64,
    pub(crate) count: BigInt,
    pub(crate) negative: bool,
}

#[test]
fn the_first_bits_tell_the_length_that_the_digits_have() {
    let budget = &crate::numeration::budget::Budget::default();
    for (size, negative) in [(2, true), (4, true), (8, true), (16, false), (10, true)] {
        let radix = Radix::new(size, negative);
        let ruler = Ruler::new(radix, 1, None);
        for run in ruler.runs_from(400).take(4).flatten() {
            let middle = (&run.first + &run.last) / 2;
            for z in [&run.first - 1, run.first, middle, &run.last + 1, run.last] {
                let digits = radix.digits(&z, budget).unwrap();
                assert_eq!(ruler.length(&z), Some(digits.length() as u64));
                assert_eq!(
                    ruler.leading_digit(&z),
                    Some(digits.at(digits.length() - 1))
                );
            }
        }
    }
}
