//! Deterministic automata with a full table of transitions, and the classical operations on them.
//!
//! Each stands for a condition on its variables. It accepts a word exactly if it accepts that word
//! with a letter 0 appended, so its verdict depends on the point and not on how it is written.

use std::collections::BTreeSet;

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
#[derive(Debug)]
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
/// for each letter, and says whether the state accepts. It fails only at a limit.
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
        let accepts =
            row(&state, &mut states, &mut dfa.targets).map_err(|_| too_large_for_table())?;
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
        for moves in &mut self.moves {
            moves.retain(|&(_, target)| is_useful[target as usize]);
        }
        let states = self.moves.len();
        let dfa = if states <= 512 && states * self.alphabet.letters <= MAX_TABLE / 16 {
            self.subsets_as_bits(budget)?
        } else {
            self.subsets_as_lists(budget)?
        };
        dfa.minimised(budget)
    }

    /// A state that accepts whatever follows. The rest of a set that has it is irrelevant.
    fn sink(&self) -> Option<u32> {
        (0..self.moves.len() as u32).find(|&state| {
            let moves = &self.moves[state as usize];
            let loops = moves.iter().filter(|(_, target)| *target == state);
            self.accepts[state as usize]
                && loops.clone().count() >= self.alphabet.letters
                && BTreeSet::from_iter(loops).len() == self.alphabet.letters
        })
    }

    /// For few states: a set has a bit for each, so that a union takes a few words.
    fn subsets_as_bits(&self, budget: &Budget) -> Result<Dfa> {
        let width = self.moves.len().div_ceil(32).max(1);
        let insert = |set: &mut [u32], state: u32| set[state as usize / 32] |= 1 << (state % 32);
        let has = |set: &[u32], state: u32| set[state as usize / 32] >> (state % 32) & 1 == 1;
        // For each state, its sets of targets for all letters side by side.
        let mut rows = vec![vec![0; self.alphabet.letters * width]; self.moves.len()];
        for (row, moves) in rows.iter_mut().zip(&self.moves) {
            for &(letter, target) in moves {
                insert(&mut row[letter as usize * width..], target);
            }
        }
        let mut start = vec![0; width];
        for &state in &self.starts {
            insert(&mut start, state);
        }
        let sink = self.sink();
        let mut successors = vec![0; self.alphabet.letters * width];
        let row = |set: &[u32], states: &mut States<u32>, targets: &mut Vec<u32>| {
            successors.fill(0);
            let mut accepts = false;
            for state in (0..rows.len()).filter(|&state| has(set, state as u32)) {
                accepts |= self.accepts[state];
                for (all, own) in successors.iter_mut().zip(&rows[state]) {
                    *all |= own;
                }
            }
            for successor in successors.chunks_mut(width) {
                if let Some(sink) = sink.filter(|&sink| has(successor, sink)) {
                    successor.fill(0);
                    insert(successor, sink);
                }
                targets.push(states.number(successor)?);
            }
            Ok(accepts)
        };
        explore(self.alphabet.clone(), &start, budget, row)
    }

    /// For many states: a set is an ascending list.
    fn subsets_as_lists(&self, budget: &Budget) -> Result<Dfa> {
        let sink = self.sink();
        let mut successors = vec![Vec::new(); self.alphabet.letters];
        let mut allowance = 4 * MAX_MOVES;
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
                targets.push(states.number(successor)?);
                successor.clear();
            }
            Ok(set.iter().any(|&state| self.accepts[state as usize]))
        };
        let start = Vec::from_iter(BTreeSet::from_iter(self.starts.iter().copied()));
        explore(self.alphabet.clone(), &start, budget, row)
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::proof::Builder;

    /// With the two letters of one integer in base −2.
    fn automata() -> impl Strategy<Value = Nfa> {
        let states = prop::collection::vec(
            (
                any::<bool>(),
                prop::collection::vec((0..2u32, 0..6u32), 0..5),
            ),
            6,
        );
        states.prop_map(|states| {
            let mut builder = Builder::new(&Budget::default());
            builder.integer([None, None]).unwrap();
            let (accepts, moves) = states.into_iter().unzip();
            Nfa {
                alphabet: Alphabet::new(&Encoding::new(&builder.claim).unwrap(), [0]).unwrap(),
                starts: vec![1, 0],
                moves,
                accepts,
            }
        })
    }

    fn has_a_path(nfa: &Nfa, state: u32, word: &[u32]) -> bool {
        let Some((first, rest)) = word.split_first() else {
            return nfa.accepts[state as usize];
        };
        let mut moves = nfa.moves[state as usize].iter();
        moves.any(|(letter, target)| letter == first && has_a_path(nfa, *target, rest))
    }

    proptest! {
        #![proptest_config(crate::seeded(200))]

        /// A minimal automaton is unique, so the two ways must give the same table.
        #[test]
        fn both_subset_constructions_accept_the_words_that_have_a_path(nfa in automata()) {
            let budget = &Budget::default();
            let bits = nfa.subsets_as_bits(budget).unwrap().minimised(budget).unwrap();
            let lists = nfa.subsets_as_lists(budget).unwrap().minimised(budget).unwrap();
            prop_assert_eq!((&bits.targets, &bits.accepts), (&lists.targets, &lists.accepts));
            for code in 1..128u32 {
                let word: Vec<_> = (0..code.ilog2()).map(|place| code >> place & 1).collect();
                let step = |state, &letter: &u32| bits.row(state)[letter as usize] as usize;
                let end = word.iter().fold(0, step);
                let expected = nfa.starts.iter().any(|&start| has_a_path(&nfa, start, &word));
                prop_assert_eq!(bits.accepts[end], expected);
            }
        }
    }
}
