//! The records of verdicts on claims.

use super::cell::{Cell, Record, record};
use crate::session::{Counterexample, Finding, Mismatch, Named, Reading, Verdict};

fn point(point: &[Named]) -> Record {
    point
        .iter()
        .map(|named| (named.text.clone(), Cell::Math(named.value.source())))
        .collect()
}

fn counterexample(found: Option<&Counterexample>) -> Cell {
    found.map(|found| point(&found.point)).into()
}

fn sides(found: Option<&Counterexample>) -> Cell {
    let side = |Mismatch {
                    left,
                    operator,
                    right,
                }: &Mismatch| {
        Cell::Record(record([
            (
                "comparison",
                Cell::Text(format!("{} {operator} {}", left.text, right.text)),
            ),
            ("left", Cell::Math(left.value.source())),
            ("right", Cell::Math(right.value.source())),
        ]))
    };
    Cell::List(
        found
            .into_iter()
            .flat_map(|found| &found.mismatches)
            .map(side)
            .collect(),
    )
}

pub(super) fn check(verdict: &Verdict) -> Record {
    let found = verdict.counterexample.as_ref();
    record([
        ("holds", found.is_none().into()),
        ("cases", Cell::math(verdict.cases)),
        ("counterexample", counterexample(found)),
        ("sides", sides(found)),
    ])
}

pub(super) fn finding(finding: &Finding) -> Record {
    let reading = |reading: &Reading| {
        record([
            ("claim", Cell::text(reading.claim)),
            ("holds", reading.holds().into()),
            ("cases", Cell::math(reading.cases)),
        ])
    };
    let mut fields = record([("statement", Cell::text(finding.statement))]);
    fields.extend(reading(&finding.printed));
    fields.extend(record([
        (
            "counterexample",
            counterexample(finding.printed.counterexample.as_ref()),
        ),
        ("corrected", finding.corrected.as_ref().map(reading).into()),
        ("note", finding.note.map(Cell::text).into()),
    ]));
    fields
}
