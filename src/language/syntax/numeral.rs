//! Numerals.

use nom::Parser as _;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while_m_n, take_while1};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{not, opt, peek, recognize};
use nom::multi::{many0_count, many1_count};
use nom::sequence::{delimited, preceded, terminated};

use super::miss::{Miss, Parsed, fail};
use super::parser::Parser;
use super::token::{is_name_part, skip};
use super::tree::{Expr, Form, Numeral, Unary};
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
fn numeral_form(digits: &str, radix: u32, exponent: i64, is_bare: bool) -> Form {
    if is_bare
        && exponent == 0
        && (digits == "0" || !digits.starts_with('0'))
        && let Ok(word) = digits.parse()
    {
        return Form::Word(word);
    }
    let digits = digits.chars().filter(|c| c.is_digit(radix)).collect();
    Form::Numeral(Box::new(Numeral {
        digits,
        radix,
        exponent,
        period: String::new(),
        is_bare,
    }))
}

/// The base that the end of `1100_2` or `1101_2i` could name, if the digits fit it. `rest` follows
/// `numeral`.
fn base_in_disguise(numeral: &str, rest: &str) -> Option<String> {
    let (digits, last) = numeral.split_once('_')?;
    let size: u64 = last.parse().ok().filter(|_| !last.starts_with('0'))?;
    let is_imaginary = rest
        .strip_prefix(['i', 'j', 'I', 'J'])
        .is_some_and(|after| !after.starts_with(is_name_part));
    let (radix, subscript) = match size {
        2.. if is_imaginary => (size.saturating_mul(size), format!("{{{size}i}}")),
        2..=10 | 16 => (size, size.to_string()),
        _ => return None,
    };
    let fits = |c: char| c == '.' || c.to_digit(10).is_some_and(|digit| u64::from(digit) < radix);
    digits.chars().all(fits).then_some(subscript)
}

/// A signed integer in superscript or subscript, or after `_`.
pub(crate) fn signed((negative, digits): (bool, String), span: Span) -> Expr {
    let magnitude = Expr {
        form: numeral_form(&digits, 10, 0, true),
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
                .map(move |digits| numeral_form(digits, radix, 0, false))
        };
        let (rest, form) = alt((
            prefixed("0x", 16),
            prefixed("0b", 2),
            prefixed("0o", 8),
            |input| self.decimal(input),
        ))
        .parse(input)?;
        let span = self.span(input, rest);
        let typed = &self.line[span.range()];
        if let Some(subscript) = base_in_disguise(typed, rest) {
            let digits = quote(typed.split('_').next().unwrap_or_default());
            let unit = if subscript.starts_with('{') { "i" } else { "" };
            let message = format!(
                "{}{unit} is ambiguous: the underscore may name a base or group digits",
                quote(typed)
            );
            let readings = format!(
                "write ({digits})_{subscript} or {}{unit}",
                quote(&typed.replace('_', ""))
            );
            return fail(Problem::new(message).hint(readings).at(span));
        }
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
        let (rest, fraction) =
            opt(preceded(point, opt(run(10)).map(Option::unwrap_or_default))).parse(rest)?;
        let digits = [whole, fraction.unwrap_or_default()].concat();
        // A line is far shorter than 2^60.
        let places = fraction
            .unwrap_or_default()
            .bytes()
            .filter(u8::is_ascii_digit)
            .count() as i64;
        if fraction.is_some()
            && let (rest, Some(period)) = self.period(input, rest)?
        {
            let digits = digits.chars().filter(char::is_ascii_digit).collect();
            let numeral = Numeral {
                digits,
                radix: 10,
                exponent: -places,
                period: period.to_owned(),
                is_bare: true,
            };
            return Ok((rest, Form::Numeral(Box::new(numeral))));
        }
        let (rest, power) =
            opt(preceded(one_of("eE"), (opt(one_of("+-−")), digit1))).parse(rest)?;
        let exponent = power.map_or(0, |(sign, digits)| {
            // Any exponent that saturates is far past the limit on numbers.
            let size = digits.parse::<i64>().unwrap_or(i64::MAX).min(1 << 60);
            if matches!(sign, None | Some('+')) {
                size
            } else {
                -size
            }
        });
        Ok((
            rest,
            numeral_form(&digits, 10, exponent - places, power.is_none()),
        ))
    }

    /// The digits that repeat, at `input`, in a numeral with a point that began at `start`.
    fn period(&self, start: &'a str, input: &'a str) -> Parsed<'a, Option<&'a str>> {
        let line = alt((tag("\\overline{"), tag("\\bar{")));
        if let (rest, Some(period)) = opt(delimited(line, digit1, char('}'))).parse(input)? {
            return Ok((rest, Some(period)));
        }
        let (rest, Some(period)) = opt(delimited(char('('), digit1, char(')'))).parse(input)?
        else {
            return Ok((input, None));
        };
        let before = &start[..start.len() - input.len()];
        if before.ends_with('.') && !rest.starts_with('_') {
            return Ok((rest, Some(period)));
        }
        let span = self.span(start, rest);
        let [typed, before, period] = [&self.line[span.range()], before, period].map(quote);
        let readings = if rest.starts_with('_') {
            format!("write ({typed})_BASE or {before}*({period})_BASE")
        } else {
            format!("write {before}\\overline{{{period}}} or {before}*{period}")
        };
        fail(
            Problem::new(format!(
                "{typed} is ambiguous: the brackets may hold a period or a factor"
            ))
            .hint(readings)
            .at(span),
        )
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
            let range = if self.is_after_for(input) {
                format!(", or for a range {}", text.replace(',', ".."))
            } else {
                String::new()
            };
            Problem::new(format!(
                "{text} is ambiguous: the comma may be a thousands separator or a decimal point"
            ))
            .hint(format!(
                "write {} or {}{range}",
                text.replace(',', ""),
                text.replace(',', ".")
            ))
        } else {
            Problem::new(format!(
                "the commas in {text} do not separate groups of three digits"
            ))
            .hint(format!(
                "for one number write {}, and for a list [{text}]",
                text.replace(',', "")
            ))
        };
        fail(problem.at(self.span(input, end)))
    }
}
