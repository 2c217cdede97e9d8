//! The parser, written with nom.
//!
//! ```text
//! command      = name "=" expression | name "(" names ")" "=" expression
//!              | ( verb arguments | verb "(" arguments ")" | expression ) [ base ]
//! base         = ("in" | "to") ["base"] expression
//!
//! The arguments of table, hist, find, sum, check, prove, bound and values:
//! arguments    = [ for ] domain [ ":" body ] | for domain ( "," body | quantified ) | body
//! body         = [ premise ] expressions { for domain | where | base }
//! for          = "for" ["all"] | "forall"
//! where        = ("where" | "when") expression
//! domain       = set [ where ] | declarations
//! declarations = ["integers"] declaration { ("," | "and") declaration } [ where ]
//! declaration  = names [ "in" set ] | [ names "," ] negation
//! set          = [ sum | "-inf" ] ".." [ sum | "inf" ] | "[" expressions "]" | "{" expressions "}"
//!              | "edges" "(" expression ")" | "integers" | "Z" | "ring"
//!
//! expression   = condition [ "with" digit-set ] [ "as" text ]
//! digit-set    = sum ".." sum | sum "," sum { "," sum } | expressions in any brackets
//! condition    = implication [ "iff" implication ]
//! implication  = disjunction { "implies" disjunction }
//! disjunction  = conjunction { ("or" | "xor") conjunction }
//! conjunction  = negation { "and" negation }
//! negation     = "not" negation | sum ("≡" | "==" | "!=") sum "(" "mod" sum ")"
//!              | sum { ("==" | "=" | "!=" | "<" | "<=" | ">" | ">=") sum }
//! sum          = product { ("+" | "-") product } | "sum" domain ":" sum | "sum" sum for domain
//! product      = signed { ("*" | "/" | "//" | "%" | "mod") signed | power }
//! signed       = ("-" | "+") signed | power
//! power        = atom ["!"] [ "^" signed | superscript ]
//! atom         = "(" digits ")" subscript | numeral | name [ "(" expressions ")" ] | "√" atom
//!              | "(" expression ")" | "[" expressions "]" | text | premise condition
//!              | quantified
//! quantified   = (["there"] "exists" | "forall" | "for" "all") declarations
//!                ( ":" condition | [","] quantified )
//! premise      = "if" condition "then"
//! subscript    = "_" ( "p" | ["-"] integer | "{" expression "}" )
//! ```
//!
//! The arguments of the other verbs are in the catalog, and the other spellings of each symbol in
//! `token`. Where there are several ways to say a thing, all give one tree, so that nothing after
//! the parser needs to know of them: `A iff B` is `(A) == (B)`, and a domain is a box of points
//! with one filter, wherever its parts stood.
//!
//! Every word but `in`, `to`, `and`, `or` and `not` gives way to a name of the user's.

mod advice;
pub(crate) mod build;
mod clauses;
pub(crate) mod command;
mod condition;
pub(crate) mod digit_string;
mod domain;
pub(crate) mod expression;
pub(crate) mod juxtaposition;
pub(crate) mod line;
pub(crate) mod miss;
pub(crate) mod names;
pub(crate) mod numeral;
pub(crate) mod parser;
pub(crate) mod restate;
mod set;
pub(crate) mod token;
pub(crate) mod tree;
mod variables;
pub(crate) mod walk;

use std::ops::Range;

use names::Names;
use parser::Parser;
pub(crate) use restate::restate;
use tree::{Command, Expr};

use super::problem::Result;

/// Parses the command at `place` in `line`. The scope tells `a(2)`, a product, from `f(2)`, a call.
pub(crate) fn parse(line: &str, place: Range<usize>, scope: &dyn Names) -> Result<Command> {
    let parser = Parser::new(line, place.clone(), scope);
    let input = &line[place];
    parser
        .finish(input, parser.command(input))
        .map_err(|problem| parser.misspelled_command(input).unwrap_or(problem))
}

/// Parses a text that is one expression, such as the value of `--base`.
pub(crate) fn parse_expression(text: &str, scope: &dyn Names) -> Result<Expr> {
    let parser = Parser::new(text, 0..text.len(), scope);
    parser.finish(text, parser.expression(text))
}
