//! `explore`: open the explorer.

use crate::language::syntax::tree::Expr;
use crate::language::{Problem, Result};
use crate::session::commands::call::{Call, Change};
use crate::session::run::{Request, Run};

impl Run<'_> {
    pub(crate) fn explore(&mut self, target: Option<&Expr>, call: &Call) -> Result<Change> {
        let opens = self.may_open("the explorer")?;
        let change = target.map_or(Ok(Change::None), |target| self.goto(target, opens, call))?;
        // What is no place for the cursor has been shown, and the explorer would hide it.
        if opens && matches!(change, Change::Answer(_)) {
            self.front
                .warn("a constant cannot be the explorer's cursor; approx(pi, 20) can");
        } else if opens {
            self.outcome.request = Some(Request::Explore);
        }
        Ok(change)
    }

    /// A script never opens the explorer. Outside a script it takes a terminal.
    pub(super) fn may_open(&self, what: &str) -> Result<bool> {
        if self.scripts.is_empty() && !self.front.is_terminal() {
            return Err(Problem::new(format!(
                "{what} needs a terminal as standard input and output, and one that is not \
                 TERM=dumb"
            )));
        }
        Ok(self.scripts.is_empty())
    }
}
