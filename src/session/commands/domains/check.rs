//! `check`: a condition at every point.

use crate::language::Result;
use crate::language::syntax::tree::{Domain, Expr};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;
use crate::session::scan::check::check;

impl Run<'_> {
    pub(crate) fn check(
        &mut self,
        domain: &Domain,
        condition: &Expr,
        call: &Call,
    ) -> Result<Change> {
        let verdict = check(domain, condition, call.line, call.scope, self.task)?;
        self.judge(verdict.counterexample.is_none());
        self.result(Report::Check(verdict))
    }
}
