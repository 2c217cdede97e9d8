//! Automata that read the digits of a claim's variables. The parent module has the idea.
//!
//! In the order in which to read them:
//!
//! - `encoding`, `alphabet`: how a point is written as a word.
//! - `tracks`, `marks`, `weights`, `counter`: the small automata that follow one form, place or
//!   sum.
//! - `machine`: all of those side by side. `assembly` picks its `parts` for a goal.
//! - `graph`: the states of a machine that can be reached.
//! - `decision`: whether some path meets the goal, by `longest`, `combination` and `search`.
//! - `spectrum`, `counting`: which weights the paths have, and how many have each.
//! - `dfa`, `quantifiers`: conditions with "exists" in them, which become one more track.
//! - `questions`, `predicate`: the ways in.

mod alphabet;
mod assembly;
mod combination;
mod counter;
#[cfg(feature = "cli")]
mod counting;
mod decision;
mod dfa;
mod encoding;
#[cfg(test)]
pub(crate) mod fault;
mod graph;
mod limits;
mod longest;
mod machine;
mod marks;
mod parts;
mod predicate;
mod quantifiers;
mod questions;
mod search;
#[cfg(feature = "cli")]
mod spectrum;
mod states;
mod tracks;
mod weights;

#[cfg(feature = "cli")]
pub(crate) use counting::{Distribution, Moments, Tally};
pub(crate) use encoding::can_read_integers;
pub(crate) use predicate::Predicate;
pub(crate) use quantifiers::Memory;
pub(crate) use questions::{Objective, Question};
pub(super) use states::States;

/// Now and then, tells whoever is waiting how many states an automaton has so far.
fn report(states: usize, budget: &crate::numeration::Budget) {
    if states % 1024 == 1023 {
        budget.report("states", Some(states as u64));
    }
}
