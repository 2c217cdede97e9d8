//! `replay`: a script, or an earlier session.

use std::fs::File;
use std::io::BufReader;

use crate::language::syntax::tree::Text;
use crate::language::{At, Problem, Result};
use crate::numeration::shorten;
use crate::session::commands::call::Change;
use crate::session::files::names::path;
use crate::session::files::script::{Source, unreadable};
use crate::session::history::reading::{all_sessions, is_history, past_sessions};
use crate::session::run::{Request, Run};
use crate::session::state::Session;

impl Run<'_> {
    pub(crate) fn replay(&mut self, file: Option<&Text>, step: bool) -> Result<Change> {
        let source = open(file, &self.session)?;
        if step && self.may_open("replay --step")? {
            self.outcome.request = Some(Request::Play(source.into_script(false)?));
        } else {
            self.script(source)?;
        }
        Ok(Change::None)
    }
}

/// A file, the previous session, or with `-2`, `-3` and so on an older one.
fn open(file: Option<&Text>, session: &Session) -> Result<Source> {
    let Some(Text { text, span }) = file else {
        return past(1, session);
    };
    if let Some(Ok(back @ 1..)) = text.strip_prefix('-').map(str::parse) {
        return past(back, session).at(*span);
    }
    let name = shorten(text, 200, "…");
    let path = path(text);
    let source = if is_history(&path) {
        all_sessions(&path).map(|commands| Source::listed(&name, commands))
    } else {
        File::open(&path).map(|file| Source::stream(&name, BufReader::new(file)))
    };
    let source = source
        .map_err(|error| unreadable(&name, &error))
        .at(*span)?;
    Ok(Source {
        path: Some(path.canonicalize().unwrap_or(path)),
        ..source
    })
}

/// The session that is `back` before this one.
fn past(back: usize, session: &Session) -> Result<Source> {
    let (path, current) = {
        let state = session.state();
        (
            state.history.clone(),
            state
                .logbook
                .journal
                .as_ref()
                .map(|journal| journal.id.clone()),
        )
    };
    let past = path
        .map(|path| past_sessions(&path, current.as_deref()))
        .transpose();
    let mut past = past
        .map_err(|error| unreadable("the history", &error))?
        .unwrap_or_default();
    match past.len() {
        0 => Err(Problem::new("there is no previous session in the history")
            .hint("the explorer and the REPL record theirs; replay FILE runs a script")),
        count if count < back => Err(Problem::new(format!(
            "the history goes back only to replay -{count}"
        ))),
        _ if back == 1 => Ok(Source::listed(
            "previous session",
            past.swap_remove(0).into_lines(),
        )),
        _ => Ok(Source::listed(
            &format!("session -{back}"),
            past.swap_remove(back - 1).into_lines(),
        )),
    }
}
