//! `adder`: the automaton of addition.

use std::sync::Arc;

use crate::language::Result;
use crate::language::syntax::tree::Expr;
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::calculation::CarryTable;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn adder(&mut self, base: Option<&Expr>, call: &Call) -> Result<Change> {
        self.result(Report::Adder(Arc::new(CarryTable::new(
            call.base(base)?.system("adder")?.clone(),
            call.budget,
        )?)))
    }
}
