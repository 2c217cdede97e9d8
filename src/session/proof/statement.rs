//! An expression over a domain: its translations for the automaton, and the evaluator's word on a
//! point.

use std::time::{Duration, Instant};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use rustc_hash::FxHashSet;

use super::alphabet::Alphabet;
use super::translation::linear::Linear;
use super::translation::measures::ring_basis;
use super::translation::model::Model;
use super::translation::product::{Product, ProductCase};
use super::translation::symbolic::Symbolic;
use super::translation::term::too_many_cases;
use super::translation::translator::{Locals, Translator};
use super::{assembly, elimination};
use crate::language::syntax::tree::{Domain, Expr};
use crate::language::{At, Depth, Evaluator, Problem, Program, Result, Scope, Value};
use crate::numeration::{Base, Number};
use crate::proof::automata::decision::Decided;
use crate::proof::formula::Formula;
use crate::session::scan::check::{Searched, search};
use crate::session::scan::domain::{Axis, Endless, Region};
use crate::session::task::Task;

/// The most combinations of listed values, each of which takes an automaton of its own.
const MAX_COMBINATIONS: usize = 1 << 12;
/// A search looks at this many of the smallest points at least.
const SMALLEST: u64 = 100_000;
/// Beyond those it goes on for no longer than this.
const PATIENCE: Duration = Duration::from_secs(2);

pub(crate) struct Statement<'a> {
    /// With the smallest values of each endless set in its place.
    pub(crate) region: Region,
    pub(super) endless: Vec<Option<Endless>>,
    /// Its first root is the expression.
    pub(crate) program: Program,
    pub(crate) line: &'a str,
    pub(super) scope: &'a Scope,
    pub(crate) task: &'a Task,
}

/// The statement with some values fixed, and in one case for its product.
pub(crate) struct Translation {
    pub(crate) model: Model,
    /// The variables of the domain in terms of the model's.
    pub(crate) point: Vec<Linear>,
    /// The values of those that are fixed.
    pub(super) fixed: Vec<Option<Value>>,
    pub(crate) domain: Formula,
    pub(crate) body: Symbolic,
    /// Where the evaluator fails.
    pub(crate) errors: Formula,
    pub(super) product: Option<Product>,
}

impl Translation {
    pub(super) fn values(&self, variables: &[Number]) -> Result<Vec<Value>> {
        let value = |(sum, fixed): (&Linear, &Option<Value>)| {
            fixed
                .clone()
                .map_or_else(|| Ok(sum.at(variables, &self.model.budget)?.into()), Ok)
        };
        self.point.iter().zip(&self.fixed).map(value).collect()
    }

    /// The values of the model's variables at some point that meets `goal`, if there is any.
    pub(super) fn solve(&self, goal: &Formula) -> Result<Decided<Option<Vec<Number>>>> {
        if !self.model.is_arithmetic() {
            return assembly::find(&self.model, goal);
        }
        match elimination::find(&self.model, goal) {
            Ok(answer) => Ok(Decided { answer, states: 0 }),
            Err(obstacle) => assembly::find(&self.model, goal).map_err(|_| obstacle),
        }
    }

    /// A point that meets `goal`, if there is one.
    pub(crate) fn find(&self, goal: &Formula) -> Result<Decided<Option<Vec<Value>>>> {
        let Decided { answer, states } = self.solve(goal)?;
        Ok(Decided {
            answer: answer
                .map(|variables| self.values(&variables))
                .transpose()?,
            states,
        })
    }
}

impl<'a> Statement<'a> {
    pub(crate) fn over(
        region: Region,
        body: &Expr,
        line: &'a str,
        scope: &'a Scope,
        task: &'a Task,
    ) -> Result<Self> {
        let program = region.compile(std::slice::from_ref(body), scope, &task.budget)?;
        Ok(Self {
            endless: vec![None; region.axes.len()],
            region,
            program,
            line,
            scope,
            task,
        })
    }

    pub(super) fn new(
        domain: &Domain,
        body: &Expr,
        line: &'a str,
        scope: &'a Scope,
        task: &'a Task,
    ) -> Result<Self> {
        let mut endless = vec![None; domain.variables.len()];
        let region = Region::with_stand_ins(domain, scope, &task.budget, |index, set| {
            let far = BigInt::one() << 61;
            let set = if scope.base.is_integer() && matches!(set, Endless::Ring) {
                Endless::Integers([None, None])
            } else {
                set
            };
            Ok(match endless[index].insert(set) {
                Endless::Integers([first, last]) => {
                    let start = first.clone().unwrap_or_else(|| {
                        last.clone().unwrap_or_default().min(BigInt::ZERO) - &far
                    });
                    Axis::Range(
                        start.clone(),
                        last.clone()
                            .unwrap_or_else(|| start.max(BigInt::ZERO) + &far),
                    )
                }
                // Filled in only if it comes to a search.
                Endless::Ring => Axis::listed(vec![Value::Word(0)], &task.budget)?,
            })
        })?;
        Ok(Self {
            endless,
            ..Self::over(region, body, line, scope, task)?
        })
    }

