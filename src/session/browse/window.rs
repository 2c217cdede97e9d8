//! The lengths in a window around the cursor.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::written::WIDEST;
use crate::language::Result;
use crate::numeration::{Base, Budget, Neighbourhood, Number, Ruler, Stretch};
use crate::session::scan::histogram::{Bin, Signs};

/// A window never starts narrower than 2^this integers.
const NARROWEST: u64 = 12;
/// A scan takes at most 2^this points, and a sample of a wider window 2^[`NARROWEST`].
const WIDEST_SCAN: u64 = 16;
/// Beyond this many bits each point of a sample takes too long.
const WIDEST_SAMPLE: u64 = 200;
/// How far a window can be widened beyond the cursor's own size.
const WIDEST_FORMULA: u64 = 8192;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WindowQuery {
    /// The window has 2^this integers.
    pub(crate) bits: u64,
    /// The most bars that can be shown.
    pub(crate) bars: usize,
    /// The columns of the length profile, if it is wanted in place of the counts.
    pub(crate) profile: Option<usize>,
}

#[derive(Clone)]
pub(crate) struct Window {
    pub(crate) ends: [String; 2],
    pub(crate) counts: Survey,
}

#[derive(Clone)]
pub(crate) enum Survey {
    Counts {
        /// At least the last ones that can be shown, and the cursor's own.
        bins: Vec<Bin>,
        has_more: bool,
        /// The points without digits.
        missing: BigInt,
        /// How many points were counted, if not all.
        sampled: Option<u64>,
    },
    /// Evenly spaced points, with the cursor in the middle.
    Profile(Vec<Sample>),
}

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub(crate) length: Option<u64>,
    pub(crate) is_negative: bool,
}

pub(super) fn closed_form<'a>(
    base: &'a Base,
    cursor: &'a Number,
) -> Option<(&'a Ruler, &'a BigInt)> {
    base.ruler().zip(cursor.as_integer())
}

/// The largest window, as a power of two.
pub(crate) fn widest_window(base: &Base, cursor: &Number) -> u64 {
    let bits = cursor.magnitude().bits();
    if closed_form(base, cursor).is_some() {
        bits + WIDEST_FORMULA
    } else if bits + 2 <= WIDEST_SAMPLE && base.coefficients().len() <= 9 {
        WIDEST_SAMPLE
    } else {
        WIDEST_SCAN
    }
}

/// A window that reaches past 0, and holds enough lengths for this many `bars`.
pub(crate) fn natural_window(base: &Base, cursor: &Number, bars: usize) -> u64 {
    let filling = match closed_form(base, cursor) {
        // The product is small.
        Some((ruler, _)) => (bars as f64 * ruler.bits_per_length()).ceil() as u64 + 1,
        None => 0,
    };
    let bits = (cursor.magnitude().bits() + 2).max(filling).max(NARROWEST);
    if bits <= widest_window(base, cursor) {
        bits
    } else {
        NARROWEST
    }
}

/// The length of `centre + offset`, if it has digits.
pub(super) fn length_at(
    near: &Neighbourhood,
    offset: &BigInt,
    budget: &Budget,
) -> Result<Option<u64>> {
    budget.check()?;
    let word = near
        .centre
        .as_word()
        .and_then(|centre| centre.checked_add(offset.to_i64()?));
    if let Some(length) = word.and_then(|word| near.base.word_length(word)) {
        return Ok(Some(length.unsigned_abs()));
    }
    Ok(near
        .at(&offset.into(), budget)
        .ok()
        .map(|digits| digits.length() as u64))
}

impl Window {
    /// `run` holds the integers that have the cursor's length, where a closed form gives them.
    pub(super) fn new(
        near: &Neighbourhood,
        run: Option<Stretch>,
        wanted: WindowQuery,
        budget: &Budget,
    ) -> Result<Self> {
        let half = BigInt::one() << (wanted.bits - 1);
        let ends = [near.centre.plus(&-&half), near.centre.plus(&(&half - 1))];
        let counts = match (wanted.profile, closed_form(&near.base, &near.centre)) {
            (Some(columns), _) => Survey::Profile(samples(near, run, &half, columns, budget)?),
            (None, Some((ruler, z))) => {
                by_formula(ruler, z - &half, &(z + &half - 1), run, wanted.bars)
            }
            (None, None) => by_scan(near, &half, wanted.bits, budget)?,
        };
        Ok(Self {
            ends: ends.map(|end| end.abridged(WIDEST)),
            counts,
        })
    }
}

fn by_formula(
    ruler: &Ruler,
    mut first: BigInt,
    last: &BigInt,
    own: Option<Stretch>,
    bars: usize,
) -> Survey {
    let mut missing = BigInt::ZERO;
    // A positive base has no digits below zero.
    if !ruler.reaches(&first) {
        missing = (last + 1u8).min(BigInt::ZERO) - std::mem::take(&mut first);
    }
    let places = ruler.places(&first, last).unwrap_or_default();
    // On one side of 0, every second place is empty.
    let spacing = if first.is_negative() == last.is_negative() {
        2
    } else {
        1
    };
    let start = places
        .end
        .saturating_sub(spacing * bars as u64 + 2)
        .max(places.start);
    let own = own
        .map(|run| run.places - 1..run.places)
        .filter(|own| own.start < start);
    let counts = own
        .into_iter()
        .chain(std::iter::once(start..places.end))
        .flat_map(|places| ruler.counts(&first, last, places));
    Survey::Counts {
        bins: counts.map(Bin::from).collect(),
        has_more: start > places.start,
        missing,
        sampled: None,
    }
}

fn by_scan(near: &Neighbourhood, half: &BigInt, bits: u64, budget: &Budget) -> Result<Survey> {
    let points = 1 << if bits > WIDEST_SCAN { NARROWEST } else { bits };
    let mut counts = BTreeMap::new();
    let mut missing = BigInt::ZERO;
    for Sample {
        length,
        is_negative,
    } in samples(near, None, half, points, budget)?
    {
        match length {
            Some(length) => {
                let (count, signs) = counts
                    .entry(length)
                    .or_insert((0u64, Signs::of(is_negative)));
                *count += 1;
                *signs = signs.and(Signs::of(is_negative));
            }
            None => missing += 1,
        }
    }
    let bin = |(length, (count, signs)): (u64, (u64, Signs))| Bin {
        value: length.into(),
        count: count.into(),
        signs,
    };
    let sampled = (bits > WIDEST_SCAN).then_some(points as u64);
    Ok(Survey::Counts {
        bins: counts.into_iter().map(bin).collect(),
        has_more: false,
        missing,
        sampled,
    })
}

fn samples(
    near: &Neighbourhood,
    mut run: Option<Stretch>,
    half: &BigInt,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Sample>> {
    // Where the offset takes the real part below zero.
    let negative_below = near
        .centre
        .as_fraction()
        .map(|(above, below)| -above.div_floor(below));
    let sample = |index: usize| {
        let offset = (half * (2 * (index as i64 - count as i64 / 2))).div_floor(&count.into());
        let length = match closed_form(&near.base, &near.centre) {
            Some((ruler, centre)) => {
                budget.check()?;
                let z = centre + &offset;
                run = run
                    .take()
                    .filter(|run| run.first <= z && z <= run.last)
                    .or_else(|| ruler.run(&z));
                run.as_ref().map(|run| run.length)
            }
            None => length_at(near, &offset, budget)?,
        };
        Ok(Sample {
            length,
            is_negative: negative_below.as_ref().is_some_and(|zero| offset < *zero),
        })
    };
    (0..count).map(sample).collect()
}
