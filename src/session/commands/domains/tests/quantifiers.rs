//! Quantifiers against plain loops, and places against `check`.

use proptest::prelude::*;
use proptest::sample::select;

use super::{answer, draw, verdict};
use crate::probe::run;
use crate::render::Format;

fn bases() -> impl Strategy<Value = &'static str> {
    select(vec!["-2", "-2", "-1+i", "-3", "balanced(3)"])
}

/// Conditions on x, s and t that take finitely many states.
fn conditions() -> impl Strategy<Value = String> {
    let forms = || {
        select(vec![
            "x", "s", "t", "x+t", "s-t", "2t+1", "x-s", "(x+t)//2", "t%3", "0*t",
        ])
    };
    let signs = || select(vec!["<", "<=", "==", "==", "!=", ">"]);
    let shapes = select(vec![
        "A ~ B",
        "len(A) ~ len(B)",
        "len(A) ~ 4",
        "digitsum(A)%2 ~ digitsum(B)%2",
        "digit(A, 2) ~ digit(B, 0)",
        "weight(A) ~ 2",
    ]);
    let atom = move || {
        (shapes.clone(), forms(), signs(), forms()).prop_map(|(shape, a, sign, b)| {
            shape.replace('A', a).replace('B', b).replace('~', sign)
        })
    };
    (atom(), select(vec!["and", "or", "implies"]), atom())
        .prop_map(|(a, word, b)| format!("{a} {word} {b}"))
}

/// Two nested quantifiers over finite sets, some of which depend on x and some are empty.
fn quantified() -> impl Strategy<Value = String> {
    let words = || select(vec!["exists", "forall"]);
    let outer = select(vec!["0..x", "-3..4", "x..x+2", "[1, x]", "-x..2"]);
    let inner = select(vec!["0..s", "s..x", "-2..5", "s..s", "0..6 where t != s"]);
    (words(), outer, words(), inner, conditions()).prop_map(|(a, outer, b, inner, body)| {
        format!("{a} s in {outer}: {b} t in {inner}: {body}")
    })
}

/// The x that `find` lists by its loops are those that the automaton accepts: the claim that they
/// are is proved.
#[test]
fn quantifiers_agree_with_loops() {
    let (mut mixed, mut by_automaton) = (0, 0);
    for (base, condition) in draw((bases(), quantified()), 60) {
        let found = run(
            Format::Plain,
            &format!("base {base}; find x in -9..12: x == x and {condition}"),
        );
        let points: Vec<_> = found.lines().map(|x| format!("x == {x}")).collect();
        mixed += usize::from((1..22).contains(&points.len()));
        let listed = [vec!["false".to_owned()], points].concat().join(" or ");
        let line = format!("base {base}; prove x in -9..12: ({condition}) == ({listed})");
        let proof = answer(&line).unwrap_or_else(|error| panic!("{line}: {error}"));
        assert_eq!(proof["holds"], true, "{line}");
        by_automaton += usize::from(proof["states"] != 0);
    }
    assert!(
        mixed > 20 && by_automaton > 40,
        "{mixed} and {by_automaton}"
    );
}

/// A scan decides its first points one by one, and the others by one automaton for all.
#[test]
fn an_endless_set_in_a_scan_agrees_with_a_finite_one() {
    for (base, body) in draw((bases(), conditions()), 16) {
        let find = |set: &str| {
            let condition = format!("exists s in {set}: forall t in {set}: {body}");
            run(
                Format::Plain,
                &format!("base {base}; find x in -20..20: {condition}"),
            )
        };
        let finite = find("-3..3");
        let endless = run(
            Format::Plain,
            &format!(
                "base {base}; find x in -20..20: \
                 exists s: abs(s) <= 3 and forall t: abs(t) <= 3 implies ({body})"
            ),
        );
        assert!(!finite.contains("error"), "{finite}");
        assert_eq!(endless, finite, "{body} in base {base}");
    }
}

