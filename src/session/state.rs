//! The state of a session, shared between a front end and the thread that runs its commands.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard};

use super::history::journal::Journal;
use super::history::logbook::Logbook;
use super::history::reading::typed_lines;
use super::report::Report;
use super::task::{Task, lock};
use crate::language::{Result, Scope};
use crate::numeration::{AnyBase, Budget, Number};

/// Clones are the same session. A command takes the lock only to read the state and to commit its
/// result, so one that is interrupted can be left to die on its thread.
#[derive(Clone)]
pub(crate) struct Session(Arc<Mutex<Shared>>);

pub(super) struct Shared {
    pub(super) scope: Scope,

    /// The history is owed a `goto`, even if the cursor comes to rest where it is now.
    is_browsing: bool,
    /// Where the explorer's cursor was last seen, until it comes to rest.
    seen: Option<Number>,
    /// What `export` writes.
    pub(super) last: Option<Report>,
    pub(super) logbook: Logbook,
    /// How many lines the user has typed.
    pub(super) typed: usize,
    /// The warnings on how the last line was read.
    pub(super) doubts: Vec<String>,
    /// Where `replay` looks for the previous session.
    pub(super) history: Option<PathBuf>,
}

/// A state to come back to.
#[derive(Clone)]
pub(crate) struct Checkpoint {
    scope: Scope,
    last: Option<Report>,
    commands: usize,
    typed: usize,
}

impl Session {
    /// `history` is read by `replay`, and written only after [`Session::keep_history`].
    pub(crate) fn new(base: impl Into<AnyBase>, history: Option<PathBuf>) -> Self {
        let base = base.into();
        let logbook = Logbook::new(format!("base {}", base.name()), None);
        Self(Arc::new(Mutex::new(Shared {
            scope: Scope::new(base),

            is_browsing: false,
            seen: None,
            last: None,
            logbook,
            typed: 0,
            doubts: Vec::new(),
            history,
        })))
    }

