//! Domains and their sets.

use nom::Parser as _;
use nom::branch::alt;
use nom::sequence::{preceded, terminated};

use super::miss::{Parsed, fail};
use super::parser::Parser;
use super::token;
use super::token::{Symbol, keyword, symbol};
use super::tree::{Domain, Expr, Set, Variable};
use crate::language::catalog;
use crate::language::problem::{Problem, quote};

/// Enough for any use, and few enough to search by name.
const MAX_VARIABLES: usize = 256;

impl<'a> Parser<'a> {
    /// Makes `name` a variable for the rest of the command.
    pub(super) fn bind(&self, name: &str, input: &'a str) -> Parsed<'a, ()> {
        let mut locals = self.locals.borrow_mut();
        let message = if locals.iter().any(|known| known == name) {
            format!("the variable {} is named twice", quote(name))
        } else if catalog::is_reserved(name) {
            format!("{name} is built in, and cannot be a variable")
        } else if locals.len() == MAX_VARIABLES {
            format!("too many variables: the limit is {MAX_VARIABLES}")
        } else {
            locals.push(name.to_owned());
            return Ok((input, ()));
        };
        fail(Problem::new(message).at(self.next_token(input)))
    }

    pub(super) fn domain(&self, mut input: &'a str) -> Parsed<'a, Domain> {
        let binder = || {
            terminated(
                token::name,
                alt((symbol(Symbol::In), symbol(Symbol::Equals))),
            )
        };
        if binder().parse(input).is_err() {
            let (rest, set) = self.set(input)?;
            self.bind("n", rest)?;
            let variable = Variable {
                name: "n".to_owned(),
                set,
                span: self.span(input, rest),
            };
            return Ok((
                rest,
                Domain {
                    variables: vec![variable],
                },
            ));
        }
        let mut variables = Vec::new();
        loop {
            let Ok((after, name)) = binder().parse(input) else {
                return fail(self.unexpected(input, "a variable, as in y in 1..9"));
            };
            let (rest, set) = self.set(after)?;
            self.bind(name, input)?;
            variables.push(Variable {
                name: name.to_owned(),
                set,
                span: self.span(input, rest),
            });
            match symbol(Symbol::Comma).parse(rest) {
                Ok((after, _)) => input = after,
                Err(_) => return Ok((rest, Domain { variables })),
            }
        }
    }

    pub(super) fn set(&self, input: &'a str) -> Parsed<'a, Set> {
        let edges = preceded(keyword("edges"), |input| self.bracketed(input));
        let dots = |input| self.expect(Symbol::Dots, "the two dots of a range A..B", input);
        let range = (|input| self.sum(input), dots, |input| self.sum(input));
        let list = |input| self.list(Symbol::OpenList, input);
        alt((
            list.map(Set::List),
            edges.map(Set::Edges),
            range.map(|(first, _, last): (Expr, _, Expr)| Set::Range { first, last }),
        ))
        .parse(input)
    }

    pub(super) fn expect(
        &self,
        wanted: Symbol,
        description: &str,
        input: &'a str,
    ) -> Parsed<'a, Symbol> {
        symbol(wanted)
            .parse(input)
            .or_else(|_| fail(self.unexpected(input, description)))
    }
}
