//! `goto`: the explorer's cursor.

use std::sync::Arc;

use super::show::card_of;
use crate::language::syntax::tree::Expr;
use crate::language::{At, Result};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::card::Card;
use crate::session::run::Run;

impl Run<'_> {
    /// The cursor may rest on a value without digits, as it does in browsing, so that is no error
    /// here.
    pub(crate) fn goto(&mut self, target: &Expr, silently: bool, call: &Call) -> Result<Change> {
        let value = call.value(target)?;
        // The cursor is exact, so a constant is only shown.
        if value.is_irrational() {
            let report =
                card_of(&value, &call.scope.base, call.scope, call.budget).at(target.span)?;
            self.result(report)?;
            return Ok(Change::Answer(value));
        }
        let number = value.number(call.budget).at(target.span)?.into_owned();
        let on_screen = self.front.move_cursor(&number, false) || silently;
        match Card::of(Arc::new(number.clone()), &call.scope.base, call.budget) {
            Ok(card) => {
                let card = Report::Card(card);
                if on_screen {
                    self.session.state_for(self.task)?.last = Some(card);
                } else {
                    self.result(card)?;
                }
            }
            Err(error) if !on_screen && !error.is_interrupt() => {
                self.front.warn(&error.to_string())
            }
            Err(_) => {}
        }
        Ok(Change::Cursor(number.into()))
    }
}
