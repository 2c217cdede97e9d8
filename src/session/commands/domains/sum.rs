//! `sum`: an expression added up over a domain.

use crate::language::syntax::tree::{Domain, Expr};
use crate::language::{Result, Value};
use crate::session::commands::call::{Call, Change};
use crate::session::count::planner::total;
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn sum(&mut self, domain: &Domain, term: &Expr, call: &Call) -> Result<Change> {
        let task = self.task;
        let mut total: Value = total(domain, term, call.line, call.scope, task, &mut |warning| {
            self.front.warn(warning)
        })?
        .into();
        if call.is_written {
            let base = &call.scope.base;
            let mut writings = base.write(&*total.number(call.budget)?, call.budget)?;
            total = Value::digits(writings.swap_remove(0), base);
        }
        self.result(Report::Value(total.clone()))?;
        Ok(Change::Answer(total))
    }
}
