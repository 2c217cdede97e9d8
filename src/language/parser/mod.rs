//! The parser, written with nom.
//!
//! ```text
//! command     = name "=" expression | name "(" names ")" "=" expression | verb arguments | subject
//! subject     = expression [ ("in" | "to") ["base"] expression ]
//! domain      = set | name "in" set { "," name "in" set }
//! set         = sum ".." sum | "[" expressions "]" | "edges" "(" expression ")"
//!
//! expression  = conjunction { "or" conjunction }
//! conjunction = negation { "and" negation }
//! negation    = "not" negation | sum { ("==" | "!=" | "<" | "<=" | ">" | ">=") sum }
//! sum         = product { ("+" | "-") product }
//! product     = signed { ("*" | "/" | "//" | "%") signed | power }
//! signed      = ("-" | "+") signed | power
//! power       = atom ["!"] [ "^" signed | superscript ]
//! atom        = "(" digits ")" subscript | numeral | name [ "(" expressions ")" ] | "(" expression ")"
//! subscript   = "_" ( "p" | ["-"] integer | "{" expression "}" )
//! ```
//!
//! The arguments of each verb are in the catalog, and the other spellings of each symbol in `token`.

mod command;
mod expression;
mod literal;
mod token;

use std::cell::{Cell, RefCell};
use std::ops::Range;

use nom::error::{ErrorKind, ParseError};
use nom::{Offset, Parser as _};
use token::{Symbol, skip};
pub(crate) use token::{is_blank, is_name_part, is_name_start};

use super::catalog;
use super::problem::{Problem, Result, Span, quote};
use super::scope::Scope;
use super::syntax::{Command, Expr};

/// The deepest nesting of brackets, operators and calls.
pub(crate) const MAX_DEPTH: usize = 256;

const END: &str = "the end of the command";

/// Parses the command at `place` in `line`. The scope tells `a(2)`, a product, from `f(2)`, a call.
pub(crate) fn parse(line: &str, place: Range<usize>, scope: &Scope) -> Result<Command> {
    let parser = Parser::new(line, scope);
    let input = &line[place];
    parser
        .finish(input, parser.command(input))
        .map_err(|problem| parser.misspelled_command(input).unwrap_or(problem))
}

/// Parses a text that is one expression, such as the value of `--base`.
pub(crate) fn parse_expression(text: &str, scope: &Scope) -> Result<Expr> {
    let parser = Parser::new(text, scope);
    parser.finish(text, parser.expression(text))
}

type Parsed<'a, T> = nom::IResult<&'a str, T, Miss>;
type Rule<'a> = fn(&Parser<'a>, &'a str) -> Parsed<'a, Expr>;

enum Miss {
    /// Another rule may fit.
    Absent,
    Wrong(Problem),
}

impl Miss {
    fn or_hint(self, hint: impl FnOnce() -> String) -> Self {
        match self {
            Self::Wrong(problem) if problem.hint.is_none() => Self::Wrong(problem.hint(hint())),
            miss => miss,
        }
    }
}

impl ParseError<&str> for Miss {
    fn from_error_kind(_: &str, _: ErrorKind) -> Self {
        Self::Absent
    }

    fn append(_: &str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

fn fail<'a, T>(problem: Problem) -> Parsed<'a, T> {
    Err(nom::Err::Failure(Miss::Wrong(problem)))
}

/// Every input is a slice of `line`, which gives each its place.
struct Parser<'a> {
    line: &'a str,
    scope: &'a Scope,
    /// The parameters of a definition, or the variables of a domain.
    locals: RefCell<Vec<String>>,
    depth: Cell<usize>,
    /// Whether a comma here separates items, and so cannot group digits.
    in_list: Cell<bool>,
}

impl<'a> Parser<'a> {
    fn new(line: &'a str, scope: &'a Scope) -> Self {
        Self {
            line,
            scope,
            locals: RefCell::default(),
            depth: Cell::new(0),
            in_list: Cell::new(false),
        }
    }

