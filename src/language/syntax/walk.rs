//! A visit to every part of an expression.

use std::collections::HashSet;

use super::names::Names;
use super::tree::{Domain, Expr, Form};
use crate::language::catalog::{self, Builtin, Meaning, Signature};

/// What surrounds a part.
pub(crate) struct Place<'b> {
    /// Whether it is, or is within, what names a base.
    pub(crate) is_base: bool,
    /// The variables of the quantifiers and sums around it.
    bound: Vec<&'b str>,
}

impl Place<'_> {
    pub(crate) fn binds(&self, name: &str) -> bool {
        self.bound.contains(&name)
    }
}

type Visit<'v, 'b> = &'v mut dyn FnMut(&'b Expr, &Place<'b>);

/// Visits `expression` and then its parts, from the left.
pub(crate) fn walk<'b>(
    expression: &'b Expr,
    is_base: bool,
    names: &dyn Names,
    visit: Visit<'_, 'b>,
) {
    let bound = Vec::new();
    walk_at(expression, &mut Place { is_base, bound }, names, visit);
}

fn walk_at<'b>(
    expression: &'b Expr,
    place: &mut Place<'b>,
    names: &dyn Names,
    visit: Visit<'_, 'b>,
) {
    visit(expression, place);
    let mut part = |part: &'b Expr, is_base: bool, place: &mut Place<'b>| {
        let outer = place.is_base;
        place.is_base |= is_base;
        walk_at(part, place, names, visit);
        place.is_base = outer;
    };
    match &expression.form {
        Form::DigitString { base, .. } => part(base, true, place),
        Form::List(items) => {
            for item in items {
                part(item, false, place);
            }
        }
        Form::DigitSet(choice) => {
            part(&choice.base, true, place);
            for digit in choice.digits.iter().flat_map(|digits| digits.parts()) {
                part(digit, true, place);
            }
        }
        Form::Call { arguments, .. } => {
            let values = takes_base(expression, names).map_or(usize::MAX, |(_, values)| values);
            for (index, argument) in arguments.iter().enumerate() {
                part(argument, index >= values, place);
            }
        }
        Form::Unary(_, inner) | Form::Written(inner) | Form::Phrase { meaning: inner, .. } => {
            part(inner, false, place);
        }
        Form::Power { base, exponent } => {
            part(base, false, place);
            part(exponent, false, place);
        }
        Form::Chain(chain) => {
            for operand in chain.operands() {
                part(operand, false, place);
            }
        }
        Form::Fold(fold) => {
            let outer = place.bound.len();
            for variable in &fold.domain.variables {
                for end in variable.set.parts() {
                    part(end, false, place);
                }
                place.bound.push(&variable.name);
            }
            for inner in fold.domain.filter.iter().chain([&fold.body]) {
                part(inner, false, place);
            }
            place.bound.truncate(outer);
        }
        _ => {}
    }
}

/// The built-in function that `expression` calls, if a base may follow its values; and how many
/// values it takes.
pub(crate) fn takes_base(expression: &Expr, names: &dyn Names) -> Option<(Builtin, usize)> {
    let Form::Call { name, .. } = &expression.form else {
        return None;
    };
    match catalog::find(&name.text)?.meaning {
        Meaning::Function(builtin, Signature::ValuesAndBase(values))
            if names.role(&name.text).is_none() =>
        {
            Some((builtin, values))
        }
        _ => None,
    }
}

/// The names in `expressions` that no quantifier or sum within them binds.
pub(crate) fn names_in<'b>(
    expressions: impl IntoIterator<Item = &'b Expr>,
    names: &dyn Names,
) -> HashSet<&'b str> {
    let mut found = HashSet::new();
    for expression in expressions {
        walk(expression, false, names, &mut |part, place| {
            found.extend(part.as_name().filter(|name| !place.binds(name)));
        });
    }
    found
}

impl Domain {
    /// The expressions in its sets, and its filter.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        let sets = self
            .variables
            .iter()
            .flat_map(|variable| variable.set.parts());
        sets.chain(&self.filter)
    }
}
