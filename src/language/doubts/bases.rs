//! Which base a line speaks of.

use std::collections::HashSet;

use super::outline::{Outline, Trial, quote_long, worded};
use crate::language::catalog::Builtin;
use crate::language::eval::scope::{Binding, Scope};
use crate::language::eval::values::value::Value;
use crate::language::problem::quote;
use crate::language::syntax::parse_expression;
#[cfg(feature = "cli")]
use crate::language::syntax::tree::Set;
use crate::language::syntax::tree::{Command, Expr, Form};
use crate::language::syntax::walk::{names_in, takes_base, walk};
#[cfg(feature = "cli")]
use crate::numeration::Budget;
use crate::numeration::Number;

/// Whether `part` is like `reverse(110)`, which reads its numeral as digits in the current base.
fn reverses_numeral(part: &Expr) -> bool {
    matches!(&part.form, Form::Call { name, arguments }
        if name.text.eq_ignore_ascii_case("reverse")
            && arguments.iter().any(|digits| digits.as_typed().is_some()))
}

/// Whether `part` calls a built-in function that falls back on the current base.
fn takes_current_base(part: &Expr, scope: &Scope) -> bool {
    if reverses_numeral(part) {
        return true;
    }
    let (Form::Call { arguments, .. }, Some((builtin, values))) =
        (&part.form, takes_base(part, scope))
    else {
        return false;
    };
    // These take a digit string as it is written.
    let reads_digits = matches!(
        builtin,
        Builtin::Len | Builtin::DigitSum | Builtin::Weight | Builtin::Digit | Builtin::Period
    );
    arguments.len() == values && !(reads_digits && is_digit_string(&arguments[0], scope))
}

fn is_digit_string(part: &Expr, scope: &Scope) -> bool {
    use Builtin::{Approx, Digits, Division, Expansion};
    match &part.form {
        Form::Name(name) => matches!(scope.get(name), Some(Binding::Value(Value::Digits(_)))),
        Form::Call { name, .. } if name.text.eq_ignore_ascii_case("reverse") => true,
        _ => matches!(
            takes_base(part, scope),
            Some((Digits | Division | Expansion | Approx, _))
        ),
    }
}

/// Whether `is_wanted` holds of a part of `expressions`, or of a function that they lead to.
fn any_part<'a>(
    mut expressions: Vec<&'a Expr>,
    scope: &'a Scope,
    is_wanted: impl Fn(&Expr) -> bool,
) -> bool {
    let mut called = HashSet::new();
    let mut found = false;
    while let Some(expression) = expressions.pop() {
        walk(expression, false, scope, &mut |part, _| {
            found |= is_wanted(part);
            if let Form::Call { name, .. } = &part.form
                && let Some(Binding::Function(definition)) = scope.get(&name.text)
                && called.insert(&name.text)
            {
                expressions.push(&definition.body);
            }
        });
    }
    found
}

/// Whether `part` is the current base by name.
#[cfg(feature = "cli")]
fn is_p(part: &Expr, scope: &Scope) -> bool {
    matches!(part.form, Form::CurrentBase)
        || part.as_name() == Some("p") && scope.get("p").is_none()
}

/// Whether another current base could change the values that `command` works out.
#[cfg(feature = "cli")]
pub(crate) fn depends_on_base(command: &Command, scope: &Scope) -> bool {
    let outline = Outline::new(command, "", scope, &Budget::default());
    let Some(domain) = outline.domain.filter(|_| !outline.values.is_empty()) else {
        return true;
    };
    let is_own_p = domain.variables.iter().any(|variable| variable.name == "p");
    let depends = |part: &Expr| match &part.form {
        Form::Name(_) if is_own_p => false,
        _ => is_p(part, scope) || takes_current_base(part, scope),
    };
    let mut sets = domain.variables.iter().map(|variable| &variable.set);
    sets.any(|set| matches!(set, Set::Edges(_) | Set::Ring))
        || any_part(
            domain.parts().chain(outline.values).collect(),
            scope,
            depends,
        )
}

