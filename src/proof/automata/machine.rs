//! All tracks of a question in one automaton.
//!
//! For a length, a state also guesses whether the form's last digit has passed, and a wrong guess
//! dies. So the digits of a point, with any zeros after them, have exactly one path that can end.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::tracks::{DivisionTrack, IntervalTrack, Piece};
use super::weights::{Counter, Gain, Residue, Weighted, is_countable};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::budget::Budget;
use crate::proof::formula::Formula;

/// The most states, the most memory for carries, and the most moves that are tried.
pub(crate) const MAX_STATES: usize = 1 << 21;
const MAX_BYTES: usize = 1 << 29;
pub(crate) const MAX_MOVES: u64 = 1 << 26;

pub(crate) fn too_large() -> Error {
    Error::invalid(
        "the automaton outgrew its limits of 2^21 states, 2^26 moves and 512 MiB of carries",
    )
}

pub(crate) enum Test {
    /// The form of this interval track is inside.
    Within(usize),
    /// The form of this division track has finite digits.
    HasDigits(usize),
    AtLeastZero(Weighted),
}

/// What a machine is built from.
#[derive(Default)]
pub(crate) struct Blueprint<'a> {
    pub(crate) letters: usize,
    pub(crate) intervals: Vec<IntervalTrack>,
    pub(crate) divisions: Vec<DivisionTrack<'a>>,
    pub(crate) residues: Vec<Residue>,
    /// By the numbers that the goal has for them.
    pub(crate) tests: BTreeMap<usize, Test>,
    /// What the weight of a path stands for, in the first column.
    pub(crate) objective: Option<Weighted>,
}

/// How the machine learns the outcome of a test.
#[derive(Clone, Copy)]
enum Sensor {
    Interval(usize),
    Division(usize),
    Counter(usize),
    /// It does not: the weight of the path in this column decides.
    Column(usize),
}

/// A state has a word for each interval, division, residue and counter, in that order.
pub(crate) struct Machine<'a> {
    parts: Blueprint<'a>,
    goal: Formula,
    sensors: FxHashMap<usize, Sensor>,
    is_required: Vec<bool>,
    residue_inputs: Vec<Vec<i64>>,
    counters: Vec<Counter>,
    columns: Vec<Weighted>,
    /// The moves that may still be tried.
    pub(super) allowance: u64,
}

/// A move that is being put together.
struct Move {
    state: Vec<i64>,
    gains: Vec<Gain>,
    weights: Vec<i64>,
}

impl<'a> Machine<'a> {
    /// With a `reach`, a test on weights is left to the weight of the path unless a small counter
    /// can follow it.
    pub(crate) fn new(
        mut parts: Blueprint<'a>,
        goal: Formula,
        reach: Option<i64>,
        allowance: u64,
    ) -> Self {
        let mut counters = Vec::new();
        let mut columns = Vec::from_iter(parts.objective.take());
        let mut is_required = vec![false; parts.intervals.len()];
        let mut sensors = FxHashMap::default();
        let forced = goal.forced();
        for (number, test) in std::mem::take(&mut parts.tests) {
            let sensor = match test {
                Test::Within(track) => {
                    is_required[track] |= forced.contains(&(number, true));
                    Sensor::Interval(track)
                }
                Test::HasDigits(track) => Sensor::Division(track),
                Test::AtLeastZero(weighted)
                    if reach
                        .is_none_or(|reach| is_countable(&weighted, &parts.divisions, reach)) =>
                {
                    counters.push(Counter::new(weighted, &parts.divisions, &parts.residues));
                    Sensor::Counter(counters.len() - 1)
                }
                Test::AtLeastZero(weighted) => {
                    columns.push(weighted);
                    Sensor::Column(columns.len() - 1)
                }
            };
            sensors.insert(number, sensor);
        }
        let residue_inputs = parts.residues.iter().map(Residue::inputs).collect();
        Self {
            parts,
            goal,
            sensors,
            is_required,
            residue_inputs,
            counters,
            columns,
            allowance,
        }
    }

    pub(super) fn columns(&self) -> usize {
        self.columns.len()
    }

    /// The column that decides a test which the states leave open.
    pub(super) fn column_of(&self, test: usize) -> Option<usize> {
        if let Sensor::Column(column) = self.sensors[&test] {
            Some(column)
        } else {
            None
        }
    }

    /// Where the words of the divisions, the residues and the counters start, and where they end.
    #[inline]
    fn offsets(&self) -> [usize; 4] {
        let divisions = self.parts.intervals.len();
        let residues = divisions + self.parts.divisions.len();
        let counters = residues + self.parts.residues.len();
        [
            divisions,
            residues,
            counters,
            counters + self.counters.len(),
        ]
    }

