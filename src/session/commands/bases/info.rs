//! `info`: what kind of base this is.

use crate::language::Result;
use crate::language::syntax::tree::Expr;
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::info::Info;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn info(&mut self, base: Option<&Expr>, call: &Call) -> Result<Change> {
        let info = Info::new(call.base(base)?, call.budget)?;
        self.result(Report::Info(info.into()))
    }
}
