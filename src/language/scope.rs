//! What names mean at one moment of a session.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::catalog::CONSTANTS;
use super::syntax::Definition;
use super::value::Value;
use crate::numeration::Base;

#[derive(Clone, Debug)]
pub(crate) enum Binding {
    Value(Value),
    Function(Arc<Definition>),
}

/// Clones are cheap, so a command works on a copy and a failure changes nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    pub(crate) base: Base,
    pub(crate) ans: Option<Value>,
    names: Arc<BTreeMap<String, Binding>>,
}

impl Scope {
    pub(crate) fn new(base: Base) -> Self {
        Self {
            base,
            ans: None,
            names: Arc::default(),
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Binding> {
        self.names.get(name)
    }

    pub(crate) fn bind(&mut self, name: String, binding: Binding) {
        Arc::make_mut(&mut self.names).insert(name, binding);
    }

    /// The user's names, in order.
    pub(crate) fn bindings(&self) -> impl Iterator<Item = (&str, &Binding)> {
        self.names
            .iter()
            .map(|(name, binding)| (name.as_str(), binding))
    }

    /// Whether `name` is a value and no function. `x`, `I` and `p` are values until they are defined otherwise.
    pub(super) fn has_value(&self, name: &str) -> bool {
        match self.get(name) {
            Some(binding) => matches!(binding, Binding::Value(_)),
            None => CONSTANTS.contains(&name) || matches!(name, "x" | "I" | "p"),
        }
    }
}