    pub(super) fn width(&self) -> usize {
        self.offsets()[3]
    }

    fn blank(&self) -> Move {
        Move {
            state: vec![0; self.width()],
            gains: vec![Gain::default(); self.parts.divisions.len()],
            weights: vec![0; self.columns.len()],
        }
    }

    /// The first states with their weights: each form that guesses may be 0, and then has one
    /// digit.
    pub(super) fn starts(&self, mut visit: impl FnMut(&[i64], &[i64]) -> Result<()>) -> Result<()> {
        let Blueprint {
            intervals,
            divisions,
            residues,
            ..
        } = &self.parts;
        let constants = self
            .counters
            .iter()
            .map(|counter| counter.weighted.constant);
        let before: Vec<_> = (intervals.iter().map(|track| track.start.into()))
            .chain(divisions.iter().map(|_| 0))
            .chain(residues.iter().map(Residue::start))
            .chain(constants)
            .collect();
        let guessing: Vec<_> = (0..divisions.len())
            .filter(|&track| divisions[track].guesses)
            .collect();
        if guessing.len() > 16 {
            return Err(too_large());
        }
        for choice in 0..1 << guessing.len() {
            let mut next = Move {
                state: before.clone(),
                ..self.blank()
            };
            for (_, &track) in guessing
                .iter()
                .enumerate()
                .filter(|(bit, _)| choice >> bit & 1 == 1)
            {
                next.state[intervals.len() + track] = 1;
                next.gains[track] = Gain {
                    length: 1,
                    sum: 0,
                    head: Some(0),
                };
            }
            self.weigh(&before, None, &mut next)?;
            for (weight, column) in next.weights.iter_mut().zip(&self.columns) {
                *weight += column.constant;
            }
            visit(&next.state, &next.weights)?;
        }
        Ok(())
    }

