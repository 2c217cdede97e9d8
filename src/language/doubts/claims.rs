//! Conditions and variables that may have been meant otherwise.

use std::collections::HashSet;

use super::outline::{Outline, quote_long, worded};
use crate::language::eval::scope::Scope;
use crate::language::eval::values::value::Value;
use crate::language::problem::quote;
use crate::language::syntax::build::{compared, computed, word};
use crate::language::syntax::restate::gap;
use crate::language::syntax::token::is_blank;
use crate::language::syntax::tree::{
    Arithmetic, Binary, Chain, Command, Comparison, Domain, Expr, Fold, Folding, Form,
};
use crate::language::syntax::walk::{names_in, walk};

/// The constants that look like variables, each with the variable that gives that look.
const FELLOWS: [(&str, &str); 4] = [("X", "Y"), ("i", "j"), ("I", "J"), ("p", "q")];

impl<'a> Outline<'a> {
    /// The domain and the body, if the command puts a question about them.
    fn claim(&self) -> Option<(&'a Domain, &'a Expr)> {
        use Command::{Bound, Check, Find, Prove, Values};
        match self.command {
            Check { .. } | Find { .. } | Prove(_) | Bound(_) | Values(_) => {
                Some((self.domain?, self.values[0]))
            }
            _ => None,
        }
    }
}

/// The a and the m of an expression that ends with `a % m` or `a mod m`, if a is one factor.
fn remainder(expression: &Expr) -> Option<[&Expr; 2]> {
    let chain = expression.as_chain()?;
    match &chain.rest[..] {
        [(Binary::Arithmetic(Arithmetic::Modulo), modulus)] => Some([&chain.first, modulus]),
        _ => None,
    }
}

/// `n == 1 mod 4`, which compares n with 1.
pub(super) fn remainder_or_congruence(outline: &Outline) -> Option<String> {
    let spot = |part, place: &_| {
        let chain = Expr::as_chain(part)?;
        let [(Binary::Comparison(comparison), right)] = &chain.rest[..] else {
            return None;
        };
        let [residue, modulus] = remainder(right)?;
        let is_word = gap(residue, modulus, outline.line)?.trim_matches(is_blank) != "%";
        let is_bracketed = right.span != residue.span.to(modulus.span);
        let is_constant = || {
            let names = names_in([right], outline.scope());
            !names.iter().any(|name| outline.is_variable(name, place))
        };
        // `n % 4 == 5 mod 4` means the same either way.
        let is_reduced = chain.first.as_chain().is_some_and(|left| {
            left.rest.last().is_some_and(|(operator, last)| {
                *operator == Binary::Arithmetic(Arithmetic::Modulo)
                    && outline.typed(last) == outline.typed(modulus)
            })
        });
        let is_equation = matches!(comparison, Comparison::Equal | Comparison::Unequal);
        (is_equation && is_word && !is_bracketed && !is_reduced && is_constant()).then_some((
            part,
            &chain.first,
            *comparison,
            right,
            residue,
            modulus,
        ))
    };
    outline.first(spot, |(part, left, comparison, right, residue, modulus)| {
        let trial = outline.trial.in_base(outline.own_base()?);
        let difference = computed(left.clone(), Arithmetic::Subtract, residue.clone());
        let congruence = compared(
            computed(difference, Arithmetic::Modulo, modulus.clone()),
            comparison,
            word(0, part.span),
        );
        let value = trial.difference(trial.value(part), trial.value(&congruence))?;
        // On a small domain the readings can be seen to agree at every point.
        let mut variables = outline.domain.iter().flat_map(|domain| &domain.variables);
        if variables.all(|variable| variable.set.is_finite()) {
            let variables = outline.domain.map(|domain| domain.variables.clone());
            let fold = Fold {
                kind: Folding::Forall,
                domain: Domain {
                    variables: variables.unwrap_or_default(),
                    filter: None,
                },
                body: compared(part.clone(), Comparison::Equal, congruence),
            };
            let form = Form::Fold(Box::new(fold));
            if let Some(Value::Truth(true)) = trial.value(&Expr {
                form,
                span: part.span,
            }) {
                return None;
            }
        }
        let result = trial
            .value(right)
            .map_or("a remainder".to_owned(), |value| value.brief());
        let operator = if comparison == Comparison::Equal {
            "=="
        } else {
            "!="
        };
        let [left, residue, modulus] = [left, residue, modulus].map(|part| outline.typed(part));
        let other = quote_long(&format!("{left} {operator} {residue} (mod {modulus})"));
        Some(worded(
            &format!(
                "{} compares {} with {result}",
                quote(outline.typed(part)),
                quote(left)
            ),
            &format!("{left} {operator} ({residue} mod {modulus})"),
            "a congruence",
            &format!("{other}{value}"),
        ))
    })
}

