//! What a name that is no variable of the expression means, or why it has no meaning.

use num_bigint::BigInt;

use super::scope::{Binding, Scope};
use super::values::value::Value;
use crate::language::catalog;
use crate::language::catalog::{CONSTANTS, entries};
use crate::language::problem::{Problem, Result, quote};
use crate::numeration::{AnyBase, Base, Constant, Number};

pub(super) fn constant(name: &str, as_base: bool, scope: &Scope) -> Result<Option<Value>> {
    let x = || Number::polynomial([0, 1]).into();
    Ok(Some(match (scope.get(name), name) {
        (Some(Binding::Value(value)), _) => value.clone(),
        (Some(Binding::Function(definition)), _) => {
            return Err(Problem::new(format!("{} is a function", quote(name)))
                .hint(format!("call it: {}", quote(&definition.source))));
        }
        (None, "i" | "I") => Number::gaussian(0, 1).into(),
        (None, _) if let Some(figures) = catalog::multiple_of_j(name) => {
            let multiple = BigInt::parse_bytes(figures.as_bytes(), 10);
            Number::gaussian(0, multiple.unwrap_or(1.into())).into()
        }
        (None, "X") => x(),
        (None, "x") if as_base => x(),
        (None, "p") => Value::Base(scope.base.clone()),
        (None, "cursor") => (*scope.cursor).clone().into(),
        _ if name.eq_ignore_ascii_case("ans") => scope
            .ans
            .clone()
            .ok_or_else(|| Problem::new("ans has no value yet"))?,
        _ if name.eq_ignore_ascii_case("true") => Value::Truth(true),
        _ if name.eq_ignore_ascii_case("false") => Value::Truth(false),
        _ if let Some(base) = catalog::named_base(name) => Value::Base(Base::integer(base)?.into()),
        _ if name.eq_ignore_ascii_case("quater_imaginary") => {
            Value::Base(Base::gaussian(0, 2)?.into())
        }
        _ if name.eq_ignore_ascii_case("golden") => Value::Base(AnyBase::golden()),
        (None, "pi" | "Pi" | "π") => Constant::pi().into(),
        (None, "e") => Constant::e().into(),
        (None, "phi" | "φ" | "ϕ") => Constant::golden_ratio().into(),
        _ if as_base && let Some(refusal) = catalog::other_system(name) => {
            return Err(Problem::new(refusal).hint("help kinds lists the kinds of base"));
        }
        _ => return Ok(None),
    }))
}

pub(super) fn unknown(name: &str, is_called: bool, locals: &[String], scope: &Scope) -> Problem {
    if let Some(entry) = catalog::find(name) {
        let kind = if entry.is_command() {
            "a command, which must come first"
        } else {
            "a function"
        };
        let more = match entry.name() {
            "base" => "; for one value write EXPR in BASE".to_owned(),
            _ if entry.is_command() => String::new(),
            _ => format!(", as in {}", entry.example),
        };
        return Problem::new(format!("{name} is {kind}"))
            .hint(format!("the form is: {}{more}", entry.usage));
    }
    if is_called && catalog::FREE_NAMES.contains(&name) {
        return Problem::new(format!("{name} is a value, not a function"))
            .hint(format!("for a product write {name}*(...)"));
    }
    if catalog::named_base(name).is_some() {
        return Problem::new(format!("{name} is a base")).hint(format!("write EXPR in {name}"));
    }
    let own = || {
        locals
            .iter()
            .map(String::as_str)
            .chain(scope.bindings().map(|(name, _)| name))
    };
    let is_known = |letter: char| {
        own()
            .chain(CONSTANTS)
            .any(|known| known.chars().eq([letter]))
    };
    let hint = if name == "x" {
        "the variable of a polynomial is X; x stands for it only in a base".to_owned()
    } else if name == "q" && locals.is_empty() {
        "to leave, type quit".to_owned()
    } else if name.chars().all(|c| c == 'T' || c.is_ascii_digit()) {
        "digits go in brackets with their base, as in (1TT)_{balanced(3)}".to_owned()
    } else if let Some((digits, base)) = name.split_once('_')
        && base.parse().is_ok_and(|base: u32| {
            (2..=36).contains(&base) && digits.chars().all(|c| c.is_digit(base))
        })
    {
        format!("for digits write ({})_{base}", quote(digits))
    } else if let Some(advice) = catalog::translation(name) {
        advice.to_owned()
    } else if let Some(known) = catalog::closest(
        name,
        own()
            .chain(entries().map(|entry| entry.name()))
            .chain(CONSTANTS),
    ) {
        format!("did you mean {}?", quote(known))
    } else if name.len() <= 4 && name.chars().all(is_known) {
        format!(
            "for a product write {}",
            name.chars().map(String::from).collect::<Vec<_>>().join("*")
        )
    } else if !locals.is_empty() && !is_called {
        format!("the variables here are: {}", quote(&locals.join(", ")))
    } else {
        "help lists the commands and functions, and vars your own names".to_owned()
    };
    Problem::unknown(name).hint(hint)
}
