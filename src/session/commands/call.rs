//! What every command is given, and the ways in which it answers.

use crate::language::syntax::tree::Expr;
use crate::language::{At, Binding, Cause, Result, Scope, Value, base_of, value_of};
use crate::numeration::{AnyBase, Budget, Number};
use crate::session::report::Report;
use crate::session::run::{Run, Status};
use crate::session::state::Shared;

/// The line that a command stands in, and what its names mean.
pub(crate) struct Call<'a> {
    pub(super) line: &'a str,
    pub(super) scope: &'a Scope,
    pub(super) budget: &'a Budget,
    /// Whether the values are wanted as digits: the command ends with `in BASE`, which makes no
    /// other difference to it.
    pub(super) is_written: bool,
}

impl Call<'_> {
    pub(super) fn value(&self, expression: &Expr) -> Result<Value> {
        value_of(expression, self.scope, self.budget)
    }

    pub(super) fn number(&self, expression: &Expr) -> Result<Number> {
        Ok(self
            .value(expression)?
            .number(self.budget)
            .at(expression.span)?
            .into_owned())
    }

    /// The base that is named, or else the current one.
    pub(super) fn base(&self, base: Option<&Expr>) -> Result<AnyBase> {
        base.map_or(Ok(self.scope.base.clone()), |base| {
            base_of(base, self.scope, self.budget)
        })
    }
}

/// The change that a command makes to the session once its result has been shown.
pub(crate) enum Change {
    None,
    Answer(Value),
    Cursor(Value),
    Base(AnyBase),
    Name(String, Binding),
}

impl Change {
    /// A command that sets the same cursor or answer, whatever the names mean.
    pub(super) fn as_command(&self) -> Option<String> {
        match self {
            Self::Cursor(value) => Some(format!("goto {}", value.source())),
            Self::Answer(value) => Some(format!("print {}", value.source())),
            Self::None | Self::Base(_) | Self::Name(..) => None,
        }
    }

    pub(super) fn apply(self, state: &mut Shared, budget: &Budget) -> Result<()> {
        match self {
            Self::None => {}
            Self::Answer(value) => state.scope.ans = Some(value),
            Self::Cursor(value) => {
                state.scope.cursor = value.shared_number(budget)?;
                state.scope.ans = Some(value);
            }
            Self::Base(base) => state.scope.base = base,
            Self::Name(name, binding) => state.scope.bind(name, binding),
        }
        Ok(())
    }
}

impl Run<'_> {
    /// Shows a report that `export` can write. It is kept first, so rows that were interrupted can
    /// still be exported.
    pub(super) fn result(&mut self, report: Report) -> Result<Change> {
        let earlier = self
            .session
            .state_for(self.task)?
            .last
            .replace(report.clone());
        self.task.end();
        let shown = self.tell(&report);
        if shown
            .as_ref()
            .is_err_and(|problem| problem.cause == Cause::Input)
        {
            self.session.state_for(self.task)?.last = earlier;
        }
        shown
    }

    /// Shows a report that is no result.
    pub(super) fn tell(&mut self, report: &Report) -> Result<Change> {
        self.front.show(report, self.task)?;
        Ok(Change::None)
    }

    pub(super) fn done(&mut self, message: String) -> Result<Change> {
        self.tell(&Report::Done(message))
    }

    pub(super) fn judge(&mut self, holds: bool) {
        self.raise(if holds { Status::Done } else { Status::False });
    }
}
