//! The sets that a domain names.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::compile::compile;
use super::edges::edges;
use super::evaluate::value_of;
use super::program::Program;
use super::scope::Scope;
use super::values::value::Value;
use crate::language::problem::{At, Problem, Result, Span, quote};
use crate::language::syntax::tree::{Domain, Expr, Listing, Set, Variable};
#[cfg(feature = "cli")]
use crate::language::syntax::tree::{Form, Text};
#[cfg(feature = "cli")]
use crate::numeration::Base;
use crate::numeration::Budget;
use crate::numeration::integer::{decimal, size};

#[derive(Clone)]
pub(crate) struct Region {
    pub(crate) names: Vec<String>,
    pub(crate) axes: Vec<Axis>,
    /// Where its sets stand in the line.
    pub(crate) span: Span,
    /// What follows `where`. In a program of this region it is the last root.
    pub(crate) filter: Option<Expr>,
}

/// Never empty.
#[derive(Clone)]
pub(crate) enum Axis {
    Range(BigInt, BigInt),
    /// Each value with its size.
    List(Vec<(Value, BigInt)>),
}

/// A set that only a proof can cover.
#[derive(Clone)]
pub(crate) enum Endless {
    Integers([Option<BigInt>; 2]),
    Ring,
}

impl Region {
    #[cfg(feature = "cli")]
    pub(crate) fn new(domain: &Domain, scope: &Scope, budget: &Budget) -> Result<Self> {
        Self::with_stand_ins(domain, scope, budget, |_, _| {
            Err(
                Problem::new("this set has no end, so its points cannot be visited")
                    .hint("give it both ends, as in 0..1000; prove and bound take endless sets"),
            )
        })
    }

    /// `stand_in` gives the points that take the place of an endless set. It gets the variable's
    /// index.
    pub(crate) fn with_stand_ins(
        domain: &Domain,
        scope: &Scope,
        budget: &Budget,
        mut stand_in: impl FnMut(usize, Endless) -> Result<Axis>,
    ) -> Result<Self> {
        let variables = &domain.variables;
        let names: Vec<_> = variables
            .iter()
            .map(|variable| variable.name.clone())
            .collect();
        let axis = |(index, Variable { set, span, .. }): (usize, &Variable)| {
            Axis::new(set, scope, budget, |endless| stand_in(index, endless))
                .at(*span)
                .map_err(|problem| {
                    match names
                        .iter()
                        .position(|name| problem.unknown_name.as_ref() == Some(name))
                    {
                        Some(named) if named == index => {
                            problem.hint("a colon goes between the domain and the expression")
                        }
                        Some(_) => problem
                            .hint("only a range can depend on another variable, and only on an earlier one"),
                        None => problem,
                    }
                })
        };
        let axes = variables
            .iter()
            .enumerate()
            .map(axis)
            .collect::<Result<_>>()?;
        let spans = variables
            .iter()
            .map(|variable| variable.span)
            .chain(domain.filter.iter().map(|filter| filter.span));
        Ok(Self {
            names,
            axes,
            span: spans.reduce(Span::to).unwrap_or_default(),
            filter: domain.filter.clone(),
        })
    }

