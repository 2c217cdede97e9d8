//! The state of a session, shared between a front end and the thread that runs its commands.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};

use super::history::journal::Journal;
use super::history::reading::typed_lines;
use super::history::record::Record;
use super::report::Report;
use super::task::{Task, lock};
use crate::language::{Result, Scope};
use crate::numeration::{Base, Number};

/// Clones are the same session. A command takes the lock only to read the state and to commit its result, so one that
/// is interrupted can be left to die on its thread.
#[derive(Clone)]
pub(crate) struct Session(Arc<Mutex<Shared>>);

pub(super) struct Shared {
    pub(super) scope: Scope,
    pub(super) cursor: Number,
    /// The history is owed a `goto`, even if the cursor comes to rest where it is now.
    is_browsing: bool,
    /// Where the explorer's cursor was last seen, until it comes to rest.
    seen: Option<Number>,
    /// What `export` writes.
    pub(super) last: Option<Report>,
    pub(super) record: Record,
    /// Where `replay` looks for the previous session.
    pub(super) history: Option<PathBuf>,
}

/// A state to come back to.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    scope: Scope,
    cursor: Number,
    last: Option<Report>,
    commands: usize,
}

impl Session {
    /// `history` is read by `replay`, and written only after [`Session::keep_history`].
    pub(crate) fn new(base: Base, history: Option<PathBuf>) -> Self {
        let record = Record::new(format!("base {}", base.name()), None);
        Self(Arc::new(Mutex::new(Shared {
            scope: Scope::new(base),
            cursor: 0.into(),
            is_browsing: false,
            seen: None,
            last: None,
            record,
            history,
        })))
    }

    /// Starts to write the history file, and returns the lines that were typed in earlier sessions.
    pub(crate) fn keep_history(&self) -> Vec<String> {
        let mut state = self.state();
        let Some(path) = state.history.clone() else {
            state.record.warning = Some(
                "there is no home folder for the history; set PENNEY_HISTORY to a file".into(),
            );
            return Vec::new();
        };
        let typed = typed_lines(&path);
        let mut earlier = state.record.commands().to_vec();
        // The place where the explorer opens is the start of its first stretch of browsing.
        state.is_browsing = earlier.pop_if(|last| last.starts_with("goto ")).is_some();
        state.record = Record::new(
            earlier[0].clone(),
            Some(Journal::new(path, earlier[0].clone())),
        );
        for command in &earlier[1..] {
            state.record.add(command);
        }
        typed
    }

    pub(super) fn state(&self) -> MutexGuard<'_, Shared> {
        lock(&self.0)
    }

    /// The state, for a task that may still change it.
    pub(super) fn state_for(&self, task: &Task) -> Result<MutexGuard<'_, Shared>> {
        let state = self.state();
        task.budget.check()?;
        Ok(state)
    }

    pub(super) fn scope(&self) -> Scope {
        self.state().scope.clone()
    }

    pub(crate) fn base(&self) -> Base {
        self.state().scope.base.clone()
    }

    pub(crate) fn cursor(&self) -> Number {
        self.state().cursor.clone()
    }

    /// Stops `task`. Whatever its thread still does, the session stays as its last finished command left it.
    pub(crate) fn interrupt(&self, task: &Task) {
        let mut state = self.state();
        if !task.budget.is_stopped() {
            task.budget.stop();
            state.record.withdraw();
        }
    }

    /// Ends a stretch of browsing, which is recorded as one `goto` if it has led anywhere.
    pub(crate) fn rest_at(&self, cursor: &Number) {
        let mut state = self.state();
        state.seen = None;
        if std::mem::take(&mut state.is_browsing) || state.cursor != *cursor {
            state.cursor = cursor.clone();
            state.scope.ans = Some(cursor.clone().into());
            state.record.add(&format!("goto {cursor}"));
        }
    }

    /// Keeps the explorer's cursor for [`Session::rest`].
    pub(crate) fn see(&self, cursor: &Number) {
        self.state().seen = Some(cursor.clone());
    }

    /// Ends the browsing where it was last seen. After a hang-up the explorer is stuck reading, and cannot do that.
    pub(crate) fn rest(&self) {
        let seen = self.state().seen.take();
        if let Some(cursor) = seen {
            self.rest_at(&cursor);
        }
    }

    /// Notes a pause in browsing, so that a kill does not lose the place. A long cursor would swell the file.
    pub(crate) fn pause_at(&self, cursor: &Number) {
        let mut state = self.state();
        if (state.is_browsing || state.cursor != *cursor) && cursor.magnitude().bits() <= 1 << 14 {
            state.is_browsing = true;
            state.record.pause_at(&cursor.to_string());
        }
    }

    pub(crate) fn take_warning(&self) -> Option<String> {
        self.state().record.warning.take()
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        let state = self.state();
        let commands = state.record.commands().len();
        Checkpoint {
            scope: state.scope.clone(),
            cursor: state.cursor.clone(),
            last: state.last.clone(),
            commands,
        }
    }

    /// Goes to the paper's base for the tour, and returns the state to come back to.
    pub(crate) fn begin_tour(&self) -> Checkpoint {
        let outside = self.checkpoint();
        self.state().scope = Scope::default();
        outside
    }

    pub(crate) fn rewind(&self, checkpoint: Checkpoint) {
        let mut state = self.state();
        state.scope = checkpoint.scope;
        state.cursor = checkpoint.cursor;
        state.last = checkpoint.last;
        state.record.rewind(checkpoint.commands);
    }
}
