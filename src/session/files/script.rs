//! Where the lines of a replay come from, and a script as steps to play.

use std::io;
use std::io::BufRead;
use std::path::PathBuf;

use super::reader::Lines;
use crate::language::syntax::line;
use crate::language::{Problem, Result};

const TOUR: &str = include_str!("../../../assets/tour.penney");

pub(crate) struct Source {
    /// The FILE of `FILE:LINE:COLUMN`.
    pub(crate) name: String,
    /// Tells when a script replays itself.
    pub(crate) path: Option<PathBuf>,
    pub(crate) lines: Box<dyn Iterator<Item = io::Result<Result<String>>>>,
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

    pub(crate) fn tour() -> Self {
        Self::stream("tour", TOUR.as_bytes())
    }

    pub(crate) fn listed(name: &str, commands: impl Iterator<Item = String> + 'static) -> Self {
        Self {
            name: name.to_owned(),
            path: None,
            lines: Box::new(commands.map(|command| Ok(Ok(command)))),
        }
    }

    pub(crate) fn into_script(self, is_tour: bool) -> Result<Script> {
        let mut steps = Vec::new();
        let mut prose = Vec::new();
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

pub(crate) fn unreadable(name: &str, error: &io::Error) -> Problem {
    // Each system has its own words for this, the commonest cause.
    if error.kind() == io::ErrorKind::NotFound {
        return Problem::new(format!("cannot read {name}: there is no such file"));
    }
    Problem::new(format!("cannot read {name}: {error}"))
}
