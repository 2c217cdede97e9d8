//! `history`: the commands of this session.

use crate::language::Result;
use crate::session::commands::call::Change;
use crate::session::history::commands::Commands;
use crate::session::report::Report;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn history(&mut self) -> Result<Change> {
        let commands = self.recorded_commands();
        self.tell(&Report::History(commands))
    }

    /// A one-line call is a session of its own, which can surprise.
    pub(super) fn recorded_commands(&mut self) -> Commands {
        let commands = self.session.state().logbook.commands().clone();
        if commands.len() == 1 {
            self.front.warn(
                "this session has no commands yet; for those of the previous one, run replay \
                 first: replay; save FILE",
            );
        }
        commands
    }
}
