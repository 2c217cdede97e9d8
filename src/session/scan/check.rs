//! `check`: a search for the least counterexample.
//!
//! Each variable runs through its values from the smallest in size, and the box of points tried
//! grows on all sides at once. The size of a point is its largest coordinate in size, and then the
//! sum of them all.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::domain::{Axis, Region};
use super::driver::{Driver, Harvest};
use super::grid::{Grid, Point, Track};
use super::verdict::{Counterexample, Verdict};
use super::worker::{Bulk, Worker};
use crate::language::syntax::tree::{Domain, Expr};
use crate::language::{Cause, Problem, Program, Result, Scope, Value};
use crate::session::task::Task;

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
struct Findings {
    least: Option<Failure>,
    /// The points that the domain's `where` has left out.
    skipped: u64,
}

impl Harvest for Findings {}

impl Findings {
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
        if self.least.as_ref().is_none_or(|known| order(known).is_lt()) {
            self.least = Some(failure);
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
    let region = Region::new(domain, scope, &task.budget)?;
    let program = region.compile(std::slice::from_ref(condition), scope, &task.budget)?;
    task.begin(region.size(), "cases");
    let Searched { cases, point, .. } = search(&region, &program, task, |_, _| true)?;
    let counterexample = point
        .map(|point| Counterexample::at(&point, &region.names, &program, line, &task.budget))
        .transpose()?;
    Ok(Verdict {
        cases,
        counterexample,
    })
}

pub(crate) struct Searched {
    /// The points that were tried; after a failure, about those that are no larger.
    pub(crate) cases: u64,
    /// The least where the first root of the program is false.
    pub(crate) point: Option<Vec<Value>>,
    /// Whether every point of the region has been tried.
    pub(crate) is_complete: bool,
}

/// The box grows for as long as `goes_on` says, which gets its points and the cases among them.
pub(crate) fn search(
    region: &Region,
    program: &Program,
    task: &Task,
    goes_on: impl Fn(u64, u64) -> bool,
) -> Result<Searched> {
    let tracks: Vec<_> = region.axes.iter().map(Axis::outwards).collect();
    let mut search = GrowingBox {
        driver: Driver::new(program, task),
        task,
        tracks: &tracks,
        tried: vec![0; tracks.len()],
        found: Findings::default(),
    };
    let mut radius = 0;
    let is_complete = |radius| tracks.iter().all(|track| track.length() <= radius);
    while search.found.least.is_none()
        && !is_complete(radius)
        && goes_on(volume(&search.tried), search.cases())
    {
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
    let within = |size: &BigInt, tried: &[u64], choose: fn(u64, u64) -> u64| -> Vec<_> {
        region
            .axes
            .iter()
            .zip(tried)
            .map(|(axis, &tried)| choose(axis.within(size), tried))
            .collect()
    };
    // Where the sets are unlike, an early value of one can be larger than a late value of another.
    if let Some(both) = search
        .found
        .least
        .as_ref()
        .map(|first| within(&first.size.0, &search.tried, u64::max))
        && volume(&both) <= SECOND_LOOK.max(volume(&search.tried).saturating_mul(4))
    {
        search.grow(&both)?;
    }
    let cases = search.cases();
    match search.found.least {
        None => Ok(Searched {
            cases,
            point: None,
            is_complete: is_complete(radius),
        }),
        Some(Failure {
            point,
            problem: Some(problem),
            ..
        }) => Err(region.locate(problem, &point)),
        Some(Failure { point, size, .. }) => {
            let cases = volume(&within(&size.0, &search.tried, u64::min)).min(cases);
            Ok(Searched {
                cases,
                point: Some(point),
                is_complete: false,
            })
        }
    }
}

/// Takes a batch that holds no counterexample.
fn pass_over(bulk: &mut Bulk, found: &mut Findings) -> Option<()> {
    let failing = bulk
        .truths()?
        .tested(&bulk.wanted, |holds, is_wanted| holds < is_wanted);
    (failing.constant() == Some(0)).then_some(())?;
    if bulk.wanted.constant() != Some(1) {
        found.skipped += (bulk.size - bulk.wanted_points().count()) as u64;
    }
    Some(())
}

fn volume(sides: &[u64]) -> u64 {
    sides
        .iter()
        .fold(1, |volume, side| volume.saturating_mul(*side))
}

struct GrowingBox<'a> {
    driver: Driver<'a>,
    task: &'a Task,
    tracks: &'a [Track],
    /// How many values of each variable the box has.
    tried: Vec<u64>,
    found: Findings,
}

impl GrowingBox<'_> {
    fn cases(&self) -> u64 {
        volume(&self.tried) - self.found.skipped
    }

    /// Tries the points that a larger box adds, one slab for each variable.
    fn grow(&mut self, sides: &[u64]) -> Result<()> {
        let budget = &self.task.budget;
        let visit = |worker: &mut Worker, point: &Point, found: &mut Findings| {
            let outcome = worker.is_wanted(point).and_then(|is_wanted| {
                found.skipped += u64::from(!is_wanted);
                if is_wanted {
                    worker.truth(0, point)
                } else {
                    Ok(true)
                }
            });
            let problem = match outcome {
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
            found.offer(Failure {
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
                Some(pass_over),
                visit,
                |found: Findings| {
                    self.found.skipped += found.skipped;
                    if let Some(failure) = found.least {
                        self.found.offer(failure);
                    }
                    Ok(())
                },
            )?;
        }
        Ok(())
    }
}
