//! The lengths or the digit sums in a window around the cursor.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::known::{Absence, Known};
use super::runs::Runs;
use super::written::WIDEST;
use crate::language::{Result, Value};
use crate::numeration::{AnyBase, Base, Budget, Neighbourhood, Number, Ruler, Stretch};
use crate::session::count::around::{can_read_integers, count_around};
use crate::session::scan::tally::{Bin, Bins, Signs};

/// A window never starts narrower than 2^this integers, and a sample has as many points.
const NARROWEST: u64 = 12;
/// Beyond this many bits each point of a sample takes too long.
const WIDEST_SAMPLE: u64 = 200;
/// Unless the user widens it, the automaton is given a window only up to these sizes, which it
/// counts between two keys.
const QUICK_LENGTHS: u64 = 512;
const QUICK_SUMS: u64 = 128;
/// Bisection costs an expansion for each bit of the window. This is its limit between two keys, and
/// the user may go four times as far.
pub(super) const QUICK_BISECTION: u64 = 128;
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
    base: &'a AnyBase,
    cursor: &'a Number,
) -> Option<(&'a Ruler, &'a BigInt)> {
    base.ruler().zip(cursor.as_integer())
}

/// For a cursor whose digits may not end, the nearby value whose surroundings are shown in its
/// place.
pub(super) fn measured_centre(base: &AnyBase, cursor: &Number) -> Option<Number> {
    let budget = &Budget::default();
    let has_finite_digits = match base.as_system() {
        Some(system) => {
            cursor.as_integer().is_some() || system.scaled_element(cursor, budget).is_ok()
        }
        None => cursor.denominator().is_one(),
    };
    if has_finite_digits {
        return None;
    }
    let near = if base
        .as_system()
        .is_some_and(|system| system.root().is_some())
    {
        cursor.floor()
    } else {
        cursor.real_part(budget).ok()?.floor()
    };
    (near != *cursor).then_some(near)
}

/// The base, if the automaton can count its values around `centre`.
fn countable<'a>(base: &'a AnyBase, centre: &Number, by_sums: bool) -> Option<&'a Base> {
    let base = base.as_system()?;
    let has_sums = base.set().is_none_or(|set| set.has_only_integers());
    let is_near_ring = centre.as_integer().is_some()
        || base
            .scaled_element(centre, &Budget::default())
            .is_ok_and(|(_, places)| places <= 4);
    let can_count = (has_sums || !by_sums)
        && base.coefficients().len() <= 65
        && is_near_ring
        && can_read_integers(base);
    can_count.then_some(base)
}

/// Whether bisection can count the values around `centre`.
fn has_runs(base: &AnyBase, centre: &Number, by_sums: bool) -> bool {
    !by_sums && centre.as_integer().is_some() && Runs::of(base, &Budget::default()).is_some()
}

/// A scan takes at most 2^this points. Only number systems are quick enough for the wider one.
fn widest_scan(base: &AnyBase) -> u64 {
    if base.as_system().is_some() {
        16
    } else {
        NARROWEST + 1
    }
}

/// The largest window, as a power of two.
pub(crate) fn widest_window(base: &AnyBase, cursor: &Number, by_sums: bool) -> u64 {
    let centre = measured_centre(base, cursor).unwrap_or_else(|| cursor.clone());
    let bits = centre.magnitude().bits();
    if closed_form(base, &centre).is_some() && !by_sums {
        bits + WIDEST_FORMULA
    } else if countable(base, &centre, by_sums).is_some() {
        WIDEST_FORMULA + bits.min(WIDEST_FORMULA)
    } else if has_runs(base, &centre, by_sums) {
        4 * QUICK_BISECTION
    } else if bits + 2 <= WIDEST_SAMPLE && base.as_number().degree() <= 8 {
        WIDEST_SAMPLE
    } else {
        widest_scan(base)
    }
}

/// A window that reaches past 0, and holds enough lengths for this many `bars`.
pub(crate) fn natural_window(base: &AnyBase, cursor: &Number, bars: usize, by_sums: bool) -> u64 {
    let ruler = base.ruler().filter(|_| {
        !by_sums
            && (cursor.as_integer().is_some()
                || measured_centre(base, cursor)
                    .is_some_and(|centre| centre.as_integer().is_some()))
    });
    let is_bisected = base.as_system().is_none() && has_runs(base, cursor, by_sums);
    let bits_per_length = match ruler {
        Some(ruler) => ruler.bits_per_length(),
        None if is_bisected => base.size().log2().min(4.0),
        None => 0.0,
    };
    // Each further length takes a window that is wider by a constant factor.
    let filling = (bars as f64 * bits_per_length).ceil() as u64 + 1;
    let bits = (cursor.magnitude().bits() + 2).max(filling).max(NARROWEST);
    let quick = match (by_sums, is_bisected) {
        (true, _) => QUICK_SUMS,
        (false, true) => QUICK_BISECTION,
        (false, false) => QUICK_LENGTHS,
    };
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
            (None, None) if let Some(base) = countable(&near.base, &near.centre, by_sums) => {
                let bins = count_around(&near.centre, &half, base, by_sums, budget)?;
                counted(bins, &half * 2, BigInt::ZERO, None)
            }
            (None, None)
                if let (false, Some(runs), Some(z)) = (
                    by_sums,
                    Runs::of(&near.base, budget),
                    near.centre.as_integer(),
                ) =>
            {
                let own = near
                    .digits
                    .as_ref()
                    .ok()
                    .map(|digits| digits.length() as u64);
                let counts = runs.count(&(z - &half), &(z + &half - 1), wanted.bars, own)?;
                Survey::Counts {
                    bins: counts.bins.ascending(),
                    has_more: counts.has_more,
                    missing: counts.missing,
                    undecided: BigInt::ZERO,
                    sampled: None,
                }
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
    // In a negative base, integers of one sign have only every second number of places. So twice
    // as many are needed to fill the bars.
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
    let is_sample = bits > widest_scan(&near.base);
    let points = 1 << if is_sample { NARROWEST } else { bits };
    let mut bins = Bins::default();
    let stride = half * 2 / points;
    let mut undecided = BigInt::ZERO;
    let mut noise = BigInt::ZERO;
    for start in offsets(half, points) {
        budget.check()?;
        // Evenly spaced points would all end in the same digits. So each is moved on by a part of
        // the stride, which comes from a linear congruential generator with Knuth's multiplier.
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
        is_sample.then_some(points as u64),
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
