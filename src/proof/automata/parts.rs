//! The tracks and the tests that a machine is built from.

use super::alphabet::Alphabet;
use super::dfa::Dfa;
use super::marks::{DigitTrack, PlaceTrack};
use super::tracks::{DivisionTrack, IntervalTrack};
use super::weights::{Residue, Weighted};

/// The numbers are those of tracks.
pub(super) enum Test {
    Within(usize),
    HasDigits(usize),
    Accepts(usize),
    AtLeastZero(Weighted),
}

/// The finished automaton of a quantified condition, which reads some of the machine's variables.
pub(super) struct DfaTrack {
    pub(super) dfa: Dfa,
    /// Its own letter for each of the machine's.
    pub(super) letters: Vec<u32>,
    /// For each state, the verdict if that can no longer change.
    pub(super) verdicts: Vec<Option<bool>>,
}

impl DfaTrack {
    pub(super) fn new(dfa: Dfa, alphabet: &Alphabet) -> Self {
        Self {
            letters: alphabet.restriction(&dfa.alphabet.variables),
            verdicts: (0..dfa.len())
                .map(|state| dfa.final_verdict(state))
                .collect(),
            dfa,
        }
    }
}

/// What a machine is built from.
#[derive(Default)]
pub(super) struct Parts<'a> {
    pub(super) letters: usize,
    pub(super) intervals: Vec<IntervalTrack>,
    pub(super) automata: Vec<DfaTrack>,
    pub(super) places: Vec<PlaceTrack>,
    pub(super) divisions: Vec<DivisionTrack<'a>>,
    pub(super) digits: Vec<DigitTrack>,
    pub(super) residues: Vec<Residue>,
    /// By the numbers that the goal has for them.
    pub(super) tests: Vec<Test>,
    /// What the weight of a path stands for, in the first column.
    pub(super) objective: Option<Weighted>,
}
