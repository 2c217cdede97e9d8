//! A deterministic automaton for a quantified condition, by Büchi's method.
//!
//! An atom's machine is made deterministic. "And" and "or" are products, "not" swaps the verdicts,
//! and "exists" drops a track. Each result is minimised. This works for conditions that take
//! finitely many states, so not for an inequality that only the weight of a path can decide.

use std::cell::RefCell;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::assembly::Assembly;
use super::dfa::{Dfa, Nfa, too_large_for_table};
use super::encoding::{Encoding, Rate};
use super::machine::Machine;
use super::states::States;
use crate::numeration::Budget;
use crate::numeration::limits::{MAX_MOVES, MAX_QUANTIFIED, MAX_TABLE, figure};
use crate::proof::claim::{Atom, Claim};
use crate::proof::formula::Formula;
use crate::proof::outcome::{Halt, Result};

/// The automata of the atoms of one claim, kept from one question to the next. The claim may grow
/// in between.
#[derive(Default)]
pub(crate) struct Memory(RefCell<FxHashMap<usize, Remembered>>);

/// An automaton is good only as long as its variables are written in the same way.
struct Remembered {
    dfa: Dfa,
    base: Option<i64>,
    rates: Vec<Option<Rate>>,
}

impl Memory {
    fn get(&self, atom: usize, encoding: &Encoding) -> Option<Dfa> {
        let all = self.0.borrow();
        let known = all.get(&atom)?;
        let is_good = known.base == encoding.integer && encoding.rates.starts_with(&known.rates);
        is_good.then(|| known.dfa.clone())
    }

    fn keep(&self, atom: usize, dfa: &Dfa, encoding: &Encoding) {
        let mut all = self.0.borrow_mut();
        let size = |dfa: &Dfa| dfa.len() * dfa.alphabet.letters;
        if all.values().map(|known| size(&known.dfa)).sum::<usize>() + size(dfa) <= MAX_TABLE {
            let known = Remembered {
                dfa: dfa.clone(),
                base: encoding.integer,
                rates: encoding.rates.clone(),
            };
            all.insert(atom, known);
        }
    }
}

pub(super) struct Compiler<'a> {
    claim: &'a Claim,
    encoding: &'a Encoding,
    budget: &'a Budget,
    memory: &'a Memory,
    /// The states of the automata for all atoms, and for each variable that was eliminated.
    pub(super) states: usize,
}

impl<'a> Compiler<'a> {
    pub(super) fn new(
        claim: &'a Claim,
        encoding: &'a Encoding,
        memory: &'a Memory,
        budget: &'a Budget,
    ) -> Self {
        Self {
            claim,
            encoding,
            budget,
            memory,
            states: 0,
        }
    }

    fn formula(&mut self, formula: &Formula) -> Result<Dfa> {
        let (parts, both) = match formula {
            Formula::Constant(truth) => return Dfa::constant(*truth, self.encoding),
            Formula::Test(atom, true) => return self.atom(*atom),
            Formula::Test(atom, false) => return Ok(self.atom(*atom)?.complement()),
            Formula::All(parts) => (parts, true),
            Formula::Any(parts) => (parts, false),
        };
        let parts = parts.iter().map(|part| self.formula(part));
        let parts = parts.collect::<Result<_>>()?;
        self.joined(parts, both)
    }

    /// Those with the fewest letters go first.
    fn joined(&self, mut parts: Vec<Dfa>, both: bool) -> Result<Dfa> {
        parts.sort_by_key(|part| (part.alphabet.letters, part.len()));
        let mut parts = parts.into_iter();
        let Some(first) = parts.next() else {
            return Dfa::constant(both, self.encoding);
        };
        parts.try_fold(first, |whole, part| {
            whole.product(&part, both, self.encoding, self.budget)
        })
    }

