//! `steps`: the working behind a card.

use std::sync::Arc;

use crate::language::Result;
use crate::language::syntax::tree::Subject;
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::steps::Working;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn steps(&mut self, subject: &Subject, call: &Call) -> Result<Change> {
        let value = call.value(&subject.value)?;
        let base = call.base(subject.base.as_ref())?;
        let number = value.number_in(&base, call.budget)?.into_owned();
        let (working, failure) = Working::new(number, base, call.budget)?;
        self.result(Report::Steps(Arc::new(working)))?;
        failure.map_or(Ok(Change::Answer(value)), Err)
    }
}
