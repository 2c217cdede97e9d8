use proptest::prelude::*;

use crate::probe::{answer, run};
use crate::render::Format;

#[test]
fn rows_keep_their_order_across_threads_and_up_to_an_error() {
    let expected: String = (0..500)
        .flat_map(|x| (0..400).map(move |y| format!("{x}\t{y}\t{}\n", 400 * x + y)))
        .collect();
    let output = run(
        Format::Plain,
        "table x in 0..10^30, y in 0..399: 400x + y + 0/(x-500)",
    );
    assert!(
        output
            .strip_prefix(&expected)
            .unwrap()
            .starts_with("error: at x = 500, y = 0: division by zero")
    );
}

#[test]
fn rows_that_suddenly_grow_are_neither_lost_nor_repeated() {
    let output = run(Format::Plain, "table 1..20040: digits(4^(n//20001*100000))");
    assert!(
        output
            .lines()
            .map(|row| row.split_once('\t').unwrap().0.parse::<u32>().unwrap())
            .eq(1..=20040)
    );
}

#[test]
fn a_range_runs_on_past_the_end_of_machine_words() {
    assert_eq!(
        run(Format::Plain, "find 2^63-2..2^63+1: n%2 == 0"),
        "9223372036854775806\n9223372036854775808\n"
    );
    assert!(
        run(Format::Json, "check -2^63-3..-2^63+3: n >= -2^63")
            .contains(r#"{"n":"-9223372036854775809"}"#)
    );
}

#[test]
fn a_counterexample_is_found_in_ranges_of_any_size() {
    let found = |line| {
        serde_json::from_str::<serde_json::Value>(&run(Format::Json, line)).unwrap()
            ["counterexample"]
            .to_string()
    };
    assert_eq!(
        found("check x in -10^99..10^99, y in -10^99..10^99: len(x+y) <= len(x)+len(y)+2"),
        r#"{"x":"3","y":"1"}"#
    );
    assert_eq!(
        found("check x in [10^20], y in -10^99..10^99: y > -4 + 0*x"),
        r#"{"x":"100000000000000000000","y":"-4"}"#
    );
}

#[test]
fn a_last_row_that_never_ends_does_not_hold_up_the_first() {
    let output = run(
        Format::Text,
        "f(n) = n == 0 or f(n-1) and f(n-1); table 1..200: f(n), 1/(n-3)",
    );
    assert!(output.contains("at n = 3: division by zero"), "{output}");
}

#[test]
fn weights_in_a_scan_are_those_of_the_digit_strings() {
    for base in ["-1+i", "-10", "balanced(3)", "2+i with [0, 1, -1, i, -i]"] {
        let line = format!("base {base}; check -300..300: weight(n^5) == weight(digits(n^5))");
        assert_eq!(run(Format::Plain, &line), "holds in all 601 cases\n");
    }
}

#[test]
fn a_long_sum_of_fractions_has_every_term() {
    let sum = run(
        Format::Plain,
        "sum 1..3000: if(n % 3 == 0, 1, 0) + 1/(n*(n+1))",
    );
    assert_eq!(sum, "3004000/3001\n");
}

#[test]
fn a_b_file_takes_integers_only() {
    assert_eq!(run(Format::Bfile, "table -1..1: n"), "-1 -1\n0 0\n1 1\n");
    assert_eq!(
        run(Format::Bfile, "table 0..2: reverse(digits(n))"),
        "0 0\n1 1\n2 11\n"
    );
    for term in [
        "-1/2",
        "-i",
        "digits(1/2)",
        "digits(-1, -100)",
        "digits(11, 16)",
        "true",
    ] {
        assert!(
            run(Format::Bfile, &format!("table 1..1: {term}"))
                .starts_with("error: a b-file holds integers"),
            "{term}"
        );
    }
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn check_agrees_with_trying_every_point(
        starts in [-30..30i64, -30..30i64],
        sizes in [0..40i64, 0..40i64],
        modulus in 2..900i64,
    ) {
        let [xs, ys] = [0, 1].map(|axis| starts[axis]..=starts[axis] + sizes[axis]);
        let line = format!(
            "check x in {}..{}, y in {}..{}: (7x + y^2 + 5) % {modulus} != 0",
            xs.start(),
            xs.end(),
            ys.start(),
            ys.end()
        );
        let failing = xs
            .flat_map(|x| ys.clone().map(move |y| (x, y)))
            .filter(|(x, y)| (7 * x + y * y + 5) % modulus == 0);
        let verdict: serde_json::Value = serde_json::from_str(&run(Format::Json, &line))?;
        match failing.min_by_key(|&(x, y)| (x.abs().max(y.abs()), x.abs() + y.abs(), -x, -y)) {
            Some((x, y)) => prop_assert_eq!(
                &verdict["counterexample"],
                &serde_json::json!({ "x": x.to_string(), "y": y.to_string() })
            ),
            None => prop_assert_eq!(
                &verdict["cases"],
                &((sizes[0] + 1) * (sizes[1] + 1)).to_string()
            ),
        }
    }

    #[test]
    fn batches_keep_every_point_of_every_box(
        starts in [-90..30i64, -90..30i64],
        sizes in [0..200i64, 0..200i64],
        modulus in 2..9i64,
    ) {
        let [xs, ys] = [0, 1].map(|axis| starts[axis]..=starts[axis] + sizes[axis]);
        let domain = format!(
            "x in {}..{}, z in [5, -1], y in {}..{} where x*y % {modulus} != 1",
            xs.start(),
            xs.end(),
            ys.start(),
            ys.end()
        );
        let points = xs
            .flat_map(|x| ys.clone().map(move |y| (x, y)))
            .filter(|(x, y)| (x * y).rem_euclid(modulus) != 1);
        let terms: Vec<_> = points
            .flat_map(|(x, y)| [5, -1].map(|z| x * x * y + z * y))
            .collect();
        prop_assert_eq!(
            &answer(&format!("sum {domain}: x^2*y + z*y")).unwrap()["value"],
            &terms.iter().sum::<i64>().to_string()
        );
        prop_assert_eq!(
            &answer(&format!("check {domain}: x*y % {modulus} != z^2")).unwrap()["cases"],
            &terms.len().to_string()
        );
        let count = |residue| {
            terms
                .iter()
                .filter(|term| term.rem_euclid(5) == residue)
                .count()
        };
        let bins: String = (0..5)
            .filter(|&residue| count(residue) > 0)
            .map(|residue| format!("{residue}\t{}\n", count(residue)))
            .collect();
        prop_assert_eq!(
            run(Format::Plain, &format!("hist {domain}: (x^2*y + z*y) % 5")),
            bins
        );
        let found = run(
            Format::Plain,
            &format!("find {domain}: x^2*y + z*y == 2000"),
        );
        prop_assert_eq!(
            found.lines().count(),
            terms.iter().filter(|&&term| term == 2000).count()
        );
    }

    #[test]
    fn a_histogram_by_formula_is_the_one_by_division(
        base in prop::sample::select(vec!["-1+i", "-3", "7", "2i", "trinomial(2)"]),
        first in -400..400i64,
        size in 0..600i64,
    ) {
        let hist = |key| {
            run(
                Format::Plain,
                &format!("base {base}; hist {first}..{}{key}", first + size),
            )
        };
        prop_assert_eq!(
            hist("").split("\n  ").next().map(String::from),
            hist(": len(division(n))")
                .split("\n  ")
                .next()
                .map(String::from)
        );
    }
}