    pub(crate) fn compile(
        &self,
        expressions: &[Expr],
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Program> {
        let roots: Vec<_> = expressions.iter().chain(&self.filter).cloned().collect();
        let mut program = compile(&roots, &self.names, false, scope, budget)?;
        program.filter = self.filter.as_ref().map(|_| expressions.len());
        Ok(program)
    }

    /// The number of points, roughly.
    pub(crate) fn size(&self) -> f64 {
        let size = |axis: &Axis| match axis {
            Axis::Range(first, last) => 10f64.powf(size::log10(&(last - first + 1))).round(),
            Axis::List(values) => values.len() as f64,
        };
        self.axes.iter().map(size).product()
    }

    /// Says at which point a problem arose.
    pub(crate) fn locate(&self, problem: Problem, point: &[Value]) -> Problem {
        let coordinates: Vec<_> = self
            .names
            .iter()
            .zip(point)
            .map(|(name, value)| format!("{} = {}", quote(name), value.brief()))
            .collect();
        if coordinates.is_empty() {
            return problem;
        }
        problem.prefixed(&format!("at {}: ", coordinates.join(", ")))
    }

    /// A call of a built-in function on the first variable, as if the user had written it.
    #[cfg(feature = "cli")]
    pub(crate) fn call(&self, function: &str, base: Option<&Base>) -> Expr {
        let expression = |form| Expr {
            form,
            span: self.span,
        };
        let mut arguments = vec![expression(Form::Name(self.names[0].as_str().into()))];
        arguments.extend(base.map(|base| expression(Form::Word(-base.coefficients()[0]))));
        let name = Box::new(Text {
            text: function.into(),
            span: self.span,
        });
        expression(Form::Call {
            name,
            arguments: arguments.into(),
        })
    }
}

impl Axis {
    fn new(
        set: &Set,
        scope: &Scope,
        budget: &Budget,
        stand_in: impl FnOnce(Endless) -> Result<Self>,
    ) -> Result<Self> {
        let integer = |end: &Expr, role| {
            value_of(end, scope, budget)?
                .integer(role, budget)
                .at(end.span)
        };
        let values = match set {
            Set::Ring => return stand_in(Endless::Ring),
            Set::Endless { first, last } => {
                let first = first
                    .as_ref()
                    .map(|first| integer(first, "the start of a range"))
                    .transpose()?;
                let last = last
                    .as_ref()
                    .map(|last| integer(last, "the end of a range"))
                    .transpose()?;
                return stand_in(Endless::Integers([first, last]));
            }
            Set::Listed(Listing::Range { first, last }) => {
                let first = integer(first, "the start of a range")?;
                let last = integer(last, "the end of a range")?;
                if first <= last {
                    return Ok(Self::Range(first, last));
                }
                let [first, last] = [first, last].map(|end| decimal::abridged(&end, 20));
                let problem = Problem::new(format!(
                    "the range {first}..{last} is empty, because it is reversed"
                ));
                return Err(problem.hint(format!("write {last}..{first}")));
            }
            Set::Listed(Listing::List(items)) => {
                let mut values = items
                    .iter()
                    .map(|item| value_of(item, scope, budget))
                    .collect::<Result<Vec<_>>>()?;
                let mut seen = HashSet::new();
                values.retain(|value| seen.insert(value.source()));
                values
            }
            Set::Edges(places) => edges(
                scope.base.system("edges")?,
                &integer(places, "the K of edges(K)")?,
            )?,
        };
        if values.is_empty() {
            return Err(
                Problem::new("the list is empty").hint("give it some values, as in [1, 5, 9]")
            );
        }
        Self::listed(values, budget)
    }

    pub(crate) fn listed(values: Vec<Value>, budget: &Budget) -> Result<Self> {
        let sized = |value: Value| Ok((value.clone(), value.number(budget)?.magnitude()));
        Ok(Self::List(
            values.into_iter().map(sized).collect::<Result<_>>()?,
        ))
    }

    #[cfg(feature = "cli")]
    pub(crate) fn is_integral(&self) -> bool {
        let Self::List(values) = self else {
            return true;
        };
        values
            .iter()
            .all(|(value, _)| value.integer("", &Budget::default()).is_ok())
    }

    /// How many values have a size of at most `size`.
    pub(crate) fn within(&self, size: &BigInt) -> u64 {
        match self {
            Self::Range(first, last) => count(last.min(size) - first.max(&-size) + 1),
            Self::List(values) => values.iter().filter(|(_, own)| own <= size).count() as u64,
        }
    }
}

/// No scan gets past 2^62 points, so larger counts are all alike.
pub(crate) fn count(count: BigInt) -> u64 {
    if count.is_negative() {
        0
    } else {
        count.to_u64().unwrap_or(u64::MAX).min(1 << 62)
    }
}
