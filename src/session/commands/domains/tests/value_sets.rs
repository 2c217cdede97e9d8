//! `values` against the values that a scan meets.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use super::{answer, draw};
use crate::probe::run;
use crate::render::Format;

fn integer(text: &Value) -> i64 {
    text.as_str().unwrap().parse().unwrap()
}

/// Reads the JSON of a set as its description says.
fn contains(set: &Value, z: i64) -> bool {
    let is_in = |tail: &Value, sign: i64| {
        !tail.is_null()
            && sign * z >= sign * integer(&tail["from"])
            && (tail["residues"].as_array().unwrap())
                .contains(&z.rem_euclid(tail["modulus"].as_i64().unwrap()).into())
    };
    set["values"]
        .as_array()
        .unwrap()
        .iter()
        .any(|value| integer(value) == z)
        || is_in(&set["above"], 1)
        || is_in(&set["below"], -1)
}

fn met(line: &str) -> BTreeSet<i64> {
    let rows = run(Format::Plain, line);
    let value = |row: &str| {
        row.split('\t')
            .next()
            .unwrap()
            .parse()
            .unwrap_or_else(|_| panic!("{line}: {rows}"))
    };
    rows.lines().map(value).collect()
}

fn bases() -> impl Strategy<Value = &'static str> {
    select(vec!["-1+i", "-2", "-3", "2i", "balanced(3)"])
}

/// Each is a positive multiple of a length, plus something that a longer n cannot make smaller.
fn rising_sums() -> impl Strategy<Value = String> {
    let rest = select(vec![
        "0",
        "weight(n)",
        "2*weight(3n+1)",
        "len(n+1)",
        "n%3",
        "len(2n)-len(n)",
        "3*digit(n, 1)",
    ]);
    (select(vec!["", "-"]), 1..4, rest)
        .prop_map(|(sign, factor, rest)| format!("{sign}({factor}*len(n) + {rest})"))
}

/// A wide range has every small value there is, so the two agree near 0. `hist` counts paths, which
/// is held to a scan elsewhere, and knows nothing of periods.
#[test]
fn endless_sets_agree_with_a_wide_histogram() {
    let filters = select(vec!["", "", " where n > 5", " where n%2 == 1"]);
    for (base, sum, filter) in draw((bases(), rising_sums(), filters), 50) {
        let line = format!("base {base}; values n in integers{filter}: {sum}");
        let set = answer(&line).unwrap();
        let met = met(&format!(
            "base {base}; hist n in -10^20..10^20{filter}: {sum}"
        ));
        assert!(met.iter().all(|&z| contains(&set, z)), "{line}");
        assert!(
            (-30..=30).all(|z| contains(&set, z) == met.contains(&z)),
            "{line}"
        );
    }
}

#[test]
fn finite_sets_agree_with_a_scan() {
    let measures = || {
        select(vec![
            "len(x)",
            "len(x+y)",
            "digitsum(y)",
            "digitsum(x-y)",
            "max(len(y), 3)",
            "x%4",
        ])
    };
    for (base, a, factor, b) in draw((bases(), measures(), -3..4, measures()), 50) {
        let rest = format!("x in -25..30, y in -9..40: {a} + {factor}*{b}");
        let set = answer(&format!("base {base}; values {rest}")).unwrap();
        let listed = set["values"].as_array().unwrap().iter().map(integer);
        assert_ne!(set["method"], "evaluation");
        // This range is too small for `hist` to use the automaton.
        assert_eq!(
            listed.collect::<BTreeSet<_>>(),
            met(&format!("base {base}; hist {rest}")),
            "{rest}"
        );
    }
}

#[test]
fn the_sets_of_the_paper_come_out() {
    for (base, modulus, residues) in [
        ("-1+i", 4, json!([0, 1])),
        ("trinomial(2)", 8, json!([1, 7])),
        ("X^2+4X+8", 4, json!([0, 1, 3])),
    ] {
        let set = answer(&format!("base {base}; values len(z)")).unwrap();
        assert_eq!(
            set["above"],
            json!({"from": "1", "modulus": modulus, "residues": residues})
        );
        assert!(set["values"] == json!([]) && set["below"].is_null());
    }
}

/// Sylvester: with coins of 3 and 5, the last amount that cannot be paid is 3·5 − 3 − 5.
#[test]
fn a_sum_of_variables_has_its_values() {
    let set = answer("values x in 0.., y in 0..: 3x + 5y").unwrap();
    assert_eq!(set["values"], json!(["0", "3", "5", "6"]));
    assert_eq!(
        set["above"],
        json!({"from": "8", "modulus": 1, "residues": [0]})
    );
}

#[test]
fn a_set_is_written_in_every_format() {
    let written = |format, expression| run(format, &format!("values {expression}"));
    assert_eq!(
        written(Format::Plain, "len(z)"),
        "1, 4, 5, 8, 9, 12, …, the integers from 1 that are 0 or 1 modulo 4\n"
    );
    assert_eq!(
        written(Format::Plain, "len(x) - len(y)"),
        "the integers that are 0, 1 or 3 modulo 4\n"
    );
    assert!(written(Format::Csv, "lambda(z)").contains("lambda(z),1; 4,,,"));
    let latex = written(Format::Latex, "len(z)").replace("\\allowbreak ", " ");
    assert!(
        latex.contains("= \\{n \\ge 1 : n \\equiv 0, 1 \\pmod{4}\\}$"),
        "{latex}"
    );
}
