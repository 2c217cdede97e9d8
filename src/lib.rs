//! Exact digits in negative, complex and polynomial bases.
//!
//! A [`Base`] is a monic integer polynomial p with |p(0)| > 1. It turns a [`Number`] into
//! [`Digits`] and back, or says in an [`Error`] why there are none. [`Penney`] is the block
//! substitution of H. Brunotte's "A remark on Penney's algorithm", and [`Cns`] the verdict on
//! whether every element of the ring has digits. A fraction whose digits never end has one or more
//! [`Expansion`]s, each with its period.
//!
//! ```
//! use penney::{Base, BigInt};
//!
//! let base = Base::gaussian(-1, 1)?;
//! assert_eq!(base.digits(820)?.to_string(), "1110100001101000011010000");
//! assert_eq!(base.length(BigInt::from(10).pow(1000))?, 6649);
//! # Ok::<(), penney::Error>(())
//! ```
//!
//! With no feature the crate is this mathematics alone. The feature `language` adds `prove`,
//! `bound`, and the reading of a base from text. The default feature `cli` has those and builds the
//! `penney` program.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The unit tests reach into every layer, so they need all of them.
#![cfg(any(not(test), feature = "cli"))]

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "language")]
mod language;
#[cfg(feature = "language")]
mod library;
mod numeration;
#[cfg(all(feature = "cli", any(test, fuzzing)))]
#[doc(hidden)]
pub mod probe;
#[cfg(feature = "language")]
mod proof;
#[cfg(feature = "cli")]
mod render;
#[cfg(feature = "cli")]
mod repl;
#[cfg(feature = "cli")]
mod session;
#[cfg(feature = "cli")]
mod terminal;
#[cfg(feature = "cli")]
mod tui;

#[cfg(feature = "language")]
pub use library::{Bounds, Extreme, Verdict, bound, prove};
pub use num_bigint::BigInt;
pub use numeration::{AnyBase, Base, Budget, Cns, Digits, Error, Expansion, Number, Penney};

/// The way in for this package's own binary, and no part of the library's interface.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub fn __main() -> std::process::ExitCode {
    cli::main()
}

/// Property tests draw the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        cases,
        rng_seed: RngSeed::Fixed(820),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Runs the Rust example in the manual.
#[cfg(all(doctest, feature = "language"))]
#[doc = include_str!("../docs/library.md")]
struct Manual;
