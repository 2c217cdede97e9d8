//! `vars`: the user's names.

use crate::language::{Binding, Result, Scope};
use crate::session::commands::call::Change;
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn vars(&mut self, scope: &Scope) -> Result<Change> {
        let ans = scope
            .ans
            .clone()
            .map(|value| ("ans".to_owned(), Binding::Value(value)));
        let names = scope
            .bindings()
            .map(|(name, binding)| (name.to_owned(), binding.clone()));
        self.tell(&Report::Names(names.chain(ans).collect()))
    }
}
