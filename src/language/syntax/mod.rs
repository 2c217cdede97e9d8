//! The parser, written with nom.
//!
//! ```text
//! command     = name "=" expression | name "(" names ")" "=" expression | verb arguments | subject
//! subject     = expression [ ("in" | "to") ["base"] expression ]
//! domain      = ( set | name "in" set { "," name "in" set } ) [ "where" expression ]
//! set         = listing | "edges" "(" expression ")" | "integers" | sum ".." | ".." sum | "ring"
//! listing     = sum ".." sum | "[" expressions "]"
//!
//! expression  = implication [ "with" listing ] [ "as" text ]
//! implication = disjunction { "implies" disjunction }
//! disjunction = conjunction { "or" conjunction }
//! conjunction = negation { "and" negation }
//! negation    = "not" negation | sum { ("==" | "!=" | "<" | "<=" | ">" | ">=") sum }
//! sum         = product { ("+" | "-") product }
//! product     = signed { ("*" | "/" | "//" | "%" | "mod") signed | power }
//! signed      = ("-" | "+") signed | power
//! power       = atom ["!"] [ "^" signed | superscript ]
//! atom        = "(" digits ")" subscript | numeral | name [ "(" expressions ")" ]
//!             | "(" expression ")" | "[" expressions "]" | text
//! subscript   = "_" ( "p" | ["-"] integer | "{" expression "}" )
//! ```
//!
//! The arguments of each verb are in the catalog, and the other spellings of each symbol in
//! `token`.

pub(crate) mod command;
pub(crate) mod digit_string;
pub(crate) mod domain;
pub(crate) mod expression;
pub(crate) mod juxtaposition;
pub(crate) mod miss;
pub(crate) mod names;
pub(crate) mod numeral;
pub(crate) mod parser;
pub(crate) mod token;

pub(crate) mod line;
pub(crate) mod tree;

use std::ops::Range;

use names::Names;
use parser::Parser;
use tree::{Command, Expr};

use super::problem::Result;

/// Parses the command at `place` in `line`. The scope tells `a(2)`, a product, from `f(2)`, a call.
pub(crate) fn parse(line: &str, place: Range<usize>, scope: &dyn Names) -> Result<Command> {
    parse_with_warnings(line, place, scope).map(|(command, _)| command)
}

/// The command, and what was read in a way that its writer may not have meant.
pub(crate) fn parse_with_warnings(
    line: &str,
    place: Range<usize>,
    scope: &dyn Names,
) -> Result<(Command, Vec<String>)> {
    let parser = Parser::new(line, place.clone(), scope);
    let input = &line[place];
    match parser.finish(input, parser.command(input)) {
        Ok(command) => Ok((command, parser.warnings.take())),
        Err(problem) => Err(parser.misspelled_command(input).unwrap_or(problem)),
    }
}

/// Parses a text that is one expression, such as the value of `--base`.
pub(crate) fn parse_expression(text: &str, scope: &dyn Names) -> Result<Expr> {
    let parser = Parser::new(text, 0..text.len(), scope);
    parser.finish(text, parser.expression(text))
}
