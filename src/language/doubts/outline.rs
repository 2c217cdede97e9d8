//! What the kinds of doubt share: the expressions of a command, and a way to try another reading.

use crate::language::eval::evaluate::{base_of, value_of};
use crate::language::eval::scope::{Binding, Scope};
use crate::language::eval::values::value::Value;
use crate::language::problem::quote;
use crate::language::syntax::parse_expression;
use crate::language::syntax::tree::{Command, Domain, Expr, Form, Operands, Subject};
use crate::language::syntax::walk::{Place, walk};
use crate::numeration::{AnyBase, Budget};

/// The most places in one command at which two readings are worked out, for each kind.
const MAX_TRIALS: usize = 32;

/// For one reading, in checks of the budget. It matters where a quantifier calls the prover.
const MAX_WORK: u64 = 1 << 16;

pub(super) struct Outline<'a> {
    /// Without the `in BASE` that may follow it.
    pub(super) command: &'a Command,
    pub(super) domain: Option<&'a Domain>,
    /// What it works out, apart from its domain.
    pub(super) values: Vec<&'a Expr>,
    /// The base that it names.
    pub(super) base: Option<&'a Expr>,
    pub(super) line: &'a str,
    scope: &'a Scope,
    pub(super) trial: Trial,
}

impl<'a> Outline<'a> {
    pub(super) fn new(
        command: &'a Command,
        line: &'a str,
        scope: &'a Scope,
        budget: &Budget,
    ) -> Self {
        let (domain, values, base) = match command {
            Command::InBase { command, base } => {
                return Self {
                    base: Some(base),
                    ..Self::new(command, line, scope, budget)
                };
            }
            Command::Show(Subject { value, base })
            | Command::Print(Subject { value, base })
            | Command::Steps(Subject { value, base })
            | Command::Expansions(Subject { value, base }) => (None, vec![value], base.as_ref()),
            Command::Add(Operands { values, base })
            | Command::Multiply(Operands { values, base }) => {
                (None, values.iter().collect(), base.as_ref())
            }
            Command::Base(base)
            | Command::Info(base)
            | Command::Tile(base)
            | Command::Adder(base) => (None, Vec::new(), base.as_ref()),
            Command::Assign { value, .. } | Command::Goto(value) => (None, vec![value], None),
            Command::Plot(value) | Command::Explore(value) => (None, value.iter().collect(), None),
            Command::Define { definition, .. } => (None, vec![&definition.body], None),
            Command::Table { domain, columns } => (Some(domain), columns.iter().collect(), None),
            Command::Hist { domain, key } => (Some(domain), key.iter().collect(), None),
            Command::Sum { domain, term: body }
            | Command::Find {
                domain,
                condition: body,
            }
            | Command::Check {
                domain,
                condition: body,
            } => (Some(domain), vec![body], None),
            Command::Prove(claim) | Command::Bound(claim) | Command::Values(claim) => {
                (Some(&claim.domain), vec![&claim.body], None)
            }
            _ => (None, Vec::new(), None),
        };
        let mut outline = Self {
            command,
            domain,
            values,
            base,
            line,
            scope,
            trial: Trial::new(scope, budget),
        };
        // A part with a variable has no one value, whatever its name means outside the command.
        // A truth in its place makes any sum or comparison fail.
        for name in outline.variables() {
            let nothing = Binding::Value(Value::Truth(false));
            outline.trial.scope.bind(name.to_owned(), nothing);
        }
        outline
    }

