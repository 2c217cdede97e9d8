//! `tour`: the paper as a guided script.

use crate::language::Result;
use crate::numeration::Base;
use crate::session::commands::call::Change;
use crate::session::files::script::Source;
use crate::session::run::{Request, Run, Status};
use crate::session::state::Session;

impl Run<'_> {
    /// Whether the explorer would play the tour step by step.
    pub(crate) fn plays_tour(&self) -> bool {
        self.scripts.is_empty() && self.front.is_terminal()
    }

    pub(crate) fn tour(&mut self) -> Result<Change> {
        if self.plays_tour() {
            self.outcome.request = Some(Request::Play(Source::tour().into_script(true)?));
            return Ok(Change::None);
        }
        // The tour refutes a claim on purpose, which is no verdict on this run.
        let own = std::mem::replace(&mut self.session, Session::new(Base::default(), None));
        let status = self.outcome.status;
        let result = self.script(Source::tour());
        self.session = own;
        if self.outcome.status == Status::False {
            self.outcome.status = status;
        }
        result.map(|()| Change::None)
    }
}
