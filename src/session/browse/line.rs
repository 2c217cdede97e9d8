//! The integers around the cursor: a list of them, and their lengths over a wider window.

use std::sync::Arc;

use num_bigint::BigInt;

use super::window::{Window, WindowQuery, closed_form, length_at, measured_centre};
use super::written::{WIDEST, Written};
use crate::language::{Problem, Result};
use crate::numeration::integer::decimal;
use crate::numeration::{Base, Budget, Neighbour, Neighbourhood, Number, Penney};

/// The bits of the largest value that the list expands afresh in each row.
const LONGEST_LISTED: u64 = 1 << 16;
/// How far `]` and `[` look without a closed form.
const FARTHEST_SEEK: i64 = 1 << 22;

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
    pub(crate) window: Window,
}

#[derive(Clone)]
pub(crate) struct Listed {
    /// From the cursor.
    pub(crate) offset: i64,
    pub(crate) value: String,
    /// The digits in base −c, under Lemma 6.
    pub(crate) outer: Option<String>,
    pub(crate) digits: Option<String>,
    pub(crate) length: Option<usize>,
}

impl NumberLine {
    pub(super) fn new(
        near: &Neighbourhood,
        written: Option<&Written>,
        wanted: LineQuery,
        window: Window,
        budget: &Budget,
    ) -> Result<Self> {
        let run = closed_form(&near.base, &near.centre).and_then(|(ruler, z)| ruler.run(z));
        let outer = written
            .and_then(|written| written.decomposition.as_ref())
            .zip(near.base.penney())
            .map(|(outer, penney)| Neighbourhood {
                base: penney.negabase().clone(),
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
        let row = |offset| listed(near, outer.as_ref(), offset, wanted.row_width, budget);
        Ok(Self {
            rows: (-(count / 2)..count - count / 2)
                .map(row)
                .collect::<Result<_>>()?,
            before: before.map(Arc::new),
            run: run
                .as_ref()
                .map(|run| [&run.first, &run.last].map(|end| decimal::abridged(end, WIDEST / 2))),
            window,
        })
    }
}

fn listed(
    near: &Neighbourhood,
    outer: Option<&Neighbourhood>,
    offset: i64,
    width: usize,
    budget: &Budget,
) -> Result<Listed> {
    budget.check()?;
    let at = |near: &Neighbourhood| near.at(&offset.into(), budget).ok();
    let value = near.centre.plus(&offset.into());
    let finite = at(near);
    // Digits that never end, or that take a sign, have no neighbours to be carried from.
    let in_full = |base: &Base| {
        let writings =
            (value.magnitude().bits() < LONGEST_LISTED).then(|| base.write(&value, budget));
        Some(writings?.ok()?[0].abridged(width))
    };
    let negabase = near
        .base
        .penney()
        .map(Penney::negabase)
        .filter(|_| value.degree() == 0);
    Ok(Listed {
        offset,
        value: value.abridged(width),
        outer: outer
            .and_then(at)
            .map(|outer| outer.abridged(width))
            .or_else(|| in_full(negabase?)),
        length: finite.as_ref().map(Neighbour::length),
        digits: finite
            .map(|digits| digits.abridged(width))
            .or_else(|| in_full(&near.base)),
    })
}

/// The nearest value in `direction`, 1 or −1, whose length is not the cursor's. Having no digits
/// counts as a length.
pub(crate) fn next_length(
    base: &Base,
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
    if measured_centre(base, cursor).is_some() {
        return Err(Problem::new(
            "these digits have no length, and neither have those of any value a whole step away",
        ));
    }
    let near = Neighbourhood::new(base, cursor, None, budget);
    let impatient = budget.impatient();
    let own = length_at(&near, &BigInt::ZERO, &impatient)?;
    for offset in (1..=FARTHEST_SEEK).map(|distance| BigInt::from(distance * direction)) {
        if length_at(&near, &offset, &impatient)? != own {
            return Ok(cursor.plus(&offset));
        }
    }
    Err(Problem::new(
        "the length stays the same for 2^22 integers, and this base has no closed form to look \
         further",
    ))
}