/// `n == 0 or n == 1 (mod 4)`, where the modulus belongs to the last comparison alone.
pub(super) fn modulus_of_the_last(outline: &Outline) -> Option<String> {
    let spot = |part, _: &_| {
        let chain = Expr::as_chain(part).filter(|chain| chain.rest[0].0 == Binary::Or)?;
        let mut operands = chain.operands().zip(&chain.rest);
        operands.find_map(|(before, (_, last))| {
            let (plain, congruence) = (before.as_chain()?, last.as_chain()?);
            // Both sides of a congruence have the place of the whole.
            let is_congruence = |chain: &Chain<Expr>| chain.first.span == chain.rest[0].1.span;
            if !is_congruence(congruence) || is_congruence(plain) {
                return None;
            }
            let [difference, modulus] = remainder(&congruence.first)?;
            let subject = outline.typed(&difference.as_chain()?.first);
            let is_alike = plain.rest[0].0 == congruence.rest[0].0;
            (is_alike && outline.typed(&plain.first) == subject)
                .then(|| [before, modulus].map(|part| quote(outline.typed(part))))
        })
    };
    outline.first(spot, |[plain, modulus]| {
        Some(format!(
            "{plain} is no congruence, as a modulus belongs to one comparison. For a congruence \
             write {plain} (mod {modulus}); for this reading, put it last"
        ))
    })
}

/// The constants in a claim that its reader would take for variables: X beside a variable Y, i
/// beside j, p beside q. Each comes with what it is.
pub(crate) fn look_alikes(
    domain: &Domain,
    body: &Expr,
    scope: &Scope,
) -> Vec<(&'static str, &'static str)> {
    let mut variables: HashSet<_> = domain
        .variables
        .iter()
        .map(|own| own.name.as_str())
        .collect();
    let declared = variables.clone();
    let mut constants = HashSet::new();
    for expression in domain.parts().chain([body]) {
        walk(
            expression,
            false,
            scope,
            &mut |part, place| match part.as_name() {
                Some(name) if place.binds(name) => {
                    variables.insert(name);
                }
                // Where a base is named they are meant as they are read.
                Some(name)
                    if !place.is_base && !declared.contains(name) && scope.get(name).is_none() =>
                {
                    constants.insert(name);
                }
                _ => {}
            },
        );
    }
    let meaning = |name| match name {
        "X" => "the base",
        "p" => "the polynomial of the base",
        _ => "the imaginary unit",
    };
    FELLOWS
        .into_iter()
        .filter(|(name, fellow)| constants.contains(name) && variables.contains(fellow))
        .map(|(name, _)| (name, meaning(name)))
        .collect()
}

/// `len(X+Y) <= len(X)+len(Y)+2`.
pub(super) fn constant_among_variables(outline: &Outline) -> Option<String> {
    let (domain, body) = outline.claim()?;
    let (name, meaning) = *look_alikes(domain, body, outline.scope()).first()?;
    Some(format!(
        "{name} is a constant here, {meaning}, and no variable. For a variable choose another \
         letter, or give it a set, as in {name} in integers; for this reading, rename the variable \
         beside it"
    ))
}

/// A variable that makes no difference to the claim is likely a slip for another.
pub(super) fn unused_variables(outline: &Outline) -> Option<String> {
    let (domain, body) = outline.claim()?;
    let mut used = names_in([body], outline.scope());
    let is_used = |names: &HashSet<&str>, used: &HashSet<&str>| {
        let mut variables = domain
            .variables
            .iter()
            .map(|variable| variable.name.as_str());
        variables.any(|name| names.contains(name) && used.contains(name))
    };
    // A filter ties its variables to those of the body.
    let in_filter = names_in(&domain.filter, outline.scope());
    if is_used(&in_filter, &used) {
        used.extend(in_filter);
    }
    let names = domain
        .variables
        .iter()
        .map(|variable| variable.name.as_str());
    let unused: Vec<_> = names.filter(|name| !used.contains(name)).collect();
    let noun = if unused.len() == 1 {
        "variable"
    } else {
        "variables"
    };
    (!unused.is_empty()).then(|| {
        format!(
            "the claim never uses the {noun} {}",
            quote(&unused.join(", "))
        )
    })
}

/// `n = 3; table n in 1..5, k in 0..n`.
pub(super) fn hidden_variable(outline: &Outline) -> Option<String> {
    let variables = &outline.domain?.variables;
    variables.iter().enumerate().find_map(|(index, variable)| {
        let names = names_in(variable.set.parts(), outline.scope());
        let mut earlier = variables[..index].iter().map(|outer| outer.name.as_str());
        let name =
            earlier.find(|name| names.contains(name) && outline.scope().get(name).is_some())?;
        let [name, own] = [name, &variable.name].map(quote);
        Some(format!(
            "in the set of {own}, {name} is the value that you have given it. For the variable of \
             the domain, put for before the domain; for this reading, rename that variable"
        ))
    })
}
