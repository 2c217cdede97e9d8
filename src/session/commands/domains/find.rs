//! `find`: the points where a condition holds.

use crate::language::Result;
use crate::language::syntax::tree::{Domain, Expr};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;
use crate::session::scan::rows::Rows;

impl Run<'_> {
    pub(crate) fn find(
        &mut self,
        domain: &Domain,
        condition: &Expr,
        call: &Call,
    ) -> Result<Change> {
        let rows = Rows::find(domain, condition, call.scope, call.budget)?;
        self.result(Report::Rows(rows))
    }
}
