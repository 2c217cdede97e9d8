//! Expressions, from the loosest operator to the tightest. Conditions have a file of their own.

use nom::Parser as _;
use nom::branch::alt;
use nom::combinator::{map_opt, opt};

use super::build::{call, chain, word};
use super::juxtaposition::TIMES;
use super::miss::{Miss, Parsed, fail};
use super::numeral::signed;
use super::parser::{Context, Parser};
use super::token::{self, MINUS, PLUS, SUPERSCRIPTS, Symbol, any_symbol, skip, symbol};
use super::tree::{Arithmetic, Binary, DigitChoice, Expr, Form, Text, Unary};
use crate::language::catalog;
use crate::language::problem::Problem;

pub(super) type Rule<'a> = fn(&Parser<'a>, &'a str) -> Parsed<'a, Expr>;

/// The next operator, if it is one of those `wanted`.
fn operator(input: &str, wanted: fn(Binary) -> bool) -> Parsed<'_, Option<Binary>> {
    let choose = |symbol| {
        if let Symbol::Binary(operator) = symbol {
            Some(operator).filter(|&o| wanted(o))
        } else {
            None
        }
    };
    opt(map_opt(any_symbol, choose)).parse(input)
}

impl<'a> Parser<'a> {
    pub(crate) fn expression(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (mut rest, base) = self.condition(input)?;
        let mut choice = DigitChoice {
            base,
            digits: None,
            symbols: None,
        };
        if let Some(after) = self.operator_word("with", rest) {
            (rest, choice.digits) = self
                .digits_of_set(after)
                .map(|(rest, digits)| (rest, Some(digits)))?;
        }
        if let Some(after) = self.operator_word("as", rest) {
            (rest, choice.symbols) = self
                .quoted(after)
                .map(|(rest, symbols)| (rest, Some(symbols.text)))?;
        }
        if choice.digits.is_none() && choice.symbols.is_none() {
            return Ok((rest, choice.base));
        }
        Ok((
            rest,
            Expr {
                form: Form::DigitSet(Box::new(choice)),
                span: self.span(input, rest),
            },
        ))
    }

    pub(crate) fn sum(&self, input: &'a str) -> Parsed<'a, Expr> {
        let additive = |operator| {
            matches!(
                operator,
                Binary::Arithmetic(Arithmetic::Add | Arithmetic::Subtract)
            )
        };
        let terms = |input| self.operands(input, additive, Self::product);
        match self.operator_word("sum", input) {
            Some(after) => self.either(input, |input| self.summation(input, after), terms),
            None => terms(input),
        }
    }

    pub(super) fn operands(
        &self,
        input: &'a str,
        wanted: fn(Binary) -> bool,
        operand: Rule<'a>,
    ) -> Parsed<'a, Expr> {
        let (mut input, first) = operand(self, input)?;
        let mut rest = Vec::new();
        while let (after, Some(operator)) = operator(input, wanted)? {
            let next;
            (input, next) = operand(self, after)?;
            rest.push((operator, next));
        }
        Ok((input, chain(first, rest)))
    }

