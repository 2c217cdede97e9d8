//! The working, laid out to be followed by hand.

use num_bigint::BigInt;
use num_traits::Signed;

use super::calculation::columns;
use super::card::blocks;
use super::divisions::{self, divisions, remainders, short};
use crate::language::Result;
use crate::numeration::{AnyBase, Digits, Direction, Number, Penney, Writing};
use crate::render::look::{base_title, counted, typeset};
use crate::render::marks::{length_formula, not_canonical};
use crate::render::page::Pen;
use crate::render::style::{PLAIN, STRONG};
use crate::session::report::trace::Trace;
use crate::session::{Card, Conversion, Decomposition, Sequence, Working};

pub(crate) const AFTER_THE_POINT: &str = "After the point, multiply the remainder t by the base, \
    and take off a digit that leaves another such value.";

/// Writes numbered parts.
struct Parts<'a, 'b> {
    pen: &'a mut Pen<'b>,
    count: usize,
}

impl Parts<'_, '_> {
    fn start(&mut self, text: &str) -> Result<()> {
        self.count += 1;
        self.pen.blank()?;
        self.pen
            .hanging((&format!("{}. ", self.count), STRONG), text, PLAIN)?;
        self.pen.blank()
    }

    fn digits(&mut self, writing: impl Into<Writing>) -> Result<()> {
        let room = self.pen.look.width().saturating_sub(16).max(40);
        self.pen
            .labelled(" digits", [(writing.into().abridged(room), STRONG)])
    }
}

pub(super) fn working(pen: &mut Pen, working: &Working) -> Result<()> {
    let Working {
        value, base, card, ..
    } = working;
    pen.line([
        (
            card.as_ref()
                .map_or_else(|| value.brief(), |card| card.abridged_value(60)),
            STRONG,
        ),
        (format!(" in base {}", base_title(base)), PLAIN),
    ])?;
    let parts = &mut Parts { pen, count: 0 };
    for conversion in &working.conversions {
        convert(parts, conversion, card.as_ref())?;
        if let Some((penney, outer)) = base
            .penney()
            .zip(conversion.digits.as_ref())
            .filter(|_| Some(&conversion.divisor) != base.as_system())
        {
            substitute(parts, penney, outer, working.decomposition.as_ref())?;
        }
    }
    if let Some(trace) = &working.trace {
        parts.start(&method(trace, base))?;
        if trace.digits.length() > 0 {
            divisions::trace(parts.pen, trace, &base.power_name())?;
            if let Some(ending) = ending(trace, base) {
                parts.pen.hanging(("   ", PLAIN), &ending, PLAIN)?;
            }
            parts.pen.blank()?;
            parts.digits(trace.digits.clone())?;
        }
    }
    let Some(card) = card else { return Ok(()) };
    if let Some([turned, sum]) = &working.assembly {
        parts.start(&format!(
            "Multiply the digits of b by those of i, which are {}.",
            turned.operands[1].digits
        ))?;
        columns(parts.pen, turned)?;
        parts.start("Add the digits of a.")?;
        columns(parts.pen, sum)?;
        parts.pen.blank()?;
        parts.digits(sum.result.digits.clone())?;
    } else if working.conversions.len() > 1 && base.penney().is_some() {
        parts.start(
            "Multiply the digits of b by those of i, and add the digits of a. They are too many \
             for columns.",
        )?;
        parts.digits(card.writing().clone())?;
    } else if let Some(remark) = not_canonical(card.writing()) {
        parts.start(&format!("Put it together, as {remark}."))?;
        parts.digits(card.writing().clone())?;
    }
    if let Some((sequence, digits)) = working.sequence.as_ref().zip(card.finite()) {
        parts.start(
            "The digit sum, by Theorem 1(ix) with floors: s₀ = z, s₁ = 0, s₂ = ⌊z/2⌋, s(k+1) = \
             ⌊s(k−1)/2⌋+⌊s(k−2)/2⌋. Each s_k is odd where digit k is 1. The terms have settled \
             once three in a row are equal and even.",
        )?;
        contents(parts.pen, sequence, value, digits.sum())?;
    }
    Ok(())
}

/// What to do in a base that is no number system.
pub(crate) fn method(trace: &Trace, base: &AnyBase) -> String {
    if trace.digits.length() == 0 {
        return "There is nothing to divide: 0 is the empty string.".to_owned();
    }
    let mut text = String::new();
    if trace.is_negative {
        text += "Set the sign aside, and go on without it. ";
    }
    match (trace.direction, trace.digits.fraction_length()) {
        (Direction::Downward, _) => {}
        (Direction::Upward, 0) => text += "Let a be the value. ",
        (Direction::Upward, places) => {
            text += &format!(
                "Let a be the value times {}, and set the point {} from the right. ",
                typeset(&format!("{}^{places}", base.power_name())),
                counted(places as u64, "digit")
            );
        }
    }
    text + &trace.method
}

/// Why the steps stop, where the table does not show it.
pub(crate) fn ending(trace: &Trace, base: &AnyBase) -> Option<String> {
    let next = trace
        .rows
        .iter()
        .last()?
        .next
        .brief()
        .replace('X', &base.power_name());
    let start = trace.digits.fraction_length() + 1 - trace.digits.period();
    match (trace.direction, trace.digits.period()) {
        (Direction::Upward, _) => None,
        (Direction::Downward, 0) => Some("The next t is 0, so the digits end.".to_owned()),
        (Direction::Downward, _) => Some(format!(
            "The next t is {next} again, as at place -{start}. So the digits from there repeat \
             for ever."
        )),
    }
}

