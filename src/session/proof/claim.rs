//! What `prove` and `bound` share: the domain of a claim, and its cases.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;

use super::statement::{Statement, Translation, disagreement};
use super::translation::linear::Unknown;
use super::translation::model::{Measure, Quantity, index_of};
use super::translation::product::{Pin, Product, ProductCase};
use crate::language::syntax::tree::Claim;
use crate::language::{Binding, Problem, Result, Scope, Value, is_name_part};
use crate::numeration::{Base, Number};
use crate::proof::formula::Formula;
use crate::session::scan::domain::{Axis, Endless};
use crate::session::task::Task;

/// The most values of a factor that get an exact case of their own.
const MAX_PINS: usize = 48;
/// No more are added once all the automata of a claim have taken this many states.
const MAX_STATES_FOR_PINS: usize = 1 << 20;

/// What a verdict is about.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    /// The condition or the expression, as typed.
    pub(crate) claim: String,
    /// The names in it that had a value already, and so are no variables.
    pub(crate) constants: Vec<(String, Value)>,
    pub(crate) variables: Vec<(String, Extent)>,
    /// What follows `where`, as typed.
    pub(crate) filter: Option<String>,
    /// The bases that the claim measures in, or else the current one.
    pub(crate) bases: Vec<Base>,
}

#[derive(Clone, Debug)]
pub(crate) enum Extent {
    Integers([Option<BigInt>; 2]),
    Ring,
    List(Vec<Value>),
}

/// How an answer was reached.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    Automaton {
        states: usize,
    },
    /// Of the variables from inequalities, for a claim without digits.
    Elimination,
    /// The evaluator has been to this many points: all there are, or enough to find a
    /// counterexample.
    Evaluation {
        cases: u64,
    },
}

impl Method {
    /// Of an answer for the whole domain, for which automata have taken this many states.
    pub(super) fn with_states(states: usize) -> Self {
        if states == 0 {
            Self::Elimination
        } else {
            Self::Automaton { states }
        }
    }
}

impl<'a> Statement<'a> {
    pub(crate) fn of_claim(
        claim: &Claim,
        line: &'a str,
        scope: &'a Scope,
        task: &'a Task,
    ) -> Result<Self> {
        Self::new(&claim.domain, &claim.body, line, scope, task)
    }

    pub(crate) fn setting(&self, mut bases: Vec<Base>) -> Setting {
        let extent = |(axis, endless): (&Axis, &Option<Endless>)| match (endless, axis) {
            (Some(Endless::Ring), _) => Extent::Ring,
            (Some(Endless::Integers(ends)), _) => Extent::Integers(ends.clone()),
            (None, Axis::Range(first, last)) => {
                Extent::Integers([Some(first.clone()), Some(last.clone())])
            }
            (None, Axis::List(values)) => {
                Extent::List(values.iter().map(|(value, _)| value.clone()).collect())
            }
        };
        let extents = self.region.axes.iter().zip(&self.endless).map(extent);
        // The ring is that of the current base, whatever is measured.
        if bases.is_empty()
            || self
                .endless
                .iter()
                .any(|set| matches!(set, Some(Endless::Ring)))
        {
            if let Some(base) = self.scope.base.as_system() {
                index_of(&mut bases, base.clone());
            }
        }
        let filter = self
            .region
            .filter
            .as_ref()
            .map(|filter| self.line[filter.span.range()].to_owned());
        let claim = &self.line[self.program.roots[0].span.range()];
        let mut constants = Vec::<(String, Value)>::new();
        for word in claim.split(|c| !is_name_part(c)) {
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            if let Some(Binding::Value(value)) = self.scope.get(name)
                && !self
                    .region
                    .names
                    .iter()
                    .chain(constants.iter().map(|(known, _)| known))
                    .any(|known| known == name)
            {
                constants.push((name.to_owned(), value.clone()));
            }
        }
        Setting {
            claim: claim.to_owned(),
            constants,
            variables: self.region.names.iter().cloned().zip(extents).collect(),
            filter,
            bases,
        }
    }

    pub(crate) fn empty(&self) -> Problem {
        let problem = Problem::new(
            "the domain is empty: no point satisfies what follows where, so there is nothing to \
             decide",
        );
        problem.at(self
            .region
            .filter
            .as_ref()
            .map_or(self.region.span, |filter| filter.span))
    }

    /// Says what the automaton could not do, after a search has found nothing.
    pub(crate) fn undecided(&self, obstacle: &Problem, finding: &str) -> Problem {
        let advice = "check tries it on a range, and help proofs says what can be decided";
        let hint = obstacle
            .hint
            .as_ref()
            .map_or(advice.to_owned(), |own| format!("{own}; {advice}"));
        Problem::new(format!("undecided: {}. {finding}", obstacle.message))
            .hint(hint)
            .at(obstacle.span.unwrap_or(self.program.roots[0].span))
    }
}

