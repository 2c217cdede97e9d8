//! The commands that bring a new session to where this one is, kept in step with the history file.

use std::io;
use std::time::Duration;

use super::commands::Commands;
use super::format::{MARK, replayable, replayable_commands};
use super::journal::Journal;

#[derive(Debug)]
pub(in crate::session) struct Logbook {
    /// The first sets the base.
    commands: Commands,
    pub(in crate::session) journal: Option<Journal>,
    /// The commands that are in the file already, because their line is, but have not yet
    /// succeeded.
    promised: usize,
    /// Why the history is no longer written, until someone has been told.
    pub(in crate::session) warning: Option<String>,
}

impl Logbook {
    pub(in crate::session) fn new(opening: String, journal: Option<Journal>) -> Self {
        let mut commands = Commands::default();
        commands.push(&opening);
        Self {
            commands,
            journal,
            promised: 0,
            warning: None,
        }
    }

    pub(in crate::session) fn commands(&self) -> &Commands {
        &self.commands
    }

    fn write(&mut self, line: impl FnOnce() -> String) {
        self.with_journal(|journal| journal.append(&line()));
    }

    /// Tries again to write the lines that a lock has held up.
    pub(crate) fn catch_up(&mut self, last_chance: bool) {
        if self.journal.as_ref().is_some_and(Journal::is_behind) {
            self.with_journal(|journal| journal.flush(Duration::ZERO, last_chance));
        }
    }

    fn with_journal(&mut self, write: impl FnOnce(&mut Journal) -> io::Result<()>) {
        let Some(journal) = &mut self.journal else {
            return;
        };
        let was_behind = journal.is_behind();
        let result = write(journal);
        let path = journal.path().display();
        if let Err(error) = result {
            self.warning = Some(format!(
                "cannot write the history to {path}: {error}; going on without it"
            ));
            self.journal = None;
        } else if journal.is_behind() && !was_behind {
            self.warning = Some(format!(
                "another program has locked {path}; the history will be written later"
            ));
        }
    }

    /// Before a typed line runs.
    pub(in crate::session) fn announce(&mut self, line: &str) {
        if self.journal.is_some() && !line.trim().is_empty() {
            // A space keeps a typed comment from being read as a mark.
            self.write(|| format!("{}{line}", if line.starts_with(MARK) { " " } else { "" }));
            self.promised = replayable_commands(line).count();
        }
    }

    /// After a command has succeeded.
    pub(in crate::session) fn keep(&mut self, command: &str) {
        let Some(command) = replayable(command) else {
            return;
        };
        match self.promised.checked_sub(1) {
            Some(rest) => self.promised = rest,
            None => self.write(|| format!("{MARK}ran {command}")),
        }
        self.commands.push(&command);
    }

    /// For a command that the user gave by other means than typing it here.
    pub(in crate::session) fn add(&mut self, command: &str) {
        self.announce(command);
        self.keep(command);
    }

    /// When the rest of a typed line will not run, or not next.
    pub(in crate::session) fn withdraw(&mut self) {
        let count = std::mem::take(&mut self.promised);
        self.drop_from_file(count);
    }

    /// Forgets all but the first `length` commands.
    pub(in crate::session) fn rewind(&mut self, length: usize) {
        self.drop_from_file(self.commands.len().saturating_sub(length));
        while self.commands.len() > length {
            self.commands.pop();
        }
    }

    fn drop_from_file(&mut self, count: usize) {
        if count > 0 {
            self.write(|| format!("{MARK}drop {count}"));
        }
    }

    /// Notes where the cursor is while browsing may still go on, in case the program is killed.
    pub(in crate::session) fn pause_at(&mut self, cursor: &str) {
        self.write(|| format!("{MARK}at {cursor}"));
    }
}
