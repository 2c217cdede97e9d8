//! `bound`: the least and the greatest value over all points.

use std::sync::Arc;

use crate::language::Result;
use crate::language::syntax::tree::Claim;
use crate::session::commands::call::{Call, Change};
use crate::session::proof::bound::bound;
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn bound(&mut self, claim: &Claim, call: &Call) -> Result<Change> {
        self.result(Report::Bounds(Arc::new(bound(
            claim, call.line, call.scope, self.task,
        )?)))
    }
}
