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
        let value = Arc::new(call.number(&subject.value)?);
        let base = call.base(subject.base.as_ref())?;
        let writings = base.writings(&value, call.budget).at(subject.value.span)?;
        self.result(Report::Expansions(Card::new(
            value.clone(),
            &base,
            writings,
        )))?;
        Ok(Change::Answer((*value).clone().into()))
    }
}
