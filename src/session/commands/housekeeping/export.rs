//! `export`: the last result as a file.

use crate::language::syntax::tree::Text;
use crate::language::{Problem, Result};
use crate::session::commands::call::Change;
use crate::session::files::names::ending;
use crate::session::files::write::write_whole;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn export(&mut self, file: &Text, replace: bool) -> Result<Change> {
        let last = self.session.state().last.clone();
        let report = last.ok_or_else(|| {
            Problem::new("there is no result to export yet")
                .hint("run a command first, as in: plot; export dragon.svg")
        })?;
        let ending = ending(&file.text);
        write_whole(file, replace, "export", |out| {
            // A problem in the rows has its place in an earlier line.
            self.front
                .export(&report, &ending, out, self.task)
                .map_err(|problem| problem.moved_to(file.span))?;
            Ok(self.task.budget.check()?)
        })?;
        self.done(format!("wrote the {} to {}", report.noun(), file.text))
    }
}
