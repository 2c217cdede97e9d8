//! What each command does.

use std::sync::Arc;

use super::help::Help;
use super::plot::Plot;
use super::report::{Card, Info, Report};
use super::run::{Request, Run, Status};
use super::scan::{self, Histogram, Rows};
use super::script::Source;
use super::state::{Session, State};
use super::steps::Working;
use super::{files, verify};
use crate::language::syntax::{Command, Expr, Subject, Text};
use crate::language::{
    At, Binding, Cause, Problem, Result, Scope, Value, base_of, quote, value_of,
};
use crate::numeration::{Base, Budget};

/// The change that a command makes to the session once its result has been shown.
enum Change {
    None,
    Answer(Value),
    Cursor(Value),
    Base(Base),
    Name(String, Binding),
}

impl Change {
    fn apply(self, state: &mut State, budget: &Budget) -> Result<()> {
        match self {
            Self::None => {}
            Self::Answer(value) => state.scope.ans = Some(value),
            Self::Cursor(value) => {
                (state.cursor, state.scope.ans) = (value.number(budget)?.into_owned(), Some(value))
            }
            Self::Base(base) => state.scope.base = base,
            Self::Name(name, binding) => state.scope.bind(name, binding),
        }
        Ok(())
    }
}

impl Run<'_> {
    /// Runs `command`, which was parsed from `text` in `line`.
    pub(super) fn command(&mut self, command: Command, line: &str, text: &str) -> Result<()> {
        let change = self.perform(command, line, &self.session.scope())?;
        let mut state = self.session.state_for(self.task)?;
        change.apply(&mut state, &self.task.budget)?;
        state.record.keep(text);
        Ok(())
    }

    /// Shows the result, and returns what is to be committed.
    fn perform(&mut self, command: Command, line: &str, scope: &Scope) -> Result<Change> {
        let (task, budget) = (self.task, &self.task.budget);
        let base_or_current = |base: &Option<Expr>| {
            base.as_ref()
                .map_or(Ok(scope.base.clone()), |base| base_of(base, scope, budget))
        };
        match command {
            Command::Show(subject) => {
                let (value, report) = describe(&subject, scope, budget)?;
                self.result(report)?;
                return Ok(Change::Answer(value));
            }
            Command::Print(Subject { value, base }) => {
                let mut value = value_of(&value, scope, budget)?;
                if base.is_some() {
                    let base = base_or_current(&base)?;
                    value = Value::digits(base.expand(&*value.number(budget)?, budget)?, &base);
                }
                self.result(Report::Value(value.clone()))?;
                return Ok(Change::Answer(value));
            }
            Command::Steps(Subject { value, base }) => {
                let value = value_of(&value, scope, budget)?;
                let (working, failure) = Working::new(
                    value.number(budget)?.into_owned(),
                    base_or_current(&base)?,
                    budget,
                )?;
                self.result(Report::Steps(Arc::new(working)))?;
                return failure.map_or(Ok(Change::Answer(value)), Err);
            }
            Command::Assign(name, expression) => {
                let value = value_of(&expression, scope, budget)?;
                self.done(format!("{} = {}", quote(&name), value.brief()))?;
                return Ok(Change::Name(name, Binding::Value(value)));
            }
            Command::Define(name, definition) => {
                self.done(format!(
                    "defined {}({})",
                    quote(&name),
                    quote(&definition.parameters.join(", "))
                ))?;
                return Ok(Change::Name(name, Binding::Function(Arc::new(definition))));
            }
            Command::Base(None) => self.front.show(&Report::Base(scope.base.clone()), task)?,
            Command::Base(base) => {
                let base = base_or_current(&base)?;
                self.done(format!(
                    "base {}, with the digits 0 to {}",
                    base.brief(),
                    base.digit_count() - 1
                ))?;
                return Ok(Change::Base(base));
            }
            Command::Info(base) => {
                self.result(Report::Info(Info::new(base_or_current(&base)?, budget)?))?
            }
            Command::Table(domain, columns) => self.result(Report::Rows(Rows::table(
                &domain, &columns, line, scope, budget,
            )?))?,
            Command::Find(domain, condition) => self.result(Report::Rows(Rows::find(
                &domain, &condition, scope, budget,
            )?))?,
            Command::Hist(domain, key) => self.result(Report::Histogram(Histogram::new(
                &domain,
                key.as_ref(),
                line,
                scope,
                task,
            )?))?,
            Command::Check(domain, condition) => {
                let verdict = scan::check(&domain, &condition, line, scope, task)?;
                self.judge(verdict.counterexample.is_none());
                self.result(Report::Check(verdict))?;
            }
            Command::Verify(statement) => {
                let findings = verify::run(statement.as_ref(), Base::default(), task)?;
                self.judge(findings.iter().all(verify::Finding::stands));
                self.result(Report::Verify {
                    findings: findings.into(),
                    detailed: statement.is_some(),
                })?;
            }
            Command::Plot(longest) => {
                let integer =
                    |k: &Expr| value_of(k, scope, budget)?.integer("K", budget).at(k.span);
                self.result(Report::Plot(Plot::new(
                    &scope.base,
                    longest.as_ref().map(integer).transpose()?,
                )?))?;
            }
            Command::Goto(target) => return self.goto(&target, scope, false),
            Command::Explore(target) => {
                let opens = self.may_open("the explorer")?;
                let change =
                    target.map_or(Ok(Change::None), |target| self.goto(&target, scope, opens))?;
                self.request(opens, Request::Explore);
                return Ok(change);
            }
            Command::History => {
                let commands = self.recorded_commands();
                self.front.show(&Report::History(commands), task)?;
            }
            Command::Save { file, replace } => self.save(&file, replace)?,
            Command::Export { file, replace } => self.export(&file, replace)?,
            Command::Replay { file, step } => {
                let source = Source::open(file.as_ref(), &self.session)?;
                if step && self.may_open("replay --step")? {
                    self.request(true, Request::Play(source.into_script(false)?));
                } else {
                    self.replay(source)?;
                }
            }
            Command::Tour => self.tour()?,
            Command::Vars => {
                let ans = scope
                    .ans
                    .clone()
                    .map(|value| ("ans".to_owned(), Binding::Value(value)));
                let names = scope
                    .bindings()
                    .map(|(name, binding)| (name.to_owned(), binding.clone()));
                self.front
                    .show(&Report::Names(names.chain(ans).collect()), task)?;
            }
            Command::Help(topic) => self
                .front
                .show(&Report::Help(Help::on(topic.as_ref())?), task)?,
            Command::Quit => self.request(true, Request::Quit),
        }
        Ok(Change::None)
    }

    /// Shows a report that `export` can write. It is kept first, so rows that were interrupted can still be exported.
    fn result(&mut self, report: Report) -> Result<()> {
        let earlier = self
            .session
            .state_for(self.task)?
            .last
            .replace(report.clone());
        self.task.end();
        let shown = self.front.show(&report, self.task);
        if shown
            .as_ref()
            .is_err_and(|problem| problem.cause == Cause::Input)
        {
            self.session.state_for(self.task)?.last = earlier;
        }
        shown
    }

    fn done(&mut self, message: String) -> Result<()> {
        self.front.show(&Report::Done(message), self.task)
    }

    fn judge(&mut self, holds: bool) {
        self.raise(if holds { Status::Done } else { Status::False });
    }

    fn request(&mut self, wanted: bool, request: Request) {
        if wanted {
            self.outcome.request = Some(request);
        }
    }

    /// A script never opens the explorer. Outside a script it takes a terminal.
    fn may_open(&self, what: &str) -> Result<bool> {
        if self.scripts.is_empty() && !self.front.is_terminal() {
            return Err(Problem::new(format!(
                "{what} needs a terminal as standard input and output"
            )));
        }
        Ok(self.scripts.is_empty())
    }

    /// The cursor may rest on a value without digits, as it does in browsing, so that is no error here.
    fn goto(&mut self, target: &Expr, scope: &Scope, silently: bool) -> Result<Change> {
        let budget = &self.task.budget;
        let number = value_of(target, scope, budget)?
            .number(budget)
            .at(target.span)?
            .into_owned();
        let on_screen = self.front.move_cursor(&number) || silently;
        match scope.base.expand(&number, budget) {
            Ok(digits) => {
                let card = Report::Card(Card::new(Arc::new(number.clone()), &scope.base, digits));
                if on_screen {
                    self.session.state_for(self.task)?.last = Some(card);
                } else {
                    self.result(card)?;
                }
            }
            Err(error) if !on_screen && !error.is_interrupt() => {
                self.front.warn(&error.to_string())
            }
            Err(_) => {}
        }
        Ok(Change::Cursor(number.into()))
    }

    /// A one-line call is a session of its own, which can surprise.
    fn recorded_commands(&mut self) -> Vec<String> {
        let commands = self.session.state().record.commands().to_vec();
        if commands.len() == 1 {
            self.front.warn(
                "this session has no commands yet; for those of the previous one, run replay first: replay; save FILE",
            );
        }
        commands
    }

    fn save(&mut self, file: &Text, replace: bool) -> Result<()> {
        let commands = self.recorded_commands();
        files::write(file, replace, "save", |out| {
            Ok(commands
                .iter()
                .try_for_each(|command| writeln!(out, "{command}"))?)
        })?;
        self.done(format!("saved this session in {}", file.text))
    }

    fn export(&mut self, file: &Text, replace: bool) -> Result<()> {
        let last = self.session.state().last.clone();
        let report = last.ok_or_else(|| {
            Problem::new("there is no result to export yet")
                .hint("run a command first, as in: plot; export dragon.svg")
        })?;
        let ending = files::ending(&file.text);
        files::write(file, replace, "export", |out| {
            // A problem in the rows has its place in an earlier line.
            self.front
                .export(&report, &ending, out, self.task)
                .map_err(|problem| problem.moved_to(file.span))?;
            Ok(self.task.budget.check()?)
        })?;
        self.done(format!("wrote the {} to {}", report.noun(), file.text))
    }

    fn tour(&mut self) -> Result<()> {
        if self.scripts.is_empty() && self.front.is_terminal() {
            self.request(true, Request::Play(Source::tour().into_script(true)?));
            return Ok(());
        }
        // The tour refutes a claim on purpose, which is no verdict on this run.
        let own = std::mem::replace(&mut self.session, Session::new(Base::default(), None));
        let status = self.outcome.status;
        let result = self.replay(Source::tour());
        self.session = own;
        if self.outcome.status == Status::False {
            self.outcome.status = status;
        }
        result
    }
}

/// The value of an expression on its own, and how it is shown.
pub(super) fn describe(
    subject: &Subject,
    scope: &Scope,
    budget: &Budget,
) -> Result<(Value, Report)> {
    let value = value_of(&subject.value, scope, budget)?;
    let base = subject
        .base
        .as_ref()
        .map(|base| base_of(base, scope, budget))
        .transpose()?;
    let number = match (&value, &base) {
        (Value::Truth(_), None) => return Ok((value.clone(), Report::Value(value))),
        (Value::Number(shared), _) => shared.clone(),
        _ => Arc::new(value.number(budget).at(subject.value.span)?.into_owned()),
    };
    let (base, digits) = match (&value, &base) {
        (Value::Digits(spelling), None) => (&spelling.base, spelling.digits.clone()),
        (_, base) => {
            let base = base.as_ref().unwrap_or(&scope.base);
            (base, base.expand(&number, budget).at(subject.value.span)?)
        }
    };
    let card = Card {
        is_elsewhere: *base != scope.base,
        ..Card::new(number, base, digits)
    };
    Ok((value, Report::Card(card)))
}
