//! Where the lines of a replay come from, and a script as steps to play.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::PathBuf;

use super::reader::Lines;
use super::state::Session;
use super::{files, history};
use crate::language::syntax::Text;
use crate::language::{At, Problem, Result, line};
use crate::numeration::shorten;

const TOUR: &str = include_str!("../../assets/tour.penney");

pub(crate) struct Source {
    /// The FILE of `FILE:LINE:COLUMN`.
    pub(super) name: String,
    /// Tells when a script replays itself.
    pub(super) path: Option<PathBuf>,
    pub(super) lines: Box<dyn Iterator<Item = io::Result<Result<String>>>>,
}

/// A script for the explorer to play.
#[derive(Clone, Debug)]
pub(crate) struct Script {
    pub(crate) name: String,
    pub(crate) steps: Vec<Step>,
    /// The tour starts by itself, and leaves no trace in the session.
    pub(crate) is_tour: bool,
}

/// A line with commands, and the comments above it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    pub(crate) prose: String,
    pub(crate) line: String,
}

impl Source {
    pub(crate) fn stream(name: &str, reader: impl BufRead + 'static) -> Self {
        Self {
            name: name.to_owned(),
            path: None,
            lines: Box::new(Lines::new(reader)),
        }
    }

    pub(super) fn tour() -> Self {
        Self::stream("tour", TOUR.as_bytes())
    }

    fn listed(name: &str, commands: Vec<String>) -> Self {
        Self {
            name: name.to_owned(),
            path: None,
            lines: Box::new(commands.into_iter().map(|command| Ok(Ok(command)))),
        }
    }

    /// A file, the previous session, or with `-2`, `-3` and so on an older one.
    pub(super) fn open(file: Option<&Text>, session: &Session) -> Result<Self> {
        let Some(Text { text, span }) = file else {
            return Self::past(1, session);
        };
        if let Some(Ok(back @ 1..)) = text.strip_prefix('-').map(str::parse) {
            return Self::past(back, session).at(*span);
        }
        let (name, path) = (shorten(text, 200, "…"), files::path(text));
        let source = if history::is_history(&path) {
            history::all_sessions(&path).map(|commands| Self::listed(&name, commands))
        } else {
            File::open(&path).map(|file| Self::stream(&name, BufReader::new(file)))
        };
        let source = source
            .map_err(|error| unreadable(&name, &error))
            .at(*span)?;
        Ok(Self {
            path: Some(path.canonicalize().unwrap_or(path)),
            ..source
        })
    }

    /// The session that is `back` before this one.
    fn past(back: usize, session: &Session) -> Result<Self> {
        let (path, current) = {
            let state = session.state();
            (
                state.history.clone(),
                state
                    .record
                    .journal
                    .as_ref()
                    .map(|journal| journal.id.clone()),
            )
        };
        let past = path
            .map(|path| history::past_sessions(&path, current.as_deref()))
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
            _ if back == 1 => Ok(Self::listed("previous session", past.swap_remove(0))),
            _ => Ok(Self::listed(
                &format!("session -{back}"),
                past.swap_remove(back - 1),
            )),
        }
    }

    pub(super) fn into_script(self, is_tour: bool) -> Result<Script> {
        let (mut steps, mut prose) = (Vec::new(), Vec::new());
        for line in self.lines {
            let line = line.map_err(|error| unreadable(&self.name, &error))??;
            let commands = line::commands(&line);
            if commands.is_empty() {
                prose.extend(
                    line.split_once('#')
                        .map(|(_, comment)| comment.trim().to_owned()),
                );
            }
            for place in commands {
                steps.push(Step {
                    prose: std::mem::take(&mut prose).join(" "),
                    line: line[place].to_owned(),
                });
            }
        }
        if steps.is_empty() {
            return Err(Problem::new(format!("{} has no commands", self.name)));
        }
        Ok(Script {
            name: self.name,
            steps,
            is_tour,
        })
    }
}

pub(super) fn unreadable(name: &str, error: &io::Error) -> Problem {
    Problem::new(format!("cannot read {name}: {error}"))
}
