//! Definitions of variables and functions.

use std::sync::Arc;

use crate::language::syntax::tree::{Definition, Expr};
use crate::language::{Binding, Result, quote};
use crate::session::commands::call::{Call, Change};
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn assign(&mut self, name: String, value: &Expr, call: &Call) -> Result<Change> {
        let value = call.value(value)?;
        self.done(format!("{} = {}", quote(&name), value.brief()))?;
        Ok(Change::Name(name, Binding::Value(value)))
    }

    pub(crate) fn define(&mut self, name: String, definition: Definition) -> Result<Change> {
        let parameters = quote(&definition.parameters.join(", "));
        self.done(format!("defined {}({parameters})", quote(&name)))?;
        Ok(Change::Name(name, Binding::Function(Arc::new(definition))))
    }
}
