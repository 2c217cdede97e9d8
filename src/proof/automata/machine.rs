//! All tracks of a question, run side by side as one automaton.
//!
//! For a length, a state also guesses whether the form's last digit has passed, and a wrong guess
//! dies. So the digits of a point, with any zeros after them, have exactly one path that can end.

use super::counter::{Counter, is_countable};
use super::limits::too_large;
use super::marks::{DigitTrack, PlaceTrack};
use super::parts::{Parts, Test};
use super::tracks::{IntervalTrack, Piece};
use super::weights::{Gain, Gains, Residue, Summand, Weighted};
use crate::numeration::Budget;
use crate::numeration::limits::MAX_CARRY_BYTES;
use crate::proof::formula::Formula;
use crate::proof::outcome::Result;

/// Where the outcome of a test comes from.
#[derive(Clone, Copy)]
enum Source {
    Interval(usize),
    Automaton(usize),
    Division(usize),
    Counter(usize),
    /// Not from the state: the weight of the whole path in this column decides.
    Column(usize),
}

/// A state has one word for each track. The intervals come first, and the words of the other kinds
/// start at these indices. That of a division is twice its carry, plus 1 once its digits are over.
#[derive(Clone, Copy)]
struct Layout {
    automata: usize,
    places: usize,
    divisions: usize,
    digits: usize,
    residues: usize,
    counters: usize,
}

pub(super) struct Machine<'a> {
    parts: Parts<'a>,
    layout: Layout,
    goal: Formula,
    sources: Vec<Source>,
    /// For each interval, whether the goal fails outside it.
    is_required: Vec<bool>,
    counters: Vec<Counter>,
    columns: Vec<Weighted>,
    /// The moves that may still be tried.
    pub(super) allowance: u64,
}

/// A move that is being put together.
struct Move {
    state: Vec<i64>,
    gains: Gains,
    weights: Vec<i64>,
}

