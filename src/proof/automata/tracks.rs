//! The small automata that follow one form each. Their states are found as they are needed.
//!
//! A letter holds one digit of each variable, and letter 0 is all zeros. After some letters a form
//! is what has been written, plus a power of the base times the sum of a carry and the form of the
//! digits that are still to come.

use std::hash::Hash;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use crate::numeration::algebra::error::{Kind, Result};
use crate::numeration::algebra::ring;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::expansion::division::{Stuck, Walk};
use crate::numeration::expansion::splitting;
use crate::numeration::expansion::system::System;

/// What each letter adds to a form. Many letters add the same.
pub(crate) struct Inputs {
    distinct: Vec<Element>,
    of_letter: Vec<u32>,
}

impl Inputs {
    /// From what each digit of each variable adds. The first variable changes fastest among the
    /// letters.
    pub(crate) fn new(degree: usize, variables: &[Vec<Element>]) -> Self {
        let mut inputs = Self {
            distinct: vec![vec![BigInt::ZERO; degree]],
            of_letter: vec![0],
        };
        for digits in variables {
            let mut sums = Numbering::default();
            let mut of_letter = Vec::with_capacity(inputs.of_letter.len() * digits.len());
            for digit in digits {
                let numbers: Vec<_> = inputs
                    .distinct
                    .iter()
                    .map(|known| sums.number(ring::add(known.clone(), digit)))
                    .collect();
                of_letter.extend(
                    inputs
                        .of_letter
                        .iter()
                        .map(|&class| numbers[class as usize]),
                );
            }
            inputs = Self {
                distinct: sums.items,
                of_letter,
            };
        }
        inputs
    }

    #[inline]
    pub(super) fn class(&self, letter: usize) -> usize {
        self.of_letter[letter] as usize
    }

    pub(super) fn integers(&self) -> impl Iterator<Item = &BigInt> {
        self.distinct.iter().map(|input| &input[0])
    }
}

struct Numbering<T> {
    items: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn number(&mut self, item: T) -> u32 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            // The limit on memory comes long before 2^32 items.
            self.items.len() as u32 - 1
        })
    }
}

/// The steps from each state, a row at a time.
struct Table<S, T> {
    states: Numbering<S>,
    rows: Vec<Option<Box<[T]>>>,
    bytes: usize,
}

impl<S: Clone + Eq + Hash, T> Table<S, T> {
    fn new() -> Self {
        Self {
            states: Numbering::default(),
            rows: Vec::new(),
            bytes: 0,
        }
    }

    /// Makes sure that `state` has its row. `size` gives the bytes of a state.
    fn fill(
        &mut self,
        state: usize,
        size: impl Fn(&S) -> usize,
        row: impl FnOnce(&S, &mut Numbering<S>) -> Result<Box<[T]>>,
    ) -> Result<()> {
        let known = self.states.items.len();
        self.rows.resize_with(known, || None);
        if self.rows[state].is_none() {
            let row = row(&self.states.items[state].clone(), &mut self.states)?;
            self.bytes += size_of_val(&*row)
                + self.states.items[known..]
                    .iter()
                    .map(|state| 2 * size(state) + 64)
                    .sum::<usize>();
            self.rows[state] = Some(row);
        }
        Ok(())
    }

    #[inline]
    fn step(&self, state: usize, class: usize) -> &T {
        &self.rows[state].as_ref().expect("the row has been filled")[class]
    }
}

fn bytes_of<'a>(integers: impl IntoIterator<Item = &'a BigInt>) -> usize {
    integers
        .into_iter()
        .map(|z| 32 + z.bits() as usize / 8)
        .sum()
}

/// The least and the greatest value that is allowed, where there is one.
pub(crate) type Ends = [Option<BigInt>; 2];

/// Whether an integer form lies in an interval. A state is the interval for the digits to come.
pub(crate) struct IntervalTrack {
    inputs: Inputs,
    base: BigInt,
    table: Table<Ends, u32>,
    pub(super) start: u32,
}

impl IntervalTrack {
    /// The state from which the form can no longer get into its interval.
    pub(super) const OUTSIDE: u32 = 0;

    pub(crate) fn new(inputs: Inputs, base: i64, ends: Ends) -> Self {
        let mut table = Table::new();
        table
            .states
            .number([Some(BigInt::one()), Some(BigInt::ZERO)]);
        let start = table.states.number(ends);
        Self {
            inputs,
            base: base.into(),
            table,
            start,
        }
    }

