//! The sets that a domain names.

use std::collections::HashSet;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::grid::Track;
use crate::language::syntax::tree::{Domain, Expr, Form, Set, Text, Variable};
use crate::language::{At, Problem, Program, Result, Scope, Span, Value, compile, quote, value_of};
use crate::numeration::integer::{decimal, size};
use crate::numeration::{Base, Budget};

/// The most bits in all the numbers of `edges(K)`.
const MAX_EDGE_BITS: f64 = (1u64 << 31) as f64;

pub(super) struct Region {
    pub(super) names: Vec<String>,
    pub(super) axes: Vec<Axis>,
    /// Where its sets stand in the line.
    pub(super) span: Span,
}

/// Never empty.
pub(super) enum Axis {
    Range(BigInt, BigInt),
    /// Each value with its size.
    List(Vec<(Value, BigInt)>),
}

impl Region {
    pub(super) fn new(domain: &Domain, scope: &Scope, budget: &Budget) -> Result<Self> {
        let variables = &domain.variables;
        let names: Vec<_> = variables
            .iter()
            .map(|variable| variable.name.clone())
            .collect();
        let axis = |(index, Variable { set, span, .. }): (usize, &Variable)| {
            Axis::new(set, scope, budget).at(*span).map_err(|problem| {
                match names
                    .iter()
                    .position(|name| problem.unknown_name.as_ref() == Some(name))
                {
                    Some(named) if named == index => {
                        problem.hint("a colon goes between the domain and the expression")
                    }
                    Some(_) => problem.hint(
                        "a set cannot depend on another variable; move that into the condition",
                    ),
                    None => problem,
                }
            })
        };
        let axes = variables
            .iter()
            .enumerate()
            .map(axis)
            .collect::<Result<_>>()?;
        let span = variables
            .iter()
            .map(|variable| variable.span)
            .reduce(Span::to)
            .unwrap_or_default();
        Ok(Self { names, axes, span })
    }