impl<'a> Machine<'a> {
    /// With a `reach`, a test on weights is left to the weight of the path unless a small counter
    /// can follow it. Without one, every such test gets a counter.
    pub(super) fn new(
        mut parts: Parts<'a>,
        goal: Formula,
        reach: Option<i64>,
        allowance: u64,
    ) -> Self {
        let mut counters = Vec::new();
        let mut columns = Vec::from_iter(parts.objective.take());
        let mut is_required = vec![false; parts.intervals.len()];
        let mut sources = Vec::new();
        let forced = goal.forced();
        for (number, test) in std::mem::take(&mut parts.tests).into_iter().enumerate() {
            sources.push(match test {
                Test::Within(track) => {
                    is_required[track] |= forced.contains(&(number, true));
                    Source::Interval(track)
                }
                Test::HasDigits(track) => Source::Division(track),
                Test::Accepts(track) => Source::Automaton(track),
                Test::AtLeastZero(weighted)
                    if reach.is_none_or(|reach| is_countable(&weighted, &parts, reach)) =>
                {
                    counters.push(Counter::new(weighted, &parts));
                    Source::Counter(counters.len() - 1)
                }
                Test::AtLeastZero(weighted) => {
                    columns.push(weighted);
                    Source::Column(columns.len() - 1)
                }
            });
        }
        let automata = parts.intervals.len();
        let places = automata + parts.automata.len();
        let divisions = places + parts.places.len();
        let digits = divisions + parts.divisions.len();
        let residues = digits + parts.digits.len();
        let layout = Layout {
            automata,
            places,
            divisions,
            digits,
            residues,
            counters: residues + parts.residues.len(),
        };
        Self {
            parts,
            layout,
            goal,
            sources,
            is_required,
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
        match self.sources[test] {
            Source::Column(column) => Some(column),
            _ => None,
        }
    }

    /// A move that stays at `state` and gains nothing.
    fn idle(&self, state: &[i64]) -> Move {
        Move {
            state: state.to_vec(),
            gains: Gains {
                divisions: vec![Gain::default(); self.parts.divisions.len()],
                places: vec![0; self.parts.places.len()],
                digits: vec![0; self.parts.digits.len()],
                residues: Vec::new(),
            },
            weights: vec![0; self.columns.len()],
        }
    }

    /// The first states with their weights. Each form that guesses may be 0: its digits are then
    /// over before they start, and its length is 1.
    pub(super) fn starts(&self, mut visit: impl FnMut(&[i64], &[i64]) -> Result<()>) -> Result<()> {
        let parts = &self.parts;
        let before: Vec<_> = (parts.intervals.iter().map(|track| track.start.into()))
            .chain(parts.automata.iter().map(|_| 0))
            .chain(parts.places.iter().map(|_| PlaceTrack::START))
            .chain(parts.divisions.iter().map(|_| 0))
            .chain(parts.digits.iter().map(DigitTrack::start))
            .chain(parts.residues.iter().map(Residue::start))
            .chain(
                self.counters
                    .iter()
                    .map(|counter| counter.weighted.constant),
            )
            .collect();
        let guessing: Vec<_> = (0..parts.divisions.len())
            .filter(|&track| parts.divisions[track].guesses)
            .collect();
        if guessing.len() > 16 {
            return Err(too_large());
        }
        for choice in 0..1 << guessing.len() {
            let mut next = self.idle(&before);
            for (bit, &track) in guessing.iter().enumerate() {
                if choice >> bit & 1 == 1 {
                    next.state[self.layout.divisions + track] = 1;
                    next.gains.divisions[track] = Gain {
                        length: 1,
                        sum: 0,
                        leading: Some(0),
                    };
                }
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
        let mut next = self.idle(state);
        let mut may_end = Vec::new();
        let mut tried = self.parts.letters as u64;
        for letter in 0..self.parts.letters {
            may_end.clear();
            if self.read(state, letter, &mut next, &mut may_end).is_none() {
                continue;
            }
            // Each form that has just written a digit other than 0 may have written its last.
            tried += (1 << may_end.len()) - 1;
            for choice in 0..1usize << may_end.len() {
                for (bit, &(track, piece)) in may_end.iter().enumerate() {
                    let ends = choice >> bit & 1 == 1;
                    let word = &mut next.state[self.layout.divisions + track];
                    *word = *word & !1 | i64::from(ends);
                    let gain = &mut next.gains.divisions[track];
                    (gain.length, gain.leading) = if ends {
                        (piece.length, Some(piece.leading))
                    } else {
                        (self.parts.divisions[track].steps as i64, None)
                    };
                }
                self.weigh(state, Some(letter), &mut next)?;
                visit(letter, &next.state, &next.weights)?;
            }
        }
        self.allowance = self.allowance.checked_sub(tried).ok_or_else(too_large)?;
        Ok(())
    }

    /// Steps the tracks that need nothing but the letter, and lists the divisions whose digits may
    /// end here. `None` if no path goes on with this letter.
    #[inline]
    fn read(
        &self,
        state: &[i64],
        letter: usize,
        next: &mut Move,
        may_end: &mut Vec<(usize, Piece)>,
    ) -> Option<()> {
        let (parts, at) = (&self.parts, self.layout);
        for (index, track) in parts.intervals.iter().enumerate() {
            let interval = track.step(state[index] as usize, letter);
            if interval == IntervalTrack::OUTSIDE && self.is_required[index] {
                return None;
            }
            next.state[index] = interval.into();
        }
        for (word, track) in (at.automata..).zip(&parts.automata) {
            let row = track.dfa.row(state[word] as usize);
            next.state[word] = row[track.letters[letter] as usize].into();
        }
        for (index, track) in parts.places.iter().enumerate() {
            let word = at.places + index;
            (next.state[word], next.gains.places[index]) = track.step(state[word], letter)?;
        }
        let written = |index: usize| {
            let carry = (state[at.divisions + index] >> 1) as usize;
            parts.divisions[index].step(carry, letter)
        };
        for (index, track) in parts.divisions.iter().enumerate() {
            let has_ended = state[at.divisions + index] & 1;
            let (carry, piece) = written(index);
            #[cfg(test)]
            let (carry, piece) = super::fault::spoil(carry, piece);
            match (has_ended, piece.length) {
                (1, 1..) => return None,
                (0, 1..) if track.guesses => may_end.push((index, piece)),
                _ => {}
            }
            next.state[at.divisions + index] = i64::from(carry) << 1 | has_ended;
            next.gains.divisions[index] = Gain {
                length: (1 - has_ended) * track.steps as i64,
                sum: piece.sum,
                leading: None,
            };
        }
        for (index, track) in parts.digits.iter().enumerate() {
            let division = &parts.divisions[track.division];
            let (word, wanted) = track.step(
                state[at.digits + index],
                letter,
                division.steps,
                &parts.places,
            );
            next.state[at.digits + index] = word;
            next.gains.digits[index] = wanted.map_or(0, |wanted| {
                division.digit(written(track.division).1, wanted)
            });
        }
        Some(())
    }

    /// Works out the rows of `state` in the tables of the tracks.
    fn prepare(&mut self, state: &[i64], budget: &Budget) -> Result<()> {
        budget.check()?;
        let mut bytes = 0;
        for (track, &word) in self.parts.intervals.iter_mut().zip(state) {
            track.prepare(word as usize)?;
            bytes += track.bytes();
        }
        for (track, &word) in (self.parts.divisions.iter_mut()).zip(&state[self.layout.divisions..])
        {
            track.prepare((word >> 1) as usize, budget)?;
            bytes += track.bytes();
        }
        if bytes > MAX_CARRY_BYTES {
            return Err(too_large());
        }
        Ok(())
    }

    /// Completes a move whose gains are known: its residues, its counters and its weights.
    #[inline]
    fn weigh(&self, state: &[i64], letter: Option<usize>, next: &mut Move) -> Result<()> {
        let at = self.layout;
        for (word, residue) in (at.residues..).zip(&self.parts.residues) {
            next.state[word] = residue.step(state[word], letter, &next.gains);
        }
        for (word, counter) in (at.counters..).zip(&self.counters) {
            let is_complete = |summand: &Summand| match *summand {
                Summand::Length(track) | Summand::DigitSum(track) | Summand::Leading(track, _) => {
                    next.state[at.divisions + track] & 1 == 1
                }
                Summand::Place(track) => next.state[at.places + track] == PlaceTrack::MARKED,
                Summand::Digit(track) => next.state[at.digits + track] == DigitTrack::DONE,
                Summand::Residue(_) => false,
            };
            next.state[word] = counter
                .step(state[word], &next.gains, is_complete)
                .ok_or_else(too_large)?;
        }
        self.fill_weights(next)
    }

    #[inline]
    fn fill_weights(&self, next: &mut Move) -> Result<()> {
        for (weight, column) in next.weights.iter_mut().zip(&self.columns) {
            // No path is long enough for sums of such weights to overflow.
            *weight = i64::try_from(column.gain(&next.gains))
                .ok()
                .filter(|gain| gain.unsigned_abs() < 1 << 36)
                .ok_or_else(too_large)?;
        }
        Ok(())
    }

    /// The outcome of a test, if no letters that follow `state` can change it.
    fn settled(&self, state: &[i64], test: usize) -> Option<bool> {
        match self.sources[test] {
            Source::Interval(track) if state[track] == i64::from(IntervalTrack::OUTSIDE) => {
                Some(false)
            }
            Source::Automaton(track) => {
                self.parts.automata[track].verdicts[state[self.layout.automata + track] as usize]
            }
            Source::Counter(index) => match state[self.layout.counters + index] {
                Counter::TRUE => Some(true),
                Counter::FALSE => Some(false),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether the goal can still be met, as far as the state itself tells.
    pub(super) fn is_alive(&self, state: &[i64]) -> bool {
        #[cfg(test)]
        if super::fault::drops(state) {
            return false;
        }
        self.goal.is_possible(&|test| self.settled(state, test))
    }

    /// If only zeros follow: what is left of the goal for the columns to decide, and the last
    /// weights. `None` if a guess was wrong, a place has no mark, or the goal is missed.
    pub(super) fn ending(
        &mut self,
        state: &[i64],
        budget: &Budget,
    ) -> Result<Option<(Formula, Vec<i64>)>> {
        let at = self.layout;
        let is_inside = |track: usize| self.parts.intervals[track].holds(state[track] as usize);
        if (0..at.automata).any(|track| self.is_required[track] && !is_inside(track))
            || state[at.places..at.divisions]
                .iter()
                .any(|&word| word != PlaceTrack::MARKED)
        {
            return Ok(None);
        }
        let mut last = self.idle(state);
        let mut endings = Vec::new();
        for (index, track) in self.parts.divisions.iter_mut().enumerate() {
            let word = state[at.divisions + index];
            let ending = track.ending((word >> 1) as usize, budget)?;
            // Without digits the weights mean nothing, but they must stay within what a counter
            // expects.
            let (length, sum, leading) =
                ending.map_or((1, 0, 1), |piece| (piece.length, piece.sum, piece.leading));
            if track.guesses && (word & 1 == 1) != (length == 0) {
                return Ok(None);
            }
            endings.push(ending);
            last.gains.divisions[index] = Gain {
                length,
                sum,
                leading: (length > 0).then_some(leading),
            };
        }
        let parts = &self.parts;
        for (index, track) in parts.digits.iter().enumerate() {
            if let (Ok(wanted), Some(piece)) = (
                usize::try_from(state[at.digits + index]),
                endings[track.division],
            ) {
                last.gains.digits[index] = parts.divisions[track.division].digit(piece, wanted);
            }
        }
        for (residue, &word) in parts.residues.iter().zip(&state[at.residues..]) {
            let value = Residue::value(residue.step(word, None, &last.gains));
            last.gains.residues.push(value);
        }
        let rest = self.goal.given(&|test| {
            self.settled(state, test)
                .or_else(|| match self.sources[test] {
                    Source::Interval(track) => {
                        Some(parts.intervals[track].holds(state[track] as usize))
                    }
                    Source::Automaton(track) => {
                        Some(parts.automata[track].dfa.accepts[state[at.automata + track] as usize])
                    }
                    Source::Division(track) => Some(endings[track].is_some()),
                    Source::Counter(index) => {
                        let gain = self.counters[index].weighted.gain(&last.gains);
                        Some(i128::from(state[at.counters + index]) + gain >= 0)
                    }
                    Source::Column(_) => None,
                })
        });
        if rest == Formula::Constant(false) {
            return Ok(None);
        }
        self.fill_weights(&mut last)?;
        Ok(Some((rest, last.weights)))
    }
}