    pub(super) fn atom(&mut self, index: usize) -> Result<Dfa> {
        if let Some(known) = self.memory.get(index, self.encoding) {
            return Ok(known);
        }
        let dfa = match &self.claim.atoms[index] {
            Atom::Exists {
                variables,
                body,
                part,
            } => self
                .exists(variables, body)
                .map_err(|halt| halt.in_part(*part))?,
            _ => {
                let test = Formula::Test(index, true);
                self.of_machine(self.claim.free_variables(&test), &test)?
            }
        };
        self.memory.keep(index, &dfa, self.encoding);
        Ok(dfa)
    }

    /// Eliminates one variable after another, each from just the conjuncts that name it.
    pub(super) fn exists(&mut self, variables: &[usize], body: &Formula) -> Result<Dfa> {
        let mut conjuncts = Vec::new();
        for part in body.conjuncts() {
            conjuncts.push(self.formula(part)?);
        }
        let names = |dfa: &Dfa, variable: usize| dfa.alphabet.variables.contains(&variable);
        let mut left = variables.to_vec();
        loop {
            let neighbours = |&index: &usize| {
                let own = conjuncts.iter().filter(|dfa| names(dfa, left[index]));
                BTreeSet::from_iter(own.flat_map(|dfa| &dfa.alphabet.variables)).len()
            };
            let Some(index) = (0..left.len()).rev().min_by_key(neighbours) else {
                return self.joined(conjuncts, true);
            };
            let variable = left.remove(index);
            let mut own: Vec<_> = conjuncts
                .extract_if(.., |dfa| names(dfa, variable))
                .collect();
            // A complement also accepts words in which a place has no mark, or several.
            if self.encoding.is_place(variable) {
                own.push(self.of_machine([variable].into(), &Formula::Constant(true))?);
            }
            let projected =
                self.joined(own, true)?
                    .projected(variable, self.encoding, self.budget)?;
            self.states += projected.len();
            conjuncts.push(projected);
        }
    }

    /// For a goal without quantifiers. It counts as false where one of its forms has no digits:
    /// any fixed verdict would do there, since such a point is an error unless a guard excludes it.
    fn of_machine(&mut self, variables: BTreeSet<usize>, goal: &Formula) -> Result<Dfa> {
        let alphabet = Alphabet::new(self.encoding, variables)?;
        let mut assembly = Assembly::new(self.claim, self.encoding, &alphabet, self.budget);
        let goal = assembly.goal(goal, |atom| self.atom(atom))?;
        let goal = goal.and(&assembly.all_have_digits());
        let mut machine = Machine::new(assembly.parts, goal, Some(MAX_QUANTIFIED), MAX_MOVES);
        if machine.columns() > 0 {
            return Err(Halt::undecided(format!(
                "under a quantifier, a measure can be compared only with a constant up to {}, and \
                 a length also with a length or a place plus such a constant",
                figure(MAX_QUANTIFIED)
            )));
        }
        let mut states = States::new();
        let mut nfa = Nfa {
            alphabet: alphabet.clone(),
            starts: Vec::new(),
            moves: Vec::new(),
            accepts: Vec::new(),
        };
        machine.starts(|state, _| {
            nfa.starts.push(states.number(state)?);
            Ok(())
        })?;
        let mut transitions = 0;
        while nfa.moves.len() < states.len() {
            let state = states.get(nfa.moves.len()).to_vec();
            let mut moves = Vec::new();
            let is_alive = machine.is_alive(&state);
            if is_alive {
                machine.moves(&state, self.budget, |letter, next, _| {
                    moves.push((letter as u32, states.number(next)?));
                    Ok(())
                })?;
            }
            transitions += moves.len();
            if transitions > MAX_TABLE {
                return Err(too_large_for_table());
            }
            nfa.moves.push(moves);
            nfa.accepts
                .push(is_alive && machine.ending(&state, self.budget)?.is_some());
        }
        let dfa = nfa.determinised(self.budget)?;
        self.states += dfa.len();
        Ok(dfa)
    }
}