    pub(super) fn compile(
        &self,
        expressions: &[Expr],
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Program> {
        compile(expressions, &self.names, false, scope, budget)
    }

    /// The number of points, roughly.
    pub(super) fn size(&self) -> f64 {
        let size = |axis: &Axis| match axis {
            Axis::Range(first, last) => 10f64.powf(size::log10(&(last - first + 1))).round(),
            Axis::List(values) => values.len() as f64,
        };
        self.axes.iter().map(size).product()
    }

    /// Says at which point a problem arose.
    pub(super) fn locate(&self, problem: Problem, point: &[Value]) -> Problem {
        let coordinates: Vec<_> = self
            .names
            .iter()
            .zip(point)
            .map(|(name, value)| format!("{} = {}", quote(name), value.brief()))
            .collect();
        problem.prefixed(&format!("at {}: ", coordinates.join(", ")))
    }

    /// A call of a built-in function on the first variable, as if the user had written it.
    pub(super) fn call(&self, function: &str, base: Option<&Base>) -> Expr {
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
    fn new(set: &Set, scope: &Scope, budget: &Budget) -> Result<Self> {
        let integer = |end: &Expr, role| {
            value_of(end, scope, budget)?
                .integer(role, budget)
                .at(end.span)
        };
        let values = match set {
            Set::Range { first, last } => {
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
            Set::List(items) => {
                let mut values = items
                    .iter()
                    .map(|item| value_of(item, scope, budget))
                    .collect::<Result<Vec<_>>>()?;
                let mut seen = HashSet::new();
                values.retain(|value| seen.insert(value.source()));
                values
            }
            Set::Edges(places) => edges(&scope.base, &integer(places, "the K of edges(K)")?)?,
        };
        if values.is_empty() {
            return Err(
                Problem::new("the list is empty").hint("give it some values, as in [1, 5, 9]")
            );
        }
        let sized = |value: Value| Ok((value.clone(), value.number(budget)?.magnitude()));
        Ok(Self::List(
            values.into_iter().map(sized).collect::<Result<_>>()?,
        ))
    }

    pub(super) fn is_integral(&self) -> bool {
        let Self::List(values) = self else {
            return true;
        };
        values
            .iter()
            .all(|(value, _)| value.integer("", &Budget::default()).is_ok())
    }

    /// In the order given.
    pub(super) fn as_given(&self) -> Track {
        match self {
            Self::Range(first, last) => Track::line(first, 1, count(last - first + 1)),
            Self::List(values) => {
                Track::List(values.iter().map(|(value, _)| value.clone()).collect())
            }
        }
    }

    pub(super) fn ascending(&self) -> Track {
        let Track::List(values) = self.as_given() else {
            return self.as_given();
        };
        let mut values = values.to_vec();
        values.sort_by(Value::listing_order);
        Track::List(values.into())
    }

    /// The smallest in size first.
    pub(super) fn outwards(&self) -> Track {
        match self {
            Self::Range(first, _) if !first.is_negative() => self.as_given(),
            Self::Range(first, last) if !last.is_positive() => {
                Track::line(last, -1, count(last - first + 1))
            }
            Self::Range(first, last) => Track::Zigzag {
                below: count(-first),
                above: count(last.clone()),
            },
            Self::List(values) => {
                let mut sorted: Vec<_> = values.iter().collect();
                sorted.sort_by_key(|(_, size)| size);
                Track::List(
                    sorted
                        .into_iter()
                        .map(|(value, _)| value.clone())
                        .collect::<Arc<_>>(),
                )
            }
        }
    }

    /// How many values have a size of at most `size`.
    pub(super) fn within(&self, size: &BigInt) -> u64 {
        match self {
            Self::Range(first, last) => count(last.min(size) - first.max(&-size) + 1),
            Self::List(values) => values.iter().filter(|(_, own)| own <= size).count() as u64,
        }
    }
}

/// No scan gets past 2^62 points, so larger counts are all alike.
fn count(count: BigInt) -> u64 {
    if count.is_negative() {
        0
    } else {
        count.to_u64().unwrap_or(u64::MAX).min(1 << 62)
    }
}

/// The integers of at most `places` digits in base −c that are within 2 of the first one of some length.
fn edges(base: &Base, places: &BigInt) -> Result<Vec<Value>> {
    let ruler = base.ruler().ok_or_else(|| {
        Problem::new(format!(
            "edges needs a closed form for the lengths, and base {} has none",
            base.brief()
        ))
        .hint("integer bases have one, and so have those to which Lemma 6 applies")
    })?;
    if !places.is_positive() {
        return Err(Problem::new("edges(K) is empty unless K is at least 1"));
    }
    let runs_per_place = ruler.runs_from(0).next().map_or(1, |runs| runs.len()) as f64;
    let most = (MAX_EDGE_BITS / (2.5 * runs_per_place * f64::from(ruler.digit_count()).log2()))
        .sqrt()
        .floor();
    let places = places.to_usize().filter(|&places| places as f64 <= most);
    let places = places.ok_or_else(|| {
        Problem::new(format!(
            "K is too large: the limit for edges(K) in this base is {most}"
        ))
    })?;
    let runs: Vec<_> = ruler.runs_from(0).take(places).flatten().collect();
    let lowest = runs
        .iter()
        .map(|run| &run.first)
        .min()
        .cloned()
        .unwrap_or_default();
    let highest = runs
        .iter()
        .map(|run| &run.last)
        .max()
        .cloned()
        .unwrap_or_default();
    let starts = runs.into_iter().map(|run| {
        if run.first.is_negative() {
            run.last
        } else {
            run.first
        }
    });
    let mut points: Vec<_> = starts
        .chain([&lowest - 1, &highest + 1])
        .flat_map(|start| (-2..=2).map(move |step| &start + step))
        .collect();
    points.retain(|point| lowest <= *point && *point <= highest);
    points.sort();
    points.dedup();
    Ok(points.into_iter().map(Value::from).collect())
}
