//! Variables and quantifiers that may have been meant otherwise.

use std::collections::HashSet;

use super::outline::{Outline, worded};
use crate::language::eval::scope::Scope;
use crate::language::problem::quote;
use crate::language::syntax::tree::{Command, Domain, Expr, Folding, Form};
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

/// The `bi` of `a+bi`, which is one name where b has no meaning of its own.
pub(super) fn glued_unit(outline: &Outline) -> Option<String> {
    const WORDS: [&str; 3] = ["pi", "hi", "id"];
    let (domain, body) = outline.claim()?;
    domain.variables.iter().find_map(|variable| {
        let name = variable.name.as_str();
        let [a, b] = name.chars().collect::<Vec<_>>()[..] else {
            return None;
        };
        let is_undeclared = body.span.range().contains(&variable.span.range().start);
        let has_unit = name.contains(['i', 'X']) && name.chars().all(char::is_alphabetic);
        (is_undeclared && has_unit && !WORDS.contains(&name)).then(|| {
            worded(
                &format!("{name} is one variable, an integer"),
                &format!("end with for all {name}"),
                "a product",
                &format!("{a}*{b}"),
            )
        })
    })
}

/// `exists c: len(x) <= c for all x`. The `for` stands outside, though in English it need not.
pub(super) fn order_of_quantifiers(outline: &Outline) -> Option<String> {
    let (Command::Prove(_) | Command::Check { .. }) = outline.command else {
        return None;
    };
    let (domain, body) = outline.claim()?;
    let whole = body.span.range();
    let variables = domain.variables.iter();
    let last: Vec<_> = variables
        .filter(|variable| variable.span.range().start >= whole.end)
        .collect();
    let start = last.first()?.span.range().start;
    let spans = last.iter().map(|variable| variable.span);
    let spans = spans.chain(domain.filter.iter().map(|filter| filter.span));
    let declared = &outline.line[start..spans.map(|span| span.range().end).max()?];
    let spot = |part: &Expr, _: &_| {
        let Form::Fold(fold) = &part.form else {
            return None;
        };
        // A set that uses those variables leaves no doubt that they come first.
        let in_sets = names_in(fold.domain.parts(), outline.scope());
        let is_inside = last.iter().any(|own| in_sets.contains(own.name.as_str()));
        let inner = fold.body.span.range();
        (fold.kind == Folding::Exists && inner.end == whole.end && !is_inside).then_some(inner)
    };
    outline.first(spot, |inner| {
        let [head, tail] = [whole.start..inner.start, inner].map(|part| &outline.line[part]);
        outline.trial.in_base(outline.own_base()?).contrast(
            "the last for stands outside exists, so each point may have a witness of its own",
            &format!("forall {declared}: {head}{tail}"),
            "one witness for all",
            &format!("{head}forall {declared}: {tail}"),
        )
    })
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
