//! Running lines and scripts: which commands run, what is recorded, and how it all came out.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use super::files::reader::too_long;
use super::files::script::{Script, Source, unreadable};
use super::report::Report;
use super::state::Session;
use super::task::Task;
use crate::language::claims::decide_quantifier;
use crate::language::doubts::{doubts, noted};
use crate::language::eval::notes::Notes;
use crate::language::syntax::line;
use crate::language::{At, Cause, Problem, Result, Scope, Span, parse};
use crate::numeration::Number;
use crate::numeration::limits::{MAX_LINE, MAX_SCRIPTS};

/// Where the results of a run go.
pub(crate) trait Front {
    fn show(&mut self, report: &Report, task: &Task) -> Result<()>;

    /// Writes a report in the format that a file's `ending` names.
    fn export(
        &mut self,
        report: &Report,
        ending: &str,
        file: &mut dyn Write,
        task: &Task,
    ) -> Result<()>;

    fn complain(&mut self, complaint: &Complaint);

    fn warn(&mut self, warning: &str);

    /// The page of `help keys`, which the explorer draws from its table of keys.
    fn keys(&self) -> String;
    /// Whether the explorer can be opened here.
    fn is_terminal(&self) -> bool;

    /// Moves the cursor on the screen. False if there is none. With `has_card`, its card is the
    /// next report.
    fn move_cursor(&mut self, _cursor: &Number, _has_card: bool) -> bool {
        false
    }
}

/// A problem with the line that it is in.
pub(crate) struct Complaint<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) line: &'a str,
    /// The script and the number of the line in it.
    pub(crate) origin: Option<(&'a str, usize)>,
}

/// The worst that happened, in rising order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Done,
    /// A `check` or `verify` came out false.
    False,
    Failed,
    Interrupted,
}

/// What only the front end can do.
#[derive(Clone, Debug)]
pub(crate) enum Request {
    Quit,
    Explore,
    Play(Script),
}

#[derive(Debug, Default)]
pub(crate) struct Outcome {
    pub(crate) status: Status,
    pub(crate) request: Option<Request>,
}

