//! Digit strings, and the subscripts that name their bases.

use nom::Parser as _;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while};
use nom::character::complete::{char, digit0, digit1, one_of, satisfy};
use nom::combinator::{not, opt, recognize, verify};
use nom::multi::many_m_n;
use nom::sequence::{delimited, preceded, terminated};

use super::miss::{Miss, Parsed, fail};
use super::numeral::signed;
use super::parser::Parser;
use super::token;
use super::token::{MINUS, PLUS, SUBSCRIPTS, Symbol, is_blank, skip, symbol};
use super::tree::{Expr, Form, Text};
use crate::language::problem::{Problem, quote};

/// What stands close behind a subscript without braces, and may have been meant as more of it: the
/// `+i` of `_-2+i`, or the `/2` of `_3/2`.
pub(crate) fn rest_of_base(input: &str) -> &str {
    let unit = || (opt(char('*')), one_of("ijI"));
    let imaginary = recognize((one_of("+-−"), digit0, unit()));
    let factor = alt((
        recognize((opt(char('-')), digit1, opt(unit()))),
        recognize(one_of("iI")),
        recognize((tag("sqrt("), opt(char('-')), digit1, char(')'))),
    ));
    let operator = alt((tag("**"), recognize(one_of("/*^"))));
    let more = alt((imaginary, recognize((operator, factor))));
    let parsed: Parsed<_> = terminated(more, not(satisfy(token::is_name_part))).parse(input);
    parsed.map_or(&input[..0], |(_, more)| more)
}

impl<'a> Parser<'a> {
    /// `(1303030)_-4`, and `1303030₋₄` where the subscript cannot be more digits.
    pub(crate) fn digit_string(&self, input: &'a str) -> Parsed<'a, Expr> {
        let input = skip(input);
        let is_symbol = |c: char| !matches!(c, '(' | ')');
        let symbols = || take_while(is_symbol);
        // Only after a point can brackets hold a period. A real and an imaginary part have one
        // each.
        let periodic = (
            verify(symbols(), |start: &str| start.contains('.')),
            char('('),
            symbols(),
            char(')'),
        );
        // They may be empty, since that is how a bijective base writes 0.
        let inner = recognize((many_m_n(0, 2, periodic), symbols()));
        let bare = terminated(digit1, not((char('_'), digit1)));
        let (rest, digits) = alt((delimited(char('('), inner, char(')')), bare)).parse(input)?;
        let (rest, base) = self
            .subscript(rest)
            .map_err(|miss| miss.map(|miss| miss.or_hint(|| self.with_braces(digits, rest))))?;
        self.mind_the_braces(digits, &base, rest)?;
        let text = digits
            .chars()
            .map(|c| {
                if is_blank(c) {
                    " ".repeat(c.len_utf8())
                } else {
                    c.into()
                }
            })
            .collect();
        let digits = Text {
            text,
            span: self.place_of(digits),
        };
        Ok((
            rest,
            Expr {
                form: Form::DigitString {
                    digits: Box::new(digits),
                    base: Box::new(base),
                },
                span: self.span(input, rest),
            },
        ))
    }

    /// `[1, 0, 1]` or `"1T0"`.
    pub(super) fn list_or_text(&self, input: &'a str) -> Parsed<'a, Expr> {
        let list =
            (|input| self.list(Symbol::OpenList, input)).map(|items| Form::List(items.into()));
        let text = (|input| self.quoted(input)).map(|text| Form::Text(Box::new(text)));
        let (rest, form) = alt((list, text)).parse(input)?;
        Ok((
            rest,
            Expr {
                form,
                span: self.span(input, rest),
            },
        ))
    }

    /// Whatever stands between two quotation marks.
    pub(super) fn quoted(&self, input: &'a str) -> Parsed<'a, Text> {
        let (after, _) = char('"').parse(skip(input))?;
        let Some((text, rest)) = after.split_once('"') else {
            return fail(
                Problem::new("this quotation mark is never closed").at(self.span(input, after)),
            );
        };
        Ok((
            rest,
            Text {
                text: text.to_owned(),
                span: self.place_of(text),
            },
        ))
    }

    /// In `(1100)_-1+i` the subscript is only −1. `rest` follows `base`.
    fn mind_the_braces(&self, digits: &str, base: &Expr, rest: &'a str) -> Parsed<'a, ()> {
        let subscript = self.typed(base.span);
        let more = rest_of_base(rest);
        if more.is_empty() || !matches!(subscript.trim_start_matches(['-', '−', '+']), "0" | "1")
        {
            return Ok((rest, ()));
        }
        let problem = Problem::new(format!(
            "the subscript is only {subscript}, which is no base"
        ));
        let [digits, whole] = [digits, &format!("{subscript}{more}")].map(quote);
        fail(
            problem
                .hint(format!(
                    "for base {whole} write braces: ({digits})_{{{whole}}}"
                ))
                .at(base.span.to(self.place_of(more))),
        )
    }

    /// How to write `digits` with the base that follows the underscore at `input`.
    fn with_braces(&self, digits: &str, input: &'a str) -> String {
        let after = skip(input).trim_start_matches('_');
        let word = after.split(is_blank).next().unwrap_or(after);
        match self.may_reread(word.len()).then(|| self.sum(word)) {
            Some(Ok((_, base))) if !word.starts_with(['{', '(']) => {
                let [digits, base] = [digits, self.typed(base.span)].map(quote);
                format!("write ({digits})_{{{base}}}")
            }
            _ => "a base goes in braces, as in (1340)_{X^2+4X+8} or (10.2)_{2i}".to_owned(),
        }
    }

    /// A base as a subscript: `p`, one signed integer, or anything in braces.
    pub(crate) fn subscript(&self, input: &'a str) -> Parsed<'a, Expr> {
        let current = |rest| {
            Ok((
                rest,
                Expr {
                    form: Form::CurrentBase,
                    span: self.span(input, rest),
                },
            ))
        };
        if let Ok((rest, integer)) = token::small_print(SUBSCRIPTS, input) {
            return Ok((rest, signed(integer, self.span(input, rest))));
        }
        if let Some(rest) = input.strip_prefix('ₚ') {
            return current(rest);
        }
        let (after, _) = preceded(take_while(is_blank), char('_')).parse(input)?;
        if let Ok((rest, _)) =
            (char::<_, Miss>('p'), not(satisfy(token::is_name_part))).parse(skip(after))
        {
            return current(rest);
        }
        if let (rest, Some(base)) = opt(|input| self.bracketed(input)).parse(after)? {
            return Ok((rest, base));
        }
        let (rest, sign) = opt(alt((symbol(MINUS), symbol(PLUS)))).parse(after)?;
        match terminated(digit1::<_, Miss>, not(satisfy(token::is_name_start))).parse(skip(rest)) {
            Ok((rest, digits)) => Ok((
                rest,
                signed((sign == Some(MINUS), digits.into()), self.span(after, rest)),
            )),
            Err(_) => fail(
                Problem::new("without braces a subscript is p or one signed integer")
                    .at(self.next_token(after)),
            ),
        }
    }
}
