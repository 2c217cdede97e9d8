//! `prove`, `bound` and `values`: from a parsed claim to a verdict that the evaluator has
//! confirmed.
//!
//! ```text
//! program ─ translation ─▶ Claim ─ proof ─▶ outcome ─ the evaluator confirms ─▶ verdict
//! ```
//!
//! - `statement` compiles a claim, and evaluates it at a point.
//! - `translation` runs the program on unknowns, which writes a [`Claim`](crate::proof::Claim).
//! - `cases` has one such `case` for each listed value, and for each case of a product.
//! - `prove`, `bound` and `values` put their question to each case.
//! - `samples` is the second line of defence. Before a verdict on all points is given, the
//!   evaluator tries some. If it disagrees, that is reported as a fault in penney.
//! - `search` looks for the least counterexample, and is all that is left when the prover gives up.
//! - `decider` answers the evaluator when that meets a quantifier over an endless set.
//!
//! Only the evaluator reports a user's mistake. Whatever stops a translation is just an obstacle,
//! since the evaluator may never get to that part.

mod bound;
mod case;
mod cases;
mod decider;
mod folds;
mod points;
mod prove;
mod samples;
mod search;
mod statement;
mod translation;
#[cfg(feature = "cli")]
mod values;
mod verdict;
mod visit;

pub(crate) use bound::bound;
#[cfg(feature = "cli")]
pub(crate) use bound::{Extremes, bound_or_scan};
#[cfg(feature = "cli")]
pub(crate) use case::Translation;
#[cfg(feature = "cli")]
pub(crate) use cases::with_cases;
pub(crate) use decider::decide_quantifier;
pub(crate) use prove::prove;
#[cfg(feature = "cli")]
pub(crate) use search::{Findings, least_failure};
#[cfg(feature = "cli")]
pub(crate) use statement::Statement;
#[cfg(feature = "cli")]
pub(crate) use values::values;
pub(crate) use verdict::{Answer, Attained, Named};
#[cfg(feature = "cli")]
pub(crate) use verdict::{
    Bounds, Counterexample, Extent, Method, Mismatch, Proof, Restatement, Setting, Undecided,
    Values, Verdict,
};