    /// One translation for each combination of listed values, in the first way that works. Ring
    /// variables are read by their own digits, or else by their coefficients; short ranges may be
    /// listed too, which lets them name a base.
    pub(crate) fn translations(&self, case: &ProductCase) -> Result<Vec<Translation>> {
        let mut first_problem = None;
        for (longest_listed, by_digits) in [(1, true), (1, false), (256, true), (256, false)] {
            let translate =
                |fixed: Vec<Option<Value>>| self.translate(fixed, by_digits, case.clone());
            match self
                .combinations(longest_listed)
                .and_then(|all| all.into_iter().map(translate).collect())
            {
                Ok(translations) => return Ok(translations),
                Err(problem) => first_problem = first_problem.or(Some(problem)),
            }
            self.task.budget.check()?;
        }
        Err(first_problem.unwrap_or_else(too_many_cases))
    }

    fn combinations(&self, longest_listed: u32) -> Result<Vec<Vec<Option<Value>>>> {
        let mut combinations = vec![Vec::new()];
        for (axis, endless) in self.region.axes.iter().zip(&self.endless) {
            let choices = match axis {
                Axis::List(values) if endless.is_none() => values
                    .iter()
                    .map(|(value, _)| Some(value.clone()))
                    .collect(),
                Axis::Range(first, last)
                    if let Some(count) = (last - first + 1u8)
                        .to_u32()
                        .filter(|&count| count <= longest_listed) =>
                {
                    (0..count).map(|step| Some((first + step).into())).collect()
                }
                _ => vec![None],
            };
            if combinations.len() * choices.len() > MAX_COMBINATIONS {
                return Err(Problem::new("its lists have more than 4,096 combinations")
                    .at(self.region.span));
            }
            let extend = |start: &Vec<_>, choice: &Option<Value>| {
                start.iter().chain([choice]).cloned().collect()
            };
            combinations = combinations
                .iter()
                .flat_map(|start| choices.iter().map(|choice| extend(start, choice)))
                .collect();
        }
        Ok(combinations)
    }

    pub(super) fn translate(
        &self,
        fixed: Vec<Option<Value>>,
        by_digits: bool,
        case: ProductCase,
    ) -> Result<Translation> {
        let budget = &self.task.budget;
        let base = || self.scope.base.system("ring");
        let mut open = self
            .endless
            .iter()
            .zip(&fixed)
            .filter(|(_, value)| value.is_none())
            .peekable();
        let is_ring = by_digits
            && open.peek().is_some()
            && open.all(|(set, _)| matches!(set, Some(Endless::Ring)))
            && base()?.decide_cns(budget)?.holds() == Some(true);
        let mut model = Model::new(is_ring.then(base).transpose()?.cloned(), budget);
        let mut point = Vec::new();
        for ((axis, endless), value) in self.region.axes.iter().zip(&self.endless).zip(&fixed) {
            point.push(match (value, endless, axis) {
                (Some(value), ..) => Linear::constant(value.number(budget)?.into_owned()),
                (_, Some(Endless::Integers(ends)), _) => model.variable(ends.clone())?,
                (_, None, Axis::Range(first, last)) => {
                    model.variable([Some(first.clone()), Some(last.clone())])?
                }
                _ if is_ring => model.variable([None, None])?,
                _ => ring_basis(base()?)
                    .iter()
                    .try_fold(Linear::constant(0), |sum, unit| {
                        sum.add(&model.variable([None, None])?.times(unit, budget)?, budget)
                    })?,
            });
        }
        let symbol = |(sum, value): (&Linear, &Option<Value>)| {
            value
                .clone()
                .map_or_else(|| Symbolic::Number(sum.clone().into()), Symbolic::Known)
        };
        let locals = Locals::new(
            point.iter().zip(&fixed).map(symbol).collect(),
            Depth::default(),
        );

        let mut translator = Translator::new(&self.program, model, case, budget);
        let mut domain = Formula::Constant(true);
        if let Some(filter) = self.program.filter.map(|root| &self.program.roots[root]) {
            domain = translator
                .node(filter, &locals)?
                .formula()
                .at(filter.span)?;
        }
        let body = translator.only_if(&domain, |translator| {
            translator.node(&self.program.roots[0], &locals)
        });
        // Where nothing passes the filter, the evaluator never sees the expression.
        let body = if domain == Formula::Constant(false) {
            Symbolic::Known(Value::Word(0))
        } else {
            body?
        };
        let Translator {
            mut model,
            case,
            product,
            errors,
            ..
        } = translator;
        if let Some(product) = &product {
            let condition = product.condition(&case, &mut model)?;
            model.givens.push(condition);
        }
        if !model.is_arithmetic() {
            Alphabet::new(&model).at(self.program.roots[0].span)?;
        }
        Ok(Translation {
            model,
            point,
            fixed,
            domain,
            body,
            errors: Formula::any(errors),
            product,
        })
    }

