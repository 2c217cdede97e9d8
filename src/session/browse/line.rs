//! The integers around the cursor: a list of them, and their lengths over a wider window.

use std::sync::Arc;

use num_bigint::BigInt;

use super::known::{Absence, Known};
use super::runs::Runs;
use super::window::{
    QUICK_BISECTION, Window, WindowQuery, closed_form, length_at, measured_centre,
};
use super::written::{WIDEST, Written, value_text};
use crate::language::{Problem, Result};
use crate::numeration::integer::decimal;
use crate::numeration::{AnyBase, Budget, Neighbour, Neighbourhood, Number};

/// The bits of the largest value that the list expands afresh in each row.
const LONGEST_LISTED: u64 = 1 << 16;
/// The longest period that the list works out in each row.
const LONGEST_PERIOD: usize = 1 << 17;
/// How far `]` and `[` look without a closed form, as a power of two; and from a fraction without
/// digits, where each step is a search.
const FARTHEST_SEEK: u32 = 22;
const FRACTION_SEEK: u32 = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LineQuery {
    pub(crate) rows: u16,
    /// The characters that a number in a row can have.
    pub(crate) row_width: usize,
    /// Where the cursor was before its last step, from where it is now.
    pub(crate) came_from: Option<i64>,
    pub(crate) window: WindowQuery,
}

/// Its numbers are shortened here, off the drawing thread, since at a huge cursor that takes time.
#[derive(Clone)]
pub(crate) struct NumberLine {
    pub(crate) rows: Vec<Listed>,
    /// The digits before the last step: those of base −c under Lemma 6.
    pub(crate) before: Option<Arc<Neighbour>>,
    /// The ends of the run of integers with the cursor's length.
    pub(crate) run: Option<[String; 2]>,
    /// `None` until it has been counted, which may take far longer than the rest.
    pub(crate) window: Option<Window>,
}

#[derive(Clone)]
pub(crate) struct Listed {
    /// From the cursor.
    pub(crate) offset: i64,
    pub(crate) value: String,
    /// The digits in base −c, under Lemma 6.
    pub(crate) outer: Option<String>,
    pub(crate) digits: Known<String>,
    pub(crate) length: Known<usize>,
}

impl NumberLine {
    pub(super) fn new(
        near: &Neighbourhood,
        written: Option<&Written>,
        wanted: LineQuery,
        budget: &Budget,
    ) -> Result<Self> {
        let run = run_around(near, budget);
        let outer = written
            .and_then(|written| written.decomposition.as_ref())
            .zip(near.base.penney())
            .map(|(outer, penney)| Neighbourhood {
                base: penney.negabase().clone().into(),
                centre: near.centre.clone(),
                digits: Ok(outer.digits.clone()),
            });
        let before = wanted.came_from.and_then(|offset| {
            outer
                .as_ref()
                .unwrap_or(near)
                .at(&offset.into(), budget)
                .ok()
        });
        let count = i64::from(wanted.rows);
        // Values a whole step apart mostly share their period, so allow for the cursor's.
        let period = written.map_or(0, |written| written.card.writing().period());
        let mut patient = budget.clone();
        if period <= LONGEST_PERIOD {
            patient.steps = budget.steps.max(4 * period as u64);
        }
        let row = |offset| {
            let mut row = listed(near, outer.as_ref(), offset, wanted.row_width, &patient)?;
            if let (0, Some(written)) = (offset, written) {
                row.digits = Ok(written.card.writing().abridged(wanted.row_width));
            }
            Ok(row)
        };
        Ok(Self {
            rows: (-(count / 2)..count - count / 2)
                .map(row)
                .collect::<Result<_>>()?,
            before: before.map(Arc::new),
            run: run.map(|ends| ends.map(|end| decimal::abridged(&end, WIDEST / 2))),
            window: None,
        })
    }
}

