//! The translations that together cover every point of a statement.
//!
//! A variable that has a list of values gets a translation for each. A product of variables gets an
//! exact case for each factor being 0, and approximate cases for the rest (see `proof::products`).
//! Where an approximate case leaves the question open, one more value of a factor is split off.

use std::cell::Cell;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;

use super::case::Translation;
use super::statement::Statement;
use super::translation::Way;
use crate::language::eval::region::Axis;
use crate::language::{Problem, Result, Value};
use crate::numeration::limits::{MAX_COMBINATIONS, MAX_SPLITS, figure};
use crate::numeration::{Base, Number};
use crate::proof::claim::{Measure, Quantity, index_of};
use crate::proof::products::{FixedFactor, ProductCase, common_negabase};

/// The most values of factors that are split off, and the most bits of one. No more are split off
/// once a claim has taken this many states.
const MAX_SPLIT_BITS: u64 = 12;
const MAX_STATES_FOR_SPLITS: usize = 1 << 20;

/// The translations for one combination of listed values.
pub(crate) struct Cases<'a> {
    statement: &'a Statement<'a>,
    way: Way,
    pub(crate) exact: Vec<Translation>,
    pub(super) approximate: Vec<Translation>,
    /// The values of factors that have an exact case.
    split_off: Vec<FixedFactor>,
    /// All bases that any case measures the product in.
    product_bases: Vec<Base>,
}

/// What a question makes of some cases.
pub(super) enum Step<T> {
    /// They hold nothing more of interest.
    Settled,
    /// The other cases do not matter.
    Answer(T),
    /// This point of the approximate case with this index may or may not be real.
    Split(usize, Vec<Number>),
}

