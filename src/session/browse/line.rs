//! The integers around the cursor: a list of them, and their lengths over a wider window.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::written::{WIDEST, Written};
use crate::language::{Problem, Result, Value};
use crate::numeration::integer::decimal;
use crate::numeration::{Base, Budget, Neighbour, Neighbourhood, Number, Ruler, Stretch};
use crate::session::scan::histogram::{Bin, Signs};

/// Without a closed form a window is scanned, so it has at most 2^this integers.
const WIDEST_SCAN: u32 = 16;
const WIDEST_FORMULA: u32 = 8192;
/// How far `]` and `[` look without a closed form.
const FARTHEST_SEEK: i64 = 1 << 22;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LineQuery {
    pub(crate) rows: u16,
    /// The characters that a number in a row can have.
    pub(crate) row_width: usize,
    /// Where the cursor was before its last step, from where it is now.
    pub(crate) came_from: Option<i64>,
    /// The window has 2^this integers.
    pub(crate) window: u32,
    /// The columns of the length profile, if it is wanted in place of the counts.
    pub(crate) profile: Option<u16>,
}

#[derive(Clone)]
pub(crate) struct NumberLine {
    pub(crate) rows: Vec<Listed>,
    /// The digits before the last step: those of base −c under Lemma 6.
    pub(crate) before: Option<Arc<Neighbour>>,
    /// The ends of the run of integers with the cursor's length.
    pub(crate) run: Option<[String; 2]>,
    pub(crate) window: [String; 2],
    pub(crate) bins: Vec<Bin>,
    /// The integers in the window without digits.
    pub(crate) missing: BigInt,
    /// For each column the length there, and whether the integer is negative.
    pub(crate) profile: Vec<(Option<u64>, bool)>,
}

#[derive(Clone)]
pub(crate) struct Listed {
    /// From the cursor.
    pub(crate) offset: i64,
    pub(crate) value: String,
    /// The digits in base −c, under Lemma 6.
    pub(crate) outer: Option<String>,
    /// The digits and their number.
    pub(crate) digits: Option<(String, usize)>,
}

fn formula<'a>(base: &'a Base, cursor: &'a Number) -> Option<(&'a Ruler, &'a BigInt)> {
    base.ruler().zip(cursor.as_integer())
}

/// The largest window, as a power of two.
pub(crate) fn widest_window(base: &Base, cursor: &Number) -> u32 {
    if formula(base, cursor).is_some() {
        WIDEST_FORMULA
    } else {
        WIDEST_SCAN
    }
}

fn is_negative(value: &Number) -> bool {
    value
        .as_fraction()
        .is_some_and(|(numerator, _)| numerator.is_negative())
}

/// The length of `centre + offset`, if it has digits.
fn length_at(near: &Neighbourhood, offset: i64, budget: &Budget) -> Result<Option<u64>> {
    budget.check()?;
    let word = near
        .centre
        .as_word()
        .and_then(|centre| near.base.word_length(centre.checked_add(offset)?));
    Ok(word
        .map(i64::unsigned_abs)
        .or_else(|| Some(near.at(&offset.into(), budget).ok()?.length() as u64)))
}

impl NumberLine {
    pub(super) fn new(
        near: &Neighbourhood,
        written: Option<&Written>,
        wanted: LineQuery,
        budget: &Budget,
    ) -> Result<Self> {
        let base = &near.base;
        let cursor = &near.centre;
        let half = BigInt::one() << (wanted.window.clamp(1, widest_window(base, cursor)) - 1);
        let ends = [cursor.plus(&-&half), cursor.plus(&(&half - 1))];
        let run = formula(base, cursor).and_then(|(ruler, z)| ruler.run(z));
        let outer = written
            .and_then(|written| written.decomposition.as_ref())
            .zip(base.penney())
            .map(|(outer, penney)| Neighbourhood {
                base: penney.negabase().clone(),
                centre: cursor.clone(),
                digits: Ok(outer.digits.clone()),
            });
        let before = wanted.came_from.and_then(|offset| {
            outer
                .as_ref()
                .unwrap_or(near)
                .at(&offset.into(), budget)
                .ok()
        });
        let mut line = Self {
            rows: rows(near, outer.as_ref(), wanted, budget)?,
            before: before.map(Arc::new),
            run: run
                .as_ref()
                .map(|run| [&run.first, &run.last].map(|end| decimal::abridged(end, WIDEST / 2))),
            window: ends.each_ref().map(|end| end.abridged(WIDEST)),
            bins: Vec::new(),
            missing: BigInt::ZERO,
            profile: Vec::new(),
        };
        match (
            wanted.profile,
            base.ruler()
                .zip(ends[0].as_integer().zip(ends[1].as_integer())),
        ) {
            (Some(columns), _) => line.profile = profile(near, run, &half, columns, budget)?,
            (None, Some((ruler, (first, last)))) => line.count_by_formula(ruler, first, last),
            (None, None) => line.count_by_scan(near, i64::try_from(half).unwrap_or(0), budget)?,
        }
        Ok(line)
    }

