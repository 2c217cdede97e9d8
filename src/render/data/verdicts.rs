//! The records of verdicts on claims.

use super::cell::{Cell, Record, record};
use crate::numeration::Number;
use crate::proof::{Tail, ValueSet};
use crate::render::look::{Look, counted};
use crate::render::text::proofs::setting_text;
use crate::render::text::verdicts::point_text;
use crate::session::{
    Attained, Bounds, Counterexample, Finding, Method, Mismatch, Named, Proof, Proves, Reading,
    Undecided, Values, Verdict,
};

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
                    modulus,
                }: &Mismatch| {
        let modulus = modulus.as_ref().map_or(String::new(), |modulus| {
            format!(" (mod {})", modulus.source())
        });
        Cell::Record(record([
            (
                "comparison",
                Cell::Text(format!("{} {operator} {}{modulus}", left.text, right.text)),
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
        (
            "proved",
            (finding.standing().proved() == Some(Proves::All)).into(),
        ),
        (
            "proved_part",
            if let Some(Proves::Part(part)) = finding.standing().proved() {
                Cell::text(part)
            } else {
                Cell::Empty
            },
        ),
    ]));
    fields
}

/// For a reader, who must see which reading was proved, and not take "proved: false" for a
/// refutation.
pub(crate) fn finding_in_words(finding: &Finding) -> Record {
    let standing = |reading: &Reading| {
        let cases = counted(reading.cases, "case");
        Cell::Text(match (&reading.counterexample, reading.proved()) {
            (Some(found), _) => format!("false at {}", point_text(&found.point, Look::FILE)),
            (None, Some(Proves::All)) => format!("proved, and checked in {cases}"),
            (None, Some(Proves::Part(part))) => {
                format!("checked in {cases}; proved in part: {part}")
            }
            (None, None) => format!("checked in {cases}, and not proved"),
        })
    };
    let corrected = finding.corrected.as_ref();
    record([
        ("statement", Cell::text(finding.statement)),
        ("claim", Cell::text(finding.printed.claim)),
        ("as printed", standing(&finding.printed)),
        (
            "correction",
            corrected.map(|reading| Cell::text(reading.claim)).into(),
        ),
        ("as corrected", corrected.map(standing).into()),
        ("note", finding.note.map(Cell::text).into()),
    ])
}

fn states(method: Method) -> Cell {
    if let Method::Automaton { states } = method {
        states.into()
    } else {
        0usize.into()
    }
}

fn method(method: Method) -> Cell {
    Cell::text(match method {
        Method::Automaton { .. } | Method::Parts => "automaton",
        Method::Elimination => "elimination",
        Method::Evaluation { .. } => "evaluation",
    })
}

pub(super) fn proof(proof: &Proof) -> Record {
    let found = proof.counterexample.as_ref();
    record([
        ("claim", Cell::text(&proof.setting.claim)),
        ("holds", found.is_none().into()),
        ("counterexample", counterexample(found)),
        ("sides", sides(found)),
        ("states", states(proof.method)),
        ("domain", Cell::Text(setting_text(&proof.setting))),
        ("method", method(proof.method)),
    ])
}

/// For JSON, which has the witness too.
pub(crate) fn proof_with_witness(verdict: &Proof) -> Record {
    let mut fields = proof(verdict);
    fields.extend(record([(
        "witness",
        verdict.witness.as_deref().map(point).into(),
    )]));
    fields
}

pub(crate) fn undecided(undecided: &Undecided) -> Record {
    record([
        ("claim", Cell::text(&undecided.setting.claim)),
        ("holds", Cell::Empty),
        ("reason", Cell::text(&undecided.reason)),
        ("domain", Cell::Text(setting_text(&undecided.setting))),
    ])
}

pub(super) fn value_set(set: &ValueSet) -> Record {
    // A modulus is a number, unless it is a fraction or outgrows 2^53.
    let small = |number: &Number| match number.as_word() {
        Some(word) if word.unsigned_abs() < 1 << 53 => Cell::Count(word.into()),
        _ => Cell::math(number),
    };
    let tail = |tail: &Tail| {
        record([
            ("from", Cell::math(&tail.from)),
            ("modulus", small(&tail.modulus)),
            (
                "residues",
                Cell::List(tail.residues.iter().map(small).collect()),
            ),
        ])
    };
    record([
        ("values", Cell::values(&set.listed)),
        ("above", set.above.as_ref().map(tail).into()),
        ("below", set.below.as_ref().map(tail).into()),
    ])
}

pub(super) fn values(values: &Values) -> Record {
    let example = |example: &Attained| {
        Cell::Record(record([
            ("value", Cell::math(&example.value)),
            ("at", point(&example.point).into()),
        ]))
    };
    let mut fields = record([("expression", Cell::text(&values.setting.claim))]);
    fields.extend(value_set(&values.set));
    fields.extend(record([
        (
            "examples",
            Cell::List(values.examples.iter().map(example).collect()),
        ),
        ("states", states(values.method)),
        ("domain", Cell::Text(setting_text(&values.setting))),
        ("method", method(values.method)),
    ]));
    fields
}

pub(super) fn bounds(bounds: &Bounds) -> Record {
    let [least, greatest] = bounds.ends.each_ref().map(Option::as_ref);
    let value = |end: Option<&Attained>| end.map(|end| Cell::math(&end.value)).into();
    let place = |end: Option<&Attained>| end.map(|end| point(&end.point)).into();
    record([
        ("expression", Cell::text(&bounds.setting.claim)),
        ("least", value(least)),
        ("greatest", value(greatest)),
        ("least_at", place(least)),
        ("greatest_at", place(greatest)),
        ("states", states(bounds.method)),
        ("domain", Cell::Text(setting_text(&bounds.setting))),
        ("method", method(bounds.method)),
    ])
}
