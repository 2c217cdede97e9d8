//! What the rules of the parser share: the line, the names in scope, and where they stand.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use nom::{Offset, Parser as _};

use super::miss::{Miss, Parsed, fail};
use super::names::{Names, Role};
use super::token;
use super::token::{Symbol, is_blank, skip};
use crate::language::catalog;
use crate::language::catalog::CONSTANTS;
use crate::language::problem::{Problem, Result, Span};
use crate::numeration::limits::MAX_DEPTH;

pub(super) const END: &str = "the end of the command";

/// Every input is a slice of `line`, which gives each its place.
pub(super) struct Parser<'a> {
    pub(super) line: &'a str,
    pub(super) scope: &'a dyn Names,
    /// The parameters of a definition, or the variables of a domain.
    pub(super) locals: RefCell<Vec<String>>,
    depth: Cell<usize>,
    /// Whether a comma here separates items, and so cannot group digits.
    pub(super) in_list: Cell<bool>,
    /// Where the variables of the innermost domain start in `locals`. They may hide earlier ones.
    pub(super) innermost: Cell<usize>,
    pub(super) context: Cell<Context>,
    /// How many more bytes may be read a second time. It keeps nested retries from multiplying.
    patience: Cell<usize>,
    pub(super) operator_words: RefCell<Vec<String>>,
    /// Where the last two dots of a range stand in the line.
    last_dots: Option<usize>,
    /// The same for the last colon, `for` and `then`.
    last_colon: Option<usize>,
    last_for: Option<usize>,
    last_then: Option<usize>,
    /// How many times `xor` has been read.
    pub(super) xors: Cell<usize>,
}

/// Which words end an expression here. Brackets start afresh.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// `for`, `where` and `when`, in a command that has a domain.
    pub(super) has_clauses: bool,
    /// `then`.
    pub(super) is_premise: bool,
    /// `mod`, after `≡`.
    pub(super) is_residue: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn new(line: &'a str, place: Range<usize>, scope: &'a dyn Names) -> Self {
        let last = |texts: &[&str]| {
            let found = texts
                .iter()
                .filter_map(|text| line[place.clone()].rfind(text));
            found.max().map(|at| place.start + at)
        };
        Self {
            line,
            scope,
            locals: RefCell::default(),
            depth: Cell::new(0),
            in_list: Cell::new(false),
            innermost: Cell::new(0),
            context: Cell::default(),
            patience: Cell::new(16 * place.len() + 4096),
            operator_words: RefCell::default(),
            last_dots: last(&["..", "…", "dots"]),
            last_colon: last(&[":"]),
            last_for: last(&["for", "For", "FOR"]),
            last_then: last(&["then", "Then", "THEN"]),
            xors: Cell::new(0),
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
        let next = token::peek(rest);
        let context = self.context.get();
        let is_ahead = |last: Option<usize>| last > Some(self.line.offset(rest));
        let is_operator = match word {
            "as" => skip(rest).starts_with('"'),
            "with" if next == Some(Symbol::OpenList) => true,
            "for" if matches!(next, Some(Symbol::OpenList | Symbol::Dots)) => context.has_clauses,
            _ if !starts_value(rest) => false,
            "with" => is_ahead(self.last_dots) || token::has_comma(rest) || is_list(rest),
            "for" | "where" | "when" => context.has_clauses,
            "then" => context.is_premise,
            "exists" | "forall" => next.is_none() && is_ahead(self.last_colon),
            "sum" => {
                rest.starts_with(is_blank) && (is_ahead(self.last_colon) || is_ahead(self.last_for))
            }
            _ => true,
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

    /// Parses with other words ending an expression.
    pub(super) fn within<T>(&self, context: Context, parse: impl FnOnce() -> T) -> T {
        let outer = self.context.replace(context);
        let parsed = parse();
        self.context.set(outer);
        parsed
    }

    /// Parses what may bind variables of its own, and forgets them afterwards.
    pub(super) fn enclosed<T>(&self, parse: impl FnOnce() -> T) -> T {
        let known = self.locals.borrow().len();
        let outer = self.innermost.replace(known);
        let parsed = parse();
        self.innermost.set(outer);
        self.locals.borrow_mut().truncate(known);
        parsed
    }

    /// Whether this many bytes may be read again.
    pub(super) fn may_reread(&self, bytes: usize) -> bool {
        let left = self.patience.get().checked_sub(bytes);
        self.patience.set(left.unwrap_or(0));
        left.is_some()
    }

    /// `first`, or else `second`. If both fail, the one that came further says why.
    pub(super) fn either<T>(
        &self,
        input: &'a str,
        first: impl FnOnce(&'a str) -> Parsed<'a, T>,
        second: impl FnOnce(&'a str) -> Parsed<'a, T>,
    ) -> Parsed<'a, T> {
        let known = self.locals.borrow().len();
        let start = self.line.offset(input);
        let reached = |miss: &nom::Err<Miss>| match miss {
            nom::Err::Failure(Miss::Wrong(problem)) => {
                problem.span.map_or(start, |span| span.range().end)
            }
            _ => start,
        };
        let miss = match first(input) {
            Err(miss) if self.may_reread(reached(&miss).saturating_sub(start)) => miss,
            parsed => return parsed,
        };
        self.locals.borrow_mut().truncate(known);
        second(input).map_err(|other| {
            if reached(&other) > reached(&miss) || matches!(miss, nom::Err::Error(_)) {
                other
            } else {
                miss
            }
        })
    }

    pub(super) fn has_colon(&self, input: &str) -> bool {
        self.last_colon >= Some(self.line.offset(input))
    }

    pub(super) fn has_then(&self, input: &str) -> bool {
        self.last_then >= Some(self.line.offset(input))
    }

    pub(super) fn is_after_for(&self, input: &str) -> bool {
        self.last_for.is_some_and(|at| at < self.line.offset(input))
    }

    /// The text at `span`.
    pub(super) fn typed(&self, span: Span) -> &'a str {
        &self.line[span.range()]
    }
}

/// Whether an expression can start here.
pub(super) fn starts_value(input: &str) -> bool {
    match token::peek(input) {
        None => !skip(input).is_empty(),
        Some(symbol) => matches!(
            symbol,
            token::PLUS
                | token::MINUS
                | Symbol::Open
                | Symbol::OpenBrace
                | Symbol::Fraction
                | Symbol::Root
                | Symbol::Not
                | Symbol::Quantifier(_)
        ),
    }
}

/// Whether round brackets or braces open here, with a comma in them.
pub(super) fn is_list(input: &str) -> bool {
    matches!(
        token::any_symbol(input),
        Ok((inside, Symbol::Open | Symbol::OpenBrace)) if token::has_comma(inside)
    )
}
