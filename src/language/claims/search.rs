//! The search for the least point that fails.
//!
//! Each variable runs through its values from the smallest in size, and the box of points tried
//! grows on all sides at once. The size of a point is its largest coordinate in size, and then the
//! sum of them all. `check` and `prove` share this, so that they name the same counterexample.

use std::cmp::Ordering;
use std::ops::Range;

use num_bigint::BigInt;
use num_traits::Signed;

use super::points::{BoxOfPoints, Outwards, length};
use super::statement::Statement;
use crate::language::eval::region::{Axis, Region};
use crate::language::{At, ColumnEvaluator, Evaluator, Problem, Result, Small, Value};
use crate::numeration::{Budget, WordColumn};

/// The most points that one growth of the box adds, unless a single layer has more.
const LARGEST_STAGE: f64 = (1u64 << 24) as f64;
/// A box of this many points is always searched for a smaller counterexample than the first.
const SECOND_LOOK: u64 = 1 << 16;

/// The prover's own search looks at this many of the smallest points, and if it is the last hope
/// at up to the second number.
const SMALLEST: u64 = 100_000;
const MOST_POINTS: u64 = 1 << 24;
/// It stops early when it has done this much work, in checks of the budget. A batch of points that
/// are taken together in machine words counts as `BATCH_WORK`.
const WORK: u64 = 1 << 21;
const BATCH: u64 = 1024;
const BATCH_WORK: u64 = 64;
/// So many elements of a ring are tried before more are listed.
const FEW_ELEMENTS: usize = 512;
/// Large numbers are slow, so only a few points may need more decimal digits than the first figure,
/// and none more than the second.
const DECIMAL_DIGITS: [u64; 2] = [400, 100_000];
const LARGE_POINTS: u32 = 1 << 12;

/// A point where the condition fails, or has no value.
struct Failure {
    point: Vec<Value>,
    size: (BigInt, BigInt),
    problem: Option<Problem>,
}

#[derive(Default)]
pub(crate) struct Findings {
    least: Option<Failure>,
    /// The points that the domain's `where` has left out.
    pub(crate) skipped: u64,
}

impl Findings {
    /// Notes a point that fails, or at which `problem` arises.
    pub(crate) fn note(
        &mut self,
        point: Vec<Value>,
        problem: Option<Problem>,
        budget: &Budget,
    ) -> Result<()> {
        let sizes = point
            .iter()
            .map(|value| Ok(value.number(budget)?.magnitude()));
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        let size = (
            sizes.iter().max().cloned().unwrap_or_default(),
            sizes.iter().sum(),
        );
        self.offer(Failure {
            point,
            size,
            problem,
        });
        Ok(())
    }

    #[cfg(feature = "cli")]
    pub(crate) fn merge(&mut self, other: Self) {
        self.skipped += other.skipped;
        if let Some(failure) = other.least {
            self.offer(failure);
        }
    }

    /// Of two points of one size the greater wins, so 1 comes before −1, and (3, 1) before (1, 3).
    fn offer(&mut self, failure: Failure) {
        let order = |known: &Failure| {
            let orders = known.point.iter().zip(&failure.point);
            let greater = orders
                .map(|(a, b)| a.listing_order(b))
                .find(|order| order.is_ne());
            failure
                .size
                .cmp(&known.size)
                .then(greater.unwrap_or(Ordering::Equal))
        };
        if self.least.as_ref().is_none_or(|known| order(known).is_lt()) {
            self.least = Some(failure);
        }
    }
}

pub(crate) struct Searched {
    /// The points that were tried; after a failure, about those that are no larger.
    pub(crate) cases: u64,
    /// The least that fails.
    pub(crate) point: Option<Vec<Value>>,
    /// Whether every point of the region has been tried.
    pub(crate) is_complete: bool,
}

fn volume(sides: &[u64]) -> u64 {
    sides
        .iter()
        .fold(1, |volume, side| volume.saturating_mul(*side))
}

