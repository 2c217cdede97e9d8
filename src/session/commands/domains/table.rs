//! `table`: a row for each point.

use crate::language::syntax::tree::{Domain, Expr, Form};
use crate::language::{Problem, Result, quote};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;
use crate::session::scan::rows::Rows;

fn is_about_digits(problem: &Problem) -> bool {
    problem
        .hint
        .as_ref()
        .is_some_and(|hint| hint.contains("digits()"))
}

impl Run<'_> {
    pub(crate) fn table(
        &mut self,
        domain: &Domain,
        columns: &[Expr],
        call: &Call,
    ) -> Result<Change> {
        let written = |column: &Expr| {
            if !call.is_written || column.is_condition() {
                return column.clone();
            }
            Expr {
                form: Form::Written(Box::new(column.clone())),
                span: column.span,
            }
        };
        let columns: Vec<_> = columns.iter().map(written).collect();
        let rows = Rows::table(domain, &columns, call.line, call.scope, call.budget)?;
        self.result(Report::Rows(rows))
            .map_err(|problem| match &domain.variables[..] {
                // The advice of `digits` would speak of a call that was never typed.
                [only] if columns.is_empty() && is_about_digits(&problem) => {
                    let set = quote(&call.line[only.span.range()]);
                    problem.hint(format!(
                        "the usual columns are for digits that end; write table {set}: \
                         expansion({})",
                        quote(&only.name)
                    ))
                }
                _ => problem,
            })
    }
}