pub(crate) struct Run<'a> {
    pub(super) session: Session,
    pub(super) front: &'a mut dyn Front,
    pub(super) task: &'a Task,
    pub(super) outcome: Outcome,
    /// The scripts that are running, the outermost first.
    pub(super) scripts: Vec<Option<PathBuf>>,
    /// Whether this is a step of the tour, to which the user's names must make no difference.
    pub(super) is_touring: bool,
    /// What the evaluator has noted of the command that is running.
    notes: Arc<Notes>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(session: &Session, front: &'a mut dyn Front, task: &'a Task) -> Self {
        Self {
            session: session.clone(),
            front,
            task,
            outcome: Outcome::default(),
            scripts: Vec::new(),
            is_touring: false,
            notes: Arc::default(),
        }
    }

    pub(super) fn scope(&self) -> Scope {
        let mut scope = self.session.scope();
        scope.notes = self.notes.clone();
        scope.decider = decide_quantifier;
        if self.is_touring {
            scope.without_names()
        } else {
            scope
        }
    }

    /// Runs what the user typed or pasted. Each line goes into the history before it runs.
    pub(crate) fn typed(mut self, text: &str) -> Outcome {
        let result = line::split(text).try_for_each(|line| {
            if line.len() <= MAX_LINE && !self.is_quitting() {
                let mut state = self.session.state_for(self.task)?;
                state.logbook.announce(line);
                state.typed += 1;
            }
            self.line(line, None)
        });
        self.finish(result)
    }

    /// Runs one step of a script that the explorer plays.
    pub(crate) fn played(mut self, line: &str, is_tour: bool) -> Outcome {
        self.is_touring = is_tour;
        self.scripts.push(None);
        let result = self.line(line, None);
        self.finish(result)
    }

    /// Runs the lines of a pipe.
    pub(crate) fn piped(mut self, source: Source) -> Outcome {
        let result = self.lines(source, false);
        self.finish(result)
    }

    fn finish(mut self, result: Result<()>) -> Outcome {
        if let Err(problem) = result {
            match problem.cause {
                Cause::Interrupted => self.raise(Status::Interrupted),
                Cause::ClosedPipe => self.outcome.request = Some(Request::Quit),
                Cause::Input | Cause::Output => self.complain(&problem, "", None),
            }
        }
        self.pass_on_warning();
        self.outcome
    }

    pub(super) fn raise(&mut self, status: Status) {
        self.outcome.status = self.outcome.status.max(status);
    }

    fn is_quitting(&self) -> bool {
        matches!(self.outcome.request, Some(Request::Quit))
    }

    fn pass_on_warning(&mut self) {
        if let Some(warning) = self.session.take_warning() {
            self.front.warn(&warning);
        }
    }

    fn complain(&mut self, problem: &Problem, line: &str, origin: Option<(&str, usize)>) {
        self.raise(Status::Failed);
        self.front.complain(&Complaint {
            problem,
            line,
            origin,
        });
    }

    /// A bad command is reported and ends its line. The error that is returned ends the whole run.
    fn line(&mut self, line: &str, origin: Option<(&str, usize)>) -> Result<()> {
        let result = if line.len() > MAX_LINE {
            Err(too_long())
        } else {
            self.commands(line)
        };
        self.task.end();
        self.session.state_for(self.task)?.logbook.withdraw();
        match result {
            Err(problem) if problem.cause == Cause::Input => {
                self.complain(&problem, line, origin);
                Ok(())
            }
            result => result,
        }
    }

    fn commands(&mut self, line: &str) -> Result<()> {
        self.session.state_for(self.task)?.doubts.clear();
        for place in line::commands(line) {
            if self.is_quitting() {
                break;
            }
            let scope = self.scope();
            let command = parse(line, place.clone(), &scope)?;
            self.doubt(doubts(&command, line, &scope, &self.task.budget));
            let result = self.command(command, line, &line[place.clone()]);
            let notes = std::mem::take(&mut self.notes);
            self.doubt(noted(&notes, &scope, &self.task.budget));
            for warning in self.task.take_warnings() {
                self.front.warn(&warning);
            }
            result.at(Span::new(place.start, place.end))?;
        }
        Ok(())
    }

    fn doubt(&mut self, warnings: Vec<String>) {
        for warning in warnings {
            self.front.warn(&warning);
            self.session.state().doubts.push(warning);
        }
    }

    fn lines(&mut self, source: Source, echo: bool) -> Result<()> {
        for (index, line) in source.lines.enumerate() {
            let origin = Some((source.name.as_str(), index + 1));
            match line.map_err(|error| unreadable(&source.name, &error))? {
                Ok(line) => {
                    if echo {
                        self.front.show(&Report::Echo(line.clone()), self.task)?;
                    }
                    self.line(&line, origin)?;
                }
                Err(problem) => self.complain(&problem, "", origin),
            }
            if self.is_quitting() {
                break;
            }
        }
        Ok(())
    }

    /// `quit` in a script ends that script.
    pub(super) fn script(&mut self, source: Source) -> Result<()> {
        if source.path.is_some() && self.scripts.contains(&source.path) {
            return Err(Problem::new(format!(
                "{} replays itself, which would never end",
                source.name
            )));
        }
        if self.scripts.len() == MAX_SCRIPTS {
            return Err(Problem::new(format!(
                "scripts replay scripts too deep: the limit is {MAX_SCRIPTS}"
            )));
        }
        // The script's commands come before the rest of this line, so the history must hear of
        // those again.
        self.session.state_for(self.task)?.logbook.withdraw();
        self.scripts.push(source.path.clone());
        let request = self.outcome.request.take();
        let result = self.lines(source, true);
        self.outcome.request = request;
        self.scripts.pop();
        result
    }
}