/// `scan` tries the points of a slab, given as indices of each variable's values from the smallest,
/// and says whether it got through them. The box grows for as long as `goes_on` says, which gets
/// the number of its points and of the cases among them.
pub(crate) fn least_failure(
    region: &Region,
    mut scan: impl FnMut(Vec<Range<u64>>, &mut Findings) -> Result<bool>,
    goes_on: impl Fn(u64, u64) -> bool,
) -> Result<Searched> {
    let lengths: Vec<_> = region.axes.iter().map(length).collect();
    // Tries the points that a larger box adds, one slab for each variable.
    let mut grow = |tried: &mut [u64], sides: &[u64], found: &mut Findings| -> Result<_> {
        for (axis, &side) in sides.iter().enumerate() {
            let mut parts: Vec<_> = tried.iter().map(|&tried| 0..tried).collect();
            parts[axis] = tried[axis]..side;
            let skipped = found.skipped;
            if !scan(parts, found)? {
                found.skipped = skipped;
                return Ok(false);
            }
            tried[axis] = side;
        }
        Ok(true)
    };
    let mut tried = vec![0; lengths.len()];
    let mut found = Findings::default();
    let mut radius = 0;
    let mut can_go_on = true;
    while can_go_on
        && found.least.is_none()
        && tried != lengths
        && goes_on(volume(&tried), volume(&tried) - found.skipped)
    {
        let growing = lengths.iter().filter(|&&length| length > radius).count();
        let share = (LARGEST_STAGE / volume(&tried) as f64).min(0.25) / growing as f64;
        // The share is at most a quarter.
        radius += ((radius as f64 * share) as u64).max(1);
        let sides: Vec<_> = lengths.iter().map(|&length| length.min(radius)).collect();
        can_go_on = grow(&mut tried, &sides, &mut found)?;
    }
    let within = |size: &BigInt, tried: &[u64], choose: fn(u64, u64) -> u64| -> Vec<_> {
        let sides = region.axes.iter().zip(tried);
        sides
            .map(|(axis, &tried)| choose(axis.within(size), tried))
            .collect()
    };
    // Where the sets are unlike, an early value of one can be larger than a late value of another.
    if let Some(first) = &found.least {
        let both = within(&first.size.0, &tried, u64::max);
        if can_go_on && volume(&both) <= SECOND_LOOK.max(volume(&tried).saturating_mul(4)) {
            grow(&mut tried, &both, &mut found)?;
        }
    }
    let cases = volume(&tried) - found.skipped;
    match found.least {
        None => Ok(Searched {
            cases,
            point: None,
            is_complete: tried == lengths,
        }),
        Some(Failure {
            point,
            problem: Some(problem),
            ..
        }) => Err(region.locate(problem, &point)),
        Some(Failure { point, size, .. }) => Ok(Searched {
            cases: volume(&within(&size.0, &tried, u64::min)).min(cases),
            point: Some(point),
            is_complete: false,
        }),
    }
}

/// The prover's own way to try points: on one thread, and with its work counted.
struct Scanner<'a> {
    statement: &'a Statement<'a>,
    axes: Vec<Outwards>,
    sought: Option<&'a Value>,
    budget: &'a Budget,
    columns: ColumnEvaluator<'a>,
    /// For small numbers and for large ones.
    evaluators: [Evaluator<'a>; 2],
    large_points: u32,
}

impl Scanner<'_> {
    fn scan(&mut self, parts: &[Range<u64>], found: &mut Findings) -> Result<bool> {
        let axes = std::mem::take(&mut self.axes);
        let result = self.scan_box(&BoxOfPoints { axes: &axes, parts }, found);
        self.axes = axes;
        match result {
            Err(problem) if self.statement.is_beyond_reach(&problem) => Ok(false),
            result => result.map(|()| true),
        }
    }

    fn scan_box(&mut self, slab: &BoxOfPoints, found: &mut Findings) -> Result<()> {
        let mut point = Vec::new();
        for start in (0..slab.volume()).step_by(BATCH as usize) {
            let numbers = start..slab.volume().min(start + BATCH);
            if let Some(skipped) = self.pass_over(slab, numbers.clone()) {
                found.skipped += skipped;
                let work = (numbers.end - start) * BATCH_WORK / BATCH;
                (0..=work).try_for_each(|_| self.budget.check())?;
                continue;
            }
            for number in numbers {
                slab.fill(number, &mut point);
                self.try_point(&point, found)?;
            }
        }
        Ok(())
    }

    /// If machine words show that no point of a batch is sought: how many `where` leaves out.
    fn pass_over(&mut self, slab: &BoxOfPoints, numbers: Range<u64>) -> Option<u64> {
        let program = &self.statement.program;
        let size = (numbers.end - numbers.start) as usize;
        if size < 16 || program.ring.is_some() {
            return None;
        }
        let mut words = vec![Vec::with_capacity(size); slab.axes.len()];
        let mut point = Vec::new();
        for number in numbers {
            slab.fill(number, &mut point);
            for (column, value) in words.iter_mut().zip(&point) {
                let &Value::Word(word) = value else {
                    return None;
                };
                column.push(word);
            }
        }
        let points: Vec<_> = words
            .into_iter()
            .map(|words| Small::from(WordColumn::new(words)))
            .collect();
        let wanted = match program.filter {
            Some(filter) => self.columns.truths(filter, &points)?,
            None => 1.into(),
        };
        let (values, sought) = match self.sought {
            Some(&Value::Truth(truth)) => (self.columns.truths(0, &points)?, Some(truth.into())),
            Some(&Value::Word(word)) => (self.columns.words(0, &points)?, Some(word)),
            _ => (self.columns.words(0, &points)?, None),
        };
        let is_sought = |point| wanted.at(point) == 1 && Some(values.at(point)) == sought;
        let skipped = (0..size).filter(|&point| wanted.at(point) == 0).count();
        (!(0..size).any(is_sought)).then_some(skipped as u64)
    }

    fn try_point(&mut self, point: &[Value], found: &mut Findings) -> Result<()> {
        let statement = self.statement;
        self.budget.check()?;
        let mut value = statement.value_by(&mut self.evaluators[0], point);
        if value.as_ref().is_err_and(Problem::is_limit) && self.large_points < LARGE_POINTS {
            self.large_points += 1;
            value = statement.value_by(&mut self.evaluators[1], point);
        }
        let is_sought = value.and_then(|value| {
            let Some(value) = value else {
                found.skipped += 1;
                return Ok(false);
            };
            match self.sought {
                Some(Value::Truth(truth)) => value.truth().map(|own| own == *truth),
                Some(sought) => statement.are_equal(&value, sought),
                None => value.order(&value, statement.budget).map(|_| false),
            }
            .at(statement.program.roots[0].span)
        });
        match is_sought {
            Ok(false) => Ok(()),
            Err(problem) if !problem.is_mistake() => Err(problem),
            outcome => found.note(point.to_vec(), outcome.err(), statement.budget),
        }
    }
}

