//! `save`: this session as a script.

use crate::language::Result;
use crate::language::syntax::tree::Text;
use crate::session::commands::call::Change;
use crate::session::files::write::write_whole;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn save(&mut self, file: &Text, replace: bool) -> Result<Change> {
        let commands = self.recorded_commands();
        write_whole(file, replace, "save", |out| {
            for command in commands.iter() {
                writeln!(out, "{command}")?;
            }
            Ok(())
        })?;
        self.done(format!("saved this session in {}", file.text))
    }
}
