//! Deterministic automata with a full table of transitions, and the classical operations on them.
//!
//! Each stands for a condition on its variables. It accepts a word exactly if it accepts that word
//! with a letter 0 appended, so its verdict depends on the point and not on how it is written.

use super::alphabet::Alphabet;
use super::encoding::Encoding;
use super::states::States;
use crate::numeration::Budget;
use crate::numeration::limits::{MAX_MOVES, MAX_STATES, MAX_TABLE, figure};
use crate::proof::outcome::{Halt, Result};

/// The state 0 is the first.
#[derive(Clone, Debug)]
pub(super) struct Dfa {
    pub(super) alphabet: Alphabet,
    /// A row for each state, with a column for each letter.
    targets: Vec<u32>,
    pub(super) accepts: Vec<bool>,
}

/// An automaton that may have any number of first states, and of transitions for a letter.
pub(super) struct Nfa {
    pub(super) alphabet: Alphabet,
    pub(super) starts: Vec<u32>,
    /// For each state, the letter and the target of each transition.
    pub(super) moves: Vec<Vec<(u32, u32)>>,
    pub(super) accepts: Vec<bool>,
}

pub(super) fn too_large_for_table() -> Halt {
    Halt::exhausted(format!(
        "the automaton for a quantifier outgrew its limits of {} states and {} transitions",
        figure(MAX_STATES),
        figure(MAX_TABLE)
    ))
}

/// Numbers the states that can be reached from `start`. `row` appends the number of the successor
/// for each letter, and says whether the state accepts.
fn explore(
    alphabet: Alphabet,
    start: &[u32],
    budget: &Budget,
    mut row: impl FnMut(&[u32], &mut States<u32>, &mut Vec<u32>) -> Result<bool>,
) -> Result<Dfa> {
    let mut states = States::new();
    states.number(start)?;
    let mut dfa = Dfa {
        alphabet,
        targets: Vec::new(),
        accepts: Vec::new(),
    };
    let mut state = Vec::new();
    while dfa.len() < states.len() {
        budget.check()?;
        super::report(dfa.len(), budget);
        if states.len() * dfa.alphabet.letters > MAX_TABLE {
            return Err(too_large_for_table());
        }
        states.get(dfa.len()).clone_into(&mut state);
        let accepts = row(&state, &mut states, &mut dfa.targets)?;
        dfa.accepts.push(accepts);
    }
    Ok(dfa)
}

/// The states from which a `wanted` one can be reached by the `edges`, as pairs of source and
/// target.
fn reaching(mut wanted: Vec<bool>, edges: impl Iterator<Item = (u32, u32)>) -> Vec<bool> {
    let mut sources = vec![Vec::new(); wanted.len()];
    for (source, target) in edges {
        let known = &mut sources[target as usize];
        if known.last() != Some(&source) {
            known.push(source);
        }
    }
    let mut open: Vec<_> = (0..wanted.len()).filter(|&state| wanted[state]).collect();
    while let Some(state) = open.pop() {
        for &source in &sources[state] {
            if !std::mem::replace(&mut wanted[source as usize], true) {
                open.push(source as usize);
            }
        }
    }
    wanted
}

impl Nfa {
    /// Each transition whose letter passes `is_wanted`, as its source and target.
    fn edges(&self, is_wanted: fn(u32) -> bool) -> impl Iterator<Item = (u32, u32)> {
        self.moves.iter().zip(0..).flat_map(move |(moves, source)| {
            let wanted = moves.iter().filter(move |(letter, _)| is_wanted(*letter));
            wanted.map(move |&(_, target)| (source, target))
        })
    }

    /// The subset construction. States that cannot reach acceptance are left out of every set.
    pub(super) fn determinised(mut self, budget: &Budget) -> Result<Dfa> {
        let is_useful = reaching(self.accepts.clone(), self.edges(|_| true));
        self.starts.retain(|&state| is_useful[state as usize]);
        self.starts.sort_unstable();
        for moves in &mut self.moves {
            moves.retain(|&(_, target)| is_useful[target as usize]);
            moves.sort_unstable();
            moves.dedup();
        }
        // A state that accepts whatever follows makes the rest of its set irrelevant.
        let letters = self.alphabet.letters;
        let is_sink = |state: &u32| {
            let moves = self.moves[*state as usize].iter();
            self.accepts[*state as usize]
                && moves.filter(|(_, target)| target == state).count() == letters
        };
        let sink = (0..self.moves.len() as u32).find(is_sink);
        let mut successors = vec![Vec::new(); letters];
        let mut allowance = 8 * MAX_MOVES;
        let row = |set: &[u32], states: &mut States<u32>, targets: &mut Vec<u32>| {
            for &state in set {
                let moves = &self.moves[state as usize];
                allowance =
                    (allowance.checked_sub(moves.len() as u64)).ok_or_else(too_large_for_table)?;
                for &(letter, target) in moves {
                    successors[letter as usize].push(target);
                }
            }
            for successor in &mut successors {
                if sink.is_some_and(|sink| successor.contains(&sink)) {
                    successor.retain(|&state| Some(state) == sink);
                }
                successor.sort_unstable();
                successor.dedup();
                targets.push(
                    states
                        .number(successor)
                        .map_err(|_| too_large_for_table())?,
                );
                successor.clear();
            }
            Ok(set.iter().any(|&state| self.accepts[state as usize]))
        };
        explore(self.alphabet.clone(), &self.starts, budget, row)?.minimised(budget)
    }
}

