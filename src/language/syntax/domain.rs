//! Domains and their sets.

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{preceded, terminated};

use super::miss::{Parsed, fail};
use super::parser::Parser;
use super::token;
use super::token::{Symbol, keyword, skip, symbol};
use super::tree::{Domain, Expr, Listing, Set, Variable};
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

    pub(super) fn domain(&self, input: &'a str) -> Parsed<'a, Domain> {
        self.in_domain.set(true);
        let variables = self.variables(input);
        let after_where = variables
            .as_ref()
            .ok()
            .and_then(|(rest, _)| self.operator_word("where", rest));
        self.in_domain.set(false);
        let (rest, variables) = variables?;
        let (rest, filter) = match after_where {
            Some(after) => self
                .expression(after)
                .map(|(rest, filter)| (rest, Some(filter)))?,
            None => (rest, None),
        };
        Ok((rest, Domain { variables, filter }))
    }

    fn variables(&self, mut input: &'a str) -> Parsed<'a, Vec<Variable>> {
        let binder = || {
            terminated(
                token::name,
                alt((symbol(Symbol::In), symbol(Symbol::Equals))),
            )
        };
        if binder().parse(input).is_err() {
            let (rest, set) = self.set(input)?;
            self.bind("n", rest)?;
            return Ok((
                rest,
                vec![Variable {
                    name: "n".to_owned(),
                    set,
                    span: self.span(input, rest),
                }],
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
                Err(_) => return Ok((rest, variables)),
            }
        }
    }

    fn set(&self, input: &'a str) -> Parsed<'a, Set> {
        let ends_set = |rest: &'a str| {
            let next = token::any_symbol(rest).map(|(_, symbol)| symbol);
            skip(rest).is_empty()
                || matches!(next, Ok(Symbol::Comma | Symbol::Colon))
                || self.operator_word("where", rest).is_some()
        };
        // Alone, a name of the user's would be no set, so these two words take nothing from anyone.
        for (word, set) in [
            (
                "integers",
                Set::Endless {
                    first: None,
                    last: None,
                },
            ),
            ("ring", Set::Ring),
        ] {
            if let Ok((rest, _)) = keyword(word).parse(input)
                && ends_set(rest)
            {
                return Ok((rest, set));
            }
        }
        if let Ok((after, _)) = symbol(Symbol::Dots).parse(input) {
            return self.sum(after).map(|(rest, last)| {
                (
                    rest,
                    Set::Endless {
                        first: None,
                        last: Some(last),
                    },
                )
            });
        }
        let edges = preceded(keyword("edges"), |input| self.bracketed(input)).map(Set::Edges);
        let list = (|input| self.list(Symbol::OpenList, input))
            .map(|items| Set::Listed(Listing::List(items)));
        if let (rest, Some(set)) = opt(alt((list, edges))).parse(input)? {
            return Ok((rest, set));
        }
        let (rest, first) = self.start_of_range(input)?;
        if ends_set(rest) {
            return Ok((
                rest,
                Set::Endless {
                    first: Some(first),
                    last: None,
                },
            ));
        }
        self.sum(rest)
            .map(|(rest, last)| (rest, Set::Listed(Listing::Range { first, last })))
    }

    fn start_of_range(&self, input: &'a str) -> Parsed<'a, Expr> {
        terminated(
            |input| self.sum(input),
            |input| self.expect(Symbol::Dots, "the two dots of a range A..B", input),
        )
        .parse(input)
    }

    pub(super) fn listing_of_values(&self, input: &'a str) -> Parsed<'a, Listing<Expr>> {
        let range = (|input| self.start_of_range(input), |input| self.sum(input));
        let list = |input| self.list(Symbol::OpenList, input);
        alt((
            list.map(Listing::List),
            range.map(|(first, last)| Listing::Range { first, last }),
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
