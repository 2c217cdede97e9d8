//! Numerals that may have been meant as digits, and the other way round.

use super::outline::{Outline, quote_long, worded};
use crate::language::problem::quote;
use crate::language::syntax::digit_string::rest_of_base;
use crate::language::syntax::restate::{gap, unwritten_products};
use crate::language::syntax::token::is_blank;
use crate::language::syntax::tree::{Arithmetic, Binary, Command, Expr, Form};

fn is_figures(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `(1100)_-2+i` and `(2101)_3/2`.
pub(super) fn subscript_without_braces(outline: &Outline) -> Option<String> {
    let spot = |part: &Expr, _: &_| {
        let Form::DigitString { digits, base } = &part.form else {
            return None;
        };
        let subscript = outline.typed(base);
        let more = rest_of_base(&outline.line[base.span.range().end..]);
        (!more.is_empty() && subscript.ends_with(|c: char| c.is_ascii_digit()))
            .then(|| (digits.text.clone(), subscript, more))
    };
    outline.first(spot, |(digits, subscript, more)| {
        let [short, base, rest] = [&digits, subscript, more].map(quote);
        outline.trial.contrast(
            &format!(
                "without braces the base of ({short})_{base} is {base}, and {rest} stands apart"
            ),
            &format!("({digits})_{{{subscript}}}{more}"),
            &format!("base {base}{rest}"),
            &format!("({digits})_{{{subscript}{more}}}"),
        )
    })
}

/// `1010(2)` and `(1010)2`, as some books write a base.
pub(super) fn base_in_brackets(outline: &Outline) -> Option<String> {
    let unbracketed = |text: &'_ str| {
        let inner = text.strip_prefix('(')?.strip_suffix(')')?;
        Some(inner.trim_matches(is_blank).replace('−', "-"))
    };
    let digits_and_base = |left: &str, right: &str| {
        let (digits, base) = match unbracketed(left) {
            Some(digits) => (digits, right.to_owned()),
            None => (left.to_owned(), unbracketed(right)?),
        };
        // `25(3+4i)` is plainly a product, and `1100(-1+i)` is not.
        let is_base = is_figures(base.trim_start_matches('-'))
            || digits.len() > 2 && matches!(base.as_str(), "-1+i" | "-1-i" | "i-1" | "2i");
        (is_base && digits.len() > 1 && is_figures(&digits)).then_some((digits, base))
    };
    let spot = |part, _: &_| {
        unwritten_products(part, outline.line).find_map(|(left, right)| {
            let (left, right) = (outline.typed(left), outline.typed(right));
            Some((left, right, digits_and_base(left, right)?))
        })
    };
    outline.first(spot, |(left, right, (digits, base))| {
        let other = if is_figures(base.trim_start_matches('-')) {
            format!("({digits})_{base}")
        } else {
            format!("({digits})_{{{base}}}")
        };
        // The digits must fit the base. Past 36 they would be one digit.
        outline.trial.read(&other)?;
        if base
            .parse::<i64>()
            .is_ok_and(|base| base.unsigned_abs() > 36)
        {
            return None;
        }
        outline.trial.contrast(
            &format!("{} is a product", quote(&format!("{left}{right}"))),
            &format!("{left}*{right}"),
            &format!("digits in base {}", quote(&base)),
            &other,
        )
    })
}

