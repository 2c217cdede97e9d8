//! `prove`, `bound` and `values`: questions about all points.

use std::sync::Arc;

use crate::language::Result;
use crate::language::claims::{self, Answer, Statement};
use crate::language::syntax::tree::Claim;
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;
use crate::session::scan::tally::scan_extremes;

/// A finite domain of at most this many points is scanned if the prover cannot take it.
const LARGEST_SCAN: f64 = 1e9;

impl Run<'_> {
    pub(crate) fn prove(&mut self, claim: &Claim, call: &Call) -> Result<Change> {
        let proof = self.decided(claims::prove(claim, call.line, call.scope, call.budget))?;
        self.judge(proof.counterexample.is_none());
        self.result(Report::Proof(proof))
    }

    pub(crate) fn bound(&mut self, claim: &Claim, call: &Call) -> Result<Change> {
        let task = self.task;
        let scan = |statement: &Statement| {
            if statement.region.size() > LARGEST_SCAN {
                return Ok(None);
            }
            let found = scan_extremes(&statement.region, &statement.program, task)?;
            Ok(Some(claims::Extremes {
                cases: found.cases,
                ends: found.ends,
            }))
        };
        let answer = claims::bound_or_scan(claim, call.line, call.scope, call.budget, scan);
        let bounds = self.decided(answer)?;
        self.result(Report::Bounds(bounds))
    }

    pub(crate) fn values(&mut self, claim: &Claim, call: &Call) -> Result<Change> {
        let values = self.decided(claims::values(claim, call.line, call.scope, call.budget))?;
        self.result(Report::Values(values))
    }

    /// "Undecided" is told to a program as a result, and to a person as an error that marks the
    /// part which is out of reach.
    fn decided<T>(&mut self, answer: Result<Answer<T>>) -> Result<Arc<T>> {
        self.task.end();
        match answer? {
            Answer::Decided(verdict) => Ok(Arc::new(verdict)),
            Answer::Undecided(undecided) => {
                let problem = undecided.problem.clone();
                self.tell(&Report::Undecided(undecided.into()))?;
                Err(problem)
            }
        }
    }
}
