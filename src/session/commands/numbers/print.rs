//! `print`: the value alone.

use crate::language::syntax::tree::Subject;
use crate::language::{Result, Value};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn print(&mut self, subject: &Subject, call: &Call) -> Result<Change> {
        let mut value = call.value(&subject.value)?;
        if subject.base.is_some() {
            let base = call.base(subject.base.as_ref())?;
            value = Value::digits(
                base.write(&*value.number_in(&base, call.budget)?, call.budget)?
                    .swap_remove(0),
                &base,
            );
        }
        self.result(Report::Value(value.clone()))?;
        Ok(Change::Answer(value))
    }
}
