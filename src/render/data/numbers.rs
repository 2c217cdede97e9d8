//! The records of cards and workings.

use super::cell::{Cell, Record, record};
use crate::language::Result;
use crate::numeration::Budget;
use crate::numeration::integer::decimal;
use crate::session::{Card, Decomposition, Division, Sequence, Working};

fn card_fields(card: &Card) -> Record {
    record([
        ("value", Cell::math(&card.value)),
        ("base", Cell::math(&card.base)),
        ("digits", Cell::math(&card.digits)),
        ("length", card.digits.length().into()),
        ("digit_sum", Cell::Count(card.digits.sum())),
    ])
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
    let mut fields = card_fields(card);
    fields.extend(record([("penney", penney.into())]));
    Ok(fields)
}

pub(super) fn card_row(card: &Card, budget: &Budget) -> Result<Record> {
    let keys = ["c", "d", "c_digits", "ell", "lambda"];
    let mut fields = card_fields(card);
    fields.extend(lemma_fields(keys, card.decomposition(budget)?.as_ref()));
    Ok(fields)
}

pub(super) fn divisions(working: &Working) -> Vec<Record> {
    let row = |row: &Division| {
        record([
            ("place", row.place.into()),
            ("dividend", Cell::math(&row.dividend)),
            ("quotient", Cell::Math(decimal::to_string(&row.quotient))),
            ("digit", row.digit.into()),
        ])
    };
    working
        .rows
        .head
        .iter()
        .chain(&working.rows.tail)
        .map(row)
        .collect()
}

pub(super) fn working(working: &Working, budget: &Budget) -> Result<Record> {
    let sequence = working.sequence.as_ref().map(|Sequence { terms, .. }| {
        let shown = terms.head.iter().chain(&terms.tail).map(decimal::to_string);
        record([
            ("terms", Cell::values(shown)),
            ("omitted", terms.omitted.into()),
        ])
    });
    let mut fields = match &working.card {
        Some(of) => card(of, budget)?,
        None => record([
            ("value", Cell::math(&working.value)),
            ("base", Cell::math(&working.base)),
            ("digits", Cell::Empty),
        ]),
    };
    fields.extend(record([
        ("divisor", Cell::math(&working.divisor)),
        (
            "steps",
            Cell::List(divisions(working).into_iter().map(Cell::Record).collect()),
        ),
        ("omitted", working.rows.omitted.into()),
        ("s", sequence.into()),
    ]));
    Ok(fields)
}