/// `text` with `, base` as the last argument of each of the `calls`, which stand in it.
fn with_argument(outline: &Outline, whole: &Expr, calls: &[&Expr], base: &str) -> String {
    let mut ends: Vec<_> = calls
        .iter()
        .filter_map(|call| match &call.form {
            Form::Call { arguments, .. } => Some(arguments.last()?.span.range().end),
            _ => None,
        })
        .collect();
    ends.sort_unstable();
    let std::ops::Range { mut start, end } = whole.span.range();
    let mut text = String::new();
    for cut in ends {
        text.extend([&outline.line[start..cut], ", ", base]);
        start = cut;
    }
    text + &outline.line[start..end]
}

/// `len(1000) in 10`: the base after `in` is only that in which the result is written.
pub(super) fn measured_elsewhere(outline: &Outline) -> Option<String> {
    use Command::{Add, Expansions, Multiply, Print, Show, Steps};
    let (Show(_) | Print(_) | Steps(_) | Expansions(_) | Add(_) | Multiply(_)) = outline.command
    else {
        return None;
    };
    let named = outline.typed(outline.base?);
    let (scope, trial) = (outline.scope(), &outline.trial);
    outline.values.iter().find_map(|&value| {
        if !any_part(vec![value], scope, |part| takes_current_base(part, scope)) {
            return None;
        }
        let base = outline.own_base().filter(|base| *base != scope.base)?;
        let mut calls = Vec::new();
        walk(value, false, scope, &mut |part, _| {
            if takes_current_base(part, scope) {
                calls.push(part);
            }
        });
        let typed = outline.typed(value);
        let done = format!(
            "{} took the current base, {}",
            quote(typed),
            scope.base.brief()
        );
        let meant = format!("base {}", quote(named));
        let takes_no_base = calls.is_empty() || calls.iter().any(|call| reverses_numeral(call));
        if takes_no_base || calls.len() * named.len() > 10_000 {
            let other = trial.difference(trial.value(value), trial.in_base(base).value(value))?;
            let line = quote_long(&format!("base {named}; {typed}"));
            let same = format!("print {typed}; ans in {named}");
            return Some(worded(&done, &same, &meant, &format!("{line}{other}")));
        }
        let current = if scope.get("p").is_none() {
            "p".to_owned()
        } else {
            scope.base.name()
        };
        let [same, other] =
            [&current, named].map(|base| with_argument(outline, value, &calls, base));
        trial.contrast(&done, &same, &meant, &other)
    })
}

/// `x = 3; base x^2+4*x+8`.
pub(super) fn x_has_a_value(outline: &Outline) -> Option<String> {
    let Some(Binding::Value(x)) = outline.scope().get("x") else {
        return None;
    };
    let mut end = 0;
    let spot = |part, place: &_| {
        // The whole of a base comes before its parts.
        let crate::language::syntax::walk::Place { is_base, .. } = *place;
        let part: &Expr = part;
        if !is_base || part.span.range().start < end || outline.is_variable("x", place) {
            return None;
        }
        end = part.span.range().end;
        names_in([part], outline.scope())
            .contains("x")
            .then_some(part)
    };
    outline.first(spot, |base| {
        let mut polynomial = Trial::clone(&outline.trial);
        let unknown = Binding::Value(Number::polynomial([0, 1]).into());
        polynomial.scope.bind("x".to_owned(), unknown);
        let other = polynomial.base(base)?;
        let own = outline.trial.base(base).filter(|own| *own != other)?;
        // What is printed must read back.
        parse_expression(&other.name(), outline.scope()).ok()?;
        let done = format!(
            "x has the value {}, so the base is {}",
            x.brief(),
            own.brief()
        );
        Some(worded(
            &done,
            &own.name(),
            "the polynomial",
            &quote_long(&other.name()),
        ))
    })
}
