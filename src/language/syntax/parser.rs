//! What the rules of the parser share: the line, the names in scope, and the wording of errors.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use nom::{Offset, Parser as _};

use super::miss::{Miss, Parsed, fail};
use super::names::{Names, Role};
use super::token;
use super::token::{Symbol, is_blank, skip};
use crate::language::catalog;
use crate::language::catalog::CONSTANTS;
use crate::language::problem::{Problem, Result, Span, quote};

/// The deepest nesting of brackets, operators and calls.
pub(crate) const MAX_DEPTH: usize = 256;

const END: &str = "the end of the command";

/// Every input is a slice of `line`, which gives each its place.
pub(super) struct Parser<'a> {
    pub(super) line: &'a str,
    pub(super) scope: &'a dyn Names,
    /// The parameters of a definition, or the variables of a domain.
    pub(super) locals: RefCell<Vec<String>>,
    depth: Cell<usize>,
    /// Whether a comma here separates items, and so cannot group digits.
    pub(super) in_list: Cell<bool>,
    pub(super) warnings: RefCell<Vec<String>>,
    /// Whether a `where` here ends a set.
    pub(super) in_domain: Cell<bool>,
    pub(super) operator_words: RefCell<Vec<String>>,
    /// Where the last two dots of a range stand in the line.
    last_dots: Option<usize>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(line: &'a str, place: Range<usize>, scope: &'a dyn Names) -> Self {
        Self {
            line,
            scope,
            locals: RefCell::default(),
            depth: Cell::new(0),
            in_list: Cell::new(false),
            warnings: RefCell::default(),
            in_domain: Cell::new(false),
            operator_words: RefCell::default(),
            last_dots: ["..", "…", "dots"]
                .iter()
                .filter_map(|dots| line[place.clone()].rfind(dots))
                .max()
                .map(|at| place.start + at),
        }
    }

    pub(super) fn finish<T>(&self, input: &'a str, parsed: Parsed<'a, T>) -> Result<T> {
        match parsed {
            Ok((rest, parsed)) if skip(rest).is_empty() => Ok(parsed),
            Ok((rest, _)) => Err(self.unexpected(rest, END)),
            Err(nom::Err::Failure(Miss::Wrong(problem))) => Err(problem),
            Err(_) => Err(self.unexpected(input, "a command")),
        }
    }

    /// A command that does not parse and starts like `tabel 1..5` has its fault in the first word.
    pub(super) fn misspelled_command(&self, input: &str) -> Option<Problem> {
        let (rest, word) = token::name(input).ok()?;
        let is_unknown = catalog::find(word).is_none()
            && self.role(word).is_none()
            && token::symbol(Symbol::Equals).parse(rest).is_err();
        let verbs = catalog::entries()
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

    /// What the user means by `name`. Any such meaning wins over a built-in one.
    pub(super) fn role(&self, name: &str) -> Option<Role> {
        let is_local = self.locals.borrow().iter().any(|local| local == name);
        if is_local {
            Some(Role::Value)
        } else {
            self.scope.role(name)
        }
    }

    /// Whether `name` is a value and no function. `x`, `I` and `p` are values until they are
    /// defined.
    pub(super) fn has_value(&self, name: &str) -> bool {
        match self.role(name) {
            Some(role) => role == Role::Value,
            None => CONSTANTS.contains(&name) || matches!(name, "x" | "I" | "p" | "cursor"),
        }
    }

    /// What follows `word`, if `input` starts with it and the user has not taken it as a name.
    pub(super) fn free_word(&self, word: &'static str, input: &'a str) -> Option<&'a str> {
        let (rest, found) = token::keyword(word).parse(input).ok()?;
        self.role(found).is_none().then_some(rest)
    }

    /// The same for an operator. It is one only before what it can take: elsewhere the word may be
    /// a name that the user will define later.
    pub(super) fn operator_word(&self, word: &'static str, input: &'a str) -> Option<&'a str> {
        let rest = self.free_word(word, input)?;
        let next = token::any_symbol(rest).map(|(_, symbol)| symbol).ok();
        let starts_value = match next {
            None => !skip(rest).is_empty(),
            Some(symbol) => [
                token::PLUS,
                token::MINUS,
                Symbol::Open,
                Symbol::OpenBrace,
                Symbol::Fraction,
            ]
            .contains(&symbol),
        };
        let is_operator = match word {
            "as" => skip(rest).starts_with('"'),
            "with" => {
                next == Some(Symbol::OpenList)
                    || starts_value && self.last_dots > Some(self.line.offset(rest))
            }
            "where" => self.in_domain.get(),
            _ => starts_value,
        };
        let typed = skip(&input[..input.len() - rest.len()]);
        let mut words = self.operator_words.borrow_mut();
        if is_operator && !words.iter().any(|known| known == typed) {
            words.push(typed.to_owned());
        }
        is_operator.then_some(rest)
    }

    pub(super) fn place_of(&self, slice: &str) -> Span {
        let start = self.line.offset(slice);
        Span::new(start, start + slice.len())
    }

    /// From the first token of `input` to where `rest` starts.
    pub(super) fn span(&self, input: &str, rest: &str) -> Span {
        let end = self.line.offset(rest);
        Span::new(self.line.offset(skip(input)).min(end), end)
    }

    pub(super) fn next_token(&self, input: &str) -> Span {
        let input = skip(input);
        let one_character = || &input[input.chars().next().map_or(0, char::len_utf8)..];
        let rest = token::any_symbol(input)
            .map(|(rest, _)| rest)
            .or_else(|_| token::word(input).map(|(rest, _)| rest));
        self.span(input, rest.unwrap_or_else(|_| one_character()))
    }

    pub(super) fn nested<T>(
        &self,
        input: &'a str,
        parse: impl FnOnce() -> Parsed<'a, T>,
    ) -> Parsed<'a, T> {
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

    pub(super) fn listing<T>(&self, in_list: bool, parse: impl FnOnce() -> T) -> T {
        let outer = self.in_list.replace(in_list);
        let parsed = parse();
        self.in_list.set(outer);
        parsed
    }

    pub(super) fn unexpected(&self, input: &str, expected: &str) -> Problem {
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
            Ok(Symbol::OpenBrace) => "a list goes in square brackets, as in 3 with [0, 1, 5]",
            Ok(Symbol::Colon) if expected.contains("two dots") => {
                "a domain is like n in 1..9, or x in integers where x > 0"
            }
            Ok(Symbol::In) if skip(&self.line[span.range().end..]).starts_with('[') => {
                "for one of several values write z == 0 or z == 1"
            }
            Ok(Symbol::In) if expected == END || expected == "a value" => {
                "set the base first, as in base -2, or name it in a function, as in len(z, -2)"
            }
            Ok(Symbol::Dots | Symbol::Colon) => {
                "a range goes with table, find, hist, sum, check or prove, as in table 1..9: len(n)"
            }
            Ok(Symbol::In) => "inside an expression, write digits(z, base)",
            Ok(Symbol::Binary(_) | Symbol::Caret) if expected == "a value" => {
                "put a value before it, or take it out"
            }
            _ if found.eq_ignore_ascii_case("where") => {
                "where follows the sets of a domain, as in table 1..9 where n > 2"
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
