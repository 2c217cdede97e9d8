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

use super::states::States;
use crate::numeration::algebra::ring;
use crate::numeration::algebra::ring::Element;
use crate::numeration::expansion::division::{Stuck, Walk};
use crate::numeration::expansion::splitting;
use crate::numeration::expansion::system::System;
use crate::numeration::{Budget, Error, Kind};
use crate::proof::claim::{Ends, Worth};
use crate::proof::outcome::Result;

/// What each letter adds to a form. Letters that add the same are in one class.
pub(super) struct Inputs {
    classes: States<BigInt>,
    of_letter: Vec<u32>,
}

impl Inputs {
    /// From what each symbol on each track adds.
    pub(super) fn new(degree: usize, tracks: &[Vec<Element>]) -> Result<Self> {
        let mut classes = States::new();
        let mut of_letter = vec![classes.number(&vec![BigInt::ZERO; degree])?];
        for symbols in tracks {
            let mut sums = States::new();
            let mut longer = Vec::with_capacity(of_letter.len() * symbols.len());
            for symbol in symbols {
                let sum = |class| sums.number(&ring::add(classes.get(class).to_vec(), symbol));
                let numbers = (0..classes.len()).map(sum).collect::<Result<Vec<_>>>()?;
                longer.extend(of_letter.iter().map(|&class| numbers[class as usize]));
            }
            (classes, of_letter) = (sums, longer);
        }
        Ok(Self { classes, of_letter })
    }

    #[inline]
    pub(super) fn class(&self, letter: usize) -> usize {
        self.of_letter[letter] as usize
    }

    /// What each class adds.
    pub(super) fn elements(&self) -> impl Iterator<Item = &[BigInt]> {
        (0..self.classes.len()).map(|class| self.classes.get(class))
    }
}

/// The steps from each state, worked out a row at a time.
struct Table<S, T> {
    states: States<S>,
    rows: Vec<Option<Box<[T]>>>,
    bytes: usize,
}

impl<S: Clone + Eq + Hash, T> Table<S, T> {
    fn new() -> Self {
        Self {
            states: States::new(),
            rows: Vec::new(),
            bytes: 0,
        }
    }