impl Dfa {
    pub(super) fn constant(truth: bool, encoding: &Encoding) -> Result<Self> {
        Ok(Self {
            alphabet: Alphabet::new(encoding, [])?,
            targets: vec![0],
            accepts: vec![truth],
        })
    }

    pub(super) fn len(&self) -> usize {
        self.accepts.len()
    }

    #[inline]
    pub(super) fn row(&self, state: usize) -> &[u32] {
        &self.targets[state * self.alphabet.letters..][..self.alphabet.letters]
    }

    /// The verdict of a state that no letter leaves.
    pub(super) fn final_verdict(&self, state: usize) -> Option<bool> {
        let stays = self
            .row(state)
            .iter()
            .all(|&target| target as usize == state);
        stays.then(|| self.accepts[state])
    }

    pub(super) fn complement(mut self) -> Self {
        for accepts in &mut self.accepts {
            *accepts = !*accepts;
        }
        self
    }

    /// The product construction: for "and" if `both` must accept, and else for "or".
    pub(super) fn product(
        &self,
        other: &Self,
        both: bool,
        encoding: &Encoding,
        budget: &Budget,
    ) -> Result<Self> {
        let variables = [self, other].map(|dfa| &dfa.alphabet.variables);
        let alphabet = Alphabet::new(encoding, variables.into_iter().flatten().copied())?;
        let [own_letters, other_letters] =
            variables.map(|variables| alphabet.restriction(variables));
        // Once one side has settled the verdict, the pair is replaced by the empty list.
        let [own_settles, other_settles] = [self, other].map(|dfa| {
            let settles = |state| dfa.final_verdict(state) == Some(!both);
            (0..dfa.len()).map(settles).collect::<Vec<_>>()
        });
        let row = |pair: &[u32], states: &mut States<u32>, targets: &mut Vec<u32>| {
            let &[a, b] = pair else {
                targets.extend(std::iter::repeat_n(states.number(&[])?, own_letters.len()));
                return Ok(!both);
            };
            let (a, b) = (a as usize, b as usize);
            let (own_row, other_row) = (self.row(a), other.row(b));
            for (&own, &others) in own_letters.iter().zip(&other_letters) {
                let next = [own_row[own as usize], other_row[others as usize]];
                let is_settled = own_settles[next[0] as usize] || other_settles[next[1] as usize];
                targets.push(states.number(if is_settled { &[] } else { &next })?);
            }
            Ok(if both {
                self.accepts[a] && other.accepts[b]
            } else {
                self.accepts[a] || other.accepts[b]
            })
        };
        explore(alphabet, &[0, 0], budget, row)?.minimised(budget)
    }

    /// That some value of `variable` meets this condition: its track is dropped.
    pub(super) fn projected(
        &self,
        variable: usize,
        encoding: &Encoding,
        budget: &Budget,
    ) -> Result<Self> {
        let kept = self.alphabet.variables.iter().copied();
        let alphabet = Alphabet::new(encoding, kept.filter(|&other| other != variable))?;
        let letters = self.alphabet.restriction(&alphabet.variables);
        let moves = |state| {
            letters
                .iter()
                .copied()
                .zip(self.row(state).iter().copied())
                .collect()
        };
        let mut nfa = Nfa {
            alphabet,
            starts: vec![0],
            moves: (0..self.len()).map(moves).collect(),
            accepts: self.accepts.clone(),
        };
        // The witness may be longer than the other variables, which are 0 from then on.
        nfa.accepts = reaching(nfa.accepts.clone(), nfa.edges(|letter| letter == 0));
        nfa.determinised(budget)
    }

    /// Moore's method: states are told apart by their verdicts, then by the classes that their
    /// letters lead to, and so on until no class splits.
    fn minimised(self, budget: &Budget) -> Result<Self> {
        let mut classes: Vec<_> = self
            .accepts
            .iter()
            .map(|&accepts| u32::from(accepts))
            .collect();
        let mut count = 0;
        let mut signature = Vec::new();
        let mut allowance = 16 * MAX_MOVES;
        loop {
            allowance = (allowance.checked_sub(self.targets.len() as u64))
                .ok_or_else(too_large_for_table)?;
            let mut signatures = States::new();
            let mut refined = Vec::with_capacity(self.len());
            for state in 0..self.len() {
                budget.check()?;
                signature.clear();
                signature.push(u32::from(self.accepts[state]));
                signature.extend(
                    self.row(state)
                        .iter()
                        .map(|&target| classes[target as usize]),
                );
                refined.push(signatures.number(&signature)?);
            }
            // Classes are numbered by their first states, so the same classes get the same numbers.
            if count == signatures.len() {
                let rows = (0..count).map(|class| signatures.get(class));
                return Ok(Self {
                    targets: rows.clone().flat_map(|row| &row[1..]).copied().collect(),
                    accepts: rows.map(|row| row[0] == 1).collect(),
                    alphabet: self.alphabet,
                });
            }
            count = signatures.len();
            classes = refined;
        }
    }
}