    /// The expression's value by the ordinary evaluator, unless `point` is outside the domain.
    pub(super) fn value_at(&self, point: &[Value]) -> Result<Option<Value>> {
        let budget = &self.task.budget;
        for ((axis, endless), value) in self.region.axes.iter().zip(&self.endless).zip(point) {
            let [first, last] = match (endless, axis) {
                (Some(Endless::Integers(ends)), _) => ends.each_ref().map(Option::as_ref),
                (None, Axis::Range(first, last)) => [Some(first), Some(last)],
                _ => continue,
            };
            let z = value.integer("a variable", budget)?;
            if first.is_some_and(|first| z < *first) || last.is_some_and(|last| z > *last) {
                return Ok(None);
            }
        }
        let mut evaluator = Evaluator::new(&self.program, budget);
        let mut value = || {
            let is_wanted = self
                .program
                .filter
                .map_or(Ok(true), |root| evaluator.truth(root, point))?;
            is_wanted.then(|| evaluator.value(0, point)).transpose()
        };
        value().map_err(|problem| self.region.locate(problem, point))
    }

    /// The evaluator's error at a point where the automaton has found no digits.
    pub(crate) fn error_at(&self, point: &[Value]) -> Result<Problem> {
        self.value_at(point).err().ok_or_else(disagreement)
    }

    /// Looks among the smallest points for one where the first root of `program` is false. The
    /// search is complete only if the domain itself has no more.
    pub(super) fn search(&self, program: &Program, is_last_hope: bool) -> Result<Searched> {
        let variables = self.region.axes.len();
        let mut region = self.region.clone();
        for (axis, _) in region
            .axes
            .iter_mut()
            .zip(&self.endless)
            .filter(|(_, set)| matches!(set, Some(Endless::Ring)))
        {
            // The count is at most a few hundred thousand.
            *axis = Axis::listed(
                smallest_elements(
                    self.scope.base.system("ring")?,
                    2 * (SMALLEST as f64).powf(1.0 / variables as f64) as usize + 8,
                ),
                &self.task.budget,
            )?;
        }
        // A set with one end reaches a size with half the values that a set with two takes.
        let is_one_sided = |axis: &&Axis| match axis {
            Axis::Range(first, last) => !first.is_negative() || !last.is_positive(),
            Axis::List(_) => false,
        };
        let one_sided = region.axes.iter().filter(is_one_sided).count();
        let wanted = SMALLEST
            << if one_sided < variables {
                one_sided.min(3)
            } else {
                0
            };
        let started = Instant::now();
        let most = if is_last_hope { 1 << 24 } else { 16 * wanted };
        let goes_on = |points: u64, cases: u64| {
            points < most
                && (cases < wanted || is_last_hope)
                && started.elapsed() < PATIENCE * if points < wanted { 4 } else { 1 }
        };
        let mut searched = search(&region, program, &self.task.quietly(), goes_on)?;
        searched.is_complete &= self.endless.iter().all(Option::is_none);
        Ok(searched)
    }
}

/// The automaton and the evaluator must never differ. If they do, nothing is claimed.
pub(super) fn disagreement() -> Problem {
    Problem::new(
        "the evaluator does not confirm the point that the automaton has found, which is a fault \
         in penney",
    )
}

/// About `count` elements of the ring, from 0 outwards.
fn smallest_elements(base: &Base, count: usize) -> Vec<Value> {
    let degree = base.coefficients().len() - 1;
    let mut elements = vec![vec![0; degree]];
    let mut seen = FxHashSet::from_iter(elements.clone());
    // In a Gaussian base the steps are along the axes of the plane, as far as the ring allows.
    let slant = base.root().map_or(0, |(real, _)| real);
    let mut next = 0;
    while elements.len() < count.min((1 << 21) / degree) {
        for (index, step) in (0..degree).flat_map(|index| [(index, 1), (index, -1)]) {
            let mut element = elements[next].clone();
            element[index] += step;
            element[0] -= if index == 1 { slant * step } else { 0 };
            elements.extend(seen.insert(element.clone()).then_some(element));
        }
        next += 1;
    }
    elements
        .iter()
        .map(|element| base.small_number(element).into())
        .collect()
}