    fn finish<T>(&self, input: &'a str, parsed: Parsed<'a, T>) -> Result<T> {
        match parsed {
            Ok((rest, parsed)) if skip(rest).is_empty() => Ok(parsed),
            Ok((rest, _)) => Err(self.unexpected(rest, END)),
            Err(nom::Err::Failure(Miss::Wrong(problem))) => Err(problem),
            Err(_) => Err(self.unexpected(input, "a command")),
        }
    }

    /// A command that does not parse and starts like `tabel 1..5` has its fault in the first word.
    fn misspelled_command(&self, input: &str) -> Option<Problem> {
        let (rest, word) = token::name(input).ok()?;
        let is_unknown = catalog::find(word).is_none()
            && self.scope.get(word).is_none()
            && token::symbol(Symbol::Equals).parse(rest).is_err();
        let verbs = catalog::ENTRIES
            .iter()
            .filter(|entry| entry.is_command())
            .map(|entry| entry.name());
        let verb =
            catalog::closest(word, verbs).filter(|_| is_unknown && rest.starts_with(is_blank))?;
        Some(
            Problem::new(format!("unknown command {word}"))
                .hint(format!("did you mean {verb}?"))
                .at(self.span(input, rest)),
        )
    }

    fn has_value(&self, name: &str) -> bool {
        self.locals.borrow().iter().any(|local| local == name) || self.scope.has_value(name)
    }

    fn place_of(&self, slice: &str) -> Span {
        let start = self.line.offset(slice);
        Span::new(start, start + slice.len())
    }

    /// From the first token of `input` to where `rest` starts.
    fn span(&self, input: &str, rest: &str) -> Span {
        let end = self.line.offset(rest);
        Span::new(self.line.offset(skip(input)).min(end), end)
    }

    fn next_token(&self, input: &str) -> Span {
        let input = skip(input);
        let one_character = || &input[input.chars().next().map_or(0, char::len_utf8)..];
        let rest = token::any_symbol(input)
            .map(|(rest, _)| rest)
            .or_else(|_| token::word(input).map(|(rest, _)| rest));
        self.span(input, rest.unwrap_or_else(|_| one_character()))
    }

    fn nested<T>(&self, input: &'a str, parse: impl FnOnce() -> Parsed<'a, T>) -> Parsed<'a, T> {
        if self.depth.get() == MAX_DEPTH {
            let message =
                format!("brackets and operators are nested too deep: the limit is {MAX_DEPTH}");
            return fail(Problem::new(message).at(self.next_token(input)));
        }
        self.depth.update(|depth| depth + 1);
        let parsed = parse();
        self.depth.update(|depth| depth - 1);
        parsed
    }

    fn listing<T>(&self, in_list: bool, parse: impl FnOnce() -> T) -> T {
        let outer = self.in_list.replace(in_list);
        let parsed = parse();
        self.in_list.set(outer);
        parsed
    }

    fn unexpected(&self, input: &str, expected: &str) -> Problem {
        let span = self.next_token(input);
        let found = &self.line[span.range()];
        if found.is_empty() {
            return Problem::new(format!("the command ends too early: expected {expected}"))
                .at(span);
        }
        let problem =
            Problem::new(format!("expected {expected}, found {}", describe(found))).at(span);
        let hint = match token::any_symbol(input).map(|(_, symbol)| symbol) {
            Ok(Symbol::Equals) => "to compare, write ==",
            Ok(Symbol::Close | Symbol::CloseBrace | Symbol::CloseList) if expected == END => {
                "no bracket is open here"
            }
            Ok(Symbol::Dots | Symbol::Colon) => {
                "a range goes with table, hist, find or check, as in table 1..9: len(n)"
            }
            Ok(Symbol::In) => "inside an expression, write digits(z, base)",
            Ok(Symbol::Binary(_) | Symbol::Caret) if expected == "a value" => {
                "put a value before it, or take it out"
            }
            _ if found == "_" => "a digit string is written (1303030)_-4",
            _ if found == "|" => "for an absolute value, write abs(z)",
            _ => return problem,
        };
        problem.hint(hint)
    }
}

/// A token, with its code point if it is one character that may not look like what it is.
fn describe(token: &str) -> String {
    match token.chars().collect::<Vec<_>>()[..] {
        [only] if !only.is_ascii_graphic() => format!("{only} (U+{:04X})", u32::from(only)),
        _ => quote(token),
    }
}