#[test]
fn places_agree_with_check() {
    let bases = select(vec![
        ("-2", "(-2)"),
        ("-2", "2"),
        ("-1+i", "(-4)"),
        ("balanced(3)", "3"),
        ("-3", "X"),
    ]);
    let places = select(vec!["k", "k+1", "k-1", "2k", "3k+1", "4k+2"]);
    let shapes = select(vec![
        "digit(n, P) == digit(n+1, P)",
        "digit(n, P) <= digit(3n, P+1)",
        "digit(n+B^(P+1), 3) == 0",
        "len(n + B^(P+1)) > len(n)",
        "len(n) <= P",
        "digitsum(B^(P+1) - n) % 2 == k % 2",
        "digit(n, len(n)-2) == k % 2",
        "(exists j in 0..k: digit(n, j) != 0)",
    ]);
    let mut counted = 0;
    for ((base, raised), place, shape) in draw((bases, places, shapes), 40) {
        let condition = shape.replace('P', place).replace('B', raised);
        // The automaton counts the points. With a power of n in the filter, only a scan can.
        let domain = format!("base {base}; sum k in 0..6, n in -300..300 where {condition}");
        let scanned = answer(&format!("{domain} and n^4 >= 0: 1")).unwrap();
        let values = format!("{}: k % 7", domain.replace("sum", "values"));
        assert_eq!(
            answer(&format!("{domain}: 1")).unwrap(),
            scanned,
            "{domain}"
        );
        counted += usize::from(answer(&values).is_ok_and(|set| set["method"] == "automaton"));
        let holds = verdict(&format!(
            "base {base}; prove k in 0.., n in integers: {condition}"
        ));
        let checked = verdict(&format!(
            "base {base}; check k in 0..6, n in -300..300: {condition}"
        ));
        assert!(
            holds.is_some() && holds <= checked,
            "{condition} in base {base}"
        );
    }
    assert!(counted > 32, "{counted}");
}

#[test]
fn the_known_results_on_squares_and_cubes_come_out() {
    let parity = "g(n) = digitsum(n) % 2";
    let differs = |set| format!("exists t in {set}: g(m+t) != g(m+n+t)");
    let prove = |base, m, set| {
        verdict(&format!(
            "base {base}; {parity}; prove m in {m}, n in 1..: {}",
            differs(set)
        ))
    };
    // The Thue-Morse word has squares and no overlap. Its kin in base −2 has no cube.
    assert_eq!(prove("2", "0..", "0..n-1"), Some(false));
    assert_eq!(prove("2", "0..", "0..n"), Some(true));
    assert_eq!(prove("-2", "integers", "0..2n-1"), Some(true));
    let cubes = format!("{parity}; find 1..70: exists m: not {}", differs("0..2n-1"));
    assert_eq!(run(Format::Plain, &cubes), "2\n8\n32\n");
}

/// The last quantifier has no automaton of its own, so the variables of all are looked for at once.
#[test]
fn an_empty_set_does_not_hide_a_counterexample() {
    for set in [
        "..5 where k >= 10",
        "5..1",
        "0..-len(x)",
        "0.. where k < 0",
        "..-1 where k >= 0",
    ] {
        let line = format!(
            "base 2; prove x in 0..: x != 40 and (forall k in {set}: digit(x, k) == 0) \
             and (forall j in 0..: digitsum(3x) <= 2digitsum(x) + j)"
        );
        assert_eq!(verdict(&line), Some(false), "{line}");
    }
}

#[test]
fn a_witness_may_be_longer_than_the_other_variables() {
    assert_eq!(
        verdict("base -2; prove not forall y: len(y) <= len(x) + 5"),
        Some(true)
    );
    assert_eq!(
        verdict("base -2; prove forall x: exists y: y == 1000x + 999"),
        Some(true)
    );
    let found = answer("prove exists x: len(x) == 25 and len(x-1) == 20").unwrap();
    assert_eq!(found["witness"]["x"], "820");
}

#[test]
fn a_point_without_digits_under_a_quantifier_is_named() {
    let error = answer("base 2; prove m in 0..: exists t in -1..m: len(t) == 7").unwrap_err();
    assert!(
        error.contains("at t = -1: -1 has no finite expansion"),
        "{error}"
    );
    let guarded = "base 2; prove m in 0..: exists t: t >= 0 and len(t) > len(m)";
    assert_eq!(verdict(guarded), Some(true));
}

#[test]
fn an_undecided_quantifier_is_marked() {
    let line = "prove x == 0 or exists y: digitsum(y) > digitsum(x+y)";
    let output = run(Format::Json, line);
    assert!(
        output.contains("\"holds\":null") && output.contains("under a quantifier"),
        "{output}"
    );
    let mut lines = output
        .lines()
        .skip_while(|line| !line.contains("or exists y:") || line.starts_with('{'));
    let (quoted, marks) = (lines.next().unwrap(), lines.next().unwrap());
    let column = |line: &str, text| line[..line.find(text).unwrap()].chars().count();
    assert_eq!(column(quoted, "exists"), column(marks, "^"), "{output}");
}
