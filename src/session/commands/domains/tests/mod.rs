//! `prove`, `bound` and `values`, each held to something that does not use the prover.

mod elimination;
mod every_base;
mod grammar;
mod quantifiers;
mod value_sets;
mod verdicts;

use proptest::sample::select;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::probe::run;
use crate::render::Format;

/// The same `count` values on every run.
fn draw<T>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    let mut runner = TestRunner::new(crate::seeded(1));
    let next = |_| strategy.new_tree(&mut runner).unwrap().current();
    (0..count).map(next).collect()
}

fn comparisons() -> impl Strategy<Value = &'static str> + Clone {
    select(vec!["<", "<=", ">", ">=", "==", "!=", "<=", "!="])
}

/// The first two kinds of condition, which mix freely.
/// The JSON that a line prints, or else its error.
fn answer(line: &str) -> Result<serde_json::Value, String> {
    let output = run(Format::Json, line);
    serde_json::from_str(output.lines().next().unwrap_or_default()).map_err(|_| output)
}

/// Whether the claim of a line holds, or `None` if that is undecided. An error fails the test.
fn verdict(line: &str) -> Option<bool> {
    answer(line).unwrap_or_else(|error| panic!("{line}: {error}"))["holds"].as_bool()
}
