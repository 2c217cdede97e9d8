//! Carries as automata: they add, they count, and they decide claims.
//!
//! Digits are read from the lowest. A sum keeps a carry, which is a ring element, and backward
//! division on the carry and the input writes its next digit. In an expanding base the carries are
//! finitely many.

pub(crate) mod blend;
pub(crate) mod counting;
pub(crate) mod decision;
#[cfg(test)]
pub(crate) mod fault;

pub(crate) mod heaviest;
pub(crate) mod machine;
pub(crate) mod network;
pub(crate) mod search;
pub(crate) mod states;
pub(crate) mod tracks;
pub(crate) mod weights;
