//! An expression on its own.

use crate::language::syntax::tree::Subject;
use crate::language::{At, Result, Scope, Value, base_of, value_of};
use crate::numeration::Budget;
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::card::Card;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn show(&mut self, subject: &Subject, call: &Call) -> Result<Change> {
        let (value, report) = describe(subject, call.scope, call.budget)?;
        // A number in the current base is what the explorer's panes show, so the cursor goes there.
        let is_place = subject.base.is_none() && matches!(value, Value::Word(_) | Value::Number(_));
        if is_place {
            self.front.move_cursor(&*value.number(call.budget)?, true);
        }
        self.result(report)?;
        Ok(if is_place {
            Change::Cursor(value)
        } else {
            Change::Answer(value)
        })
    }
}

/// The value of an expression on its own, and how it is shown.
pub(crate) fn describe(
    subject: &Subject,
    scope: &Scope,
    budget: &Budget,
) -> Result<(Value, Report)> {
    let value = value_of(&subject.value, scope, budget)?;
    let base = subject
        .base
        .as_ref()
        .map(|base| base_of(base, scope, budget))
        .transpose()?;
    let number = match (&value, &base) {
        (Value::Base(base), None) if base.set().is_some() || *base != scope.base => {
            return Ok((value.clone(), Report::Base(base.clone())));
        }
        (Value::Truth(_), None) => return Ok((value.clone(), Report::Value(value))),
        _ => value.shared_number(budget).at(subject.value.span)?,
    };
    let mut card = match (&value, &base) {
        (Value::Digits(spelling), None) => {
            Card::new(number, &spelling.base, vec![spelling.writing.clone()])
        }
        (_, base) => {
            Card::of(number, base.as_ref().unwrap_or(&scope.base), budget).at(subject.value.span)?
        }
    };
    card.is_elsewhere = card.base != scope.base;
    Ok((value, Report::Card(card)))
}
