//! Exact digits in negative, complex and polynomial bases.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

#[cfg(feature = "cli")]
mod language;
mod numeration;
#[cfg(feature = "cli")]
mod session;

pub use num_bigint::BigInt;
pub use numeration::{Base, Cns, Digits, Error, Number, Penney};

/// Property tests draw the same cases on every run.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(820), failure_persistence: None, ..Config::default() }
}
