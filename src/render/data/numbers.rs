//! The records of cards, workings and calculations.

use super::cell::{Cell, Record, record};
use crate::language::Result;
use crate::numeration::integer::decimal;
use crate::numeration::{Budget, Number};
use crate::session::report::card::ConstantCard;
use crate::session::report::trace::Trace;
use crate::session::{Calculation, Card, Conversion, Decomposition, Sequence, Working};

/// A number where it is a small integer, as digits and their sums usually are.
fn small(value: &Number) -> Cell {
    value
        .as_word()
        .filter(|word| word.unsigned_abs() <= 1 << 53)
        .map_or_else(|| Cell::math(value), |word| Cell::Count(word.into()))
}

fn card_fields(card: &Card) -> Record {
    record([
        ("value", Cell::Math(card.base.spell(&card.value))),
        ("base", Cell::math(&card.base)),
        ("digits", Cell::math(card.writing())),
        ("length", card.finite().map(|digits| digits.length()).into()),
        (
            "digit_sum",
            card.finite().map(|digits| small(&digits.total())).into(),
        ),
    ])
}

fn endless_fields(card: &Card) -> Record {
    match card.writing().period() {
        0 => Vec::new(),
        period => record([
            ("period", period.into()),
            ("expansions", Cell::values(card.writings.iter())),
        ]),
    }
}

/// Lemma 6's numbers under these keys: c, d, the digits in base −c, their number, and λ.
fn lemma_fields(keys: [&str; 5], outer: Option<&Decomposition>) -> Record {
    let cells = match outer {
        Some(outer) => [
            outer.c.into(),
            outer.d.into(),
            Cell::math(&outer.digits),
            outer.digits.length().into(),
            outer.lambda.into(),
        ],
        None => [const { Cell::Empty }; 5],
    };
    keys.map(String::from).into_iter().zip(cells).collect()
}

pub(super) fn card(card: &Card, budget: &Budget) -> Result<Record> {
    let keys = ["c", "d", "digits", "length", "lambda"];
    let penney = card
        .decomposition(budget)?
        .map(|outer| lemma_fields(keys, Some(&outer)));
    Ok([
        card_fields(card),
        record([("penney", penney.into())]),
        endless_fields(card),
        record([("root", card.base.root_name().map(Cell::math).into())]),
    ]
    .into_iter()
    .flatten()
    .collect())
}

pub(super) fn constant(card: &ConstantCard) -> Record {
    record([
        ("value", Cell::math(&card.value)),
        ("base", Cell::math(&card.base)),
        ("digits", Cell::math(&card.writing)),
        ("length", Cell::Empty),
        ("digit_sum", Cell::Empty),
        ("penney", Cell::Empty),
        ("exact", false.into()),
        ("root", card.base.root_name().map(Cell::math).into()),
    ])
}

pub(super) fn card_row(card: &Card, budget: &Budget) -> Result<Record> {
    let lemma = lemma_fields(
        ["c", "d", "c_digits", "ell", "lambda"],
        card.decomposition(budget)?.as_ref(),
    );
    Ok([card_fields(card), lemma, endless_fields(card)]
        .into_iter()
        .flatten()
        .collect())
}

fn step(
    conversion: &Conversion,
    place: i128,
    dividend: &Number,
    quotient: Cell,
    code: u32,
) -> Record {
    let digit = small(&conversion.divisor.string([]).value_of(code));
    record([
        ("place", Cell::Count(place)),
        ("dividend", Cell::math(dividend)),
        ("quotient", quotient),
        ("digit", digit),
    ])
}

pub(super) fn division_rows(conversion: &Conversion) -> Vec<Record> {
    let rows = conversion.rows.iter().map(|row| {
        let quotient = Cell::Math(decimal::to_string(&row.quotient));
        step(
            conversion,
            row.place as i128,
            &row.dividend,
            quotient,
            row.digit,
        )
    });
    rows.collect()
}

/// The divisions, and then the remainders after the point, which have no quotient.
fn steps(conversion: &Conversion) -> Vec<Record> {
    let mut rows = division_rows(conversion);
    for row in conversion
        .fraction
        .iter()
        .flat_map(|fraction| fraction.rows.iter())
    {
        rows.push(step(
            conversion,
            -(row.place as i128),
            &row.value,
            Cell::Empty,
            row.digit,
        ));
    }
    rows
}

/// The steps in another kind of base. The quotient is what is left for the next place.
pub(super) fn trace_rows(trace: &Trace) -> Vec<Record> {
    let rows = trace.rows.iter().map(|step| {
        record([
            ("place", Cell::Count(step.place.into())),
            ("dividend", Cell::math(&step.left)),
            ("quotient", Cell::math(&step.next)),
            ("digit", small(&trace.digits.value_of(step.digit))),
        ])
    });
    rows.collect()
}

/// For a+bi, a last column tells the parts apart.
pub(super) fn divisions(working: &Working) -> Vec<Record> {
    let mut rows = working.trace.as_ref().map(trace_rows).unwrap_or_default();
    for conversion in &working.conversions {
        let part = if conversion.name.is_empty() {
            Vec::new()
        } else {
            record([("part", Cell::text(conversion.name))])
        };
        rows.extend(
            steps(conversion)
                .into_iter()
                .map(|row| [row, part.clone()].concat()),
        );
    }
    rows
}

pub(super) fn working(working: &Working, budget: &Budget) -> Result<Record> {
    let sequence = working.sequence.as_ref().map(|Sequence { terms, .. }| {
        record([
            ("terms", Cell::values(terms.iter().map(decimal::to_string))),
            ("omitted", terms.omitted.into()),
        ])
    });
    let omitted = |part: &Conversion| {
        part.rows.omitted
            + part
                .fraction
                .as_ref()
                .map_or(0, |fraction| fraction.rows.omitted)
    };
    let mut fields = match &working.card {
        Some(of) => card(of, budget)?,
        None => record([
            ("value", Cell::math(&working.value)),
            ("base", Cell::math(&working.base)),
            ("digits", Cell::Empty),
        ]),
    };
    let divisor = match working.conversions.first() {
        Some(conversion) => Cell::math(&conversion.divisor),
        None => Cell::math(&working.base),
    };
    let traced = working.trace.as_ref().map(|trace| trace.rows.omitted);
    fields.extend(record([
        ("divisor", divisor),
        (
            "steps",
            Cell::List(divisions(working).into_iter().map(Cell::Record).collect()),
        ),
        (
            "omitted",
            working
                .conversions
                .iter()
                .map(omitted)
                .chain(traced)
                .sum::<usize>()
                .into(),
        ),
        ("s", sequence.into()),
    ]));
    Ok(fields)
}

pub(super) fn calculation(calculation: &Calculation) -> Record {
    let mut fields = record([
        ("value", Cell::math(&calculation.result.value)),
        ("base", Cell::math(&calculation.base)),
        ("digits", Cell::math(&calculation.result.digits)),
        (
            "operands",
            Cell::values(calculation.operands.iter().map(|operand| &operand.digits)),
        ),
        ("carries", Cell::values(calculation.carries())),
    ]);
    fields.extend(
        calculation
            .rows
            .iter()
            .map(|rows| ("rows".to_owned(), Cell::values(rows))),
    );
    fields
}
