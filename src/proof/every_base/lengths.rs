//! A path of the automaton whose lengths and signs are those that are sought.
//!
//! The measured forms end one after another, which cuts a path into *phases*. In each, only the
//! forms that have not ended may write a digit other than 0; and at its last place those that end
//! there must. The set of states that a phase has reached after t places depends only on the set
//! before, so it repeats. Each phase therefore has finitely many cases: a fixed number of places, or
//! that plus any multiple of a period. With a case for each phase, every length is affine in those
//! multiples, and elimination decides the tests on them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::automaton::{Automaton, Path};
use super::question::{Question, Test};
use super::steps::Forms;
use super::work::{Work, too_much};
use crate::proof::automata::States;
use crate::proof::formula::Formula;
use crate::proof::inequalities::{Affine, Condition};
use crate::proof::outcome::Result;

/// `places` plus any multiple of `period` places, and then one more at which `ending` end.
struct Phase {
    running: Forms,
    ending: Forms,
    places: usize,
    period: usize,
}

/// How each state was first reached: from which state, and by which of its edges.
type Reached = BTreeMap<usize, (usize, usize)>;

struct Search<'a, 'b> {
    question: &'a Question,
    automaton: &'a Automaton,
    work: &'a mut Work<'b>,
    /// The measured forms that are negative in base b. Their digits are of no account.
    unmeasured: Forms,
    phases: Vec<Phase>,
}

/// All sets within `forms`, the empty one too.
fn subsets(forms: Forms) -> impl Iterator<Item = Forms> {
    std::iter::successors(Some(forms), move |&set| {
        (set > 0).then(|| (set - 1) & forms)
    })
}

pub(super) fn search(
    question: &Question,
    automaton: &Automaton,
    work: &mut Work,
) -> Result<Option<Path>> {
    let measured: Forms = (1 << question.measured.len()) - 1;
    let mut search = Search {
        question,
        automaton,
        work,
        unmeasured: 0,
        phases: Vec::new(),
    };
    for unmeasured in subsets(if question.is_negative { 0 } else { measured }) {
        search.unmeasured = unmeasured;
        // The others are 0.
        for running in subsets(measured & !unmeasured) {
            if let Some(path) = search.phase(running, vec![0])? {
                return Ok(Some(path));
            }
        }
    }
    Ok(None)
}

impl Search<'_, '_> {
    /// The states one place after `states`, where only `may` write a digit, and all of `must` do.
    fn advance(&mut self, states: &[usize], may: Forms, must: Forms) -> Result<Reached> {
        let mut reached = Reached::new();
        for &state in states {
            let edges = &self.automaton.edges[state];
            self.work.spend(1 + edges.len() / 16)?;
            for (index, edge) in edges.iter().enumerate() {
                if edge.written & !(may | self.unmeasured) == 0 && edge.written & must == must {
                    reached.entry(edge.to).or_insert((state, index));
                }
            }
        }
        Ok(reached)
    }

    /// Tries all that can follow the phases so far, which have led to `states`.
    fn phase(&mut self, running: Forms, states: Vec<usize>) -> Result<Option<Path>> {
        if running == 0 {
            return self.finish(states);
        }
        let mut sets = States::new();
        let mut next = states;
        let repeats_from = loop {
            let known = sets.len();
            let number = sets.number(&next)? as usize;
            if number < known {
                break number;
            }
            next = self.advance(&next, running, 0)?.into_keys().collect();
        };
        for places in 0..sets.len() {
            for ending in subsets(running).filter(|&ending| ending != 0) {
                let after = self.advance(sets.get(places), running, ending)?;
                if after.is_empty() {
                    continue;
                }
                self.phases.push(Phase {
                    running,
                    ending,
                    places,
                    period: if places < repeats_from {
                        0
                    } else {
                        sets.len() - repeats_from
                    },
                });
                if let Some(path) = self.phase(running & !ending, after.into_keys().collect())? {
                    return Ok(Some(path));
                }
                self.phases.pop();
            }
        }
        Ok(None)
    }

    /// `states`, and those that follow while no measured form writes. The others come with how they
    /// are reached.
    fn closure(&mut self, states: Vec<usize>) -> Result<(BTreeSet<usize>, Reached)> {
        let mut seen: BTreeSet<_> = states.iter().copied().collect();
        let mut reached = Reached::new();
        let mut queue = VecDeque::from(states);
        while let Some(state) = queue.pop_front() {
            for (next, edge) in self.advance(&[state], 0, 0)? {
                if seen.insert(next) {
                    reached.insert(next, edge);
                    queue.push_back(next);
                }
            }
        }
        Ok((seen, reached))
    }

