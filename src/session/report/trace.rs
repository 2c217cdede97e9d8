//! The steps that find the digits in a base that is no number system.
//!
//! They are read off the finished digits, so every kind shares them: what is left at a place
//! follows from the value and the digits that have been found by then.

use std::ops::Range;
use std::sync::Arc;

use super::card::Card;
use super::conversion::Excerpt;
use crate::language::Result;
use crate::numeration::{AnyBase, Budget, Digits, Direction, Number};

pub(crate) struct Trace {
    pub(crate) direction: Direction,
    /// How the kind says to do it.
    pub(crate) method: String,
    /// Whether a sign was set aside first.
    pub(crate) is_negative: bool,
    pub(crate) digits: Arc<Digits>,
    pub(crate) rows: Excerpt<Step>,
}

pub(crate) struct Step {
    pub(crate) place: i64,
    /// What is left, in units of this place.
    pub(crate) left: Number,
    /// Where the digit is the whole part of that: its first four decimals, times 10,000.
    pub(crate) decimals: Option<Number>,
    pub(crate) digit: u32,
    /// What is left for the next place.
    pub(crate) next: Number,
}

impl Trace {
    /// `None` in a number system.
    pub(super) fn new(card: &Card, budget: &Budget) -> Result<Option<Self>> {
        let Some(kind) = card.base.kind() else {
            return Ok(None);
        };
        let part = &card.writing().parts[0];
        let size = card.base.reduced(&card.value, budget)?;
        let steps = Steps {
            base: &card.base,
            size: if part.is_negative { size.neg() } else { size },
            digits: &part.digits,
            direction: kind.direction(),
            budget,
        };
        Ok(Some(Self {
            direction: kind.direction(),
            method: kind.method(),
            is_negative: part.is_negative,
            digits: part.digits.clone(),
            rows: Excerpt::of(part.digits.length(), |run| steps.run(run))?,
        }))
    }
}

struct Steps<'a> {
    base: &'a AnyBase,
    size: Number,
    digits: &'a Digits,
    direction: Direction,
    budget: &'a Budget,
}

impl Steps<'_> {
    /// `value` times the worth of a place.
    fn moved(&self, value: &Number, places: i64) -> Result<Number> {
        let product = value.mul(&self.base.place_worth(places, self.budget)?, self.budget)?;
        Ok(self.base.reduced(&product, self.budget)?)
    }

    /// The value of the digits from `place` up, in units of that place.
    fn leading(&self, place: i64) -> Result<Number> {
        Ok(self
            .base
            .evaluate(&self.digits.whole_part(-place), self.budget)?)
    }

    /// The steps with these numbers, counted from 0.
    fn run(&self, numbers: Range<usize>) -> Result<Vec<Step>> {
        let skipped = numbers.start as i64;
        let (mut place, onward, mut left);
        match self.direction {
            Direction::Upward => {
                place = skipped - self.digits.fraction_length() as i64;
                onward = 1;
                left = self.leading(place)?;
            }
            Direction::Downward => {
                place = self.digits.whole_length() as i64 - 1 - skipped;
                onward = -1;
                let taken = self.moved(&self.leading(place + 1)?, 1)?;
                left = self.moved(&self.size, -place)?.sub(&taken, self.budget)?;
            }
        }
        let mut steps = Vec::new();
        for _ in numbers {
            let digit = self.digits.at_power(place);
            let next = self.moved(
                &left.sub(&self.digits.value_of(digit), self.budget)?,
                -onward,
            )?;
            let decimals = match self.direction {
                Direction::Upward => None,
                Direction::Downward => {
                    let real = self.base.as_constant(&left, self.budget)?;
                    Some(real.times(10_000, self.budget)?.floor(self.budget)?.into())
                }
            };
            steps.push(Step {
                place,
                left: std::mem::replace(&mut left, next.clone()),
                decimals,
                digit,
                next,
            });
            place += onward;
        }
        Ok(steps)
    }
}
