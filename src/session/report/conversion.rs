//! The steps that find the digits of one value in one base.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::language::Result;
use crate::numeration::{Base, Budget, Digits, Number, division};

/// A list of more rows than this is shortened.
pub(super) const LONGEST: usize = 40;
/// The rows that are then kept at each end.
pub(super) const KEPT: usize = 10;

/// The two ends of a list.
pub(crate) struct Excerpt<T> {
    pub(crate) head: Vec<T>,
    pub(crate) omitted: usize,
    pub(crate) tail: Vec<T>,
}

impl<T> Excerpt<T> {
    pub(super) fn whole(head: Vec<T>) -> Self {
        Self {
            head,
            omitted: 0,
            tail: Vec::new(),
        }
    }

    /// Of `length` rows, all or those at the two ends. `rows` gives any run of them.
    pub(super) fn of(length: usize, rows: impl Fn(Range<usize>) -> Result<Vec<T>>) -> Result<Self> {
        if length <= LONGEST {
            return Ok(Self::whole(rows(0..length)?));
        }
        Ok(Self {
            head: rows(0..KEPT)?,
            omitted: length - 2 * KEPT,
            tail: rows(length - KEPT..length)?,
        })
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        self.head.iter().chain(&self.tail)
    }
}

pub(crate) struct Conversion {
    /// `a` or `b` for a part of a+bi, else nothing.
    pub(crate) name: &'static str,
    pub(crate) value: Number,
    pub(crate) divisor: Base,
    /// The k for which value·X^k is what gets divided, where the digits end.
    pub(crate) places: usize,
    pub(crate) rows: Excerpt<Division>,
    /// Where they do not end. Only the whole part is then divided.
    pub(crate) fraction: Option<Fraction>,
    /// `None` if there are no digits.
    pub(crate) digits: Option<Arc<Digits>>,
}

pub(crate) struct Division {
    pub(crate) place: usize,
    pub(crate) dividend: Number,
    /// For an integer base the next dividend; else the multiple of p that is taken away.
    pub(crate) quotient: BigInt,
    pub(crate) digit: u32,
}

pub(crate) struct Fraction {
    pub(crate) whole: Number,
    pub(crate) rows: Excerpt<Remainder>,
    /// The place at which the period starts. Its remainder is the one that comes back.
    pub(crate) start: usize,
    pub(crate) recurring: Number,
}

/// What is left for the places from `place` after the point on.
pub(crate) struct Remainder {
    pub(crate) place: usize,
    pub(crate) value: Number,
    pub(crate) times_base: Number,
    pub(crate) digit: u32,
}

impl Conversion {
    pub(super) fn new(
        name: &'static str,
        value: Number,
        divisor: &Base,
        digits: Arc<Digits>,
        budget: &Budget,
    ) -> Result<Self> {
        let fraction = (digits.period() > 0)
            .then(|| Fraction::new(&value, divisor, &digits, budget))
            .transpose()?;
        let (element, places) = divisor.scaled_element(
            fraction.as_ref().map_or(&value, |fraction| &fraction.whole),
            budget,
        )?;
        let lowest = if fraction.is_some() {
            digits.fraction_length()
        } else {
            0
        };
        let length = (lowest..digits.length())
            .rfind(|&place| digits.at(place) != 0)
            .map_or(1, |top| top + 1 - lowest);
        let rows = if length <= LONGEST {
            Excerpt::whole(divide(divisor, element, 0..length))
        } else {
            // The last dividends are the values of the leading digits, so the steps between need
            // not be taken.
            let leading = divisor.evaluate(
                &digits.slice(lowest + length - KEPT..lowest + length),
                budget,
            )?;
            let tail = divide(
                divisor,
                divisor.scaled_element(&leading, budget)?.0,
                length - KEPT..length,
            );
            Excerpt {
                head: divide(divisor, element, 0..KEPT),
                omitted: length - 2 * KEPT,
                tail,
            }
        };
        Ok(Self {
            name,
            value,
            divisor: divisor.clone(),
            places,
            rows,
            fraction,
            digits: Some(digits),
        })
    }

    /// The first steps of a division that never ends.
    pub(super) fn without_end(value: Number, divisor: &Base, budget: &Budget) -> Result<Self> {
        let (element, places) = divisor.scaled_element(&value, budget)?;
        let rows = Excerpt::whole(divide(divisor, element, 0..2 * KEPT));
        Ok(Self {
            name: "",
            value,
            divisor: divisor.clone(),
            places,
            rows,
            fraction: None,
            digits: None,
        })
    }
}

/// The steps for `places`. They stop after a dividend that has been seen before.
fn divide(base: &Base, element: Vec<BigInt>, places: Range<usize>) -> Vec<Division> {
    let mut element = VecDeque::from(element);
    let mut rows = Vec::<Division>::new();
    for place in places {
        let dividend = Number::polynomial(element.clone());
        let digit = division::step(base.system(), &mut element);
        // The new leading coefficient is minus the multiple of p.
        let last = element.back().cloned().unwrap_or_default();
        let quotient = if element.len() == 1 { last } else { -last };
        let is_repeated = rows.iter().any(|row| row.dividend == dividend);
        rows.push(Division {
            place,
            dividend,
            quotient,
            digit,
        });
        if is_repeated {
            break;
        }
    }
    rows
}

impl Fraction {
    fn new(value: &Number, base: &Base, digits: &Digits, budget: &Budget) -> Result<Self> {
        let length = digits.fraction_length();
        let value = base.reduced(value, budget)?;
        // The value times X^places, less the digits that this moves before the point.
        let left_after = |places: usize| -> Result<Number> {
            let power = base.evaluate(
                &Digits::new(2, std::iter::once(1).chain(std::iter::repeat_n(0, places))),
                budget,
            )?;
            let taken = base.evaluate(&digits.slice(length - places..digits.length()), budget)?;
            Ok(base.reduced(&value.mul(&power, budget)?.sub(&taken, budget)?, budget)?)
        };
        let rows = |places: Range<usize>| -> Result<Vec<Remainder>> {
            let mut left = left_after(places.start)?;
            let mut rows = Vec::new();
            for place in places.start + 1..=places.end {
                let digit = digits.at(length - place);
                let times_base = base.times_x(&left, budget)?;
                let next = times_base.sub(&digits.value_of(digit), budget)?;
                rows.push(Remainder {
                    place,
                    value: std::mem::replace(&mut left, next),
                    times_base,
                    digit,
                });
            }
            Ok(rows)
        };
        let rows = Excerpt::of(length, rows)?;
        let before = length - digits.period();
        let whole = base.evaluate(&digits.slice(length..digits.length()), budget)?;
        Ok(Self {
            whole,
            rows,
            start: before + 1,
            recurring: left_after(before)?,
        })
    }
}
