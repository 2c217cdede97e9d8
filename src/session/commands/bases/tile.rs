//! `tile`: the values 0.… among their neighbours.

use std::sync::Arc;

use crate::language::Result;
use crate::language::syntax::tree::Expr;
use crate::numeration::Tile;
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn tile(&mut self, base: Option<&Expr>, call: &Call) -> Result<Change> {
        self.result(Report::Tile(Arc::new(Tile::new(
            call.base(base)?.system("tile")?,
            call.budget,
        )?)))
    }
}
