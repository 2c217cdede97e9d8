//! Equations that may have been meant as congruences.

use super::outline::{Outline, quote_long, worded};
use crate::language::eval::values::value::Value;
use crate::language::problem::quote;
use crate::language::syntax::build::compared;
use crate::language::syntax::parse_expression;
use crate::language::syntax::restate::gap;
use crate::language::syntax::token::is_blank;
use crate::language::syntax::tree::{
    Arithmetic, Binary, Chain, Comparison, Domain, Expr, Fold, Folding, Form,
};
use crate::language::syntax::walk::names_in;

/// The a and the m of an expression that ends with `a % m` or `a mod m`, if a is one factor.
fn remainder(expression: &Expr) -> Option<[&Expr; 2]> {
    let chain = expression.as_chain()?;
    match &chain.rest[..] {
        [(Binary::Arithmetic(Arithmetic::Modulo), modulus)] => Some([&chain.first, modulus]),
        _ => None,
    }
}

/// The operands on each side of the first word `mod` that stands in `sum` outside brackets.
fn around_mod<'a>(sum: &'a Expr, line: &str) -> Option<[&'a Expr; 2]> {
    let chain = sum.as_chain()?;
    let is_bracketed = sum.span.range().start < chain.first.span.range().start;
    if is_bracketed || !matches!(chain.rest[0].0, Binary::Arithmetic(_)) {
        return None;
    }
    let is_mod = |before, after| {
        gap(before, after, line)
            .is_some_and(|word| word.trim_matches(is_blank).eq_ignore_ascii_case("mod"))
    };
    let mut pairs = chain.operands().zip(&chain.rest);
    pairs
        .find_map(|(before, (_, after))| is_mod(before, after).then_some([before, after]))
        .or_else(|| chain.operands().find_map(|term| around_mod(term, line)))
}

/// `n == 1 mod 4`, which compares n with 1. A programmer's `k == n mod 4` is clear, but with one
/// `=` it is how a mathematician writes a congruence.
pub(super) fn remainder_or_congruence(outline: &Outline) -> Option<String> {
    let spot = |part, place: &_| {
        let chain = Expr::as_chain(part)?;
        let [(Binary::Comparison(Comparison::Equal | Comparison::Unequal), right)] =
            &chain.rest[..]
        else {
            return None;
        };
        let around = around_mod(right, outline.line)?;
        let operator = gap(&chain.first, right, outline.line)?.trim_matches(is_blank);
        let is_constant = || {
            let names = names_in(around, outline.scope());
            !names.iter().any(|name| outline.is_variable(name, place))
        };
        // `n % 4 == 5 mod 4` means the same either way.
        let is_reduced = chain.first.as_chain().is_some_and(|left| {
            left.rest.last().is_some_and(|(operator, last)| {
                *operator == Binary::Arithmetic(Arithmetic::Modulo)
                    && remainder(right)
                        .is_some_and(|[_, modulus]| outline.typed(last) == outline.typed(modulus))
            })
        });
        (!is_reduced && (operator == "=" || is_constant())).then_some((
            part,
            &chain.first,
            operator,
            right,
            around,
        ))
    };
    outline.first(spot, |(part, left, operator, right, [before, after])| {
        let trial = outline.trial.in_base(outline.own_base()?);
        let residue = &outline.line[right.span.range().start..before.span.range().end];
        let modulus = &outline.line[after.span.range().start..right.span.range().end];
        let left = outline.typed(left);
        let other = format!("{left} {operator} {residue} (mod {modulus})");
        let congruence = parse_expression(&other, &trial.scope).ok()?;
        let value = trial.difference(trial.value(part), trial.value(&congruence))?;
        let agreement = Fold {
            kind: Folding::Forall,
            domain: Domain {
                variables: outline
                    .domain
                    .map_or(Vec::new(), |own| own.variables.clone()),
                filter: None,
            },
            body: compared(part.clone(), Comparison::Equal, congruence),
        };
        let agreement = Expr {
            form: Form::Fold(Box::new(agreement)),
            span: part.span,
        };
        if let Some(Value::Truth(true)) = trial.value(&agreement) {
            return None;
        }
        let result = trial
            .value(right)
            .map_or("a remainder".to_owned(), |value| value.brief());
        Some(worded(
            &format!(
                "{} compares {} with {result}",
                quote(outline.typed(part)),
                quote(left)
            ),
            &format!("{left} {operator} ({})", outline.typed(right)),
            "a congruence",
            &format!("{}{value}", quote_long(&other)),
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