/// The translations of a claim for one combination of listed values. Together they cover its
/// points.
pub(crate) struct Cover<'a> {
    statement: &'a Statement<'a>,
    pub(crate) exact: Vec<Translation>,
    /// For a product: the cases that also hold points which are not there.
    pub(crate) loose: Vec<Translation>,
    pins: Vec<Pin>,
}

impl<'a> Cover<'a> {
    pub(crate) fn all(statement: &'a Statement<'a>) -> Result<Vec<Self>> {
        let [first, second] = [0, 1].map(|factor| Pin {
            factor,
            value: BigInt::ZERO,
        });
        let cover = |translation: Translation| {
            let has_product = translation.product.is_some();
            let mut cover = Self {
                statement,
                exact: vec![translation],
                loose: Vec::new(),
                pins: vec![first.clone()],
            };
            if has_product {
                cover.pin(second.clone())?;
            }
            Ok(cover)
        };
        statement
            .translations(&ProductCase::Exact(first.clone()))?
            .into_iter()
            .map(cover)
            .collect()
    }

    fn pin(&mut self, pin: Pin) -> Result<()> {
        let Translation {
            fixed,
            product: Some(product),
            ..
        } = &self.exact[0]
        else {
            return Err(disagreement());
        };
        let translate = |case| self.statement.translate(fixed.clone(), false, case);
        self.pins.push(pin.clone());
        self.loose = product
            .loose_cases(&self.pins)?
            .into_iter()
            .map(translate)
            .collect::<Result<_>>()?;
        let exact = translate(ProductCase::Exact(pin))?;
        self.exact.push(exact);
        Ok(())
    }

    /// Gives the smaller factor at a point of a loose case an exact case of its own.
    pub(crate) fn refine(
        &mut self,
        loose: usize,
        variables: &[Number],
        states: usize,
    ) -> Result<()> {
        let factors = self.loose[loose]
            .product
            .iter()
            .flat_map(|product| &product.factors);
        let values = factors
            .map(|factor| factor.at(variables, &self.statement.task.budget))
            .collect::<Result<Vec<_>>>()?;
        let pins = values.iter().enumerate().filter_map(|(factor, value)| {
            Some(Pin {
                factor,
                value: value.as_integer()?.clone(),
            })
        });
        match pins.min_by_key(|pin| pin.value.abs()).filter(|pin| {
            self.pins.len() < MAX_PINS && states < MAX_STATES_FOR_PINS && pin.value.bits() <= 12
        }) {
            Some(pin) => self.pin(pin),
            None => Err(Problem::new(
                "the sizes of the factors leave this open for their product, and no point was \
                 found that settles it",
            )),
        }
    }

    /// Points like this one of a loose case: its variables are moved among the integers of their
    /// lengths.
    pub(crate) fn points_like(
        &self,
        loose: usize,
        variables: &[Number],
    ) -> Result<Vec<Vec<Value>>> {
        const STEPS: u32 = 24;
        let translation = &self.loose[loose];
        let negabase = translation
            .product
            .as_ref()
            .map(Product::negabase)
            .transpose()?
            .flatten();
        let mut points = vec![variables.to_vec()];
        for factor in translation
            .product
            .iter()
            .flat_map(|product| &product.factors)
        {
            let Some(&Unknown::Variable(index)) = factor.terms.keys().next() else {
                continue;
            };
            let Some(run) = negabase
                .as_ref()
                .and_then(|base| base.ruler()?.run(variables[index].as_integer()?))
            else {
                continue;
            };
            let values: BTreeSet<_> = (0..=STEPS)
                .map(|step| &run.first + (&run.last - &run.first) * step / STEPS)
                .collect();
            let moved = |point: &Vec<Number>, value: &BigInt| {
                let mut point = point.clone();
                point[index] = value.into();
                point
            };
            let others: Vec<_> = points
                .iter()
                .flat_map(|point| values.iter().map(|value| moved(point, value)))
                .collect();
            points.extend(others);
        }
        points
            .iter()
            .map(|point| translation.values(point))
            .collect()
    }

    pub(crate) fn bases(covers: &[Self]) -> Vec<Base> {
        let mut bases = Vec::new();
        for translation in covers.iter().flat_map(|cover| &cover.exact) {
            for quantity in &translation.model.quantities {
                if let Quantity::Measure(Measure::Length | Measure::DigitSum(_), spelled) = quantity
                {
                    index_of(&mut bases, spelled.base.clone());
                }
            }
        }
        bases
    }

    /// A point where the evaluator may fail. Loose cases can only say that there may be one.
    pub(crate) fn failing_point(&self) -> Result<Option<Vec<Value>>> {
        for translation in self
            .exact
            .iter()
            .chain(&self.loose)
            .filter(|translation| translation.errors != Formula::Constant(false))
        {
            if let Some(point) = translation.find(&translation.errors)?.answer {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}
