//! What the parser says of text that it cannot read: the real cause, and a line that works.

use nom::Offset;

use super::miss::{Parsed, fail};
use super::parser::{END, Parser};
use super::restate::{gap, unwritten_products};
use super::token::{self, Symbol, skip};
use super::tree::{Binary, Expr, Form, Subject};
use crate::language::catalog;
use crate::language::problem::{Problem, quote};

const MEMBERSHIP: &str =
    "in a condition write z == 0 or z == 1, or 1 <= z <= 9; a variable gets its set after for";

impl<'a> Parser<'a> {
    pub(super) fn unexpected(&self, input: &str, expected: &str) -> Problem {
        let span = self.next_token(input);
        let found = self.typed(span);
        if found.is_empty() {
            return Problem::new(format!("the command ends too early: expected {expected}"))
                .at(span);
        }
        let (before, after) = (
            &self.line[..span.range().start],
            &self.line[span.range().end..],
        );
        let symbol = token::peek(input);
        if symbol == Some(Symbol::Dots)
            && let Some(periodic) = with_period(before)
        {
            return Problem::new("dots do not say which digits repeat")
                .hint(format!("put the period in brackets: {}", quote(&periodic)))
                .at(span);
        }
        let problem =
            Problem::new(format!("expected {expected}, found {}", describe(found))).at(span);
        let follows_in = before
            .rsplit_once(" in ")
            .is_some_and(|(_, end)| !end.contains([':', '.']));
        let hint = match symbol {
            Some(Symbol::Equals) => "to compare, write ==",
            Some(Symbol::Close | Symbol::CloseBrace | Symbol::CloseList) if expected == END => {
                "no bracket is open here"
            }
            Some(Symbol::Colon) if expected.contains("two dots") => {
                "a domain is like n in 1..9, or x in integers where x > 0"
            }
            Some(Symbol::In | Symbol::Dots)
                if before.contains(" sum ") && self.has_colon(after) =>
            {
                "after an operator a sum goes in brackets, as in 1 + (sum k in 1..9: k)"
            }
            Some(Symbol::In) if !self.starts_base(input) => MEMBERSHIP,
            Some(Symbol::Dots) if follows_in && !self.is_after_for(input) => MEMBERSHIP,
            _ if follows_in && expected == END && self.starts_base(input) => {
                "in BASE writes a number; digits go in brackets with their base, as in (1011)_-2 in 10"
            }
            Some(Symbol::In) => "to name a base here, write digits(z, -2) or len(z, -2)",
            Some(Symbol::Dots | Symbol::Colon) => {
                "a range goes with table, find, hist, sum, check or prove, as in table 1..9: len(n)"
            }
            Some(Symbol::Binary(Binary::Or)) if self.is_after_for(input) => {
                "a condition with or goes after where, as in prove x != 0 where x < 0 or x > 0"
            }
            Some(Symbol::Infinity) => "infinity can only end a range, as in n in 1..inf",
            Some(Symbol::Binary(_) | Symbol::Caret) if expected == "a value" => {
                "put a value before it, or take it out"
            }
            _ if found.eq_ignore_ascii_case("where") => {
                "where follows the sets of a domain, as in table 1..9 where n > 2"
            }
            _ if found == "_" => "a digit string is written (1303030)_-4",
            _ if found == "|" && expected == "a value" => "for an absolute value, write abs(z)",
            _ if found == "|" || found == "∣" => "for 3 divides n, write n % 3 == 0",
            _ if let Some(advice) = catalog::translation(found) => advice,
            _ => return problem,
        };
        problem.hint(hint)
    }