/// The ends of the run of integers with the centre's length, if they are quick to find.
fn run_around(near: &Neighbourhood, budget: &Budget) -> Option<[BigInt; 2]> {
    if let Some((ruler, z)) = closed_form(&near.base, &near.centre) {
        return ruler.run(z).map(|run| [run.first, run.last]);
    }
    let z = near
        .centre
        .as_integer()
        .filter(|z| z.bits() <= QUICK_BISECTION)?;
    Runs::of(&near.base, budget)?.around(z).ok()?
}

fn listed(
    near: &Neighbourhood,
    outer: Option<&Neighbourhood>,
    offset: i64,
    width: usize,
    budget: &Budget,
) -> Result<Listed> {
    budget.check()?;
    let at = |near: &Neighbourhood| {
        near.at(&offset.into(), budget)
            .map_err(|error| Absence::of(&error))
    };
    let value = near.centre.plus(&offset.into());
    let finite = at(near);
    // Digits that never end, or that take a sign, have no neighbours to be carried from.
    let in_full = |base: &AnyBase| {
        if value.magnitude().bits() >= LONGEST_LISTED {
            return Err(Absence::TooLong);
        }
        let writings = base
            .write(&value, budget)
            .map_err(|error| Absence::of(&error))?;
        Ok(writings[0].abridged(width))
    };
    let negabase = near
        .base
        .penney()
        .map(|penney| penney.negabase().clone().into())
        .filter(|_| value.degree() == 0);
    Ok(Listed {
        offset,
        value: value_text(&near.base, &value, width),
        outer: outer
            .and_then(|outer| at(outer).ok())
            .map(|outer| outer.abridged(width))
            .or_else(|| in_full(&negabase?).ok()),
        length: finite
            .as_ref()
            .map(Neighbour::length)
            .map_err(|&absence| absence),
        digits: finite
            .map(|digits| digits.abridged(width))
            .or_else(|_| in_full(&near.base)),
    })
}

/// The nearest value in `direction`, 1 or −1, whose length is not the cursor's. Having no digits
/// counts as a length.
pub(crate) fn next_length(
    base: &AnyBase,
    cursor: &Number,
    direction: i64,
    budget: &Budget,
) -> Result<Number> {
    budget.check()?;
    if let Some((ruler, z)) = closed_form(base, cursor) {
        return match ruler.run(z) {
            Some(run) => Ok((if direction > 0 { run.last } else { run.first } + direction).into()),
            None if direction > 0 => Ok(0.into()),
            None => Err(Problem::new("no negative integer has digits in this base")),
        };
    }
    if let Some((runs, z)) = Runs::of(base, budget).zip(cursor.as_integer()) {
        return match runs.next(z, direction)? {
            Some(found) => Ok(found.into()),
            None => Err(Problem::new(
                "no integer further that way has digits in this base",
            )),
        };
    }
    let near = Neighbourhood::new(base, cursor, None, budget);
    let is_fraction = near.digits.is_err() && measured_centre(base, cursor).is_some();
    // This holds only in a number system: in base 3/2, 3/4 has no digits but 15/4 has.
    if is_fraction && base.as_system().is_some() {
        return Err(Problem::new(
            "these digits have no length, and neither have those of any value a whole step away",
        ));
    }
    let impatient = budget.impatient();
    let length = |offset: &BigInt| match length_at(&near, offset, &impatient)? {
        // Most searches are short. One that is not may be what is looked for, and gets its time.
        Err(Absence::Undecided) => length_at(&near, offset, budget),
        known => Ok(known),
    };
    let own = length(&BigInt::ZERO)?;
    let bits = if is_fraction {
        FRACTION_SEEK
    } else {
        FARTHEST_SEEK
    };
    for offset in (1..=1_i64 << bits).map(|distance| BigInt::from(distance * direction)) {
        // The cursor also stops where nothing can be decided, and the panes say so.
        let found = length(&offset)?;
        if found != own || found == Err(Absence::Undecided) {
            return Ok(cursor.plus(&offset));
        }
    }
    Err(Problem::new(format!(
        "the length stays the same for 2^{bits} steps, and this base has no closed form to look \
         further"
    )))
}
