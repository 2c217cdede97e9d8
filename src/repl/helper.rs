//! What rustyline asks while a line is typed.

use std::borrow::Cow;
use std::io::stdout;

use rustyline::Context;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use super::highlight::highlight;
use crate::language::syntax::line::PROMPT;
use crate::render::style::{ACCENT, FAINT};
use crate::session::Session;
use crate::terminal::{Console, signals};

/// A preview with less room than this would show next to nothing.
const NARROWEST_PREVIEW: usize = 16;

pub(super) struct Helper {
    pub(super) session: Session,
    pub(super) console: Console,
}

/// Only to be looked at: the Right key does not take it into the line.
pub(super) struct Preview(String);

impl Hint for Preview {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Preview;

    fn hint(&self, line: &str, _: usize, _: &Context) -> Option<Preview> {
        let look = self.console.look(&stdout());
        let room = look
            .width()
            .checked_sub(PROMPT.len() + line.len() + 3)
            .filter(|&room| room >= NARROWEST_PREVIEW)?;
        Some(Preview(format!(
            "  {}",
            look.fit(&self.session.preview(line, room)?, room)
        )))
    }
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.session.complete(&line[..position]))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        highlight(line).into()
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        format!("{ACCENT}{prompt}{ACCENT:#}").into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        format!("{FAINT}{hint}{FAINT:#}").into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Validator for Helper {
    /// This is the last moment in raw mode: a signal from before it is stale, and any Ctrl-C after
    /// it is for this line.
    fn validate(&self, _: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        signals::take_interrupt();
        Ok(ValidationResult::Valid(None))
    }
}

impl rustyline::Helper for Helper {}
