//! How large an automaton may grow. Together these keep a proof within 1 GiB.

use crate::numeration::limits::{
    MAX_CARRY_BYTES, MAX_LETTERS, MAX_MOVES, MAX_STATES, figure, mebibytes,
};
use crate::proof::outcome::Halt;

/// The most words in all states of one table together.
pub(super) const MAX_WORDS: usize = 1 << 25;

pub(super) fn too_large() -> Halt {
    Halt::exhausted(format!(
        "the automaton outgrew its limits of {} states, {} moves and {} of carries",
        figure(MAX_STATES),
        figure(MAX_MOVES),
        mebibytes(MAX_CARRY_BYTES)
    ))
}

pub(super) fn too_many_letters() -> Halt {
    Halt::exhausted(format!(
        "the automaton would have too many letters: the limit is {} choices for one digit of \
         each variable",
        figure(MAX_LETTERS)
    ))
}