    pub(super) fn prepare(&mut self, state: usize) -> Result<()> {
        let row = |ends: &Ends, states: &mut Numbering<Ends>| {
            let next = |input: &BigInt| {
                // input + base·rest lies between the ends, so rest lies between these.
                let mut shifted = ends
                    .each_ref()
                    .map(|end| end.as_ref().map(|end| end - input));
                if self.base.is_negative() {
                    shifted.reverse();
                }
                let [low, high] = shifted;
                match [
                    low.map(|low| -(-low).div_floor(&self.base)),
                    high.map(|high| high.div_floor(&self.base)),
                ] {
                    [Some(low), Some(high)] if low > high => Self::OUTSIDE,
                    ends => states.number(ends),
                }
            };
            Ok(self.inputs.integers().map(next).collect())
        };
        self.table
            .fill(state, |ends| bytes_of(ends.iter().flatten()), row)
    }

    #[inline]
    pub(super) fn step(&self, state: usize, letter: usize) -> u32 {
        *self.table.step(state, self.inputs.class(letter))
    }

    /// Whether the form is inside if only zeros follow.
    pub(super) fn holds(&self, state: usize) -> bool {
        let [low, high] = &self.table.states.items[state];
        !low.as_ref().is_some_and(Signed::is_positive)
            && !high.as_ref().is_some_and(Signed::is_negative)
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.bytes
    }
}

/// Some digits that a form has written.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Piece {
    /// Up to the highest that is not 0.
    pub(super) length: i64,
    /// The code of that one, or 0.
    pub(super) head: u32,
    /// Of the coefficient that the track adds up.
    pub(super) sum: i64,
}

impl Piece {
    fn of(system: &System, power: usize, codes: impl Iterator<Item = u32>) -> Self {
        let mut piece = Self::default();
        for (code, length) in codes.zip(1..).filter(|&(code, _)| code != 0) {
            let value = system
                .unusual(code)
                .map_or(code.into(), |digit| digit[power]);
            piece = Self {
                length,
                head: code,
                sum: piece.sum + value,
            };
        }
        piece
    }
}

/// The digits of a form, by backward division. A state is the carry.
pub(crate) struct DivisionTrack<'a> {
    pub(super) system: &'a System,
    /// The digits that it writes for each letter.
    pub(super) steps: usize,
    /// Its digit sum adds the digits' coefficients of this power of X, which is 0 for the usual
    /// digits.
    pub(super) power: usize,
    /// Whether the machine has to guess where its digits end, which a length or a head needs.
    pub(crate) guesses: bool,
    inputs: Inputs,
    table: Table<Element, (u32, Piece)>,
    endings: FxHashMap<usize, Option<Piece>>,
}

impl<'a> DivisionTrack<'a> {
    /// The base of `system` must be expanding. The first state, 0, is the form's `constant`.
    pub(crate) fn new(
        system: &'a System,
        steps: usize,
        power: usize,
        inputs: Inputs,
        constant: Element,
    ) -> Self {
        let mut table = Table::new();
        table.states.number(constant);
        Self {
            system,
            steps,
            power,
            guesses: false,
            inputs,
            table,
            endings: FxHashMap::default(),
        }
    }

    pub(super) fn prepare(&mut self, state: usize, budget: &Budget) -> Result<()> {
        let row = |carry: &Element, states: &mut Numbering<Element>| {
            let next = |input: &Element| {
                budget.check()?;
                let mut walk = Walk::new(ring::add(carry.clone(), input));
                let piece = Piece::of(
                    self.system,
                    self.power,
                    (0..self.steps).map(|_| walk.step(self.system)),
                );
                Ok((states.number(walk.element()), piece))
            };
            self.inputs.distinct.iter().map(next).collect()
        };
        self.table.fill(state, |carry| bytes_of(carry), row)
    }

    #[inline]
    pub(super) fn step(&self, state: usize, letter: usize) -> (u32, Piece) {
        *self.table.step(state, self.inputs.class(letter))
    }

    /// The digits that remain if only zeros follow, unless they never end.
    pub(super) fn ending(&mut self, state: usize, budget: &Budget) -> Result<Option<Piece>> {
        if let Some(known) = self.endings.get(&state) {
            return Ok(*known);
        }
        let ending =
            match splitting::expand(self.system, self.table.states.items[state].clone(), budget) {
                Ok(codes) => Some(Piece::of(self.system, self.power, codes.into_iter())),
                Err(Stuck::Failed(error)) => return Err(error),
                Err(stuck) if stuck.is_proof() => None,
                Err(_) => return Err(Kind::OutOfBudget.into()),
            };
        self.endings.insert(state, ending);
        Ok(ending)
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.bytes
    }
}
