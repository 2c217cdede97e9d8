//! Help while a line is typed: completions, and a preview of its result.

use std::sync::mpsc;
use std::time::Duration;

use super::commands::numbers::show::describe;
use super::files::names::path;
use super::report::Report;
use super::report::help::Help;
use super::state::Session;
use crate::language::catalog::{
    CONSTANTS, FREE_NAMES, INFIX_WORDS, NAMED_BASES, PREFIX_WORDS, Verb, entries,
};
use crate::language::syntax::line;
use crate::language::syntax::tree::Command;
use crate::language::{Binding, STACK_SIZE, Scope, is_name_part, parse, value_of};
use crate::numeration::Budget;

/// A key waits no longer than this for its preview.
const PATIENCE: Duration = Duration::from_millis(8);
const LONGEST_PREVIEWED: usize = 2_000;

impl Session {
    /// Where the word that ends `typed` starts, and what it may become.
    pub(crate) fn complete(&self, typed: &str) -> (usize, Vec<String>) {
        let command = typed.rsplit(';').next().unwrap_or(typed).trim_start();
        let verb = line::leading_verb(command)
            .filter(|(_, rest)| rest.trim_start_matches('!').starts_with(' '));
        if let Some((_, rest)) = verb.filter(|_| line::takes_file(command)) {
            let name = rest
                .trim_start_matches('!')
                .trim_start()
                .trim_start_matches("--step ");
            return (typed.len() - name.len(), file_names(name));
        }
        let start = typed.trim_end_matches(is_name_part).len();
        let word = typed[start..].trim_start_matches(|c: char| c.is_ascii_digit());
        let mut names: Vec<String> = if matches!(verb, Some((Verb::Help, _))) {
            Help::names().map(String::from).collect()
        } else {
            let scope = self.scope();
            let entries = entries().filter(|entry| !entry.is_command() || word == command);
            let built_in = entries
                .filter(|entry| scope.get(entry.name()).is_none())
                .map(|entry| {
                    entry
                        .usage
                        .split_inclusive([' ', '('])
                        .next()
                        .unwrap_or_default()
                });
            let sets = ["edges(", "sum "].into_iter();
            let words = sets
                .chain(PREFIX_WORDS)
                .chain(INFIX_WORDS)
                .chain(NAMED_BASES.map(|(name, _)| name))
                .filter(|_| word != command);
            let own = scope.bindings().map(|(name, binding)| {
                if let Binding::Function(_) = binding {
                    format!("{name}(")
                } else {
                    name.into()
                }
            });
            built_in
                .chain(CONSTANTS)
                .chain(FREE_NAMES)
                .chain(words)
                .map(String::from)
                .chain(own)
                .collect()
        };
        names.retain(|name| name.starts_with(word) || name.starts_with(&word.to_lowercase()));
        names.sort();
        names.dedup();
        (typed.len() - word.len(), names)
    }

    /// What `line` would give, in at most `width` characters, if that is known at once.
    pub(crate) fn preview(&self, line: &str, width: usize) -> Option<String> {
        if line.len() > LONGEST_PREVIEWED {
            return None;
        }
        let text = line.to_owned();
        let scope = self.scope();
        let budget = Budget::default().glance();
        let (sender, receiver) = mpsc::channel();
        let allowance = budget.clone();
        let work = move || sender.send(preview(&text, width, &scope, &allowance));
        std::thread::Builder::new()
            .stack_size(STACK_SIZE)
            .spawn(work)
            .ok()?;
        let preview = receiver.recv_timeout(PATIENCE);
        budget.stop();
        preview.ok()?
    }
}

fn preview(line: &str, width: usize, scope: &Scope, budget: &Budget) -> Option<String> {
    let [place] = &line::commands(line)[..] else {
        return None;
    };
    let text = match parse(line, place.clone(), scope).ok()? {
        Command::Show(subject) => match describe(&subject, scope, budget).ok()? {
            (_, Report::Card(card)) => {
                let value = card.abridged_value(width / 3);
                let value = if value == line[place.clone()] {
                    String::new()
                } else {
                    format!("{value} = ")
                };
                let subscript = if !card.is_elsewhere {
                    "p".to_owned()
                } else {
                    format!("{{{}}}", card.base.name())
                };
                let room = width.checked_sub(value.chars().count() + subscript.len() + 5)?;
                format!("= {value}({})_{subscript}", card.writing().abridged(room))
            }
            (value, _) => format!("= {}", value.brief()),
        },
        Command::Print(subject) if subject.base.is_none() => {
            format!(
                "= {}",
                value_of(&subject.value, scope, budget).ok()?.brief()
            )
        }
        Command::Assign { value, .. } | Command::Goto(value) => {
            let text = value_of(&value, scope, budget).ok()?.brief();
            (text != line[value.span.range()]).then(|| format!("= {text}"))?
        }
        _ => return None,
    };
    Some(crate::numeration::shorten(&text, width, "…"))
}

fn file_names(typed: &str) -> Vec<String> {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = std::fs::read_dir(path(if folder.is_empty() { "." } else { folder }))
        .into_iter()
        .flatten()
        .flatten();
    let complete = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_shown = name.starts_with(start)
            && (!name.starts_with('.') || !start.is_empty())
            && !name.contains(char::is_control);
        is_shown.then(|| {
            format!(
                "{folder}{name}{}",
                if entry.path().is_dir() { "/" } else { "" }
            )
        })
    };
    let mut names: Vec<_> = entries.filter_map(complete).collect();
    names.sort();
    names
}