    /// Every move from `state`: its letter, the next state, and its weights.
    pub(super) fn moves(
        &mut self,
        state: &[i64],
        budget: &Budget,
        mut visit: impl FnMut(usize, &[i64], &[i64]) -> Result<()>,
    ) -> Result<()> {
        self.prepare(state, budget)?;
        let first = self.parts.intervals.len();
        let mut next = self.blank();
        let mut may_end = Vec::new();
        let mut tried = self.parts.letters as u64;
        'letters: for letter in 0..self.parts.letters {
            for (index, track) in self.parts.intervals.iter().enumerate() {
                let interval = track.step(state[index] as usize, letter);
                if interval == IntervalTrack::OUTSIDE && self.is_required[index] {
                    continue 'letters;
                }
                next.state[index] = interval.into();
            }
            may_end.clear();
            for (index, track) in self.parts.divisions.iter().enumerate() {
                // The lowest bit says that the form's digits are over.
                let has_ended = state[first + index] & 1;
                let (carry, piece) = track.step((state[first + index] >> 1) as usize, letter);
                #[cfg(test)]
                let (carry, piece) = super::fault::spoil(carry, piece);
                match (has_ended, piece.length) {
                    (1, 1..) => continue 'letters,
                    (0, 1..) if track.guesses => may_end.push((index, piece)),
                    _ => {}
                }
                next.state[first + index] = i64::from(carry) << 1 | has_ended;
                next.gains[index] = Gain {
                    length: (1 - has_ended) * track.steps as i64,
                    sum: piece.sum,
                    head: None,
                };
            }
            tried += (1 << may_end.len()) - 1;
            for choice in 0..1usize << may_end.len() {
                for (bit, &(index, piece)) in may_end.iter().enumerate() {
                    let ends = choice >> bit & 1 == 1;
                    next.state[first + index] = next.state[first + index] & !1 | i64::from(ends);
                    next.gains[index].length = if ends {
                        piece.length
                    } else {
                        self.parts.divisions[index].steps as i64
                    };
                    next.gains[index].head = ends.then_some(piece.head);
                }
                self.weigh(state, Some(letter), &mut next)?;
                visit(letter, &next.state, &next.weights)?;
            }
        }
        self.allowance = self.allowance.checked_sub(tried).ok_or_else(too_large)?;
        Ok(())
    }

    fn prepare(&mut self, state: &[i64], budget: &Budget) -> Result<()> {
        budget.check()?;
        let Blueprint {
            intervals,
            divisions,
            ..
        } = &mut self.parts;
        for (track, &word) in intervals.iter_mut().zip(state) {
            track.prepare(word as usize)?;
        }
        for (track, &word) in divisions.iter_mut().zip(&state[intervals.len()..]) {
            track.prepare((word >> 1) as usize, budget)?;
        }
        let bytes = intervals
            .iter()
            .map(IntervalTrack::bytes)
            .chain(divisions.iter().map(DivisionTrack::bytes));
        if bytes.sum::<usize>() > MAX_BYTES {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    /// Completes a move whose intervals, divisions and gains are set.
    #[inline]
    fn weigh(&self, state: &[i64], letter: Option<usize>, next: &mut Move) -> Result<()> {
        let [divisions, residues, counters, _] = self.offsets();
        for (index, residue) in self.parts.residues.iter().enumerate() {
            let input = letter
                .zip(residue.form.as_ref())
                .map(|(letter, (inputs, _))| self.residue_inputs[index][inputs.class(letter)]);
            next.state[residues + index] =
                residue.step(state[residues + index], input, &next.gains, &[]);
        }
        for (index, counter) in self.counters.iter().enumerate() {
            let has_ended = |track: usize| next.state[divisions + track] & 1 == 1;
            next.state[counters + index] = counter
                .step(state[counters + index], &next.gains, has_ended)
                .ok_or_else(too_large)?;
        }
        self.fill_weights(&next.gains, &[], &mut next.weights)
    }

    #[inline]
    fn fill_weights(&self, gains: &[Gain], residues: &[i64], weights: &mut [i64]) -> Result<()> {
        for (weight, column) in weights.iter_mut().zip(&self.columns) {
            let gain = column.gain(gains, residues);
            // No path is long enough for sums of such weights to overflow.
            *weight = i64::try_from(gain)
                .ok()
                .filter(|gain| gain.unsigned_abs() < 1 << 36)
                .ok_or_else(too_large)?;
        }
        Ok(())
    }

    /// Whether the goal can still be met, as far as the state itself tells.
    pub(super) fn is_alive(&self, state: &[i64]) -> bool {
        #[cfg(test)]
        if super::fault::drops(state) {
            return false;
        }
        self.goal.is_possible(&|test| match self.sensors[&test] {
            Sensor::Interval(track) => {
                (state[track] == i64::from(IntervalTrack::OUTSIDE)).then_some(false)
            }
            Sensor::Counter(index) => match state[self.offsets()[2] + index] {
                Counter::TRUE => Some(true),
                Counter::FALSE => Some(false),
                _ => None,
            },
            Sensor::Division(_) | Sensor::Column(_) => None,
        })
    }

    /// If only zeros follow: what is left of the goal for the columns to decide, and the last
    /// weights. `None` if a guess was wrong or the goal is missed.
    pub(super) fn ending(
        &mut self,
        state: &[i64],
        budget: &Budget,
    ) -> Result<Option<(Formula, Vec<i64>)>> {
        let [divisions, residues, counters, _] = self.offsets();
        if (self
            .parts
            .intervals
            .iter()
            .zip(state)
            .zip(&self.is_required))
        .any(|((track, &word), &is_required)| is_required && !track.holds(word as usize))
        {
            return Ok(None);
        }
        let Move {
            mut gains,
            mut weights,
            ..
        } = self.blank();
        let mut has_digits = Vec::new();
        for (index, track) in self.parts.divisions.iter_mut().enumerate() {
            let word = state[divisions + index];
            let ending = track.ending((word >> 1) as usize, budget)?;
            // Without digits the weights mean nothing, but they must stay within what a counter
            // expects.
            let piece = ending.unwrap_or(Piece {
                length: 1,
                head: 1,
                sum: 0,
            });
            if track.guesses && (word & 1 == 1) != (piece.length == 0) {
                return Ok(None);
            }
            has_digits.push(ending.is_some());
            gains[index] = Gain {
                length: piece.length,
                sum: piece.sum,
                head: (piece.length > 0).then_some(piece.head),
            };
        }
        let mut values = Vec::new();
        for (residue, &word) in self.parts.residues.iter().zip(&state[residues..]) {
            values.push(residue.step(word, None, &gains, &values) & 0xffff_ffff);
        }
        let rest = self.goal.given(&|test| match self.sensors[&test] {
            Sensor::Interval(track) => {
                Some(self.parts.intervals[track].holds(state[track] as usize))
            }
            Sensor::Division(track) => Some(has_digits[track]),
            Sensor::Counter(index) => Some(match state[counters + index] {
                Counter::TRUE => true,
                Counter::FALSE => false,
                sum => i128::from(sum) + self.counters[index].weighted.gain(&gains, &values) >= 0,
            }),
            Sensor::Column(_) => None,
        });
        if rest == Formula::Constant(false) {
            return Ok(None);
        }
        self.fill_weights(&gains, &values, &mut weights)?;
        Ok(Some((rest, weights)))
    }
}
