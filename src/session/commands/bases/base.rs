//! `base`: show or set the base.

use crate::language::Result;
use crate::language::syntax::tree::Expr;
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn base(&mut self, base: Option<&Expr>, call: &Call) -> Result<Change> {
        if base.is_none() {
            return self.tell(&Report::Base(call.scope.base.clone()));
        }
        let base = call.base(base)?;
        let name = if base.set().is_some() {
            base.plain_name()
        } else {
            base.brief()
        };
        self.done(format!(
            "base {name}, with the digits {}",
            base.digits_in_words()
        ))?;
        Ok(Change::Base(base))
    }
}
