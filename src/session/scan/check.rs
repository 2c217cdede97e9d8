//! `check`: a search for the least counterexample.
//!
//! Each variable runs through its values from the smallest in size, and the box of points tried grows on all sides at
//! once. The size of a point is its largest coordinate in size, and then the sum of them all.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::domain::{Axis, Region};
use super::driver::{Driver, Harvest, Worker};
use super::grid::{Grid, Point, Track};
use super::verdict::{Counterexample, Mismatch, Named, Verdict};
use crate::language::syntax::tree::{Domain, Expr};
use crate::language::{Cause, Evaluator, Problem, Result, Scope, Value};
use crate::session::Task;

/// The most points that one growth of the box adds, unless a single layer has more.
const LARGEST_STAGE: f64 = (1u64 << 24) as f64;
/// A box of this many points is always searched for a smaller counterexample than the first.
const SECOND_LOOK: u64 = 1 << 16;

/// A point where the condition is false, or has no value.
struct Failure {
    point: Vec<Value>,
    size: (BigInt, BigInt),
    problem: Option<Problem>,
}

#[derive(Default)]
struct Least(Option<Failure>);

impl Harvest for Least {}

impl Least {
    /// Of two points of one size the greater wins, so 1 comes before −1, and (3, 1) before (1, 3).
    fn offer(&mut self, failure: Failure) {
        let order = |known: &Failure| {
            let greater = known
                .point
                .iter()
                .zip(&failure.point)
                .map(|(a, b)| a.listing_order(b))
                .find(|order| order.is_ne());
            failure
                .size
                .cmp(&known.size)
                .then(greater.unwrap_or(Ordering::Equal))
        };
        if self.0.as_ref().is_none_or(|known| order(known).is_lt()) {
            self.0 = Some(failure);
        }
    }
}

pub(crate) fn check(
    domain: &Domain,
    condition: &Expr,
    line: &str,
    scope: &Scope,
    task: &Task,
) -> Result<Verdict> {
    let budget = &task.budget;
    let domain = Region::new(domain, scope, budget)?;
    let program = domain.compile(std::slice::from_ref(condition), scope, budget)?;
    let tracks: Vec<_> = domain.axes.iter().map(Axis::outwards).collect();
    let mut search = Search {
        driver: Driver::new(&program, task),
        task,
        tracks: &tracks,
        tried: vec![0; tracks.len()],
        least: Least(None),
    };
    task.begin(domain.size(), "cases");
    let mut radius = 0;
    while search.least.0.is_none() && tracks.iter().any(|track| track.length() > radius) {
        let growing = tracks
            .iter()
            .filter(|track| track.length() > radius)
            .count();
        let share = (LARGEST_STAGE / volume(&search.tried) as f64).min(0.25) / growing as f64;
        // The share is at most a quarter.
        radius += ((radius as f64 * share) as u64).max(1);
        search.grow(
            &tracks
                .iter()
                .map(|track| track.length().min(radius))
                .collect::<Vec<_>>(),
        )?;
    }
    let Some(first) = &search.least.0 else {
        return Ok(Verdict {
            cases: volume(&search.tried),
            counterexample: None,
        });
    };
    // Where the sets are unlike, an early value of one can be larger than a late value of another.
    let as_small: Vec<_> = domain
        .axes
        .iter()
        .map(|axis| axis.within(&first.size.0))
        .collect();
    let both: Vec<_> = as_small
        .iter()
        .zip(&search.tried)
        .map(|(a, b)| *a.max(b))
        .collect();
    let is_affordable = volume(&both) <= SECOND_LOOK.max(volume(&search.tried).saturating_mul(4));
    if is_affordable {
        search.grow(&both)?;
    }
    let Some(Failure {
        point,
        size,
        problem,
    }) = search.least.0
    else {
        unreachable!("a failure is only ever replaced")
    };
    if let Some(problem) = problem {
        return Err(domain.locate(problem, &point));
    }
    let cases = volume(
        &domain
            .axes
            .iter()
            .zip(&search.tried)
            .map(|(axis, tried)| axis.within(&size.0).min(*tried))
            .collect::<Vec<_>>(),
    );
    let failed = Evaluator::new(&program, budget).failed_comparisons(0, &point)?;
    let counterexample = Counterexample {
        point: Named::point(&domain.names, &point),
        mismatches: failed
            .into_iter()
            .map(|sides| Mismatch::new(sides, line))
            .collect(),
    };
    Ok(Verdict {
        cases,
        counterexample: Some(counterexample),
    })
}

fn volume(sides: &[u64]) -> u64 {
    sides
        .iter()
        .fold(1, |volume, side| volume.saturating_mul(*side))
}

struct Search<'a> {
    driver: Driver<'a>,
    task: &'a Task,
    tracks: &'a [Track],
    /// How many values of each variable the box has.
    tried: Vec<u64>,
    least: Least,
}

impl Search<'_> {
    /// Tries the points that a larger box adds, one slab for each variable.
    fn grow(&mut self, sides: &[u64]) -> Result<()> {
        let budget = &self.task.budget;
        let visit = |worker: &mut Worker, point: &Point, least: &mut Least| {
            let problem = match worker.truth(point) {
                Ok(true) => return Ok(()),
                Err(problem) if problem.cause == Cause::Interrupted => return Err(problem),
                outcome => outcome.err(),
            };
            let point = point.values();
            let sizes = point
                .iter()
                .map(|value| Ok(value.number(budget)?.magnitude()))
                .collect::<Result<Vec<_>>>()?;
            let size = (
                sizes.iter().max().cloned().unwrap_or_default(),
                sizes.iter().sum(),
            );
            least.offer(Failure {
                point,
                size,
                problem,
            });
            Ok(())
        };
        for (axis, &side) in sides.iter().enumerate() {
            let mut parts: Vec<_> = self.tried.iter().map(|&tried| 0..tried).collect();
            parts[axis] = self.tried[axis]..side;
            self.tried[axis] = side;
            self.driver.scan(
                &Grid {
                    tracks: self.tracks,
                    parts,
                },
                visit,
                |Least(found)| {
                    if let Some(failure) = found {
                        self.least.offer(failure);
                    }
                    Ok(())
                },
            )?;
        }
        Ok(())
    }
}
