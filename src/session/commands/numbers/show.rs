//! An expression on its own.

use std::sync::Arc;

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
        self.result(report)?;
        Ok(Change::Answer(value))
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
        (Value::Truth(_), None) => return Ok((value.clone(), Report::Value(value))),
        (Value::Number(shared), _) => shared.clone(),
        _ => Arc::new(value.number(budget).at(subject.value.span)?.into_owned()),
    };
    let (base, digits) = match (&value, &base) {
        (Value::Digits(spelling), None) => (&spelling.base, spelling.digits.clone()),
        (_, base) => {
            let base = base.as_ref().unwrap_or(&scope.base);
            (base, base.expand(&number, budget).at(subject.value.span)?)
        }
    };
    let card = Card {
        is_elsewhere: *base != scope.base,
        ..Card::new(number, base, digits)
    };
    Ok((value, Report::Card(card)))
}
