//! Bases that are no number systems: a file for each kind.
//!
//! A kind implements [`BaseKind`](kind::BaseKind). It names the number whose powers the places are,
//! lists its digits, finds the digits of a value, and describes itself. All else follows from those
//! and is written once, in [`AnyBase`](super::AnyBase): reading digits back, signs, rounding,
//! symbols, and the refusal of what only a number system has.

pub(crate) mod bijective;
pub(crate) mod greedy;
pub(crate) mod kind;
pub(crate) mod non_adjacent;
pub(crate) mod rational;
pub(crate) mod root;