    fn product(&self, input: &'a str) -> Parsed<'a, Expr> {
        use Arithmetic::{Divide, FloorDivide, Modulo, Multiply};
        let (mut input, first) = self.signed(input)?;
        let mut rest: Vec<(Binary, Expr)> = Vec::new();
        loop {
            if self.starts_modulus(input) {
                return Ok((input, chain(first, rest)));
            }
            let multiplicative = |operator| {
                matches!(
                    operator,
                    Binary::Arithmetic(Multiply | Divide | FloorDivide | Modulo)
                )
            };
            let (after, (operator, next)) = match self.operator_word("mod", input).map_or_else(
                || operator(input, multiplicative),
                |after| Ok((after, Some(Binary::Arithmetic(Modulo)))),
            )? {
                (after, Some(operator)) => self
                    .signed(after)
                    .map(|(after, next)| (after, (operator, next)))?,
                _ if self.starts_factor(input) => {
                    let (after, next) = self.power(input)?;
                    if let Err(problem) = self.check_juxtaposition(&first, &rest, &next) {
                        return fail(problem);
                    }
                    (after, (TIMES, next))
                }
                _ => return Ok((input, chain(first, rest))),
            };
            rest.push((operator, next));
            input = after;
        }
    }

    fn starts_factor(&self, input: &'a str) -> bool {
        match any_symbol(input) {
            Ok((_, symbol)) => matches!(symbol, Symbol::Open | Symbol::Fraction | Symbol::Root),
            Err(_) => {
                skip(input).starts_with(|c: char| c.is_ascii_digit())
                    || token::name(input).is_ok()
                        && self.quantifier_word(input).is_none()
                        && catalog::INFIX_WORDS
                            .iter()
                            .all(|word| self.operator_word(word, input).is_none())
            }
        }
    }

    fn signed(&self, input: &'a str) -> Parsed<'a, Expr> {
        match any_symbol(input) {
            Ok((rest, MINUS)) => self.prefixed(Unary::Negate, input, rest, Self::signed),
            Ok((after, PLUS)) => {
                let (rest, operand) = self.nested(input, || self.signed(after))?;
                Ok((
                    rest,
                    Expr {
                        span: self.span(input, rest),
                        ..operand
                    },
                ))
            }
            _ => self.power(input),
        }
    }

    pub(super) fn prefixed(
        &self,
        operator: Unary,
        input: &'a str,
        after: &'a str,
        operand: Rule<'a>,
    ) -> Parsed<'a, Expr> {
        let (rest, operand) = self.nested(input, || operand(self, after))?;
        Ok((
            rest,
            Expr {
                form: Form::Unary(operator, Box::new(operand)),
                span: self.span(input, rest),
            },
        ))
    }

    fn power(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (mut rest, mut base) = self.atom(input)?;
        if let Ok((after, _)) = symbol(Symbol::Bang).parse(rest) {
            if let Ok((end, _)) = symbol(Symbol::Bang).parse(after) {
                let problem = Problem::new(
                    "!! is ambiguous: a double factorial, or a factorial of a factorial",
                );
                return fail(
                    problem
                        .hint("for the second write (n!)!")
                        .at(self.span(rest, end)),
                );
            }
            base = Expr {
                form: Form::Unary(Unary::Factorial, Box::new(base)),
                span: self.span(input, after),
            };
            rest = after;
        }
        let (rest, exponent) = if let Ok((after, integer)) = token::small_print(SUPERSCRIPTS, rest)
        {
            (after, signed(integer, self.span(rest, after)))
        } else if let Ok((after, _)) = symbol(Symbol::Caret).parse(rest) {
            self.nested(rest, || self.signed(after))?
        } else {
            return Ok((rest, base));
        };
        Ok((
            rest,
            Expr {
                form: Form::Power {
                    base: Box::new(base),
                    exponent: Box::new(exponent),
                },
                span: self.span(input, rest),
            },
        ))
    }

    fn atom(&self, input: &'a str) -> Parsed<'a, Expr> {
        let atoms = (
            |input| self.digit_string(input),
            |input| self.numeral(input),
            |input| self.quantifier(input),
            |input| self.conditional(input),
            |input| self.name_of_two_words(input),
            |input| self.name_or_call(input),
            |input| self.bracketed(input),
            |input| self.fraction(input),
            |input| self.root(input),
            |input| self.list_or_text(input),
        );
        match alt(atoms).parse(input) {
            Err(nom::Err::Error(_)) => fail(self.unexpected(input, "a value")),
            parsed => parsed,
        }
    }

    /// An expression in round brackets, or in braces as LaTeX has them.
    pub(crate) fn bracketed(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (after, open) = alt((symbol(Symbol::Open), symbol(Symbol::OpenBrace))).parse(input)?;
        let (rest, inner) =
            self.in_brackets(input, || self.listing(false, || self.expression(after)))?;
        let (rest, ()) = self.close(open, input, rest)?;
        Ok((
            rest,
            Expr {
                span: self.span(input, rest),
                ..inner
            },
        ))
    }

    /// `\frac{a}{b}`.
    fn fraction(&self, input: &'a str) -> Parsed<'a, Expr> {
        let part = || |input| self.bracketed(input);
        let (rest, (_, above, below)) = (symbol(Symbol::Fraction), part(), part()).parse(input)?;
        let quotient = chain(above, vec![(Binary::Arithmetic(Arithmetic::Divide), below)]);
        Ok((
            rest,
            Expr {
                span: self.span(input, rest),
                ..quotient
            },
        ))
    }

    /// `√2`, which takes one number, name or bracket.
    fn root(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (after, _) = symbol(Symbol::Root).parse(input)?;
        let (rest, square) = match token::after(MINUS, after) {
            Some(size) => self.prefixed(Unary::Negate, after, size, Self::atom)?,
            None => self.nested(input, || self.atom(after))?,
        };
        Ok((rest, call("sqrt", square, self.span(input, rest))))
    }

    /// `balanced ternary`, `quater-imaginary`, `golden ratio` and `bijective base 26`.
    fn name_of_two_words(&self, input: &'a str) -> Parsed<'a, Expr> {
        let name = |name: &str, rest| Expr {
            form: Form::Name(name.into()),
            span: self.span(input, rest),
        };
        let words = |first, second| {
            let rest = self.free_word(first, input)?;
            let hyphen = rest.strip_prefix('-').filter(|_| first == "quater");
            self.free_word(second, hyphen.unwrap_or(rest))
        };
        if let Some(rest) = words("balanced", "ternary") {
            let span = self.span(input, rest);
            Ok((rest, call("balanced", word(3, span), span)))
        } else if let Some(rest) = words("quater", "imaginary") {
            Ok((rest, name("quater_imaginary", rest)))
        } else if let Some(rest) = words("golden", "ratio") {
            let rest = self.free_word("base", rest).unwrap_or(rest);
            Ok((rest, name("golden", rest)))
        } else if let Some((kind, after)) = ["balanced", "bijective"]
            .into_iter()
            .find_map(|kind| Some((kind, words(kind, "base")?)))
        {
            let (rest, size) = self.nested(input, || self.signed(after))?;
            Ok((rest, call(kind, size, self.span(input, rest))))
        } else {
            Err(nom::Err::Error(Miss::Absent))
        }
    }

    /// A name before a bracket is a call, unless it is known to have a value: `a(b+1)^2` is then
    /// a·(b+1)².
    fn name_or_call(&self, input: &'a str) -> Parsed<'a, Expr> {
        let (rest, name) = token::name(input)?;
        let span = self.span(input, rest);
        if matches!(name, "j" | "J")
            && !self.has_value(name)
            && self.line[..span.range().start].ends_with(|c: char| c.is_ascii_digit())
        {
            return Ok((
                rest,
                Expr {
                    form: Form::ImaginaryUnit,
                    span,
                },
            ));
        }
        let (rest, subscript) = match name {
            // This is how ℓ with the subscript p comes out of a PDF.
            "ℓ" | "λ" if rest.starts_with("p(") => (&rest[1..], None),
            "ℓ" | "λ" => opt(|input| self.subscript(input)).parse(rest)?,
            _ => (rest, None),
        };
        if rest.starts_with('[') && !self.has_value(name) {
            let problem =
                Problem::new("arguments go in round brackets").at(self.span(input, &rest[1..]));
            let advice =
                catalog::translation(name).or(catalog::find(name).map(|entry| entry.usage));
            return fail(problem.hint(advice.unwrap_or("help lists the functions")));
        }
        let is_open = token::peek(rest) == Some(Symbol::Open) && !self.starts_modulus(rest);
        if !is_open || self.has_value(name) {
            return Ok((
                rest,
                Expr {
                    form: Form::Name(name.into()),
                    span,
                },
            ));
        }
        self.refuse_foreign_sum(name, input, rest)?;
        let (rest, mut arguments) = self.list(Symbol::Open, rest)?;
        arguments.extend(subscript);
        let form = Form::Call {
            name: Box::new(Text {
                text: name.into(),
                span,
            }),
            arguments: arguments.into(),
        };
        Ok((
            rest,
            Expr {
                form,
                span: self.span(input, rest),
            },
        ))
    }

    /// Expressions between commas, in the brackets that `open` starts.
    pub(crate) fn list(&self, open: Symbol, input: &'a str) -> Parsed<'a, Vec<Expr>> {
        let (after, _) = symbol(open).parse(input)?;
        let (rest, items) = match any_symbol(after) {
            Ok((_, Symbol::Close | Symbol::CloseList)) => (after, Vec::new()),
            _ => self.in_brackets(input, || self.expressions(after))?,
        };
        Ok((self.close(open, input, rest)?.0, items))
    }

    pub(crate) fn expressions(&self, input: &'a str) -> Parsed<'a, Vec<Expr>> {
        self.listing(true, || {
            nom::multi::separated_list1(symbol(Symbol::Comma), |input| self.expression(input))
                .parse(input)
        })
    }

    /// Parses what stands in the brackets that open at `input`.
    pub(super) fn in_brackets<T>(
        &self,
        input: &'a str,
        parse: impl FnOnce() -> Parsed<'a, T>,
    ) -> Parsed<'a, T> {
        self.nested(input, || self.within(Context::default(), parse))
    }

    pub(super) fn close(&self, open: Symbol, opened_at: &'a str, input: &'a str) -> Parsed<'a, ()> {
        let (close, spelling) = match open {
            Symbol::OpenBrace => (Symbol::CloseBrace, "}"),
            Symbol::OpenList => (Symbol::CloseList, "]"),
            _ => (Symbol::Close, ")"),
        };
        match symbol(close).parse(input) {
            Ok((rest, _)) => Ok((rest, ())),
            Err(_) if skip(input).is_empty() => {
                let problem = Problem::new("this bracket is never closed")
                    .hint(format!("add {spelling} where it ends"));
                fail(problem.at(self.next_token(opened_at)))
            }
            Err(_) => {
                fail(self.unexpected(input, &format!("an operator or the closing {spelling}")))
            }
        }
    }
}
