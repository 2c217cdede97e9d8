//! The working behind a card.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::BigInt;

use super::card::{Card, Decomposition};
use crate::language::{Problem, Result};
use crate::numeration::expansion::division;
use crate::numeration::{Base, Budget, Digits, Number, place_contents};

/// A working of more rows than this is shortened.
const LONGEST: usize = 40;
/// The rows that are then kept at each end.
const KEPT: usize = 10;

/// Following s_k takes quadratic time, so beyond this many bits only its start is shown.
const LONGEST_SEQUENCE: u64 = 1 << 16;

pub(crate) struct Working {
    pub(crate) value: Number,
    pub(crate) base: Base,
    /// The k for which value·X^k is what gets divided.
    pub(crate) places: usize,
    /// Base −c under Lemma 6, else the base itself.
    pub(crate) divisor: Base,
    pub(crate) rows: Excerpt<Division>,
    /// `None` if there are no digits.
    pub(crate) card: Option<Card>,
    pub(crate) decomposition: Option<Decomposition>,
    pub(crate) sequence: Option<Sequence>,
}

/// The two ends of a list.
pub(crate) struct Excerpt<T> {
    pub(crate) head: Vec<T>,
    pub(crate) omitted: usize,
    pub(crate) tail: Vec<T>,
}

pub(crate) struct Division {
    pub(crate) place: usize,
    pub(crate) dividend: Number,
    /// For an integer base the next dividend; else the multiple of p that is taken away.
    pub(crate) quotient: BigInt,
    pub(crate) digit: u32,
}

/// The sequence s_k of Theorem 1(ix).
pub(crate) struct Sequence {
    pub(crate) terms: Excerpt<BigInt>,
    /// K and s_K, if the sequence was followed to its end.
    pub(crate) settled: Option<(usize, BigInt)>,
}

impl Working {
    /// The working as far as it goes, and the reason if it ends without digits.
    pub(crate) fn new(
        value: Number,
        base: Base,
        budget: &Budget,
    ) -> Result<(Self, Option<Problem>)> {
        let (element, places) = base.scaled_element(&value, budget)?;
        let (card, failure) = match base.expand(&value, budget) {
            Ok(digits) => (
                Some(Card::new(Arc::new(value.clone()), &base, digits)),
                None,
            ),
            Err(error) if error.is_no_expansion() || error.is_undecided() => {
                (None, Some(error.into()))
            }
            Err(error) => return Err(error.into()),
        };
        let decomposition = card
            .as_ref()
            .map(|card| card.decomposition(budget))
            .transpose()?
            .flatten();
        let (divisor, element, digits) = match (&decomposition, base.penney()) {
            (Some(outer), Some(penney)) => (
                penney.negabase(),
                element[..1].to_vec(),
                Some(&outer.digits),
            ),
            _ => (&base, element, card.as_ref().map(|card| &card.digits)),
        };
        let rows = match digits {
            Some(digits) => finite_rows(divisor, element, digits, budget)?,
            None => Excerpt {
                head: divide(divisor, element, 0..2 * KEPT),
                omitted: 0,
                tail: Vec::new(),
            },
        };
        let is_default = base.coefficients() == Base::default().coefficients();
        let sequence = value
            .as_integer()
            .filter(|_| is_default)
            .map(|z| follow_sequence(z, budget))
            .transpose()?;
        let divisor = divisor.clone();
        Ok((
            Self {
                value,
                base,
                places,
                divisor,
                rows,
                card,
                decomposition,
                sequence,
            },
            failure,
        ))
    }
}

fn finite_rows(
    base: &Base,
    element: Vec<BigInt>,
    digits: &Digits,
    budget: &Budget,
) -> Result<Excerpt<Division>> {
    let length = digits.length()
        - digits
            .iter()
            .take_while(|&digit| digit == 0)
            .count()
            .min(digits.length() - 1);
    if length <= LONGEST {
        return Ok(Excerpt {
            head: divide(base, element, 0..length),
            omitted: 0,
            tail: Vec::new(),
        });
    }
    // The last dividends are the values of the leading digits, so the steps between need not be taken.
    let leading = Digits::new(
        base.digit_count(),
        (length - KEPT..length).rev().map(|place| digits.at(place)),
    );
    let (last, _) = base.scaled_element(&base.evaluate(&leading, budget)?, budget)?;
    Ok(Excerpt {
        head: divide(base, element, 0..KEPT),
        omitted: length - 2 * KEPT,
        tail: divide(base, last, length - KEPT..length),
    })
}

/// The steps for `places`. They stop after a dividend that has been seen before.
fn divide(base: &Base, element: Vec<BigInt>, places: std::ops::Range<usize>) -> Vec<Division> {
    let mut element = VecDeque::from(element);
    let mut rows = Vec::<Division>::new();
    for place in places {
        let dividend = Number::polynomial(element.clone());
        let digit = division::step(base.ring(), &mut element);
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

fn follow_sequence(z: &BigInt, budget: &Budget) -> Result<Sequence> {
    let mut sequence = place_contents(z);
    if z.bits() > LONGEST_SEQUENCE {
        let head = sequence.take(KEPT).collect();
        return Ok(Sequence {
            terms: Excerpt {
                head,
                omitted: 0,
                tail: Vec::new(),
            },
            settled: None,
        });
    }
    let mut head: Vec<_> = sequence.by_ref().take(KEPT).collect();
    let mut tail = VecDeque::new();
    let mut count = head.len();
    for term in sequence {
        budget.check()?;
        count += 1;
        tail.push_back(term);
        if count > LONGEST {
            tail.drain(..tail.len() - KEPT);
        }
    }
    let mut tail: Vec<_> = tail.into_iter().collect();
    let omitted = count - head.len() - tail.len();
    let settled = tail
        .last()
        .or(head.last())
        .map(|last| (count - 3, last.clone()));
    if omitted == 0 {
        head.append(&mut tail);
    }
    Ok(Sequence {
        terms: Excerpt {
            head,
            omitted,
            tail,
        },
        settled,
    })
}
