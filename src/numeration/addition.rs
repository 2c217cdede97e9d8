//! Column addition, and the automaton of all its carries.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::division::Walk;
use crate::numeration::expansion::system::System;
use crate::numeration::limits::figure;
use crate::numeration::limits::{MAX_ADDER_TRANSITIONS, MAX_WORKING_DIGITS};
use crate::numeration::periodic::contacts::{ShortElement, sum};

pub(crate) fn admit_rows(digits: usize) -> Result<()> {
    if digits > MAX_WORKING_DIGITS {
        return Err(Error::invalid(format!(
            "the calculation is too long to write out: the limit is {} digits in all its rows",
            figure(MAX_WORKING_DIGITS)
        )));
    }
    Ok(())
}

/// What each place of a sum writes and hands on, from the lowest place.
#[derive(Debug, Default)]
pub(crate) struct Columns {
    pub(crate) codes: Vec<u32>,
    /// Indices into `distinct`.
    pub(crate) carries: Vec<usize>,
    pub(crate) distinct: Vec<Element>,
}

/// Adds rows of digits, each moved up by some places. The sum must have finite digits.
pub(crate) fn add_columns(
    system: &System,
    rows: &[(&Digits, usize)],
    budget: &Budget,
) -> Result<Columns> {
    let mut inputs = vec![
        Vec::new();
        rows.iter()
            .map(|(digits, shift)| digits.length() + shift)
            .max()
            .unwrap_or(0)
    ];
    for (digits, shift) in rows {
        for (input, code) in inputs[*shift..]
            .iter_mut()
            .zip(digits.iter().rev())
            .filter(|(_, code)| *code != 0)
        {
            input.push(code);
        }
    }
    let mut carry = Walk::new(system.ring.constant(BigInt::ZERO));
    let mut columns = Columns::default();
    let mut numbers = FxHashMap::default();
    while columns.codes.len() < inputs.len() || !carry.is_zero() {
        budget.check()?;
        admit_rows(columns.codes.len() / 2)?;
        for &code in inputs.get(columns.codes.len()).into_iter().flatten() {
            carry.add_digit(system, code);
        }
        columns.codes.push(carry.step(system));
        let number = *numbers.entry(carry.element()).or_insert_with(|| {
            columns.distinct.push(carry.element());
            columns.distinct.len() - 1
        });
        columns.carries.push(number);
    }
    Ok(columns)
}

/// Every carry that adding two digit strings can reach from 0.
pub(crate) struct Adder {
    /// The first is 0.
    pub(crate) carries: Vec<ShortElement>,
    /// The sums of two digits.
    pub(crate) sums: Vec<ShortElement>,
    /// For each carry and each sum, the digit that is written and the next carry.
    pub(crate) moves: Vec<Vec<(u32, usize)>>,
}

impl Adder {
    /// The base must be expanding.
    pub(crate) fn new(system: &System, budget: &Budget) -> Result<Self> {
        let too_large = || {
            Error::invalid(format!(
                "the adder is too large: the limit is {} transitions",
                figure(MAX_ADDER_TRANSITIONS)
            ))
        };
        let radix = system.ring.radix();
        let most = MAX_ADDER_TRANSITIONS.min((1 << 24) / system.ring.degree());
        if radix as usize
            > if system.has_usual_digits() {
                most
            } else {
                1 << 11
            }
        {
            return Err(too_large());
        }
        let mut sums = BTreeSet::new();
        for (first, second) in system
            .outermost()
            .into_iter()
            .flat_map(|first| (0..radix).map(move |second| (first, second)))
        {
            budget.check()?;
            let mut sum = system.digit(first);
            system.add_digit(&mut sum, second);
            sums.insert(sum);
        }
        let mut adder = Self {
            carries: vec![system.digit(0)],
            sums: sums.into_iter().collect(),
            moves: Vec::new(),
        };
        let mut numbers = FxHashMap::from_iter([(system.digit(0), 0)]);
        while let Some(carry) = adder.carries.get(adder.moves.len()).cloned() {
            budget.check()?;
            if adder.carries.len() * adder.sums.len() > most {
                return Err(too_large());
            }
            let mut moves = Vec::new();
            for input in &adder.sums {
                let mut next = sum(&carry, input);
                let code = system.step(&mut next).ok_or_else(too_large)?;
                let number = *numbers.entry(next.clone()).or_insert_with(|| {
                    adder.carries.push(next);
                    adder.carries.len() - 1
                });
                moves.push((code, number));
            }
            adder.moves.push(moves);
        }
        Ok(adder)
    }
}