    /// The variables of the domain and of all quantifiers and sums, and the parameters.
    fn variables(&self) -> Vec<&'a str> {
        let mut domains = Vec::from_iter(self.domain);
        self.visit(&mut |part, _| {
            if let Form::Fold(fold) = &part.form {
                domains.push(&fold.domain);
            }
        });
        let variables = domains.into_iter().flat_map(|domain| &domain.variables);
        let mut names: Vec<_> = variables.map(|variable| variable.name.as_str()).collect();
        if let Command::Define { definition, .. } = self.command {
            names.extend(definition.parameters.iter().map(String::as_str));
        }
        names
    }

    pub(super) fn scope(&self) -> &'a Scope {
        self.scope
    }

    pub(super) fn typed(&self, expression: &Expr) -> &'a str {
        &self.line[expression.span.range()]
    }

    /// Whether `name` is a variable of the domain, a parameter, or bound around `place`.
    pub(super) fn is_variable(&self, name: &str, place: &Place) -> bool {
        let mut variables = self.domain.iter().flat_map(|domain| &domain.variables);
        let is_parameter = matches!(
            self.command,
            Command::Define { definition, .. } if definition.parameters.iter().any(|own| own == name)
        );
        place.binds(name) || is_parameter || variables.any(|variable| variable.name == name)
    }

    pub(super) fn visit(&self, visit: &mut dyn FnMut(&'a Expr, &Place<'a>)) {
        let in_domain = self.domain.into_iter().flat_map(Domain::parts);
        for value in in_domain.chain(self.values.iter().copied()) {
            walk(value, false, self.scope(), visit);
        }
        if let Some(base) = self.base {
            walk(base, true, self.scope(), visit);
        }
    }

    /// The first warning that `word` gives for a part that `spot` has picked out. `spot` is asked
    /// of every part and must be quick; `word` may evaluate.
    pub(super) fn first<T>(
        &self,
        mut spot: impl FnMut(&'a Expr, &Place<'a>) -> Option<T>,
        word: impl Fn(T) -> Option<String>,
    ) -> Option<String> {
        let mut spotted = Vec::new();
        self.visit(&mut |part, place| {
            if spotted.len() < MAX_TRIALS {
                spotted.extend(spot(part, place));
            }
        });
        spotted.into_iter().find_map(word)
    }

    /// The base that the command names, or else the current one.
    pub(super) fn own_base(&self) -> Option<AnyBase> {
        match self.base {
            Some(base) => self.trial.base(base),
            None => Some(self.scope().base.clone()),
        }
    }
}

/// Works out readings. It is brief about it, since the command itself has yet to run.
#[derive(Clone)]
pub(super) struct Trial {
    pub(super) scope: Scope,
    pub(super) budget: Budget,
}

impl Trial {
    pub(super) fn new(scope: &Scope, budget: &Budget) -> Self {
        let mut scope = scope.clone();
        // What a trial notes is no news of the user's command.
        scope.notes = Default::default();
        Self {
            scope,
            budget: budget.glance(),
        }
    }

    pub(super) fn in_base(&self, base: AnyBase) -> Self {
        let mut trial = self.clone();
        trial.scope.base = base;
        trial
    }

    pub(super) fn value(&self, expression: &Expr) -> Option<Value> {
        value_of(expression, &self.scope, &self.budget.metered(MAX_WORK)).ok()
    }

    pub(super) fn base(&self, expression: &Expr) -> Option<AnyBase> {
        base_of(expression, &self.scope, &self.budget).ok()
    }

    pub(super) fn read(&self, text: &str) -> Option<Value> {
        self.value(&parse_expression(text, &self.scope).ok()?)
    }

    /// ", which is 4" for the `other` reading, or nothing more if it has no value. None if the two
    /// readings are the same number.
    pub(super) fn difference(&self, own: Option<Value>, other: Option<Value>) -> Option<String> {
        let Some(other) = other else {
            return Some(String::new());
        };
        let number = |value: &Value| Some(value.number(&self.budget).ok()?.into_owned());
        let is_same = own.is_some_and(|own| match (number(&own), number(&other)) {
            (Some(own), Some(other)) => own == other,
            _ => own.source() == other.source(),
        });
        (!is_same).then(|| format!(", which is {}", other.brief()))
    }

    /// The warning for two readings that are both expressions, unless they agree.
    pub(super) fn contrast(
        &self,
        done: &str,
        same: &str,
        meant: &str,
        other: &str,
    ) -> Option<String> {
        let value = self.difference(self.read(same), self.read(other))?;
        Some(worded(
            done,
            same,
            meant,
            &format!("{}{value}", quote_long(other)),
        ))
    }
}

/// Every warning has this form. `same` is how to write what was `done`.
pub(super) fn worded(done: &str, same: &str, meant: &str, other: &str) -> String {
    format!(
        "{done}. For {meant} write {other}; for this reading, {}",
        quote_long(same)
    )
}

/// A line to type is cut short later than a quotation is.
pub(super) fn quote_long(text: &str) -> String {
    if text.len() <= 100 {
        text.to_owned()
    } else {
        quote(text)
    }
}
