//! The variables of a command: those that a claim leaves undeclared, and sets that depend on others.

use std::collections::HashSet;

use super::advice::stray_word;
use super::build::{chain, phrase};
use super::clauses::{Parts, takes_free_names};
use super::domain::integer_variable;
use super::parser::Parser;
use super::restate::{restate, unwritten_products};
use super::tree::{Binary, Comparison, Domain, Expr, Fold, Folding, Form, Set, Variable};
use super::walk::{names_in, walk};
use crate::language::catalog::{self, CONSTANTS, Verb};
use crate::language::problem::{Problem, Result, Span, quote};

/// The most variables that a claim may leave undeclared.
const MAX_FREE_NAMES: usize = 64;

/// A name that has no meaning, where it first stands.
struct FreeName<'b> {
    name: &'b str,
    span: Span,
    /// Whether it only ever stands as a factor beside a space, as an English word would.
    is_stray: bool,
}

impl Parser<'_> {
    pub(super) fn settle_variables(&self, verb: Verb, parts: &mut Parts) -> Result<()> {
        if takes_free_names(verb) && !parts.is_closed {
            self.declare_free_names(parts)?;
        } else if takes_free_names(verb) || matches!(verb, Verb::Check | Verb::Find) {
            self.refuse_j(parts)?;
        }
        self.refuse_varying_base(parts)?;
        if verb == Verb::Prove
            && parts.domain.variables.is_empty()
            && parts.domain.filter.is_none()
            && let [
                Expr {
                    form: Form::Fold(fold),
                    ..
                },
            ] = &parts.bodies[..]
            && fold.kind == Folding::Exists
        {
            // The witness is a point of the domain.
            let Fold { domain, body, .. } = (**fold).clone();
            (parts.domain, parts.bodies, parts.is_existence) = (domain, vec![body], true);
        }
        for index in 0..parts.domain.variables.len() {
            self.fix_ends(index, takes_free_names(verb), parts);
        }
        Ok(())
    }

    fn free_names<'b>(&self, expressions: impl Iterator<Item = &'b Expr>) -> Vec<FreeName<'b>> {
        let mut free = Vec::<FreeName>::new();
        let mut spaced = HashSet::new();
        for expression in expressions {
            walk(expression, false, self.scope, &mut |part, place| {
                for (left, right) in unwritten_products(part, self.line) {
                    if left.span.range().end < right.span.range().start {
                        // A sign may stand before the first word, so its end marks it.
                        spaced.extend([left, right].map(|factor| factor.span.range().end));
                    }
                }
                let Some(name) = part.as_name() else {
                    return;
                };
                if place.binds(name)
                    || self.role(name).is_some()
                    || !catalog::can_be_free(name, place.is_base)
                {
                    return;
                }
                let is_stray = spaced.contains(&part.span.range().end);
                let is_full = free.len() > MAX_FREE_NAMES;
                match free.iter_mut().find(|known| known.name == name) {
                    Some(known) => known.is_stray &= is_stray,
                    None if is_full => {}
                    None => free.push(FreeName {
                        name,
                        span: part.span,
                        is_stray,
                    }),
                }
            });
        }
        free
    }

    /// Each name that has no meaning becomes an integer variable, unless it looks like a slip.
    fn declare_free_names(&self, parts: &mut Parts) -> Result<()> {
        let free = self.free_names(parts.bodies.iter().chain(parts.domain.parts()));
        if let Some(extra) = free.get(MAX_FREE_NAMES) {
            let message = format!("too many undeclared variables: the limit is {MAX_FREE_NAMES}");
            return Err(Problem::new(message).at(extra.span));
        }
        let is_word = |name: &str| name.chars().nth(1).is_some();
        // An `exists` without its colon is the cause of any stray words around it.
        let strays = free
            .iter()
            .filter(|free| free.is_stray && is_word(free.name));
        if let Some(word) = strays.min_by_key(|free| free.name != "exists") {
            return Err(stray_word(word.name).at(word.span));
        }
        let in_body = names_in(&parts.bodies, self.scope);
        let used = names_in(parts.bodies.iter().chain(parts.domain.parts()), self.scope);
        for Variable { name, set, span } in &parts.domain.variables {
            if is_word(name) && !used.contains(name.as_str()) && set.parts().is_empty() {
                return Err(stray_word(name).at(*span));
            }
        }
        for FreeName { name, span, .. } in &free {
            self.refuse_product(name, &free)
                .map_err(|problem| problem.at(*span))?;
            if !in_body.contains(name) && self.is_quantified(name, &parts.bodies) {
                let name = quote(name);
                let problem =
                    Problem::new(format!("{name} belongs to a quantifier that has ended"));
                let hint = format!("put its condition before the colon: exists {name} where …: …");
                return Err(problem.hint(hint).at(*span));
            }
        }
        let free: Vec<_> = free
            .iter()
            .map(|free| integer_variable(free.name, free.span))
            .collect();
        parts.domain.variables.extend(free);
        Ok(())
    }

    fn is_quantified(&self, name: &str, expressions: &[Expr]) -> bool {
        let mut found = false;
        for expression in expressions {
            walk(expression, false, self.scope, &mut |_, place| {
                found |= place.binds(name);
            });
        }
        found
    }

    /// Beside x and y, `xy` may be one more variable or their product.
    fn refuse_product(&self, name: &str, free: &[FreeName]) -> Result<()> {
        let letters: Vec<_> = name.chars().map(String::from).collect();
        let is_variable = |letter: &String| {
            free.iter().any(|free| free.name == letter) || self.locals.borrow().contains(letter)
        };
        let is_factor = |letter: &String| {
            is_variable(letter)
                || CONSTANTS.contains(&letter.as_str())
                || self.role(letter).is_some()
        };
        if letters.len() == 1 || !letters.iter().all(is_factor) || !letters.iter().any(is_variable)
        {
            return Ok(());
        }
        let problem = Problem::new(format!(
            "{} is ambiguous: it may be a product or a variable of its own",
            quote(name)
        ));
        Err(problem.hint(format!(
            "write {}, or give the variable another name",
            quote(&letters.join("*"))
        )))
    }

    /// `… for all b >= 2 in -b`: the base after `in` is worked out before there is any b.
    fn refuse_varying_base(&self, parts: &Parts) -> Result<()> {
        let Some(base) = &parts.base else {
            return Ok(());
        };
        let names = names_in([base], self.scope);
        let varies = |name: &str| {
            names.contains(name)
                && self.scope.role(name).is_none()
                && catalog::can_be_free(name, true)
        };
        if !parts.domain.variables.iter().any(|own| varies(&own.name)) {
            return Ok(());
        }
        let typed = quote(self.typed(base.span));
        Err(
            Problem::new("the base after in cannot depend on a variable")
                .hint(format!("name it in each function, as in len(n, {typed})"))
                .at(base.span),
        )
    }

    /// Elsewhere `j` is i. In a claim it is more likely a variable that was not declared.
    fn refuse_j(&self, parts: &Parts) -> Result<()> {
        let free = self.free_names(parts.bodies.iter().chain(parts.domain.parts()));
        match free
            .iter()
            .find(|free| catalog::multiple_of_j(free.name).is_some())
        {
            Some(j) => Err(Problem::new(format!("unknown name {}", quote(j.name)))
                .hint("give it a set in the domain, or write i for the imaginary unit")
                .at(j.span)),
            None => Ok(()),
        }
    }

    /// A domain is a box of points with a filter. So `n in 1..5, k in 0..n` becomes
    /// `n in 1..5, k in 0..5 where k <= n`.
    fn fix_ends(&self, index: usize, may_be_endless: bool, parts: &mut Parts) {
        let variables = &parts.domain.variables;
        let Variable { name, set, span } = variables[index].clone();
        let Some(ends) = set.ends() else {
            return;
        };
        let mut fixed = ends.map(Option::<&Expr>::cloned);
        let mut conditions = Vec::new();
        for (side, end) in ends.iter().enumerate() {
            let Some(end) = end else { continue };
            let names = names_in([*end], self.scope);
            // In a domain that stands first, a name of the user's has always meant its value.
            let varies = |other: &Variable| {
                other.name != name
                    && names.contains(other.name.as_str())
                    && !(parts.is_closed && self.scope.role(&other.name).is_some())
            };
            if !variables.iter().any(varies) {
                continue;
            }
            let outer = &variables[..index];
            let is_bounded = !variables[index..].iter().any(varies)
                && outer
                    .iter()
                    .all(|outer| !varies(outer) || outer.set.is_finite());
            if !is_bounded && !may_be_endless {
                return;
            }
            let outer = outer
                .iter()
                .filter(|outer| varies(outer))
                .cloned()
                .collect();
            fixed[side] = is_bounded.then(|| extreme(end, side, outer));
            let (comparison, symbol) =
                [(Comparison::AtLeast, ">="), (Comparison::AtMost, "<=")][side];
            let variable = Expr {
                form: Form::Name(name.as_str().into()),
                span: Span::new(span.range().start, span.range().start),
            };
            let condition = chain(
                variable,
                vec![(Binary::Comparison(comparison), (*end).clone())],
            );
            let words = format!("{name} {symbol} {}", restate(end, self.line));
            conditions.push(phrase(condition, words));
        }
        let [first, last] = fixed;
        parts.domain.variables[index].set = Set::between(first, last);
        // The user's own condition may make sense only within the sets, so it comes last.
        if !conditions.is_empty() {
            conditions.extend(parts.domain.filter.take());
        }
        for condition in conditions {
            self.restrict(&mut parts.domain, condition);
        }
    }
}

/// The least (`side` 0) or the greatest value of `end`, which depends on the `variables`.
fn extreme(end: &Expr, side: usize, variables: Vec<Variable>) -> Expr {
    if let ([only], Some(_)) = (&variables[..], end.as_name())
        && let Some(Some(own)) = only.set.ends().map(|ends| ends[side])
    {
        return own.clone();
    }
    let fold = Fold {
        kind: [Folding::Least, Folding::Greatest][side],
        domain: Domain {
            variables,
            filter: None,
        },
        body: end.clone(),
    };
    Expr {
        form: Form::Fold(Box::new(fold)),
        span: end.span,
    }
}
