//! Numerals and digit strings.

use nom::Parser as _;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{not, opt, peek, recognize};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded, terminated};

use super::miss::{Miss, Parsed, fail};
use super::parser::Parser;
use super::token::{self, MINUS, PLUS, SUBSCRIPTS, is_blank, skip, symbol};
use super::tree::{Expr, Form, Numeral, Text, Unary};
use crate::language::problem::{Problem, Span, quote};

/// The spaces that typesetters put between groups of three digits.
const GROUP_SPACES: &str = "\u{a0}\u{2007}\u{2009}\u{200a}\u{202f}";

/// Digits with `_` between them.
fn run<'a>(radix: u32) -> impl nom::Parser<&'a str, Output = &'a str, Error = Miss> {
    let digits = move || take_while1(move |c: char| c.is_digit(radix));
    recognize((digits(), many0_count((char('_'), digits()))))
}

fn three_digits(input: &str) -> Parsed<'_, &str> {
    terminated(
        take_while_m_n(3, 3, |c: char| c.is_ascii_digit()),
        not(digit1),
    )
    .parse(input)
}

/// `digits` may hold separators.
fn numeral_form(digits: &str, radix: u32, exponent: i64) -> Form {
    if let (10, 0, Ok(word)) = (radix, exponent, digits.parse()) {
        return Form::Word(word);
    }
    Form::Numeral(Box::new(Numeral {
        digits: digits.chars().filter(|c| c.is_digit(radix)).collect(),
        radix,
        exponent,
    }))
}

/// A signed integer in superscript or subscript, or after `_`.
pub(crate) fn signed((negative, digits): (bool, String), span: Span) -> Expr {
    let magnitude = Expr {
        form: numeral_form(&digits, 10, 0),
        span,
    };
    if negative {
        Expr {
            form: Form::Unary(Unary::Negate, Box::new(magnitude)),
            span,
        }
    } else {
        magnitude
    }
}

impl<'a> Parser<'a> {
    pub(crate) fn numeral(&self, input: &'a str) -> Parsed<'a, Expr> {
        let input = skip(input);
        let prefixed = |prefix, radix| {
            preceded(tag_no_case(prefix), run(radix))
                .map(move |digits| numeral_form(digits, radix, 0))
        };
        let (rest, form) = alt((
            prefixed("0x", 16),
            prefixed("0b", 2),
            prefixed("0o", 8),
            |input| self.decimal(input),
        ))
        .parse(input)?;
        let span = self.span(input, rest);
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            let problem = Problem::new(format!(
                "{} is not a digit of a number that starts with {}",
                &rest[..1],
                &input[..2]
            ));
            return fail(
                problem
                    .hint("0b takes the digits 0 and 1, and 0o takes 0 to 7")
                    .at(self.span(rest, &rest[1..])),
            );
        }
        if rest.starts_with('.') && !rest.starts_with("..") {
            let problem = Problem::new("a number has only one decimal point")
                .hint("to group digits, write 1_234_567");
            return fail(problem.at(self.span(rest, &rest[1..])));
        }
        Ok((rest, Expr { form, span }))
    }

    fn decimal(&self, input: &'a str) -> Parsed<'a, Form> {
        peek((opt(char('.')), digit1)).parse(input)?;
        let (rest, whole) = if input.starts_with('.') {
            (input, "")
        } else {
            self.grouped(input)?
        };
        let point = (char('.'), not(char('.')));
        let (rest, fraction) = opt(preceded(point, opt(run(10)))).parse(rest)?;
        let (rest, exponent) =
            opt(preceded(one_of("eE"), (opt(one_of("+-−")), digit1))).parse(rest)?;
        let exponent = exponent.map_or(0, |(sign, digits)| {
            // Any exponent that saturates is far past the limit on numbers.
            digits.parse::<i64>().unwrap_or(i64::MAX).min(1 << 60)
                * if matches!(sign, None | Some('+')) {
                    1
                } else {
                    -1
                }
        });
        let Some(fraction) = fraction.flatten() else {
            return Ok((rest, numeral_form(whole, 10, exponent)));
        };
        let places = fraction.bytes().filter(u8::is_ascii_digit).count();
        // A line is far shorter than 2^60.
        Ok((
            rest,
            numeral_form(&[whole, fraction].concat(), 10, exponent - places as i64),
        ))
    }

    /// The whole part of a numeral, in groups of three if their separator can mean nothing else.
    fn grouped(&self, input: &'a str) -> Parsed<'a, &'a str> {
        let (after, lead) = run(10).parse(input)?;
        let consumed = |rest: &'a str| (rest, &input[..input.len() - rest.len()]);
        let typeset = alt((recognize(one_of(GROUP_SPACES)), tag("\\,"), tag("{,}")));
        if let (true, Ok((rest, _))) = (
            lead.len() <= 3,
            many1_count((typeset, three_digits)).parse(after),
        ) {
            return Ok(consumed(rest));
        }
        // Ordinary spaces, like commas, are beyond doubt once there are two.
        if let Ok((rest, 2..)) = many0_count((char(' '), three_digits)).parse(after)
            && lead.len() <= 3
        {
            return Ok(consumed(rest));
        }
        if self.in_list.get() {
            // A leading zero gives the separator away: nobody writes the argument 0 as 000.
            let Ok((end, _)) = (char(','), peek(char('0')), three_digits).parse(after) else {
                return Ok(consumed(after));
            };
            let text = quote(consumed(end).1);
            let readings = format!(
                "write {} or {}",
                text.replace(',', "_"),
                text.replace(',', ", ")
            );
            return fail(
                Problem::new(format!("the comma in {text} is ambiguous in a list"))
                    .hint(readings)
                    .at(self.span(input, end)),
            );
        }
        let Ok((end, _)) = many1_count((char::<_, Miss>(','), digit1)).parse(after) else {
            return Ok(consumed(after));
        };
        let (rest, groups) = many0_count((char(','), three_digits)).parse(after)?;
        let text = quote(consumed(end).1);
        let has_point = (char::<_, Miss>('.'), digit1).parse(end).is_ok();
        let problem = if lead.len() <= 3 && rest.len() == end.len() && (groups >= 2 || has_point) {
            return Ok(consumed(rest));
        } else if text.matches(',').count() == 1 {
            Problem::new(format!(
                "{text} is ambiguous: the comma may be a thousands separator or a decimal point"
            ))
            .hint(format!(
                "write {} or {}",
                text.replace(',', ""),
                text.replace(',', ".")
            ))
        } else {
            Problem::new(format!(
                "the commas in {text} do not separate groups of three digits"
            ))
            .hint(format!("for one number write {}", text.replace(',', "")))
        };
        fail(problem.at(self.span(input, end)))
    }

    /// `(1303030)_-4`, and `1303030₋₄` where the subscript cannot be more digits.
    pub(crate) fn digit_string(&self, input: &'a str) -> Parsed<'a, Expr> {
        let input = skip(input);
        let inner = take_while1(|c: char| c.is_ascii_alphanumeric() || c == '.' || is_blank(c));
        let bare = terminated(digit1, not((char('_'), digit1)));
        let (rest, digits) = alt((delimited(char('('), inner, char(')')), bare)).parse(input)?;
        let (rest, base) = self.subscript(rest)?;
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