/// What is divided, and how.
pub(crate) fn instructions(conversion: &Conversion, card: Option<&Card>) -> String {
    let Conversion {
        name,
        value,
        divisor,
        places,
        ..
    } = conversion;
    let mut text = String::new();
    let has_sign = card.is_some_and(|card| {
        card.writing()
            .parts
            .iter()
            .any(|part| part.is_negative && card.writing().name_of(part) == *name)
    });
    match (name.is_empty(), has_sign) {
        (true, false) => {}
        (true, true) => text += &format!("Set the sign aside, and take {}. ", value.brief()),
        (false, false) => text += &format!("Take {name} = {} of a+bi. ", value.brief()),
        (false, true) => {
            text += &format!("Take the size {} of the {name} in a+bi. ", value.brief())
        }
    }
    if *places > 0 {
        let base = if divisor.is_integer() {
            format!("({})", divisor.plain_name())
        } else {
            "X".to_owned()
        };
        let power = typeset(&format!("{base}^{places}"));
        let digits = counted(*places as u64, "digit");
        text += &format!(
            "The value is not whole, but its product with {power} is. Expand that, and set the \
             point {digits} from the right. "
        );
    }
    if let Some(fraction) = &conversion.fraction {
        text += &format!(
            "Its whole part is {}, which leaves a value that can be written 0.… ",
            fraction.whole.brief()
        );
    }
    text + &rule(conversion)
}

fn convert(parts: &mut Parts, conversion: &Conversion, card: Option<&Card>) -> Result<()> {
    parts.start(&instructions(conversion, card))?;
    divisions(parts.pen, conversion)?;
    let Some(digits) = &conversion.digits else {
        return Ok(());
    };
    if let Some(fraction) = &conversion.fraction {
        parts.start(AFTER_THE_POINT)?;
        remainders(parts.pen, fraction, digits)?;
    }
    parts.pen.blank()?;
    parts.digits(digits.clone())
}

fn rule(Conversion { divisor, value, .. }: &Conversion) -> String {
    let digits = match divisor.set() {
        None => format!("from {}", divisor.digits_in_words()),
        Some(_) => format!("among {}", divisor.digits_in_words()),
    };
    if divisor.is_integer() {
        let name = typeset(&divisor.plain_name());
        return format!(
            "Divide by {name} again and again, with remainders {digits}. They are the digits, the \
             last one first."
        );
    }
    let root = divisor
        .root_number()
        .filter(|_| !value.imaginary_numerator().is_empty() || divisor.set().is_some());
    let with_i = root
        .map(|root| typeset(&format!("Write the value in terms of X = {root}. ")))
        .unwrap_or_default();
    let p0 = typeset(&divisor.coefficients()[0].to_string());
    let choice = match divisor.set() {
        None => format!(
            "split the constant term of a as {p0}q+r with r {digits}. Then r is a digit, the last \
             one first,"
        ),
        Some(_) => format!(
            "take the digit r {digits} for which the constant term of a−r is a multiple {p0}q. It \
             is the last digit,"
        ),
    };
    format!("{with_i}Backward division: {choice} and the next a is (a−r−q·p)/X.")
}

fn substitute(
    parts: &mut Parts,
    penney: &Penney,
    outer: &Digits,
    decomposition: Option<&Decomposition>,
) -> Result<()> {
    let equation = typeset(&format!("X^{} = -{}", penney.d(), penney.c()));
    let after_point = if outer.fraction_length() > 0 {
        ", after the point too"
    } else {
        ""
    };
    parts.start(&format!(
        "Since {equation}, each of these places is worth {} places in base p. Replace each digit \
         by its block{after_point}.",
        penney.d()
    ))?;
    blocks(parts.pen, " blocks", penney, outer)?;
    let digits = penney.substitute(outer);
    let length = digits.length();
    parts.digits(digits)?;
    match decomposition {
        Some(outer) => parts.pen.labelled(
            " length",
            [(length_formula(outer), PLAIN), (length.to_string(), STRONG)],
        ),
        None => Ok(()),
    }
}

fn contents(
    pen: &mut Pen,
    Sequence { terms, settled }: &Sequence,
    z: &Number,
    digit_sum: u64,
) -> Result<()> {
    let listed = |terms: &[BigInt]| terms.iter().map(short).collect::<Vec<_>>().join(", ");
    let mut text = listed(&terms.head);
    if terms.omitted > 0 {
        text += &format!(
            ", … {} left out …, {}",
            counted(terms.omitted as u64, "term"),
            listed(&terms.tail)
        );
    }
    let Some((index, limit)) = settled else {
        pen.labelled_prose(
            " s_k",
            &format!("{text}, … the rest is left out, being too long to follow"),
        )?;
        return pen.labelled_prose(
            " digit sum",
            &format!("{digit_sum}, counted from the digits"),
        );
    };
    pen.labelled_prose(" s_k", &text)?;
    let factor = if limit.is_negative() {
        format!("({})", short(limit))
    } else {
        short(limit)
    };
    pen.labelled_prose(
        " digit sum",
        &format!(
            "z − (5/2)·s_{index} = {} − (5/2)·{factor} = {digit_sum}",
            z.abridged(23)
        ),
    )
}
