//! The automaton of all steps that a range of bases can take.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Zero;

use super::question::{Bases, Question, Test};
use super::steps::{Forms, Step, Stepper};
use super::work::{Work, too_much};
use crate::proof::automata::States;
use crate::proof::formula::Formula;
use crate::proof::inequalities::Affine;
use crate::proof::outcome::Result;

/// In base b each variable may be negative, which doubles the ways to end.
const MAX_VARIABLES: usize = 8;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    /// The number of its vector of carries. At the start that is empty.
    carries: usize,
    /// In base −b: whether the next place is odd, and the tested forms whose last digit other than
    /// 0 stood at an odd place. Those are negative if no other follows.
    is_odd: bool,
    negative: Forms,
}

pub(super) struct Edge {
    pub(super) to: usize,
    /// The measured forms whose digit is not 0.
    pub(super) written: Forms,
    example: Vec<BigInt>,
}

/// A way for the variables to end in a state, such that no form has a digit left.
pub(super) struct Ending {
    /// The forms that are negative: of the tested ones, and in base b of the measured ones too.
    pub(super) negative: Forms,
    /// In base b, a bit for each variable whose digits go on with b − 1 for ever: it is negative.
    tails: u32,
}

/// The edges that are taken from the start, each as a state and its place among those that leave
/// the state; and the ending.
pub(super) struct Path {
    pub(super) edges: Vec<(usize, usize)>,
    pub(super) ending: (usize, usize),
}

/// The start is the state 0. The measured forms have the lowest bits.
pub(super) struct Automaton {
    pub(super) edges: Vec<Vec<Edge>>,
    pub(super) endings: Vec<Vec<Ending>>,
    /// The bit of each test that is about a form.
    pub(super) bits: Vec<Option<Forms>>,
    /// What is sought, less the tests on b alone that the range settles.
    pub(super) sought: Formula,
    is_negative: bool,
}

impl Automaton {
    /// None if the range is too wide for the constants.
    pub(super) fn new(question: &Question, bases: &Bases, work: &mut Work) -> Result<Option<Self>> {
        if question.variables.len() > MAX_VARIABLES {
            return Err(too_much());
        }
        let mut forms = question.measured.clone();
        let mut bits = Vec::new();
        let sought = question.sought.given(&|test| match &question.tests[test] {
            Test::Form(form) => bases.settle(form),
            Test::Lengths(_) => None,
        });
        let asked = BTreeSet::from_iter(sought.tests());
        for (number, test) in question.tests.iter().enumerate() {
            let (Test::Form(form), true) = (test, asked.contains(&number)) else {
                bits.push(None);
                continue;
            };
            let index = forms
                .iter()
                .position(|known| known == form)
                .unwrap_or(forms.len());
            if index >= Forms::BITS as usize - 1 {
                return Err(too_much());
            }
            if index == forms.len() {
                forms.push(form.clone());
            }
            bits.push(Some(1 << index));
        }
        let measured: Forms = (1 << question.measured.len()) - 1;
        // In base b a sign shows only at the end, so it needs no memory.
        let signed = if question.is_negative {
            bits.iter().flatten().fold(0, |all, bit| all | bit)
        } else {
            0
        };
        let stepper = Stepper {
            variables: question.variables.len(),
            forms: &forms,
            watched: measured | signed,
            bases,
            is_negative: question.is_negative,
        };
        let mut automaton = Self {
            edges: Vec::new(),
            endings: Vec::new(),
            bits,
            sought,
            is_negative: question.is_negative,
        };
        let mut states = States::new();
        states.number(&[State::default()])?;
        let mut vectors = States::new();
        vectors.number(&[])?;
        // For each vector of carries its steps, with the numbers of the vectors that they lead to.
        let mut steps = Vec::<Vec<(usize, Step)>>::new();
        while automaton.edges.len() < states.len() {
            let state = states.get(automaton.edges.len())[0];
            while steps.len() <= state.carries {
                let Some(found) = stepper.steps(vectors.get(steps.len()), work)? else {
                    return Ok(None);
                };
                let numbered = |step: Step| Ok((vectors.number(&step.carries)? as usize, step));
                steps.push(found.into_iter().map(numbered).collect::<Result<_>>()?);
            }
            let mut edges = Vec::new();
            for (carries, step) in &steps[state.carries] {
                let written = step.written & signed;
                let next = State {
                    carries: *carries,
                    is_odd: signed != 0 && !state.is_odd,
                    negative: state.negative & !written | if state.is_odd { written } else { 0 },
                };
                edges.push(Edge {
                    to: states.number(&[next])? as usize,
                    written: step.written & measured,
                    example: step.example.clone(),
                });
            }
            work.spend(4 * edges.len())?;
            automaton.edges.push(edges);
            automaton
                .endings
                .push(endings(state, vectors.get(state.carries), &forms, question));
        }
        Ok(Some(automaton))
    }

    pub(super) fn states(&self) -> usize {
        self.edges.len()
    }

    /// The point that `path` spells, if the automaton is that of the base `b` alone.
    pub(super) fn point(&self, path: &Path, b: &BigInt, variables: usize) -> Vec<BigInt> {
        let base = if self.is_negative { -b } else { b.clone() };
        let tails = self.endings[path.ending.0][path.ending.1].tails;
        let mut point = vec![b.clone()];
        for variable in 1..variables {
            let mut value = -BigInt::from(tails >> variable & 1);
            for &(state, edge) in path.edges.iter().rev() {
                value = value * &base + &self.edges[state][edge].example[variable];
            }
            point.push(value);
        }
        point
    }
}

/// What is left of a variable once its digits are read is 0, or in base b also −1. What is left of
/// a form is then its carry less the coefficients of the negative variables, and must be one of
/// these too.
fn endings(state: State, carries: &[BigInt], forms: &[Affine], question: &Question) -> Vec<Ending> {
    if carries.len() < forms.len() {
        return Vec::new();
    }
    let ways = if question.is_negative {
        1
    } else {
        1 << (question.variables.len() - 1)
    };
    let ending = |tails: u32| {
        let mut negative = state.negative;
        for (index, (form, carry)) in forms.iter().zip(carries).enumerate() {
            let in_tails =
                (1..question.variables.len()).filter(|variable| tails >> variable & 1 == 1);
            let lost: BigInt = in_tails.map(|variable| &form.coefficients[variable]).sum();
            let rest = carry - lost;
            if rest == BigInt::from(-1) && !question.is_negative {
                negative |= 1 << index;
            } else if !rest.is_zero() {
                return None;
            }
        }
        Some(Ending { negative, tails })
    };
    (0..ways).filter_map(|way| ending(way << 1)).collect()
}
