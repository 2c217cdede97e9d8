//! Digit strings, and the subscripts that name their bases.

use nom::Parser as _;
use nom::branch::alt;
use nom::bytes::complete::take_while;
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
        let inner = verify(
            recognize((many_m_n(0, 2, periodic), symbols())),
            |inner: &str| !inner.trim().is_empty(),
        );
        let bare = terminated(digit1, not((char('_'), digit1)));
        let (rest, digits) = alt((delimited(char('('), inner, char(')')), bare)).parse(input)?;
        let (rest, base) = self.subscript(rest)?;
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

    /// In `(1100)_-2+i` the base is −2, which its writer may not have meant. `rest` follows `base`.
    fn mind_the_braces(&self, digits: &str, base: &Expr, rest: &'a str) -> Parsed<'a, ()> {
        let subscript = &self.line[base.span.range()];
        let imaginary = (
            one_of("+-−"),
            digit0,
            opt(char('*')),
            one_of("ijI"),
            not(satisfy(token::is_name_part)),
        );
        let (end, Some(part)) = opt(recognize(imaginary)).parse(rest)? else {
            return Ok((rest, ()));
        };
        if !subscript.ends_with(|c: char| c.is_ascii_digit()) {
            return Ok((rest, ()));
        }
        let [digits, subscript, part] = [digits, subscript, part].map(quote);
        let braces =
            format!("for base {subscript}{part} write braces: ({digits})_{{{subscript}{part}}}");
        if matches!(subscript.trim_start_matches(['-', '−', '+']), "0" | "1") {
            let problem = Problem::new(format!(
                "the subscript is only {subscript}, which is no base"
            ));
            return fail(problem.hint(braces).at(base.span.to(self.span(rest, end))));
        }
        let warning = format!(
            "the base of ({digits})_{subscript} is {subscript}, and {part} is a term of its own; \
             {braces}"
        );
        let mut warnings = self.warnings.borrow_mut();
        if warnings.len() < 3 && !warnings.contains(&warning) {
            warnings.push(warning);
        }
        Ok((rest, ()))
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
                    .hint("put any other base in braces, as in (1340)_{X^2+4X+8} or (10.2)_{2i}")
                    .at(self.next_token(after)),
            ),
        }
    }
}