impl Statement<'_> {
    /// Looks among the smallest points for one where the expression has the value `sought`. Without
    /// one it looks only for errors, and for values that are no real numbers.
    pub(super) fn search(&self, sought: Option<&Value>, is_last_hope: bool) -> Result<Searched> {
        let variables = self.region.axes.len();
        let side = (SMALLEST as f64).powf(1.0 / variables.max(1) as f64) as usize;
        let elements = 2 * side + 8;
        // To list the elements of a ring takes longer than most searches. A short list will do if
        // what it leads to is so small that no smaller element can be missing from it.
        if let Some(ring) = self
            .program
            .ring
            .as_ref()
            .filter(|_| elements > FEW_ELEMENTS)
        {
            let region = self.region_with_rings(FEW_ELEMENTS)?;
            let margin = 2 * (ring.coefficients().len() - 1);
            let is_well_inside = |(axis, value): (&Axis, &Value)| {
                value.number(self.budget).is_ok_and(|number| {
                    axis.within(&(number.magnitude() * margin)) < FEW_ELEMENTS as u64
                })
            };
            let searched =
                self.search_in(&region, sought, |points, _| points < FEW_ELEMENTS as u64)?;
            if (searched.point.iter())
                .any(|point| region.axes.iter().zip(point).all(is_well_inside))
            {
                return Ok(searched);
            }
        }
        let region = self.region_with_rings(elements)?;
        // `0..` has n values up to the size n, and `integers` has 2n. Try twice as many points for
        // each one-sided set, so that the two-sided ones are searched as far as `check` would.
        let is_one_sided = |axis: &&Axis| match axis {
            Axis::Range(first, last) => !first.is_negative() || !last.is_positive(),
            Axis::List(_) => false,
        };
        let one_sided = region.axes.iter().filter(is_one_sided).count();
        let wanted = if one_sided < variables {
            SMALLEST << one_sided.min(3)
        } else {
            SMALLEST
        };
        self.search_in(&region, sought, |points, cases| {
            self.budget.report("points", Some(points));
            if is_last_hope {
                points < MOST_POINTS
            } else {
                points < 16 * wanted && cases < wanted
            }
        })
    }

    fn search_in(
        &self,
        region: &Region,
        sought: Option<&Value>,
        goes_on: impl Fn(u64, u64) -> bool,
    ) -> Result<Searched> {
        let budget = &self.budget.metered(WORK);
        let budgets = DECIMAL_DIGITS.map(|digits| budget.clone().with_decimal_digits(digits));
        let mut scanner = Scanner {
            statement: self,
            axes: region.axes.iter().map(Outwards::new).collect(),
            sought,
            budget,
            columns: ColumnEvaluator::new(&self.program),
            evaluators: budgets
                .each_ref()
                .map(|budget| Evaluator::new(&self.program, budget)),
            large_points: 0,
        };

        // Without variables there is one point, which no slab holds.
        if region.axes.is_empty() {
            let mut found = Findings::default();
            let is_complete = scanner.scan(&[], &mut found)?;
            return match found.least {
                Some(Failure {
                    problem: Some(problem),
                    ..
                }) => Err(problem),
                least => Ok(Searched {
                    cases: u64::from(is_complete) - found.skipped,
                    point: least.map(|failure| failure.point),
                    is_complete,
                }),
            };
        }
        let mut searched =
            least_failure(region, |parts, found| scanner.scan(&parts, found), goes_on)?;
        searched.is_complete &= self.is_finite();
        Ok(searched)
    }
}
