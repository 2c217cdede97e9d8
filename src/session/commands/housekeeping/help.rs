//! `help`: a command, a function or a topic.

use crate::language::Result;
use crate::language::syntax::tree::Text;
use crate::session::commands::call::Change;
use crate::session::report::Report;
use crate::session::report::help::Help;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn help(&mut self, topic: Option<&Text>) -> Result<Change> {
        let help = Help::on(topic, || self.front.keys())?;
        self.tell(&Report::Help(help))
    }
}
