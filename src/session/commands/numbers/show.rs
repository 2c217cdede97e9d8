//! An expression on its own.

use crate::language::eval::values::value::Spelling;
use crate::language::syntax::tree::Subject;
use crate::language::{At, Result, Scope, Value, base_of, value_of};
use crate::numeration::{AnyBase, Budget};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::card::{Card, ConstantCard};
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
    let report = match (&value, base) {
        (Value::Base(base), None) if !base.is_plain() || *base != scope.base => {
            Ok(Report::Base(base.clone()))
        }
        (Value::Truth(_), None) => Ok(Report::Value(value.clone())),
        (Value::Digits(spelling), None) => card_as_written(spelling, scope, budget),
        (_, base) => card_of(&value, base.as_ref().unwrap_or(&scope.base), scope, budget),
    };
    Ok((value, report.at(subject.value.span)?))
}

fn card_as_written(spelling: &Spelling, scope: &Scope, budget: &Budget) -> Result<Report> {
    let number = spelling.base.evaluate_writing(&spelling.writing, budget)?;
    let mut card = Card::new(
        number.into(),
        &spelling.base,
        vec![spelling.writing.clone()],
    );
    card.is_elsewhere = card.base != scope.base;
    Ok(Report::Card(card))
}

/// The card of a number or of a constant.
pub(super) fn card_of(
    value: &Value,
    base: &AnyBase,
    scope: &Scope,
    budget: &Budget,
) -> Result<Report> {
    let is_elsewhere = *base != scope.base;
    let value = value.seen_from(base, budget)?;
    if let Value::Irrational(irrational) = &*value {
        let card = ConstantCard::new(&irrational.constant, base, is_elsewhere, budget)?;
        return Ok(Report::Constant(card.into()));
    }
    let card = Card::of(value.shared_number(budget)?, base, budget)?;
    Ok(Report::Card(Card {
        is_elsewhere,
        ..card
    }))
}
