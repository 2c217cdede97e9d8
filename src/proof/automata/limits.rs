//! How large an automaton may grow. Together these keep a proof within 1 GiB.

use crate::proof::outcome::Halt;

pub(super) const MAX_STATES: usize = 1 << 21;
/// The most words in all states of one table together.
pub(super) const MAX_WORDS: usize = 1 << 25;
/// The most memory for the carries of all tracks.
pub(super) const MAX_CARRY_BYTES: usize = 1 << 29;
/// The most transitions that are tried.
pub(crate) const MAX_MOVES: u64 = 1 << 26;
/// The most transitions of an automaton that keeps a full table of them.
pub(super) const MAX_TABLE: usize = 1 << 24;
/// The most choices for one digit of each variable.
pub(super) const MAX_LETTERS: usize = 1 << 20;
/// Factors and constants beside measures stay below these, so that no sum along a path overflows.
pub(super) const MAX_COEFFICIENT: i64 = 1 << 24;
pub(super) const MAX_CONSTANT: i64 = 1 << 50;

pub(super) fn too_large() -> Halt {
    Halt::exhausted(
        "the automaton outgrew its limits of 2^21 states, 2^26 moves and 512 MiB of carries",
    )
}

pub(super) fn too_many_letters() -> Halt {
    Halt::exhausted(
        "the automaton would have too many letters: the limit is 2^20 choices for one digit of \
         each variable",
    )
}