    fn count_by_formula(&mut self, ruler: &Ruler, first: &BigInt, last: &BigInt) {
        // A positive base has no digits below zero.
        let zero = BigInt::ZERO;
        let counted = [first, first.max(&zero)]
            .into_iter()
            .find_map(|first| Some((first, ruler.places(first, last)?)));
        if let Some((first, places)) = counted {
            let bins = ruler.counts(first, last, places);
            self.bins = bins
                .map(|row| Bin {
                    value: row.length.into(),
                    count: row.count,
                    signs: Signs::of(row.negative),
                })
                .collect();
        }
        self.missing = last - first + 1 - self.bins.iter().map(|bin| &bin.count).sum::<BigInt>();
    }

    fn count_by_scan(&mut self, near: &Neighbourhood, half: i64, budget: &Budget) -> Result<()> {
        let mut counts = BTreeMap::new();
        let centre = near.centre.as_word();
        for offset in -half..half {
            let Some(length) = length_at(near, offset, budget)? else {
                self.missing += 1;
                continue;
            };
            let signs = Signs::of(centre.map_or_else(
                || is_negative(&near.centre),
                |centre| centre.saturating_add(offset) < 0,
            ));
            let (count, known) = counts.entry(length).or_insert((0u64, signs));
            (*count, *known) = (*count + 1, known.and(signs));
        }
        self.bins = counts
            .into_iter()
            .map(|(length, (count, signs))| Bin {
                value: Value::from(length),
                count: count.into(),
                signs,
            })
            .collect();
        Ok(())
    }
}

fn rows(
    near: &Neighbourhood,
    outer: Option<&Neighbourhood>,
    wanted: LineQuery,
    budget: &Budget,
) -> Result<Vec<Listed>> {
    let count = i64::from(wanted.rows);
    let width = wanted.row_width;
    let row = |offset: i64| {
        budget.check()?;
        let digits = |near: &Neighbourhood| {
            near.at(&offset.into(), budget)
                .ok()
                .map(|digits| (digits.abridged(width), digits.length()))
        };
        let value = near.centre.plus(&offset.into()).abridged(width);
        Ok(Listed {
            offset,
            value,
            outer: outer.and_then(digits).map(|(text, _)| text),
            digits: digits(near),
        })
    };
    (-(count / 2)..count - count / 2).map(row).collect()
}

/// The lengths at evenly spaced integers of the window, with the cursor in the middle column.
fn profile(
    near: &Neighbourhood,
    mut run: Option<Stretch>,
    half: &BigInt,
    columns: u16,
    budget: &Budget,
) -> Result<Vec<(Option<u64>, bool)>> {
    let columns = i64::from(columns);
    let sample = |column: i64| {
        let offset = num_integer::Integer::div_floor(
            &(half * (2 * (column - columns / 2))),
            &columns.into(),
        );
        let value = near.centre.plus(&offset);
        let length = match formula(&near.base, &value) {
            Some((ruler, z)) => {
                budget.check()?;
                run = run
                    .take()
                    .filter(|run| run.first <= *z && *z <= run.last)
                    .or_else(|| ruler.run(z));
                run.as_ref().map(|run| run.length)
            }
            None => length_at(near, i64::try_from(offset).unwrap_or(0), budget)?,
        };
        Ok((length, is_negative(&value)))
    };
    (0..columns).map(sample).collect()
}

/// The nearest value in `direction`, 1 or −1, whose length is not the cursor's. Having no digits counts as a length.
pub(crate) fn next_length(
    base: &Base,
    cursor: &Number,
    direction: i64,
    budget: &Budget,
) -> Result<Number> {
    if let Some((ruler, z)) = formula(base, cursor) {
        return match ruler.run(z) {
            Some(run) => Ok((if direction > 0 { run.last } else { run.first } + direction).into()),
            None if direction > 0 => Ok(0.into()),
            None => Err(Problem::new("no negative integer has digits in this base")),
        };
    }
    let near = Neighbourhood::new(base, cursor, None, budget);
    let impatient = budget.impatient();
    let own = length_at(&near, 0, &impatient)?;
    for offset in (1..=FARTHEST_SEEK).map(|distance| distance * direction) {
        if length_at(&near, offset, &impatient)? != own {
            return Ok(cursor.plus(&offset.into()));
        }
    }
    Err(Problem::new(
        "the length stays the same for 2^22 integers, and this base has no closed form to look further",
    ))
}
