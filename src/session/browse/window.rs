//! The lengths or the digit sums in a window around the cursor.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::known::{Absence, Known};
use super::written::WIDEST;
use crate::language::{Result, Value};
use crate::numeration::{Base, Budget, Neighbourhood, Number, Ruler, Stretch};
use crate::session::count::around::{can_read_integers, count_around};
use crate::session::scan::tally::{Bin, Bins, Signs};

/// A window never starts narrower than 2^this integers.
const NARROWEST: u64 = 12;
/// A scan takes at most 2^this points, and a sample of a wider window 2^[`NARROWEST`].
const WIDEST_SCAN: u64 = 16;
/// Beyond this many bits each point of a sample takes too long.
const WIDEST_SAMPLE: u64 = 200;
/// Unless the user widens it, the automaton is given a window only up to these sizes, which it
/// counts between two keys.
const QUICK_LENGTHS: u64 = 512;
const QUICK_SUMS: u64 = 128;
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
    /// Whether the counts are by digit sum, and not by length.
    pub(crate) by_sums: bool,
}

#[derive(Clone)]
pub(crate) struct Window {
    pub(crate) ends: [String; 2],
    pub(crate) counts: Survey,
    pub(crate) by_sums: bool,
    /// The length or the digit sum at the cursor, unless the window is around a stand-in.
    pub(crate) own: Option<Known<Value>>,
}

#[derive(Clone)]
pub(crate) enum Survey {
    Counts {
        /// At least the last ones that can be shown, and the cursor's own.
        bins: Vec<Bin>,
        has_more: bool,
        /// The points without digits.
        missing: BigInt,
        /// The points at which the search gave up.
        undecided: BigInt,
        /// How many points were counted, if not all.
        sampled: Option<u64>,
    },
    /// Evenly spaced points, with the cursor in the middle.
    Profile(Vec<Sample>),
}

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub(crate) length: Known<u64>,
    pub(crate) is_negative: bool,
}

pub(super) fn closed_form<'a>(
    base: &'a Base,
    cursor: &'a Number,
) -> Option<(&'a Ruler, &'a BigInt)> {
    base.ruler().zip(cursor.as_integer())
}

/// For a cursor whose digits cannot end, the nearby value whose surroundings are shown in its
/// place.
pub(super) fn measured_centre(base: &Base, cursor: &Number) -> Option<Number> {
    let budget = &Budget::default();
    if cursor.as_integer().is_some() || base.scaled_element(cursor, budget).is_ok() {
        return None;
    }
    let near = if base.root().is_some() {
        cursor.floor()
    } else {
        cursor.real_part(budget).ok()?.floor()
    };
    (near != *cursor).then_some(near)
}

/// Whether the automaton can count the values around `centre`.
fn is_countable(base: &Base, centre: &Number, by_sums: bool) -> bool {
    let has_sums = base.set().is_none_or(|set| {
        set.digits()
            .iter()
            .all(|digit| digit.value.as_integer().is_some())
    });
    let is_near_ring = centre.as_integer().is_some()
        || base
            .scaled_element(centre, &Budget::default())
            .is_ok_and(|(_, places)| places <= 4);
    (has_sums || !by_sums)
        && base.coefficients().len() <= 65
        && is_near_ring
        && can_read_integers(base)
}

/// The largest window, as a power of two.
pub(crate) fn widest_window(base: &Base, cursor: &Number, by_sums: bool) -> u64 {
    let centre = measured_centre(base, cursor).unwrap_or_else(|| cursor.clone());
    let bits = centre.magnitude().bits();
    if closed_form(base, &centre).is_some() && !by_sums {
        bits + WIDEST_FORMULA
    } else if is_countable(base, &centre, by_sums) {
        WIDEST_FORMULA + bits.min(WIDEST_FORMULA)
    } else if bits + 2 <= WIDEST_SAMPLE && base.coefficients().len() <= 9 {
        WIDEST_SAMPLE
    } else {
        WIDEST_SCAN
    }
}

/// A window that reaches past 0, and holds enough lengths for this many `bars`.
pub(crate) fn natural_window(base: &Base, cursor: &Number, bars: usize, by_sums: bool) -> u64 {
    let ruler = base.ruler().filter(|_| {
        !by_sums
            && (cursor.as_integer().is_some()
                || measured_centre(base, cursor)
                    .is_some_and(|centre| centre.as_integer().is_some()))
    });
    // The product is small.
    let filling = ruler.map_or(0, |ruler| {
        (bars as f64 * ruler.bits_per_length()).ceil() as u64 + 1
    });
    let bits = (cursor.magnitude().bits() + 2).max(filling).max(NARROWEST);
    let quick = if by_sums { QUICK_SUMS } else { QUICK_LENGTHS };
    if bits <= widest_window(base, cursor, by_sums) && (ruler.is_some() || bits <= quick) {
        bits
    } else {
        NARROWEST
    }
}

