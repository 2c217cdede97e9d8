//! The verdicts of `check`, `prove`, `bound` and `values`.

use num_bigint::BigInt;

use crate::language::doubts::look_alikes;
use crate::language::eval::region::Axis;
use crate::language::syntax::restate;
use crate::language::syntax::tree::{Domain, Expr, Form};
use crate::language::{Evaluator, Problem, Program, Result, Scope, Sides, Value};
use crate::numeration::{AnyBase, Budget, Number};
#[cfg(feature = "cli")]
use crate::proof::ValueSet;

#[derive(Clone, Debug)]
pub(crate) enum Answer<T> {
    Decided(T),
    Undecided(Box<Undecided>),
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Undecided {
    pub(crate) setting: Setting,
    /// What is out of reach, and what a search has found.
    pub(crate) reason: String,
    /// The same, with its place in the line and with advice.
    pub(crate) problem: Problem,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Proof {
    pub(crate) setting: Setting,
    pub(crate) method: Method,
    /// `None` if the claim holds. That of a claim that some point exists names no point.
    pub(crate) counterexample: Option<Counterexample>,
    /// For a true claim that some point exists.
    pub(crate) witness: Option<Vec<Named>>,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Bounds {
    pub(crate) setting: Setting,
    pub(crate) method: Method,
    /// The least value and the greatest; `None` where there is no bound.
    pub(crate) ends: [Option<Attained>; 2],
}

#[derive(Clone, Debug)]
#[cfg(feature = "cli")]
pub(crate) struct Values {
    pub(crate) setting: Setting,
    pub(crate) method: Method,
    pub(crate) set: ValueSet,
    /// The first few.
    pub(crate) examples: Vec<Attained>,
}

#[derive(Clone, Debug)]
pub(crate) struct Attained {
    pub(crate) value: Number,
    pub(crate) point: Vec<Named>,
}

/// What a verdict is about.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Setting {
    /// The condition or the expression, as typed.
    pub(crate) claim: String,
    pub(crate) restatement: Restatement,
    /// Whether the claim is about some point, and not about all.
    pub(crate) is_existence: bool,
    /// The names in it that had a value already, and so are no variables.
    pub(crate) constants: Vec<(String, Value)>,
    pub(crate) variables: Vec<(String, Extent)>,
    /// What follows `where`, as typed.
    pub(crate) filter: Option<String>,
    /// The bases that the claim measures in, or else the current one.
    pub(crate) bases: Vec<AnyBase>,
    /// In their place, a base as it was typed: one that is a variable, or one that the prover did
    /// not come to.
    pub(crate) named_base: Option<String>,
}

/// A claim as it was read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Restatement {
    /// With each `*`, and with what follows `where`.
    pub(crate) claim: String,
    /// The constants in it that look like variables, each with what it is.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) look_alikes: Vec<(&'static str, &'static str)>,
}

impl Restatement {
    pub(crate) fn new(domain: &Domain, body: &Expr, line: &str, scope: &Scope) -> Self {
        let mut claim = restate(body, line);
        if let Some(filter) = &domain.filter {
            claim = format!("{claim} where {}", restate(filter, line));
        }
        Self {
            claim,
            look_alikes: look_alikes(domain, body, scope),
        }
    }
}

/// An expression as it stands in `line`, unless the parser has put it together from several parts.
pub(super) fn typed(expression: &Expr, line: &str) -> String {
    match expression.form {
        Form::Phrase { .. } => restate(expression, line),
        _ => line[expression.span.range()].to_owned(),
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Extent {
    Integers([Option<BigInt>; 2]),
    Ring,
    List(Vec<Value>),
}

impl From<&Axis> for Extent {
    fn from(axis: &Axis) -> Self {
        match axis {
            Axis::Range(first, last) => Self::Integers([Some(first.clone()), Some(last.clone())]),
            Axis::List(values) => {
                Self::List(values.iter().map(|(value, _)| value.clone()).collect())
            }
        }
    }
}

/// How an answer was reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    Automaton {
        states: usize,
    },
    /// Of the variables from inequalities, for a claim without digits.
    Elimination,
    /// Quantifiers that depend on no variable are decided one by one, and the rest by elimination.
    Parts,
    /// The evaluator has been to this many points: all there are, or enough to find a
    /// counterexample.
    Evaluation {
        cases: u64,
    },
}

impl Method {
    /// Of an answer for the whole domain, for which automata have taken this many states.
    pub(super) fn with_states(states: usize, program: &Program) -> Self {
        match states {
            0 if program.has_folds() => Self::Parts,
            0 => Self::Elimination,
            _ => Self::Automaton { states },
        }
    }
}

/// Of `check`.
#[derive(Clone, Debug, Default)]
#[cfg(feature = "cli")]
pub(crate) struct Verdict {
    /// The points that were tried.
    pub(crate) cases: u64,
    pub(crate) counterexample: Option<Counterexample>,
    pub(crate) restatement: Restatement,
    pub(crate) domain: Vec<(String, Extent)>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Counterexample {
    /// The variables.
    pub(crate) point: Vec<Named>,
    /// The comparisons that failed.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) mismatches: Vec<Mismatch>,
}

/// A variable or an expression as it was typed, and its value.
#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub(crate) text: String,
    pub(crate) value: Value,
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code))]
pub(crate) struct Mismatch {
    pub(crate) left: Named,
    pub(crate) operator: String,
    pub(crate) right: Named,
    /// Of a congruence.
    pub(crate) modulus: Option<Value>,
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
        let modulus = left.modulus.clone();
        let [left, right] =
            [left, right].map(|side| Named::new(&line[side.span.range()], side.value));
        Self {
            left,
            operator,
            right,
            modulus,
        }
    }
}
