//! `hist`: how many points have each value.

use crate::language::Result;
use crate::language::syntax::tree::{Domain, Expr};
use crate::session::commands::call::{Call, Change};
use crate::session::count::histogram::Histogram;
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn hist(
        &mut self,
        domain: &Domain,
        key: Option<&Expr>,
        call: &Call,
    ) -> Result<Change> {
        let histogram = Histogram::new(
            domain,
            key,
            call.line,
            call.scope,
            self.task,
            &mut |warning| self.front.warn(warning),
        )?;
        self.result(Report::Histogram(histogram))
    }
}