/// The length of `centre + offset`.
pub(super) fn length_at(
    near: &Neighbourhood,
    offset: &BigInt,
    budget: &Budget,
) -> Result<Known<u64>> {
    budget.check()?;
    let word = near
        .centre
        .as_word()
        .and_then(|centre| centre.checked_add(offset.to_i64()?));
    if let Some(length) = word.and_then(|word| near.base.word_length(word)) {
        return Ok(Ok(length.unsigned_abs()));
    }
    Ok(near
        .at(&offset.into(), budget)
        .map(|digits| digits.length() as u64)
        .map_err(|error| Absence::of(&error)))
}

impl Window {
    pub(super) fn new(near: &Neighbourhood, wanted: WindowQuery, budget: &Budget) -> Result<Self> {
        let by_sums = wanted.by_sums && wanted.profile.is_none();
        let half = BigInt::one() << (wanted.bits - 1);
        let ends = [near.centre.plus(&-&half), near.centre.plus(&(&half - 1))];
        let formula = closed_form(&near.base, &near.centre).filter(|_| !by_sums);
        let run = formula.and_then(|(ruler, z)| ruler.run(z));
        let counts = match (wanted.profile, formula) {
            (Some(columns), _) => {
                Survey::Profile(samples(near, run, &half, columns, &budget.impatient())?)
            }
            (None, Some((ruler, z))) => {
                by_formula(ruler, z - &half, &(z + &half - 1), run, wanted.bars)
            }
            (None, None) if is_countable(&near.base, &near.centre, by_sums) => {
                let bins = count_around(&near.centre, &half, &near.base, by_sums, budget)?;
                counted(bins, &half * 2, BigInt::ZERO, None)
            }
            (None, None) => by_scan(near, &half, wanted.bits, by_sums, &budget.impatient())?,
        };
        let own = near.digits.as_ref().map_err(Absence::of).map(|digits| {
            if by_sums {
                digits.total().into()
            } else {
                (digits.length() as u64).into()
            }
        });
        Ok(Self {
            ends: ends.map(|end| end.abridged(WIDEST)),
            counts,
            by_sums,
            own: Some(own),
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
        undecided: BigInt::ZERO,
        sampled: None,
    }
}

fn counted(bins: Bins, points: BigInt, undecided: BigInt, sampled: Option<u64>) -> Survey {
    let bins = bins.ascending();
    Survey::Counts {
        missing: points - &undecided - bins.iter().map(|bin| &bin.count).sum::<BigInt>(),
        bins,
        undecided,
        has_more: false,
        sampled,
    }
}

fn by_scan(
    near: &Neighbourhood,
    half: &BigInt,
    bits: u64,
    by_sums: bool,
    budget: &Budget,
) -> Result<Survey> {
    let points = 1 << if bits > WIDEST_SCAN { NARROWEST } else { bits };
    let mut bins = Bins::default();
    let stride = half * 2 / points;
    let mut undecided = BigInt::ZERO;
    let mut noise = BigInt::ZERO;
    for start in offsets(half, points) {
        budget.check()?;
        // Each point lies anywhere in its stride, or all would share their residues. The generator
        // is Knuth's.
        noise = (noise * 6_364_136_223_846_793_005_u64 + 1) % &stride;
        let offset = start + &noise;
        let value = if by_sums {
            near.base
                .expand(&near.centre.plus(&offset), budget)
                .map(|digits| digits.total().into())
                .map_err(|error| Absence::of(&error))
        } else {
            length_at(near, &offset, budget)?.map(Value::from)
        };
        match value {
            Ok(value) => bins.add(Bin {
                value,
                count: BigInt::one(),
                signs: Signs::of(is_negative(near, &offset)),
            }),
            Err(Absence::None) => {}
            Err(_) => undecided += 1,
        }
    }
    Ok(counted(
        bins,
        points.into(),
        undecided,
        (bits > WIDEST_SCAN).then_some(points as u64),
    ))
}

/// Evenly spaced steps from the centre.
fn offsets(half: &BigInt, count: usize) -> impl Iterator<Item = BigInt> {
    (0..count as i64)
        .map(move |index| (half * (2 * (index - count as i64 / 2))).div_floor(&count.into()))
}

/// Whether `centre + offset` is a negative number.
fn is_negative(near: &Neighbourhood, offset: &BigInt) -> bool {
    near.centre
        .as_fraction()
        .is_some_and(|(above, below)| *above < -offset * below)
}

fn samples(
    near: &Neighbourhood,
    mut run: Option<Stretch>,
    half: &BigInt,
    count: usize,
    budget: &Budget,
) -> Result<Vec<Sample>> {
    let sample = |offset: BigInt| {
        let length = match closed_form(&near.base, &near.centre) {
            Some((ruler, centre)) => {
                budget.check()?;
                let z = centre + &offset;
                run = run
                    .take()
                    .filter(|run| run.first <= z && z <= run.last)
                    .or_else(|| ruler.run(&z));
                run.as_ref().map(|run| run.length).ok_or(Absence::None)
            }
            None => length_at(near, &offset, budget)?,
        };
        Ok(Sample {
            length,
            is_negative: is_negative(near, &offset),
        })
    };
    offsets(half, count).map(sample).collect()
}