    /// Starts to write the history file, and returns the lines that were typed in earlier sessions.
    pub(crate) fn keep_history(&self) -> Vec<String> {
        let mut state = self.state();
        let Some(path) = state.history.clone() else {
            state.logbook.warning = Some(
                "there is no home folder for the history; set PENNEY_HISTORY to a file".into(),
            );
            return Vec::new();
        };
        let typed = typed_lines(&path);
        let mut earlier: Vec<_> = state.logbook.commands().iter().map(String::from).collect();
        // The place where the explorer opens is the start of its first stretch of browsing.
        let is_short = is_short(&state.scope.cursor);
        state.is_browsing = earlier
            .pop_if(|last| is_short && last.starts_with("goto "))
            .is_some();
        state.logbook = Logbook::new(
            earlier[0].clone(),
            Some(Journal::new(path, earlier[0].clone())),
        );
        for command in &earlier[1..] {
            state.logbook.add(command);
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

    pub(crate) fn base(&self) -> AnyBase {
        self.state().scope.base.clone()
    }

    pub(crate) fn cursor(&self) -> Number {
        (*self.state().scope.cursor).clone()
    }

    /// Stops `task`. Whatever its thread still does, the session stays as its last finished command
    /// left it.
    pub(crate) fn interrupt(&self, task: &Task) {
        let mut state = self.state();
        if !task.budget.is_stopped() {
            task.budget.stop();
            state.logbook.withdraw();
        }
    }

    /// Ends a stretch of browsing, which is recorded as one `goto` if it has led anywhere.
    pub(crate) fn rest_at(&self, cursor: &Number) {
        let mut state = self.state();
        state.seen = None;
        if std::mem::take(&mut state.is_browsing) || *state.scope.cursor != *cursor {
            let target = shortest_name(cursor, &state.scope).unwrap_or_else(|| cursor.to_string());
            state.scope.cursor = Arc::new(cursor.clone());
            state.scope.ans = Some(cursor.clone().into());
            state.logbook.add(&format!("goto {target}"));
        }
    }

    /// Keeps the explorer's cursor for [`Session::rest`].
    pub(crate) fn see(&self, cursor: &Number) {
        self.state().seen = Some(cursor.clone());
    }

    /// Ends the browsing where it was last seen. After a hang-up the explorer is stuck reading, and
    /// cannot do that.
    #[cfg_attr(not(unix), expect(dead_code))]
    pub(crate) fn rest(&self) {
        let seen = self.state().seen.take();
        if let Some(cursor) = seen {
            self.rest_at(&cursor);
        }
    }

    /// Notes a pause in browsing, so that a kill does not lose the place. A long cursor would swell
    /// the file.
    pub(crate) fn pause_at(&self, cursor: &Number) {
        let mut state = self.state();
        if (state.is_browsing || *state.scope.cursor != *cursor)
            && let Some(target) = shortest_name(cursor, &state.scope)
        {
            state.is_browsing = true;
            state.logbook.pause_at(&target);
        }
    }

    /// Writes the lines of the history that a lock has held up. At the `last_chance` it does not
    /// ask.
    pub(crate) fn catch_up(&self, last_chance: bool) {
        self.state().logbook.catch_up(last_chance);
    }

    /// The warnings on how the last line was read, for a screen that hides where they were shown.
    pub(crate) fn last_warnings(&self) -> Vec<String> {
        self.state().doubts.clone()
    }

    pub(crate) fn take_warning(&self) -> Option<String> {
        self.state().logbook.warning.take()
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        let state = self.state();
        let commands = state.logbook.commands().len();
        Checkpoint {
            scope: state.scope.clone(),

            last: state.last.clone(),
            commands,
            typed: state.typed,
        }
    }

    /// Goes to the paper's base for the tour, and returns the state to come back to.
    pub(crate) fn begin_tour(&self) -> Checkpoint {
        let outside = self.checkpoint();
        let mut state = self.state();
        state.scope.base = AnyBase::default();
        // What is typed during the tour runs in its base, and must do so again in a replay.
        let opening = format!("base {}", state.scope.base.name());
        state.logbook.keep(&opening);
        outside
    }

    pub(crate) fn has_typed_since(&self, checkpoint: &Checkpoint) -> bool {
        self.state().typed != checkpoint.typed
    }

    /// Goes back to the base and the cursor of `checkpoint`, and keeps whatever the user has typed
    /// since.
    pub(crate) fn return_to(&self, checkpoint: Checkpoint) {
        if !self.has_typed_since(&checkpoint) {
            return self.rewind(checkpoint);
        }
        let Scope { base, cursor, .. } = checkpoint.scope;
        let mut state = self.state();
        if state.scope.base != base {
            state.logbook.add(&format!("base {}", base.name()));
            state.scope.base = base;
        }
        drop(state);
        self.rest_at(&cursor);
    }

    pub(crate) fn rewind(&self, checkpoint: Checkpoint) {
        let mut state = self.state();
        state.scope = checkpoint.scope;

        state.last = checkpoint.last;
        state.typed = checkpoint.typed;
        state.logbook.rewind(checkpoint.commands);
    }
}

/// Whether the history can afford to spell `cursor` out.
fn is_short(cursor: &Number) -> bool {
    cursor.magnitude().bits() <= 1 << 14
}

/// `cursor` itself, or else the way there from where it last rested, if one of them is short.
fn shortest_name(cursor: &Number, scope: &Scope) -> Option<String> {
    if is_short(cursor) {
        return Some(cursor.to_string());
    }
    let way = |(start, name): (Number, &str)| {
        let step = cursor
            .sub(&start, &Budget::default())
            .ok()
            .filter(is_short)?
            .to_string();
        Some(format!(
            "{name}{}{step}",
            if step.starts_with('-') { "" } else { "+" }
        ))
    };
    let starts = [
        ((*scope.cursor).clone(), "cursor"),
        (scope.cursor.neg(), "-cursor"),
    ];
    starts
        .into_iter()
        .filter(|_| scope.get("cursor").is_none())
        .find_map(way)
}
