//! `prove` against `check`, on random claims from the whole grammar.
//!
//! A false proof comes from a part that folds to a constant in one place and not in another, so
//! degenerate parts are drawn often: `0*x`, `x-x`, a set of one point, a multiple of p.

use proptest::prelude::*;
use proptest::sample::select;

use super::{draw, verdict};

fn forms() -> impl Strategy<Value = &'static str> + Clone {
    select(vec![
        "x",
        "y",
        "x",
        "y",
        "0*x",
        "x-x",
        "0*y+1",
        "x+y-y",
        "x+y",
        "-x",
        "2x+1",
        "x//1",
        "y%1",
        "x//2",
        "y%3",
        "abs(y)",
        "min(x, x)",
        "floor(x/2)",
        "conj(x)",
        "re(x+i*y)",
        "im(x)",
        "sign(x)",
        "(-1)^y",
        "if(x < y, x, 0)",
    ])
}

fn comparisons() -> impl Strategy<Value = &'static str> + Clone {
    select(vec!["<", "<=", ">=", "==", "==", "!="])
}

fn measures(of: BoxedStrategy<&'static str>) -> BoxedStrategy<String> {
    let shapes = select(vec!["len(_)", "len(_, -4)", "len(_, -4)", "lambda(_)"]);
    (shapes, of)
        .prop_map(|(shape, form)| shape.replace('_', form))
        .boxed()
}

fn joined(atoms: BoxedStrategy<String>) -> BoxedStrategy<String> {
    let shapes = select(vec![
        "A",
        "A or B",
        "A or B",
        "A and B",
        "A implies B",
        "not (A) or B",
        "(A) == (B)",
        "if(A, B, true)",
    ]);
    (shapes, atoms.clone(), atoms)
        .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
        .boxed()
}

/// The sets for `prove`, and a part of them for `check`.
fn integer_sets() -> impl Strategy<Value = [&'static str; 2]> {
    select(vec![
        ["x in integers, y in integers", "x in -25..25, y in -25..25"],
        ["x in 1.., y in 1..", "x in 1..50, y in 1..50"],
        ["x in 1.., y in 1..", "x in 1..50, y in 1..50"],
        ["x in 5..5, y in ..-1", "x in 5..5, y in -900..-1"],
        ["x in [0], y in integers", "x in [0], y in -900..900"],
    ])
}

fn linear_claims() -> BoxedStrategy<String> {
    let values = prop_oneof![
        3 => measures(forms().boxed()),
        1 => forms().prop_map(|form| format!("digitsum({form})")),
        1 => forms().prop_map(|form| format!("digit({form}, 2)")),
        1 => forms().prop_map(|form| format!("weight({form}, -4)")),
    ];
    let atoms = prop_oneof![
        (forms(), comparisons(), forms()).prop_map(|(a, sign, b)| format!("{a} {sign} {b}")),
        (values, comparisons(), 0..6).prop_map(|(a, sign, c)| format!("{a} {sign} {c}")),
        (forms(), comparisons(), forms(), 0..6)
            .prop_map(|(a, sign, b, c)| format!("len({a}) {sign} len({b}) + {c}")),
    ];
    joined(atoms.boxed())
}

/// In the first part both sides may be the same measure where a factor is 0, so that the second
/// part is reached in some cases of the product and not in others.
fn product_claims() -> BoxedStrategy<String> {
    let first = (
        measures(Just("_").boxed()),
        select(vec!["==", "==", "<=", "!="]),
        select(vec!["0*x", "x-x", "0*y+1", "x"]),
    );
    let second = select(vec![
        "lambda(x*y) == 1",
        "lambda(x*y) == 4",
        "len(x*y) % 4 == 1",
        "len(x*y, -4) > 1",
        "len(x*y) <= len(x) + len(y) + 4",
    ]);
    (first, select(vec!["or", "or", "and", "implies"]), second)
        .prop_map(|((measure, sign, form), word, second)| {
            let [product, other] = ["x*y", form].map(|form| measure.replace('_', form));
            format!("{product} {sign} {other} {word} {second}")
        })
        .boxed()
}

fn ring_claims() -> BoxedStrategy<String> {
    let forms = || {
        select(vec![
            "z",
            "X*z",
            "conj(X*z)",
            "X*conj(z)",
            "conj(z)",
            "re(X*z)",
            "im(X*z)",
            "0*z",
            "z-z",
            "X^2*z+2X*z+2z",
            "X^4*z",
            "-4z",
            "i*z",
            "z+1",
        ])
    };
    let atoms = prop_oneof![
        (forms(), select(vec!["==", "!="]), forms())
            .prop_map(|(a, sign, b)| format!("{a} {sign} {b}")),
        (forms(), comparisons(), forms())
            .prop_map(|(a, sign, b)| format!("len({a}) {sign} len({b})")),
    ];
    joined(atoms.boxed())
}

/// Holds each verdict to `check`, and gives the numbers of claims proved and refuted.
fn hold_to_check(claims: BoxedStrategy<String>, count: usize) -> [usize; 2] {
    let mut verdicts = [0; 2];
    for ([whole, part], claim) in draw((integer_sets(), claims), count) {
        let Some(holds) = verdict(&format!("prove {whole}: {claim}")) else {
            continue;
        };
        verdicts[usize::from(!holds)] += 1;
        let checked = verdict(&format!("check {part}: {claim}"));
        assert!(!holds || checked == Some(true), "prove {whole}: {claim}");
    }
    verdicts
}

#[test]
fn linear_claims_with_degenerate_parts_agree_with_check() {
    let [proved, refuted] = hold_to_check(linear_claims(), 200);
    assert!(
        proved > 40 && proved + refuted == 200,
        "{proved} and {refuted}"
    );
}

#[test]
fn claims_on_products_agree_with_check() {
    let [proved, refuted] = hold_to_check(product_claims(), 120);
    assert!(proved > 10 && refuted > 40, "{proved} and {refuted}");
}

/// `check` gets the same claim about the complex numbers x + yi, with X written out.
#[test]
fn claims_on_the_ring_agree_with_complex_numbers() {
    for claim in draw(ring_claims(), 100) {
        let complex = claim.replace('X', "(-1+i)").replace('z', "(x+y*i)");
        let proved = verdict(&format!("prove z in ring: {claim}"));
        let checked = verdict(&format!("check x in -8..8, y in -8..8: {complex}"));
        assert!(proved.is_some(), "{claim}");
        assert_eq!(proved, checked, "{claim}");
    }
}