/// `2e+1` where e is a variable, and `2j` where j is one.
pub(super) fn exponent_or_variable(outline: &Outline) -> Option<String> {
    let spot = |part: &Expr, place: &_| {
        let typed = outline
            .typed(part)
            .trim_matches(['(', ')', '{', '}', '+', ' ']);
        let is_variable =
            |name| outline.is_variable(name, place) || outline.scope().get(name).is_some();
        match &part.form {
            Form::ImaginaryUnit if is_variable(typed) => {
                let before = &outline.line[..part.span.range().start];
                let start = before.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
                let factor = &before[start.len()..];
                Some([
                    format!("{factor}{typed}"),
                    format!("{factor}i"),
                    format!("{factor}*{typed}"),
                ])
            }
            Form::Numeral(numeral) if numeral.radix == 10 && !numeral.is_bare => {
                let (factor, rest) = typed.split_at(typed.find(['e', 'E'])?);
                let (name, exponent) = rest.split_at(1);
                (exponent.starts_with(['+', '-', '−']) && is_variable(name)).then(|| {
                    let same = format!("{factor}*10^{}", exponent.trim_start_matches('+'));
                    [typed.to_owned(), same, format!("{factor}*{rest}")]
                })
            }
            _ => None,
        }
    };
    outline.first(spot, |[typed, same, other]| {
        let done = format!("{} is a numeral", quote(&typed));
        outline.trial.contrast(&done, &same, "the variable", &other)
    })
}

/// `add 11111, 101 in -2`; and digit strings that are added in another base than their own.
pub(super) fn decimal_operands(outline: &Outline) -> Option<String> {
    let (verb, operator, operands) = match outline.command {
        Command::Add(operands) => ("add", '+', operands),
        Command::Multiply(operands) => ("multiply", '*', operands),
        _ => return None,
    };
    let trial = &outline.trial;
    if let [
        Form::DigitString { base: a, .. },
        Form::DigitString { base: b, .. },
    ] = operands.values.each_ref().map(|operand| &operand.form)
        && operands.base.is_none()
    {
        let own = trial.base(a).filter(|own| *own != trial.scope.base)?;
        return (trial.base(b)? == own).then(|| {
            format!(
                "the columns are in the current base; for those of the operands, end with: in {}",
                own.brief()
            )
        });
    }
    let [a, b] = operands
        .values
        .each_ref()
        .map(|operand| outline.typed(operand));
    if !is_figures(a) || !is_figures(b) || a.len().max(b.len()) < 3 {
        return None;
    }
    let base = outline.own_base()?;
    if base.parse_writing(a).is_err() || base.parse_writing(b).is_err() {
        return None;
    }
    let (subscript, ending) = match outline.base.map(|base| outline.typed(base)) {
        Some(base) => (format!("{{{base}}}"), format!(" in {base}")),
        None => ("p".to_owned(), String::new()),
    };
    let [x, y] = [a, b].map(|digits| format!("({digits})_{subscript}"));
    let value = trial.difference(
        trial.read(&format!("{a}{operator}{b}")),
        trial.read(&format!("{x}{operator}{y}")),
    )?;
    Some(worded(
        &format!("{} and {} were read as decimals", quote(a), quote(b)),
        &format!(
            "{verb} ({a})_10, ({b})_10{}",
            if ending.is_empty() { " in p" } else { &ending }
        ),
        "digits",
        &format!("{}{value}", quote_long(&format!("{verb} {x}, {y}{ending}"))),
    ))
}

/// `1011 + 110 in -2`: two long numerals of zeros and ones.
pub(super) fn decimal_arithmetic(outline: &Outline) -> Option<String> {
    use Arithmetic::{Add, Multiply, Subtract};
    let (Command::Show(subject) | Command::Print(subject) | Command::Steps(subject)) =
        outline.command
    else {
        return None;
    };
    let base = outline.typed(subject.base.as_ref()?);
    let chain = subject.value.as_chain()?;
    let [(Binary::Arithmetic(Add | Subtract | Multiply), second)] = &chain.rest[..] else {
        return None;
    };
    let [a, b] = [&chain.first, second].map(|operand| outline.typed(operand));
    let is_bits = |text: &str| text.len() > 2 && text.bytes().all(|byte| b"01".contains(&byte));
    if !is_bits(a) || !is_bits(b) {
        return None;
    }
    let operator = gap(&chain.first, second, outline.line)?;
    let [same, other] = ["10".to_owned(), format!("{{{base}}}")]
        .map(|subscript| format!("({a})_{subscript} {} ({b})_{subscript}", operator.trim()));
    outline.trial.read(&other)?;
    let done = format!("{} and {} were read as decimals", quote(a), quote(b));
    outline.trial.contrast(&done, &same, "digits", &other)
}
