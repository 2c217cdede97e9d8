//! The working, laid out to be followed by hand.

use num_bigint::BigInt;
use num_traits::Signed;

use super::card::blocks;
use super::columns::Aligned;
use crate::language::Result;
use crate::numeration::{Number, decimal, symbol};
use crate::render::look::{base_title, counted, typeset};
use crate::render::marks::length_formula;
use crate::render::page::Pen;
use crate::render::style::{self, FAINT, PLAIN, STRONG};
use crate::session::report::steps::{Division, Sequence, Working};

/// The width of a number in a row.
const WIDTH: usize = 23;

fn short(z: &BigInt) -> String {
    decimal::abridged(z, WIDTH / 2)
}

pub(super) fn working(pen: &mut Pen, working: &Working) -> Result<()> {
    let Working {
        value,
        base,
        places,
        card,
        decomposition,
        sequence,
        ..
    } = working;
    pen.line([
        (value.brief(), STRONG),
        (format!(" in base {}", base_title(base)), PLAIN),
    ])?;
    let mut parts = 1..;
    let mut part = |pen: &mut Pen, text: &str| {
        pen.blank()?;
        pen.hanging(
            (&format!("{}. ", parts.next().unwrap_or(0)), STRONG),
            text,
            PLAIN,
        )
    };
    if *places > 0 {
        let power = typeset(&format!("X^{places}"));
        let digits = counted(*places as u64, "digit");
        part(
            pen,
            &format!(
                "The value is not in the ring, but its product with {power} is. Expand that, and set the point {digits} from the right."
            ),
        )?;
    }
    part(pen, &rule(working))?;
    divisions(pen, working)?;
    let Some(card) = card else { return Ok(()) };
    let room = pen.look.width().saturating_sub(16).max(40);
    let digits = |pen: &mut Pen, digits: &crate::numeration::Digits| {
        pen.labelled(" digits", [(digits.abridged(room), STRONG)])
    };
    pen.blank()?;
    digits(
        pen,
        decomposition
            .as_ref()
            .map_or(&card.digits, |outer| &outer.digits),
    )?;
    if let Some((outer, penney)) = decomposition.as_ref().zip(base.penney()) {
        let equation = typeset(&format!("X^{} = -{}", outer.d, outer.c));
        part(
            pen,
            &format!(
                "Since {equation}, each of these places is worth {} places in base p. Replace each digit by its block.",
                outer.d
            ),
        )?;
        pen.blank()?;
        blocks(pen, " blocks", penney, &outer.digits)?;
        digits(pen, &card.digits)?;
        pen.labelled(
            " length",
            [
                (length_formula(outer), PLAIN),
                (card.digits.length().to_string(), STRONG),
            ],
        )?;
    }
    if let Some(sequence) = sequence {
        part(
            pen,
            "The digit sum, by Theorem 1(ix) with floors: s₀ = z, s₁ = 0, s₂ = ⌊z/2⌋, s(k+1) = ⌊s(k−1)/2⌋+⌊s(k−2)/2⌋. \
             Each s_k is odd where digit k is 1. The terms have settled once three in a row are equal and even.",
        )?;
        pen.blank()?;
        contents(pen, sequence, value, card.digits.sum())?;
    }
    Ok(())
}

fn rule(Working { divisor, value, .. }: &Working) -> String {
    let name = typeset(&divisor.brief());
    let largest = divisor.digit_count() - 1;
    let p0 = divisor.coefficients()[0];
    if divisor.is_integer() {
        return format!(
            "Divide by {name} again and again, with remainders from 0 to {largest}. They are the digits, the last one first."
        );
    }
    let with_i = divisor
        .root_number()
        .filter(|_| !value.parts().1.is_zero())
        .map(|root| format!("Write the value in terms of X = {root}. "));
    typeset(&format!(
        "{}Backward division: split the constant term of a as {p0}q+r with r from 0 to {largest}. Then r is a digit, the last one first, \
         and the next a is (a-r-q·p)/X.",
        with_i.unwrap_or_default()
    ))
}

fn divisions(
    pen: &mut Pen,
    Working {
        divisor,
        rows,
        card,
        ..
    }: &Working,
) -> Result<()> {
    let is_integer = divisor.is_integer();
    let factor = if divisor.coefficients()[0] > 0 {
        format!("({})", divisor.name())
    } else {
        divisor.name()
    };
    let cells = |row: &Division| {
        let dividend = row
            .dividend
            .abridged(if is_integer { WIDTH } else { 2 * WIDTH });
        let mut cells = vec![row.place.to_string(), dividend];
        if is_integer {
            cells.extend(["=".into(), format!("{} × {factor} +", short(&row.quotient))]);
        } else {
            cells.push(short(&row.quotient));
        }
        cells
    };
    let header = if is_integer {
        &["place", "", "", ""][..]
    } else {
        &["place", "a", "q"]
    };
    let mut aligned = Aligned::default();
    for row in rows.head.iter().chain(&rows.tail) {
        aligned.widen(cells(row).iter().map(|cell| pen.look.measure(cell)));
    }
    pen.blank()?;
    let titles = aligned.text(pen, header);
    pen.say(
        format!("   {titles}{}", if is_integer { " digit" } else { "  r" }),
        FAINT,
    )?;
    for (index, row) in rows.head.iter().chain(&rows.tail).enumerate() {
        if index == rows.head.len() {
            pen.say(
                format!("   … {} left out …", counted(rows.omitted as u64, "step")),
                FAINT,
            )?;
        }
        let text = format!(
            "   {}{}",
            aligned.text(pen, &cells(row)),
            if is_integer { " " } else { "  " }
        );
        pen.line([
            (text, PLAIN),
            (symbol(row.digit, true), style::digit(row.digit).bold()),
        ])?;
    }
    if card.is_none() {
        pen.say("   … and so on", FAINT)?;
    }
    Ok(())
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
