//! `expansions`: every way to write a value.

use std::sync::Arc;

use crate::language::syntax::tree::Subject;
use crate::language::{At, Result};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::card::Card;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn expansions(&mut self, subject: &Subject, call: &Call) -> Result<Change> {
        let given = call.value(&subject.value)?;
        let base = call.base(subject.base.as_ref())?;
        let value = given.number_in(&base, call.budget).at(subject.value.span)?;
        let value = Arc::new(value.into_owned());
        let writings = base.writings(&value, call.budget).at(subject.value.span)?;
        self.result(Report::Expansions(Card::new(value, &base, writings)))?;
        Ok(Change::Answer(given.evaluated(call.budget)?.into_owned()))
    }
}
