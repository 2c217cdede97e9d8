//! `prove`: a condition decided for all points.

use std::sync::Arc;

use crate::language::Result;
use crate::language::syntax::tree::Claim;
use crate::session::commands::call::{Call, Change};
use crate::session::proof::prove::prove;
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn prove(&mut self, claim: &Claim, call: &Call) -> Result<Change> {
        let proof = prove(claim, call.line, call.scope, self.task)?;
        self.judge(proof.counterexample.is_none());
        self.result(Report::Proof(Arc::new(proof)))
    }
}
