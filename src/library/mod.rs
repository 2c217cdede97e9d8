//! The library's face for the feature `language`: text in, a base or a verdict out.

mod bounds;
mod verdict;

use std::str::FromStr;
use std::sync::Arc;

pub use bounds::{Bounds, Extreme, bound};
pub use verdict::{Verdict, prove};

use crate::language::claims::{Named, decide_quantifier};
use crate::language::syntax::line;
use crate::language::syntax::tree::Command;
use crate::language::{
    Binding, Cause, Problem, Result, STACK_SIZE, Scope, base_of, parse, parse_expression, value_of,
};
use crate::numeration::{AnyBase, Base, Budget, Error, Fault, Number};

/// Reads a base as `--base` does.
///
/// ```
/// let golden: penney::AnyBase = "phi".parse()?;
/// assert_eq!(golden, "(1+sqrt(5))/2".parse()?);
/// # Ok::<(), penney::Error>(())
/// ```
impl FromStr for AnyBase {
    type Err = Error;

    fn from_str(text: &str) -> std::result::Result<Self, Error> {
        with_room(|| {
            let scope = Scope::default();
            base_of(&parse_expression(text, &scope)?, &scope, &Budget::default())
        })
    }
}

/// Reads a base as `--base` does, if it is a polynomial with its digits.
///
/// ```
/// use penney::Base;
///
/// assert_eq!("-1+i".parse::<Base>()?, Base::default());
/// assert_eq!("3 with -1..1".parse::<Base>()?.digits(5)?.to_string(), "1TT");
/// assert!("3/2".parse::<Base>().is_err());
/// # Ok::<(), penney::Error>(())
/// ```
impl FromStr for Base {
    type Err = Error;

    fn from_str(text: &str) -> std::result::Result<Self, Error> {
        Ok(text.parse::<AnyBase>()?.system("a Base")?.clone())
    }
}

/// Runs `work` on a stack that is large enough for any nesting, which the caller's may not be.
fn with_room<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> std::result::Result<T, Error> {
    let result = std::thread::scope(|threads| {
        let thread = std::thread::Builder::new().stack_size(STACK_SIZE);
        match thread.spawn_scoped(threads, work) {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(error) => Err(Problem::new(format!("no thread can be started: {error}"))),
        }
    });
    result.map_err(|problem| match (&problem.cause, &problem.hint) {
        (Cause::Interrupted, _) => Fault::Interrupted.into(),
        (_, Some(hint)) => Error::invalid(format!("{}; {hint}", problem.message)),
        (_, None) => Error::invalid(&problem.message),
    })
}

/// A question as the command line would read it.
struct Question {
    command: Command,
    line: String,
    scope: Scope,
    warnings: Vec<String>,
}

impl Question {
    /// `text` is any definitions, each with a `;` after it, and then what follows `verb`.
    fn new(verb: &str, text: &str, base: &Base, budget: &Budget) -> Result<Self> {
        let mut scope = Scope::new(base.clone());
        scope.decider = decide_quantifier;
        let mut places = line::commands(text);
        let last = places.pop().unwrap_or_default();
        for place in places {
            let (name, binding) = match parse(text, place, &scope)? {
                Command::Define { name, definition } => {
                    (name, Binding::Function(Arc::new(definition)))
                }
                Command::Assign { name, value } => {
                    (name, Binding::Value(value_of(&value, &scope, budget)?))
                }
                _ => {
                    return Err(Problem::new(
                        "only definitions may stand before a semicolon",
                    ));
                }
            };
            scope.bind(name, binding);
        }
        let line = format!("{verb} {}", &text[last]);
        let mut command = parse(&line, 0..line.len(), &scope)?;
        let warnings = crate::language::doubts::doubts(&command, &line, &scope, budget);
        if let Command::InBase {
            command: inner,
            base,
        } = command
        {
            scope.base = base_of(&base, &scope, budget)?;
            command = *inner;
        }
        Ok(Self {
            command,
            line,
            scope,
            warnings,
        })
    }
}

/// The variables with their values.
fn coordinates(point: &[Named], budget: &Budget) -> Result<Vec<(String, Number)>> {
    let coordinate =
        |named: &Named| Ok((named.text.clone(), named.value.number(budget)?.into_owned()));
    point.iter().map(coordinate).collect()
}
