//! What names mean at one moment of a session.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::notes::Notes;
use super::program::Decider;
use super::values::value::Value;
#[cfg(feature = "cli")]
use crate::language::catalog;
#[cfg(feature = "cli")]
use crate::language::catalog::Entry;
use crate::language::problem::Problem;
use crate::language::syntax::names::{Names, Role};
use crate::language::syntax::tree::Definition;
use crate::numeration::{AnyBase, Number};

#[derive(Clone, Debug)]
pub(crate) enum Binding {
    Value(Value),
    Function(Arc<Definition>),
}

/// Clones are cheap, so a command works on a copy and a failure changes nothing.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub(crate) base: AnyBase,
    pub(crate) ans: Option<Value>,
    /// Where the explorer is, or will open.
    pub(crate) cursor: Arc<Number>,
    /// Decides a quantifier whose points cannot be visited.
    pub(crate) decider: Decider,
    /// Where the evaluator notes what the user may have meant otherwise.
    pub(crate) notes: Arc<Notes>,
    names: Arc<BTreeMap<String, Binding>>,
}

impl Default for Scope {
    fn default() -> Self {
        Self::new(AnyBase::default())
    }
}

impl Scope {
    pub(crate) fn new(base: impl Into<AnyBase>) -> Self {
        Self {
            base: base.into(),
            ans: None,
            cursor: Arc::new(0.into()),
            decider: |_, _, _, _, _| {
                Err(Problem::new(
                    "this set has no end, so its points cannot be visited",
                ))
            },
            notes: Arc::default(),
            names: Arc::default(),
        }
    }

    /// The same without the user's names.
    #[cfg(feature = "cli")]
    pub(crate) fn without_names(self) -> Self {
        Self {
            names: Arc::default(),
            ..self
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

    /// The built-in command or function that `name` means here: none if the user has taken the
    /// name.
    #[cfg(feature = "cli")]
    pub(crate) fn builtin(&self, name: &str) -> Option<&'static Entry> {
        catalog::find(name).filter(|_| self.get(name).is_none())
    }
}

impl Names for Scope {
    fn role(&self, name: &str) -> Option<Role> {
        Some(match self.get(name)? {
            Binding::Value(_) => Role::Value,
            Binding::Function(_) => Role::Function,
        })
    }
}
