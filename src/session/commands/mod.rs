//! What each command does: one file for each.

pub(crate) mod bases;
pub(crate) mod call;
pub(crate) mod domains;
pub(crate) mod housekeeping;
pub(crate) mod numbers;

use std::borrow::Cow;

use call::{Call, Change};

use super::run::{Request, Run};
use crate::language::Result;
use crate::language::doubts::depends_on_base;
use crate::language::syntax::tree::Command;

impl Run<'_> {
    /// Runs `command`, which was parsed from `text` in `line`, and commits what it changes.
    pub(super) fn command(&mut self, command: Command, line: &str, text: &str) -> Result<()> {
        let scope = self.scope();
        let budget = &self.task.budget;
        let is_played = matches!(command, Command::Tour) && self.plays_tour();
        let change = self.perform(
            command,
            &Call {
                line,
                scope: &scope,
                budget,
                is_written: false,
            },
        )?;
        let mut state = self.session.state_for(self.task)?;
        let record = if self.is_touring {
            // A replay has the user's names, under which the tour's own line might mean something
            // else.
            change.as_command().map(Cow::Owned)
        } else if is_played {
            // The explorer records the steps of the tour as it plays them.
            None
        } else {
            Some(Cow::Borrowed(text))
        };
        change.apply(&mut state, budget)?;
        if let Some(command) = record {
            state.logbook.keep(&command);
        }
        Ok(())
    }

    fn perform(&mut self, command: Command, call: &Call) -> Result<Change> {
        match command {
            Command::Show(subject) => self.show(&subject, call),
            Command::Print(subject) => self.print(&subject, call),
            Command::Steps(subject) => self.steps(&subject, call),
            Command::Expansions(subject) => self.expansions(&subject, call),
            Command::Add(operands) => self.add(&operands, call),
            Command::Multiply(operands) => self.multiply(&operands, call),
            Command::Tile(base) => self.tile(base.as_ref(), call),
            Command::Adder(base) => self.adder(base.as_ref(), call),
            Command::Sum { domain, term } => self.sum(&domain, &term, call),
            Command::Prove(claim) => self.prove(&claim, call),
            Command::Bound(claim) => self.bound(&claim, call),
            Command::Values(claim) => self.values(&claim, call),
            Command::InBase { command, base } => {
                let mut scope = call.scope.clone();
                scope.base = call.base(Some(&base))?;
                let call = Call {
                    scope: &scope,
                    is_written: !depends_on_base(&command, &scope),
                    ..*call
                };
                self.perform(*command, &call)
            }
            Command::Goto(target) => self.goto(&target, false, call),
            Command::Assign { name, value } => self.assign(name, &value, call),
            Command::Define { name, definition } => self.define(name, definition),
            Command::Base(base) => self.base(base.as_ref(), call),
            Command::Info(base) => self.info(base.as_ref(), call),
            Command::Plot(longest) => self.plot(longest.as_ref(), call),
            Command::Table { domain, columns } => self.table(&domain, &columns, call),
            Command::Find { domain, condition } => self.find(&domain, &condition, call),
            Command::Hist { domain, key } => self.hist(&domain, key.as_ref(), call),
            Command::Check { domain, condition } => self.check(&domain, &condition, call),
            Command::Verify(statement) => self.verify(statement.as_ref()),
            Command::Explore(target) => self.explore(target.as_ref(), call),
            Command::History => self.history(),
            Command::Save { file, replace } => self.save(&file, replace),
            Command::Export { file, replace } => self.export(&file, replace),
            Command::Replay { file, step } => self.replay(file.as_ref(), step),
            Command::Tour => self.tour(),
            Command::Vars => self.vars(call.scope),
            Command::Help(topic) => self.help(topic.as_ref()),
            Command::Quit => {
                self.outcome.request = Some(Request::Quit);
                Ok(Change::None)
            }
        }
    }
}
