//! `table`: a row for each point.

use crate::language::Result;
use crate::language::syntax::tree::{Domain, Expr};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;
use crate::session::scan::rows::Rows;

impl Run<'_> {
    pub(crate) fn table(
        &mut self,
        domain: &Domain,
        columns: &[Expr],
        call: &Call,
    ) -> Result<Change> {
        let rows = Rows::table(domain, columns, call.line, call.scope, call.budget)?;
        self.result(Report::Rows(rows))
    }
}
