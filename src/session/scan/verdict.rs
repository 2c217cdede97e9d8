//! What a search for a counterexample has found.

use crate::language::{Evaluator, Program, Result, Sides, Value};
use crate::numeration::Budget;

#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    /// The points that were tried.
    pub(crate) cases: u64,
    pub(crate) counterexample: Option<Counterexample>,
}

#[derive(Clone, Debug)]
pub(crate) struct Counterexample {
    /// The variables.
    pub(crate) point: Vec<Named>,
    /// The comparisons that failed.
    pub(crate) mismatches: Vec<Mismatch>,
}

/// A variable or an expression as it was typed, and its value.
#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub(crate) text: String,
    pub(crate) value: Value,
}

#[derive(Clone, Debug)]
pub(crate) struct Mismatch {
    pub(crate) left: Named,
    pub(crate) operator: String,
    pub(crate) right: Named,
}

impl Counterexample {
    /// For a `point` where the first root of `program`, from `line`, is false.
    pub(crate) fn at(
        point: &[Value],
        names: &[String],
        program: &Program,
        line: &str,
        budget: &Budget,
    ) -> Result<Self> {
        let failed = Evaluator::new(program, budget).failed_comparisons(0, point)?;
        Ok(Self {
            point: Named::point(names, point),
            mismatches: failed
                .into_iter()
                .map(|sides| Mismatch::new(sides, line))
                .collect(),
        })
    }
}

impl Named {
    pub(crate) fn new(text: &str, value: impl Into<Value>) -> Self {
        Self {
            text: text.to_owned(),
            value: value.into(),
        }
    }

    pub(crate) fn point(names: &[String], values: &[Value]) -> Vec<Self> {
        names
            .iter()
            .zip(values)
            .map(|(name, value)| Self::new(name, value.clone()))
            .collect()
    }
}

impl Mismatch {
    /// From a comparison in `line`.
    pub(crate) fn new([left, right]: Sides, line: &str) -> Self {
        let operator = line[left.span.range().end..right.span.range().start]
            .trim()
            .to_owned();
        let [left, right] =
            [left, right].map(|side| Named::new(&line[side.span.range()], side.value));
        Self {
            left,
            operator,
            right,
        }
    }
}