    /// The endings in `states` that are negative at just the measured forms that were taken to be,
    /// one for each set of signs.
    fn endings(&self, states: &BTreeSet<usize>) -> BTreeMap<Forms, (usize, usize)> {
        let measured: Forms = (1 << self.question.measured.len()) - 1;
        let mut endings = BTreeMap::new();
        for &state in states {
            for (index, ending) in self.automaton.endings[state].iter().enumerate() {
                if self.question.is_negative || ending.negative & measured == self.unmeasured {
                    endings.entry(ending.negative).or_insert((state, index));
                }
            }
        }
        endings
    }

    /// All measured forms have ended, in one of `states`.
    fn finish(&mut self, states: Vec<usize>) -> Result<Option<Path>> {
        let (states, _) = self.closure(states)?;
        for negative in self.endings(&states).into_keys() {
            let sign = |test: usize| self.automaton.bits[test].map(|bit| negative & bit == 0);
            let sought = self.automaton.sought.given(&sign);
            if sought != Formula::Constant(false)
                && let Some(laps) = self.laps(sought)?
            {
                return self.path(&laps, negative).map(Some);
            }
        }
        Ok(None)
    }

    /// How often each phase must go round its period for the lengths to meet `sought`.
    fn laps(&mut self, sought: Formula) -> Result<Option<Vec<BigInt>>> {
        let count = self.phases.len();
        let variables = count + self.question.helpers;
        let constant = |constant: usize| Affine::constant(variables, constant);
        let unit = |variable| Affine::variable(variables, variable);
        // What each variable of the tests is, in terms of the laps and the helpers.
        let mut meanings = vec![constant(1); self.question.measured.len()];
        let mut length = constant(0);
        for (index, phase) in self.phases.iter().enumerate() {
            length = length.plus(phase.places + 1);
            length.coefficients[index] = phase.period.into();
            for (form, meaning) in meanings.iter_mut().enumerate() {
                if phase.ending >> form & 1 == 1 {
                    *meaning = length.clone();
                }
            }
        }
        meanings.extend((count..variables).map(unit));
        let mut inequalities = Vec::new();
        for test in &self.question.tests {
            let mut inequality = constant(0);
            if let Test::Lengths(test) = test {
                inequality.constant = test.constant.clone();
                for (meaning, factor) in meanings.iter().zip(&test.coefficients) {
                    inequality.add_multiple(meaning, factor);
                }
            }
            inequalities.push(inequality);
        }
        let natural = (0..count).map(|phase| Formula::Test(inequalities.len() + phase, true));
        let formula = Formula::all(natural).and(&sought);
        inequalities.extend((0..count).map(unit));
        self.work.spend(inequalities.len() * (variables + 1))?;
        let condition = Condition {
            variables,
            inequalities,
            formula,
        };
        condition.point(self.work.budget)
    }

    /// Walks the phases again with these `laps`, and then back from an ending with these signs.
    fn path(&mut self, laps: &[BigInt], negative: Forms) -> Result<Path> {
        let mut layers = Vec::new();
        let mut states = vec![0];
        for (index, laps) in laps.iter().enumerate().take(self.phases.len()) {
            let Phase {
                running,
                ending,
                places,
                period,
            } = self.phases[index];
            let last = (laps * period + places).to_usize().ok_or_else(too_much)?;
            for place in 0..=last {
                // The number that the path spells takes time to work out, too.
                self.work.spend(layers.len() / 256)?;
                let must = if place == last { ending } else { 0 };
                let reached = self.advance(&states, running, must)?;
                states = reached.keys().copied().collect();
                layers.push(reached);
            }
        }
        let (states, afterwards) = self.closure(states)?;
        let ending = self.endings(&states)[&negative];
        let mut edges = Vec::new();
        let mut state = ending.0;
        while let Some(&edge) = afterwards.get(&state) {
            edges.push(edge);
            state = edge.0;
        }
        for reached in layers.iter().rev() {
            edges.push(reached[&state]);
            state = reached[&state].0;
        }
        edges.reverse();
        Ok(Path { edges, ending })
    }
}