    /// `f(0) = 1` and `a = b = 3` are more likely meant to define than to compare.
    pub(super) fn refuse_lone_equals(&self, value: &Expr, input: &'a str) -> Parsed<'a, ()> {
        let Some(chain) = value.as_chain() else {
            return Ok((input, ()));
        };
        let (operator, second) = &chain.rest[0];
        let is_bracketed = value.span.range().start < chain.first.span.range().start;
        match gap(&chain.first, second, self.line) {
            Some(gap)
                if matches!(operator, Binary::Comparison(_))
                    && token::peek(gap) == Some(Symbol::Equals)
                    && !is_bracketed =>
            {
                let problem = Problem::new("= is ambiguous here: it may define or compare");
                let hint =
                    "to compare, write ==; a definition is like a = 5, or f(n) = if(n == 0, 1, 2n)";
                fail(problem.hint(hint).at(self.next_token(gap)))
            }
            _ => Ok((input, ())),
        }
    }

    /// The `such` of `1..50 such that`, which would be one more factor of the range's `end`.
    pub(super) fn refuse_english(&self, end: &Expr, input: &'a str) -> Parsed<'a, ()> {
        for (_, factor) in unwritten_products(end, self.line) {
            if let Some(word) = factor.as_name()
                && self.role(word).is_none()
                && catalog::translation(word).is_some()
            {
                return fail(stray_word(word).at(factor.span));
            }
        }
        Ok((input, ()))
    }

    /// `"1101" in -2`.
    pub(super) fn refuse_quoted_digits(&self, subject: &Subject, input: &'a str) -> Parsed<'a, ()> {
        let (Form::Text(_) | Form::List(_), Some(base)) = (&subject.value.form, &subject.base)
        else {
            return Ok((input, ()));
        };
        let [digits, base] = [&subject.value, base].map(|part| quote(self.typed(part.span)));
        fail(
            Problem::new("in BASE writes a number, and these are digits")
                .hint(format!("to read them write value({digits}, {base})"))
                .at(subject.value.span),
        )
    }

    /// `5 << 2`, where `input` follows `left`.
    pub(super) fn refuse_shift(&self, left: &Expr, input: &'a str) -> Parsed<'a, ()> {
        let operator = skip(input);
        let Some(after) = operator.strip_prefix("<<").or(operator.strip_prefix(">>")) else {
            return Ok((input, ()));
        };
        let (_, count) = self.sum(after)?;
        let mut places = quote(self.typed(count.span));
        if operator.starts_with('>') {
            let is_simple = count.as_chain().is_none();
            places = if is_simple {
                format!("-{places}")
            } else {
                format!("-({places})")
            };
        }
        let value = quote(self.typed(left.span));
        fail(
            Problem::new(format!("there is no operator {}", &operator[..2]))
                .hint(format!("write shift({value}, {places}, 2)"))
                .at(self.span(input, after)),
        )
    }

    /// PARI's `sum(n = 1, 10, n)`, where `arguments` follows the name that starts `input`.
    pub(super) fn refuse_foreign_sum(
        &self,
        name: &str,
        input: &'a str,
        arguments: &'a str,
    ) -> Parsed<'a, ()> {
        let variable = token::after(Symbol::Open, arguments).and_then(|inside| {
            let (rest, variable) = token::name(inside).ok()?;
            Some((variable, token::after(Symbol::Equals, rest)?))
        });
        let is_free = name == "sum" && self.role(name).is_none() && !self.has_colon(arguments);
        let Some((variable, after)) = variable.filter(|_| is_free) else {
            return Ok((input, ()));
        };
        let (_, parts) = self.in_brackets(arguments, || self.expressions(after))?;
        let hint = match &parts[..] {
            [first, last, term] => {
                let [first, last, term] =
                    [first, last, term].map(|part| quote(self.typed(part.span)));
                format!("write (sum {variable} in {first}..{last}: {term})")
            }
            _ => "write (sum k in 1..10: k^2)".to_owned(),
        };
        let end = parts
            .last()
            .map_or(after.len(), |last| last.span.range().end);
        let place = crate::language::Span::new(self.line.offset(skip(input)), end);
        fail(
            Problem::new("a sum takes a range and then a colon")
                .hint(hint)
                .at(place),
        )
    }

    /// `0 < x, y < 9` may put both limits on both variables. `input` follows `condition`.
    pub(super) fn refuse_open_chain(&self, condition: &Expr, input: &'a str) -> Parsed<'a, ()> {
        let direction = |text: &str| skip(text).chars().next().map(|c| matches!(c, '<' | '≤'));
        let next = token::after(Symbol::Comma, input).and_then(|after| token::name(after).ok());
        if let (Some(chain), Some((rest, _))) = (condition.as_chain(), next)
            && let (None, Some(_)) = (chain.first.as_name(), chain.rest[0].1.as_name())
            && (self.ends_set(rest)
                || gap(&chain.first, &chain.rest[0].1, self.line).and_then(direction)
                    == direction(rest))
        {
            let problem =
                Problem::new("this comma is ambiguous: the limits may be for both variables");
            let hint = "write x, y in 1..9 for both, or join two conditions with and";
            return fail(problem.hint(hint).at(self.next_token(input)));
        }
        Ok((input, ()))
    }
}

/// The decimal that ends `text`, with its last digits as a period: `0.1\overline{6}` for `0.1666`.
fn with_period(text: &str) -> Option<String> {
    let start = text
        .trim_end_matches(|c: char| c.is_ascii_digit() || c == '.')
        .len();
    let (whole, fraction) = text[start..].split_once('.')?;
    if fraction.is_empty() || fraction.len() > 200 || fraction.contains('.') {
        return None;
    }
    let digits = fraction.as_bytes();
    // The earliest start, and then the shortest period, that shows at least twice.
    let repeats = |start: usize, length: usize| {
        (start + length..digits.len()).all(|place| digits[place] == digits[place - length])
    };
    let (start, length) = (0..digits.len())
        .flat_map(|start| (1..=(digits.len() - start) / 2).map(move |length| (start, length)))
        .find(|&(start, length)| repeats(start, length))
        .unwrap_or((0, digits.len()));
    let (before, period) = (&fraction[..start], &fraction[start..start + length]);
    Some(if before.is_empty() {
        format!("{whole}.({period})")
    } else {
        format!("{whole}.{before}\\overline{{{period}}}")
    })
}

/// A token, with its code point if it is one character that may not look like what it is.
fn describe(token: &str) -> String {
    match token.chars().collect::<Vec<_>>()[..] {
        [only] if !only.is_ascii_graphic() => format!("{only} (U+{:04X})", u32::from(only)),
        _ => quote(token),
    }
}

pub(super) fn stray_word(word: &str) -> Problem {
    let word = quote(word);
    let usage = catalog::find(&word).map(|entry| format!("the form is: {}", entry.usage));
    let advice = catalog::translation(&word).map(String::from).or(usage);
    Problem::new(format!("\"{word}\" is no word that penney knows here")).hint(
        advice.unwrap_or_else(|| {
            format!(
                "help proofs shows how to say a claim; if {word} is a variable, multiply it with *"
            )
        }),
    )
}
