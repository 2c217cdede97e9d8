//! Deliberate breaks of the automaton, to show that its tests notice them.

use std::cell::Cell;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Break {
    /// One carry is taken for another.
    Carry,
    /// A digit sum of 1 counts as 0.
    Weight,
    /// Some states are left out.
    State,
}

thread_local! {
    static CURRENT: Cell<Option<Break>> = const { Cell::new(None) };
}

pub(crate) fn with<T>(fault: Break, work: impl FnOnce() -> T) -> T {
    CURRENT.set(Some(fault));
    let result = work();
    CURRENT.set(None);
    result
}

/// Applies the break of this thread to a step of a division track.
pub(super) fn spoil(carry: u32, mut piece: super::tracks::Piece) -> (u32, super::tracks::Piece) {
    if CURRENT.get() == Some(Break::Weight) && piece.sum == 1 {
        piece.sum = 0;
    }
    (
        if CURRENT.get() == Some(Break::Carry) && carry == 2 {
            1
        } else {
            carry
        },
        piece,
    )
}

pub(super) fn drops(state: &[i64]) -> bool {
    CURRENT.get() == Some(Break::State) && state.iter().fold(0, |sum, word| sum ^ word) % 7 == 3
}
