//! `check`: a search for the least counterexample, on all threads.

use super::domain::{Axis, Region};
use super::driver::{Driver, Harvest};
use super::grid::{Grid, Point};
use super::worker::{Bulk, Worker};
use crate::language::claims::{Counterexample, Findings, Restatement, Verdict, least_failure};
use crate::language::syntax::tree::{Domain, Expr};
use crate::language::{Cause, Result, Scope};
use crate::session::task::Task;

impl Harvest for Findings {}

pub(crate) fn check(
    domain: &Domain,
    condition: &Expr,
    line: &str,
    scope: &Scope,
    task: &Task,
) -> Result<Verdict> {
    let budget = &task.budget;
    let region = Region::new(domain, scope, budget)?;
    let program = region.compile(std::slice::from_ref(condition), scope, budget)?;
    task.begin(region.size(), "cases");
    let visit = |worker: &mut Worker, point: &Point, found: &mut Findings| {
        let outcome = worker.is_wanted(point).and_then(|is_wanted| {
            found.skipped += u64::from(!is_wanted);
            Ok(!is_wanted || worker.truth(0, point)?)
        });
        match outcome {
            Ok(true) => Ok(()),
            Err(problem) if problem.cause == Cause::Interrupted => Err(problem),
            outcome => found.note(point.values(), outcome.err(), budget),
        }
    };
    let tracks: &Vec<_> = &region.axes.iter().map(Axis::outwards).collect();
    let mut driver = Driver::new(&program, task);
    let scan = |parts, all: &mut Findings| {
        driver.scan(
            &Grid { tracks, parts },
            Some(pass_over),
            visit,
            |found: Findings| {
                all.merge(found);
                Ok(())
            },
        )?;
        Ok(true)
    };
    let searched = least_failure(&region, scan, |_, _| true)?;
    let explain = |point: Vec<_>| Counterexample::at(&point, &region.names, &program, line, budget);
    Ok(Verdict {
        cases: searched.cases,
        counterexample: searched.point.map(explain).transpose()?,
        restatement: Restatement::new(domain, condition, line, scope),
        domain: region
            .names
            .iter()
            .cloned()
            .zip(region.axes.iter().map(Into::into))
            .collect(),
    })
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