    /// Makes sure that `state` has its row. `size` gives the bytes of a state.
    fn fill(
        &mut self,
        state: usize,
        size: impl Fn(&[S]) -> usize,
        row: impl FnOnce(&[S], &mut States<S>) -> Result<Box<[T]>>,
    ) -> Result<()> {
        let known = self.states.len();
        self.rows.resize_with(known, || None);
        if self.rows[state].is_none() {
            let own = self.states.get(state).to_vec();
            let row = row(&own, &mut self.states)?;
            let added = (known..self.states.len()).map(|new| 2 * size(self.states.get(new)) + 64);
            self.bytes += size_of_val(&*row) + added.sum::<usize>();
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

/// Whether an integer form lies in an interval. A state is the interval for the digits to come.
pub(super) struct IntervalTrack {
    inputs: Inputs,
    base: BigInt,
    table: Table<Option<BigInt>, u32>,
    pub(super) start: u32,
}

impl IntervalTrack {
    /// The state from which the form can no longer get into its interval.
    pub(super) const OUTSIDE: u32 = 0;

    pub(super) fn new(inputs: Inputs, base: i64, ends: &Ends) -> Result<Self> {
        let mut table = Table::new();
        table
            .states
            .number(&[Some(BigInt::one()), Some(BigInt::ZERO)])?;
        let start = table.states.number(ends)?;
        Ok(Self {
            inputs,
            base: base.into(),
            table,
            start,
        })
    }

    pub(super) fn prepare(&mut self, state: usize) -> Result<()> {
        let row = |ends: &[Option<BigInt>], states: &mut States<_>| {
            let next = |input: &[BigInt]| {
                // input + base·rest lies between the ends, so rest lies between these.
                let mut shifted = [0, 1].map(|side| Some(ends[side].as_ref()? - &input[0]));
                if self.base.is_negative() {
                    shifted.reverse();
                }
                let [low, high] = shifted;
                match [
                    low.map(|low| -(-low).div_floor(&self.base)),
                    high.map(|high| high.div_floor(&self.base)),
                ] {
                    [Some(low), Some(high)] if low > high => Ok(Self::OUTSIDE),
                    ends => states.number(&ends),
                }
            };
            self.inputs.elements().map(next).collect()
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
        let ends = self.table.states.get(state);
        !ends[0].as_ref().is_some_and(Signed::is_positive)
            && !ends[1].as_ref().is_some_and(Signed::is_negative)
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
    pub(super) leading: u32,
    /// What they are worth together.
    pub(super) sum: i64,
    /// The number under which the track keeps what each is worth, if it keeps that.
    string: u32,
}

/// How digits are valued.
#[derive(Clone, Copy)]
struct Valuation<'a> {
    system: &'a System,
    worth: Worth,
}

impl Valuation<'_> {
    fn of(self, code: u32) -> i64 {
        match (self.worth, self.system.unusual(code)) {
            (Worth::NonZero, _) => i64::from(code != 0),
            (Worth::Coefficient(power), Some(digit)) => digit[power],
            (Worth::Coefficient(_), None) => code.into(),
        }
    }

    /// For digits from the lowest. They are kept in `strings`, if that is given.
    fn piece(self, codes: &[u32], strings: Option<&mut States<i64>>) -> Result<Piece> {
        let length = codes
            .iter()
            .rposition(|&code| code != 0)
            .map_or(0, |last| last + 1);
        let worths = codes[..length].iter().map(|&code| self.of(code));
        Ok(Piece {
            length: length as i64,
            leading: codes[..length].last().copied().unwrap_or(0),
            sum: worths.clone().sum(),
            string: strings.map_or(Ok(0), |strings| strings.number(&worths.collect::<Vec<_>>()))?,
        })
    }
}

/// The digits of a form, by backward division. A state is the carry.
pub(super) struct DivisionTrack<'a> {
    valuation: Valuation<'a>,
    /// The digits that it writes for each letter.
    pub(super) steps: usize,
    /// Whether the machine has to guess where its digits end, for a length or a leading digit.
    pub(super) guesses: bool,
    /// Whether single digits are asked for.
    pub(super) keeps_digits: bool,
    inputs: Inputs,
    table: Table<BigInt, (u32, Piece)>,
    strings: States<i64>,
    endings: FxHashMap<usize, Option<Piece>>,
}

impl<'a> DivisionTrack<'a> {
    /// The carries are finitely many if the base is expanding, as every base is that `Encoding`
    /// takes. In any other they would only run into a limit. The first state, 0, is the form's
    /// `constant`.
    pub(super) fn new(
        system: &'a System,
        steps: usize,
        worth: Worth,
        inputs: Inputs,
        constant: &[BigInt],
    ) -> Result<Self> {
        let mut table = Table::new();
        table.states.number(constant)?;
        Ok(Self {
            valuation: Valuation { system, worth },
            steps,
            guesses: false,
            keeps_digits: false,
            inputs,
            table,
            strings: States::new(),
            endings: FxHashMap::default(),
        })
    }

    pub(super) fn prepare(&mut self, state: usize, budget: &Budget) -> Result<()> {
        let mut codes = Vec::new();
        let row = |carry: &[BigInt], states: &mut States<BigInt>| {
            let next = |input: &[BigInt]| {
                budget.check()?;
                let mut walk = Walk::new(ring::add(carry.to_vec(), input));
                codes.clear();
                codes.extend((0..self.steps).map(|_| walk.step(self.valuation.system)));
                let strings = self.keeps_digits.then_some(&mut self.strings);
                let piece = self.valuation.piece(&codes, strings)?;
                Ok((states.number(&walk.element())?, piece))
            };
            self.inputs.elements().map(next).collect()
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
        let carry = self.table.states.get(state).to_vec();
        let ending = match splitting::expand(self.valuation.system, carry, budget) {
            Ok(codes) => {
                let strings = self.keeps_digits.then_some(&mut self.strings);
                Some(self.valuation.piece(&codes, strings)?)
            }
            Err(Stuck::Failed(error)) => return Err(error.into()),
            Err(stuck) if stuck.is_proof() => None,
            Err(_) => return Err(Error::from(Kind::OutOfBudget).into()),
        };
        self.endings.insert(state, ending);
        Ok(ending)
    }

    /// What one digit of a piece is worth. The track must keep its digits.
    pub(super) fn digit(&self, piece: Piece, index: usize) -> i64 {
        let string = self.strings.get(piece.string as usize);
        string.get(index).copied().unwrap_or(0)
    }

    /// The least and the most that a digit is worth.
    pub(super) fn worths(&self) -> [i64; 2] {
        let codes = self.valuation.system.outermost().into_iter();
        codes
            .map(|code| self.valuation.of(code))
            .fold([0, 0], |[least, most], worth| {
                [least.min(worth), most.max(worth)]
            })
    }

    pub(super) fn bytes(&self) -> usize {
        self.table.bytes
    }
}
