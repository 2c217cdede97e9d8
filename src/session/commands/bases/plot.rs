//! `plot`: all numbers of at most K digits.

use crate::language::syntax::tree::Expr;
use crate::language::{At, Result};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::plot::Plot;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn plot(&mut self, longest: Option<&Expr>, call: &Call) -> Result<Change> {
        let integer = |k: &Expr| {
            let count = call.value(k)?.integer("K", call.budget).at(k.span);
            count.map_err(|problem| {
                problem.hint("K counts digits; a base goes after in, as in plot in -2+i")
            })
        };
        let plot = Plot::new(
            call.scope.base.system("plot")?,
            longest.map(integer).transpose()?,
        )?;
        self.result(Report::Plot(plot))
    }
}
