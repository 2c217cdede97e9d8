//! The tables of a working: divisions, and the remainders after the point.

use num_bigint::BigInt;

use super::columns::Aligned;
use crate::language::Result;
use crate::numeration::integer::decimal;
use crate::numeration::{Digits, Direction};
use crate::render::look::counted;
use crate::render::page::Pen;
use crate::render::style;
use crate::render::style::{FAINT, PLAIN};
use crate::session::report::trace::{Step, Trace};
use crate::session::{Conversion, Excerpt, Fraction};

/// The width of a number in a row.
const WIDTH: usize = 23;

pub(super) fn short(z: &BigInt) -> String {
    decimal::abridged(z, WIDTH / 2)
}

/// Rows of `cells` under `header`. The last cell is a digit, which stands after `gap`.
fn table<T>(
    pen: &mut Pen,
    header: &[&str],
    gap: &str,
    rows: &Excerpt<T>,
    cells: impl Fn(&T) -> (Vec<String>, u32, String),
) -> Result<()> {
    let mut aligned = Aligned::default();
    for row in rows.iter() {
        aligned.widen(cells(row).0.iter().map(|cell| pen.look.measure(cell)));
    }
    let titles = aligned.text(pen, &header[..header.len() - 1]);
    pen.say(
        format!("   {titles}{gap}{}", header[header.len() - 1]),
        FAINT,
    )?;
    for (index, row) in rows.iter().enumerate() {
        if index == rows.head.len() {
            pen.say(
                format!("   … {} left out …", counted(rows.omitted as u64, "step")),
                FAINT,
            )?;
        }
        let (cells, code, digit) = cells(row);
        let text = format!("   {}{gap}", aligned.text(pen, &cells));
        pen.line([(text, PLAIN), (digit, style::digit(code).bold())])?;
    }
    Ok(())
}

pub(super) fn divisions(
    pen: &mut Pen,
    Conversion {
        divisor,
        rows,
        digits,
        ..
    }: &Conversion,
) -> Result<()> {
    let value = |code| divisor.string([]).value_of(code).to_string();
    if divisor.is_integer() {
        let name = divisor.plain_name();
        let factor = if divisor.coefficients()[0] > 0 {
            format!("({name})")
        } else {
            name
        };
        table(pen, &["place", "", "", "", "digit"], " ", rows, |row| {
            let product = format!("{} × {factor} +", short(&row.quotient));
            (
                vec![
                    row.place.to_string(),
                    row.dividend.abridged(WIDTH),
                    "=".into(),
                    product,
                ],
                row.digit,
                match value(row.digit) {
                    negative if negative.starts_with('-') => format!("({negative})"),
                    digit => digit,
                },
            )
        })?;
    } else {
        table(pen, &["place", "a", "q", "r"], "  ", rows, |row| {
            (
                vec![
                    row.place.to_string(),
                    row.dividend.abridged(2 * WIDTH),
                    short(&row.quotient),
                ],
                row.digit,
                value(row.digit),
            )
        })?;
    }
    if digits.is_none() {
        pen.say("   … and so on", FAINT)
    } else {
        Ok(())
    }
}

/// The first decimals of what is left at a step, where they tell its digit.
pub(crate) fn decimals(step: &Step) -> Option<String> {
    let scaled = step.decimals.as_ref()?.as_word()?;
    Some(format!("{}.{:04}", scaled / 10_000, scaled % 10_000))
}

/// `x` is what the base is called in a value.
pub(super) fn trace(pen: &mut Pen, trace: &Trace, x: &str) -> Result<()> {
    let header = match trace.direction {
        Direction::Upward => ["place", "a", "next a", "digit"],
        Direction::Downward => ["place", "t", "t begins", "digit"],
    };
    table(pen, &header, "  ", &trace.rows, |step| {
        let cells = vec![
            step.place.to_string(),
            step.left.abridged(WIDTH).replace('X', x),
            decimals(step).unwrap_or_else(|| step.next.abridged(WIDTH)),
        ];
        let (symbol, value) = (
            trace.digits.symbol(step.digit),
            trace.digits.value_of(step.digit),
        );
        let digit = match value.to_string() {
            value if value == symbol => value,
            value => format!("{value}, written {symbol}"),
        };
        (cells, step.digit, digit)
    })
}

pub(super) fn remainders(pen: &mut Pen, fraction: &Fraction, digits: &Digits) -> Result<()> {
    table(
        pen,
        &["place", "t", "base × t", "digit"],
        "  ",
        &fraction.rows,
        |row| {
            let cells = vec![
                format!("-{}", row.place),
                row.value.abridged(WIDTH + 6),
                row.times_base.abridged(WIDTH + 6),
            ];
            (cells, row.digit, digits.value_of(row.digit).to_string())
        },
    )?;
    pen.hanging(("   ", PLAIN), &recurrence(fraction, digits), PLAIN)
}

pub(crate) fn recurrence(fraction: &Fraction, digits: &Digits) -> String {
    format!(
        "The next t is {} again, as at place -{}. So {} for ever.",
        fraction.recurring.brief(),
        fraction.start,
        if digits.period() == 1 {
            "that digit repeats".to_owned()
        } else {
            format!("those {} repeat", counted(digits.period() as u64, "digit"))
        }
    )
}
