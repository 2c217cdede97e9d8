//! The commands that run over a domain, which may stand first or in clauses at the end.
//!
//! `table 1..9: len(n)` and `table len(n) for n in 1..9` give the same tree.

use super::miss::{Miss, Parsed, fail};
use super::parser::{END, Parser};
use super::token::{self, Symbol, skip};
use super::tree::{Claim, Command, Domain, Expr, Folding};
use crate::language::catalog::Verb;
use crate::language::problem::Problem;

/// The parts of such a command, wherever they stood.
#[derive(Default)]
pub(super) struct Parts {
    pub(super) domain: Domain,
    /// Whether the domain stood first with no `for`, and so must name every variable.
    pub(super) is_closed: bool,
    /// What is worked out at each point. Only `table` takes more than one.
    pub(super) bodies: Vec<Expr>,
    pub(super) base: Option<Expr>,
    pub(super) is_existence: bool,
}

pub(super) fn takes_free_names(verb: Verb) -> bool {
    matches!(verb, Verb::Prove | Verb::Bound | Verb::Values)
}

/// A bracket ends the arguments of `table(…)`.
fn is_end(input: &str) -> bool {
    skip(input).is_empty() || token::peek(input) == Some(Symbol::Close)
}

impl<'a> Parser<'a> {
    pub(super) fn over_domain(&self, verb: Verb, input: &'a str) -> Parsed<'a, Command> {
        let (rest, mut parts) = self.with_clauses(|| {
            self.either(
                input,
                |input| self.with_points(verb, self.domain_first(verb, input)?),
                |input| {
                    self.with_points(verb, self.body_and_clauses(verb, Parts::default(), input)?)
                },
            )
        })?;
        if verb == Verb::Find && parts.bodies.is_empty() {
            parts.bodies.extend(parts.domain.filter.take());
        }
        if let Err(problem) = self.settle_variables(verb, &mut parts) {
            return fail(problem);
        }
        let Parts {
            domain,
            mut bodies,
            base,
            is_existence,
            ..
        } = parts;
        let command = match (verb, bodies.pop()) {
            (Verb::Table, last) => {
                bodies.extend(last);
                let columns = bodies;
                Command::Table { domain, columns }
            }
            (Verb::Hist, key) => Command::Hist { domain, key },
            (Verb::Sum, None) => {
                return fail(self.unexpected(rest, "a colon and the term to add up"));
            }
            (_, None) => return fail(self.unexpected(rest, "a colon and a condition")),
            (Verb::Find, Some(condition)) => Command::Find { domain, condition },
            (Verb::Check, Some(condition)) => Command::Check { domain, condition },
            (Verb::Sum, Some(term)) => Command::Sum { domain, term },
            (_, Some(body)) => {
                let claim = Claim {
                    domain,
                    body,
                    is_existence,
                };
                match verb {
                    Verb::Prove => Command::Prove(claim),
                    Verb::Bound => Command::Bound(claim),
                    _ => Command::Values(claim),
                }
            }
        };
        let command = match base {
            Some(base) => Command::InBase {
                command: Box::new(command),
                base,
            },
            None => command,
        };
        Ok((rest, command))
    }

    /// What follows `for`, `for all`, `forall` or `∀`.
    fn after_for(&self, input: &'a str) -> Option<&'a str> {
        if let Some((after, Folding::Forall)) = self.quantifier_word(input) {
            return Some(after);
        }
        let after = self.operator_word("for", input)?;
        let all = self.free_word("all", after);
        let is_name = |rest: &&str| matches!(token::peek(rest), Some(Symbol::In | Symbol::Equals));
        Some(all.filter(|rest| !is_name(rest)).unwrap_or(after))
    }

    fn domain_first(&self, verb: Verb, input: &'a str) -> Parsed<'a, Parts> {
        let after = self.after_for(input);
        let is_for_all = after.is_some() && matches!(verb, Verb::Prove | Verb::Check);
        let has_comma_for_colon = is_for_all && !self.has_colon(input);
        // With no `for` and no colon, a condition is the body, and declares nothing.
        let (rest, domain) = match after {
            Some(after) if has_comma_for_colon => self.declarations_before_claim(after)?,
            Some(after) => self.domain(after)?,
            None if self.has_colon(input) => self.domain(input)?,
            None if takes_free_names(verb) => return Err(nom::Err::Error(Miss::Absent)),
            None if self.names_before_set(input).is_some() => self.declarations(input)?,
            None => self.lone_set(input)?,
        };
        let parts = Parts {
            domain,
            is_closed: after.is_none(),
            ..Parts::default()
        };
        let quantifier = || self.next_quantifier(rest).filter(|_| is_for_all);
        let end_of_domain = if has_comma_for_colon {
            Symbol::Comma
        } else {
            Symbol::Colon
        };
        if let Some(after) = token::after(end_of_domain, rest).or_else(quantifier) {
            return self.body_and_clauses(verb, parts, after);
        }
        let (end, base) = self.in_base(rest)?;
        if takes_free_names(verb) || !is_end(end) {
            let problem = self.unexpected(end, "a colon after the domain");
            return fail(if is_for_all && is_end(end) {
                problem.hint("a limit after a comma adds to the domain; write for all x: x < x+1")
            } else {
                problem
            });
        }
        Ok((end, Parts { base, ..parts }))
    }

    /// A scan needs a variable, and a condition such as `1 < 2` declares none.
    fn with_points(&self, verb: Verb, (rest, parts): (&'a str, Parts)) -> Parsed<'a, Parts> {
        if parts.domain.variables.is_empty() && !takes_free_names(verb) {
            let problem = Problem::new("there are no points to run over");
            let hint = if verb == Verb::Check {
                "end with a range, as in for n in 1..1000; prove decides a claim for all integers"
            } else {
                "end with a range, as in for n in 1..20"
            };
            return fail(problem.hint(hint).at(self.next_token(rest)));
        }
        Ok((rest, parts))
    }

    fn bodies(&self, verb: Verb, input: &'a str) -> Parsed<'a, Vec<Expr>> {
        if verb == Verb::Table {
            self.expressions(input)
        } else {
            self.expression(input)
                .map(|(rest, body)| (rest, vec![body]))
        }
    }

    /// The premise of `if B then C` restricts the points of a proof, as `where B` does.
    fn leading_premise(&self, verb: Verb, input: &'a str) -> Parsed<'a, Option<Expr>> {
        if !takes_free_names(verb) {
            return Ok((input, None));
        }
        nom::Parser::parse(
            &mut nom::combinator::opt(|input| self.premise(input)),
            input,
        )
    }

    fn body_and_clauses(&self, verb: Verb, mut parts: Parts, input: &'a str) -> Parsed<'a, Parts> {
        let body = || {
            let (rest, premise) = self.leading_premise(verb, input)?;
            let (rest, bodies) = self.bodies(verb, rest)?;
            Ok((rest, (premise, bodies)))
        };
        let known = parts.domain.variables.len();
        let (mut rest, (mut premise, mut bodies)) = body()?;
        loop {
            if let Some(after) = self.after_where(rest) {
                let condition;
                (rest, condition) = self.expression(after)?;
                self.restrict(&mut parts.domain, condition);
            } else if let Some(after) = self.after_for(rest) {
                let more;
                (rest, more) = self.last_domain(verb, after)?;
                parts.domain.variables.extend(more.variables);
                if let Some(condition) = more.filter {
                    self.restrict(&mut parts.domain, condition);
                }
            } else if parts.base.is_none() && self.starts_base(rest) {
                (rest, parts.base) = self.in_base(rest)?;
            } else {
                break;
            }
        }
        if !is_end(rest) {
            return fail(self.unexpected(rest, END));
        }
        // Only now is it known that `a(b+1)` is a product, because a is a variable.
        if parts.domain.variables.len() > known {
            (_, (premise, bodies)) = body()?;
        }
        if let Some(premise) = premise {
            self.restrict(&mut parts.domain, premise);
        }
        Ok((rest, Parts { bodies, ..parts }))
    }

    /// A domain after `for`. A claim that is `for all integers` finds its variables by itself.
    fn last_domain(&self, verb: Verb, input: &'a str) -> Parsed<'a, Domain> {
        match self.free_word("integers", input) {
            Some(rest) if takes_free_names(verb) && self.ends_set(rest) => {
                Ok((rest, Domain::default()))
            }
            _ => self.domain(input),
        }
    }

    /// `sum k in 1..n: k^2` or `sum k^2 for k in 1..n` inside an expression. `after` follows `sum`.
    pub(super) fn summation(&self, input: &'a str, after: &'a str) -> Parsed<'a, Expr> {
        let domain_first = |input| {
            let (rest, domain) = self.domain(input)?;
            let (rest, _) = self.expect(Symbol::Colon, "a colon and the term to add up", rest)?;
            let (rest, term) = self.sum(rest)?;
            Ok((rest, (domain, term)))
        };
        let term_first = |input: &'a str| {
            let (rest, _) = self.sum(input)?;
            let is_affordable = self.may_reread(input.len() - rest.len());
            let Some(after) = self.after_for(rest).filter(|_| is_affordable) else {
                return fail(self.unexpected(rest, "for and a domain"));
            };
            let (rest, domain) = self.domain(after)?;
            Ok((rest, (domain, self.sum(input)?.1)))
        };
        self.fold(Folding::Sum, input, || {
            self.either(after, domain_first, |input| {
                self.with_clauses(|| term_first(input))
            })
        })
    }
}