/// Puts `question` to the cases of a statement, translated in the first way that works.
pub(crate) fn with_cases<'a, T>(
    statement: &'a Statement<'a>,
    allows_product: bool,
    mut question: impl FnMut(&mut [Cases<'a>]) -> Result<T>,
) -> Result<T> {
    Way::first_that_works(&statement.program, |way| {
        let translate = |listed| Cases::new(statement, listed, way, allows_product);
        let mut all: Vec<_> = combinations(statement, way)?
            .into_iter()
            .map(translate)
            .collect::<Result<_>>()?;
        let answer = question(&mut all);
        let may_list = all.iter().any(|cases| cases.exact[0].would_gain_by_listing);
        match answer {
            Err(obstacle) if obstacle.is_obstacle() && may_list => Err(obstacle),
            answer => Ok(answer),
        }
    })?
}

/// Each choice of values for the variables that are listed. The others have `None`.
fn combinations(statement: &Statement, way: Way) -> Result<Vec<Vec<Option<Value>>>> {
    let mut combinations = vec![Vec::new()];
    for (axis, endless) in statement.region.axes.iter().zip(&statement.endless) {
        let listed = match axis {
            _ if endless.is_some() => None,
            Axis::List(values) => Some(values.iter().map(|(value, _)| value.clone()).collect()),
            Axis::Range(first, last) => way.listed(first, last),
        };
        let choices = listed.map_or(vec![None], |values: Vec<_>| {
            values.into_iter().map(Some).collect()
        });
        if combinations.len() * choices.len() > MAX_COMBINATIONS {
            let problem = Problem::undecided(format!(
                "its lists have more than {} combinations",
                figure(MAX_COMBINATIONS)
            ));
            return Err(problem.at(statement.region.span));
        }
        let extended = |start: &Vec<_>, choice: &Option<Value>| {
            start.iter().chain([choice]).cloned().collect()
        };
        combinations = (combinations.iter())
            .flat_map(|start| choices.iter().map(|choice| extended(start, choice)))
            .collect();
    }
    Ok(combinations)
}

/// The bases of the lengths and digits in all cases.
pub(super) fn measured_bases(all: &[Cases]) -> Vec<Base> {
    let mut bases = Vec::new();
    for translation in all.iter().flat_map(|cases| &cases.exact) {
        for quantity in &translation.builder.claim.quantities {
            if let Quantity::Measure(measure, written) = quantity
                && !matches!(measure, Measure::Leading(_))
            {
                index_of(&mut bases, written.base.clone());
            }
        }
    }
    bases
}

/// `b` or `-b`, if the cases have a variable of the domain as their base.
pub(super) fn variable_base(statement: &Statement, all: &[Cases]) -> Option<String> {
    all.iter()
        .flat_map(|cases| &cases.exact)
        .find_map(|translation| {
            let base = translation.builder.claim.variable_base?;
            let mut named = statement.region.names.iter().zip(&translation.coordinates);
            let name = named.find(|(_, sum)| sum.variables().eq([base.variable]));
            let sign = if base.is_negative { "−" } else { "" };
            Some(format!("{sign}{}", name.map_or("b", |(name, _)| name)))
        })
}

/// Fails with the evaluator's error if some point of the domain has no value.
pub(super) fn demand_values(statement: &Statement, all: &[Cases]) -> Result<()> {
    for translation in all
        .iter()
        .flat_map(|cases| cases.exact.iter().chain(&cases.approximate))
    {
        for gap in &translation.gaps {
            if let Some(variables) = translation.find(&gap.condition)? {
                return Err(translation.error_at(gap, &variables, statement)?);
            }
        }
    }
    Ok(())
}

impl<'a> Cases<'a> {
    fn new(
        statement: &'a Statement<'a>,
        listed: Vec<Option<Value>>,
        way: Way,
        allows_product: bool,
    ) -> Result<Self> {
        let [first, second] = [0, 1].map(|factor| FixedFactor {
            factor,
            value: BigInt::ZERO,
        });
        let case = if allows_product {
            ProductCase::Exact(first.clone())
        } else {
            ProductCase::Refused
        };
        // Up to the first product, all cases are translated alike. So if this one meets none, it is
        // the only case.
        let translation = Translation::new(statement, listed, way, case)?;
        let product_bases = translation
            .product
            .as_ref()
            .map(|product| product.bases.clone());
        let mut cases = Self {
            statement,
            way,
            exact: vec![translation],
            approximate: Vec::new(),
            split_off: vec![first],
            product_bases: Vec::new(),
        };
        if let Some(bases) = product_bases {
            cases.product_bases = bases;
            cases.split(second)?;
        }
        Ok(cases)
    }

    fn translate(&self, case: ProductCase) -> Result<Translation> {
        Translation::new(self.statement, self.exact[0].listed.clone(), self.way, case)
    }

    fn split(&mut self, fixed: FixedFactor) -> Result<()> {
        self.split_off.push(fixed.clone());
        self.exact.push(self.translate(ProductCase::Exact(fixed))?);
        // One case may reach a measure of the product that another has skipped. So the cases are
        // made anew until they know every base that any of them asks for.
        loop {
            let cases = ProductCase::approximate(&self.product_bases, &self.split_off)?;
            self.approximate = cases
                .into_iter()
                .map(|case| self.translate(case))
                .collect::<Result<_>>()?;
            let known = self.product_bases.len();
            for product in self.approximate.iter().flat_map(|case| &case.product) {
                for base in &product.bases {
                    index_of(&mut self.product_bases, base.clone());
                }
            }
            if self.product_bases.len() == known {
                return Ok(());
            }
        }
    }

    /// The refinement loop. `question` gets the exact cases that it has not seen, and then all the
    /// approximate ones, until it asks for no more splits.
    pub(super) fn settle<T>(
        &mut self,
        states: &Cell<usize>,
        mut question: impl FnMut(&mut [Translation]) -> Result<Step<T>>,
    ) -> Result<Option<T>> {
        let mut seen = 0;
        loop {
            if let Step::Answer(answer) = question(&mut self.exact[seen..])? {
                return Ok(Some(answer));
            }
            seen = self.exact.len();
            let (index, variables) = match question(&mut self.approximate)? {
                Step::Settled => return Ok(None),
                Step::Answer(answer) => return Ok(Some(answer)),
                Step::Split(index, variables) => (index, variables),
            };
            let may_split =
                self.split_off.len() < MAX_SPLITS && states.get() < MAX_STATES_FOR_SPLITS;
            match self.approximate[index].smaller_factor(&variables)? {
                Some(fixed) if may_split && fixed.value.bits() <= MAX_SPLIT_BITS => {
                    self.split(fixed)?
                }
                _ => {
                    return Err(Problem::undecided(
                        "the sizes of the factors leave this open for their product, and no point \
                         was found that settles it",
                    ));
                }
            }
        }
    }
}

impl Translation {
    fn smaller_factor(&self, variables: &[Number]) -> Result<Option<FixedFactor>> {
        let mut factors = Vec::new();
        for (factor, form) in self
            .product
            .iter()
            .flat_map(|product| &product.factors)
            .enumerate()
        {
            if let Some(value) = form.at(variables, &self.builder.budget)?.as_integer() {
                factors.push(FixedFactor {
                    factor,
                    value: value.clone(),
                });
            }
        }
        Ok(factors.into_iter().min_by_key(|fixed| fixed.value.abs()))
    }

    /// A point of an approximate case, and others that the case cannot tell from it: a variable of
    /// each factor is moved among the integers of its length.
    pub(super) fn points_like(&self, variables: &[Number]) -> Result<Vec<Vec<Value>>> {
        const STEPS: u32 = 24;
        let mut points = vec![variables.to_vec()];
        if let Some(product) = &self.product
            && let Some(negabase) = common_negabase(&product.bases)?
        {
            for index in product
                .factors
                .iter()
                .filter_map(|factor| factor.variables().next())
            {
                let Some(run) = variables[index]
                    .as_integer()
                    .and_then(|z| negabase.ruler()?.run(z))
                else {
                    continue;
                };
                let values =
                    (0..=STEPS).map(|step| &run.first + (&run.last - &run.first) * step / STEPS);
                let values = BTreeSet::from_iter(values);
                for point in points.clone() {
                    for value in &values {
                        let mut moved = point.clone();
                        moved[index] = value.into();
                        points.push(moved);
                    }
                }
            }
        }
        points.iter().map(|point| self.point(point)).collect()
    }
}
