//! Random statements: what is proved survives a search, and bounds agree with a scan.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::{answer, comparisons};
use crate::probe::run;
use crate::proof::fault::{self, Break};
use crate::render::Format;

pub(super) const DEFINITIONS: &str = "f(z) = 2z - 1; longer(a, b) = len(a) > len(b)";

pub(super) fn forms() -> impl Strategy<Value = &'static str> + Clone {
    select(vec![
        "x",
        "y",
        "x",
        "y",
        "x+y",
        "x-y",
        "x+1",
        "-x",
        "2x",
        "3y-1",
        "x//2",
        "y%3",
        "f(x)",
        "abs(x)",
        "max(x, y)",
    ])
}

fn measures() -> impl Strategy<Value = String> + Clone {
    (select(vec!["len", "len", "digitsum"]), forms())
        .prop_map(|(name, form)| format!("{name}({form})"))
}

fn conditions() -> impl Strategy<Value = String> {
    let atoms = prop_oneof![
        (forms(), comparisons(), forms(), -3..4)
            .prop_map(|(a, sign, b, c)| format!("{a} {sign} {b} + {c}")),
        (measures(), comparisons(), 0..7).prop_map(|(a, sign, c)| format!("{a} {sign} {c}")),
        (forms(), comparisons(), forms(), -6..7)
            .prop_map(|(a, sign, b, c)| format!("len({a}) {sign} len({b}) + {c}")),
        (measures(), 2..5, comparisons(), 0..4)
            .prop_map(|(a, m, sign, c)| format!("{a} % {m} {sign} {c}")),
        (forms(), forms(), 0..6)
            .prop_map(|(a, b, c)| format!("len({a}) <= max(len({b}), len(y)) + {c}")),
        (forms(), forms()).prop_map(|(a, b)| format!("longer({a}, {b})")),
    ];
    atoms.prop_recursive(1, 3, 2, |inner| {
        (0..6, inner.clone(), inner).prop_map(|(shape, a, b)| match shape {
            0 => format!("({a}) and not ({b})"),
            1 => format!("({a}) == ({b})"),
            2 => format!("if({a}, {b}, x < 50)"),
            3 => format!("({a}) implies ({b})"),
            _ => format!("({a}) or ({b})"),
        })
    })
}

fn sums() -> impl Strategy<Value = String> {
    (1..4, measures(), -3..3, measures())
        .prop_map(|(a, first, b, second)| format!("{a}*{first} + {b}*{second}"))
}

/// A base, the sets of x and y for `prove` and for `check`, and a claim.
fn statements() -> impl Strategy<Value = (&'static str, [&'static str; 2], String)> {
    let systems = select(vec![
        "-1+i",
        "-2",
        "-2",
        "-3",
        "2i",
        "balanced(3)",
        "balanced(3)",
        "-2 with [0, -1]",
    ]);
    let all = ["x in integers, y in integers", "x in -30..30, y in -30..30"];
    let sets = select(vec![
        all,
        all,
        ["x in 1.., y in ..-2", "x in 1..60, y in -60..-2"],
        ["x in -7..5000, y in [0, 3]", "x in -7..5000, y in [0, 3]"],
    ]);
    let linear = (sums(), comparisons(), measures(), -4..9)
        .prop_map(|(sum, sign, c, d)| format!("{sum} {} 3*{c} + {d}", sign.replace("!=", "<")));
    let implications = (conditions(), linear)
        .prop_map(|(premise, linear)| format!("({premise}) implies {linear}"));
    let claims = prop_oneof![3 => conditions(), 1 => implications];
    let product = (
        select(vec!["len", "len", "lambda"]),
        comparisons(),
        -9..9,
        select(vec!["x*y == 0 or ", "x <= 0 or y >= 0 or ", ""]),
    );
    let products = product.prop_map(move |(m, sign, c, guard)| {
        (
            if m == "len" && c % 2 == 0 {
                "-3"
            } else {
                "-1+i"
            },
            all,
            format!("{guard}{m}(x*y) {sign} {m}(x) + {m}(y) + {c}"),
        )
    });
    let natural = ["x in 0.., y in 0..", "x in 0..60, y in 0..60"];
    let ring_forms = || select(vec!["x", "y", "x+y", "X*x", "x-1", "-y", "2x"]);
    let rings = (
        select(vec!["-1+i", "X^2+X+2", "-2+i"]),
        ring_forms(),
        comparisons(),
        ring_forms(),
        -3..9,
    )
        .prop_map(|(base, a, sign, b, c)| {
            let sets = [
                "x in ring, y in [0, 1]",
                "x in [0, 1, -1, 2, X, -X, X+1, 1-X, 3X+2, -7X-9, 40X-3, 77, -500X], y in [0, 1]",
            ];
            (base, sets, format!("len({a}) {sign} len({b}) + {c}"))
        });
    let binary = conditions().prop_map(move |claim| ("2", natural, claim));
    prop_oneof![12 => (systems, sets, claims), 1 => binary, 1 => products, 1 => rings]
}

/// The numbers of claims that were proved and refuted, or the first wrong verdict.
fn trial(count: usize, seed: u64) -> Result<[usize; 2], String> {
    let mut runner = TestRunner::new(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(seed),
        ..crate::seeded(1)
    });
    let mut verdicts = [0; 2];
    for _ in 0..count {
        let (base, [whole, part], claim) = statements().new_tree(&mut runner).unwrap().current();
        let ask = |command: &str, domain: &str| {
            answer(&format!(
                "base {base}; {DEFINITIONS}; {command} {domain}: {claim}"
            ))
        };
        let wrong = |what: &str| Err(format!("{what}: base {base}; prove {whole}: {claim}"));
        let proof = match ask("prove", whole) {
            Ok(proof) => proof,
            // A form without digits is an error at a point, which the evaluator has confirmed.
            Err(error) if base == "2" && error.contains("no finite expansion") => continue,
            Err(error) => return wrong(&error),
        };
        if proof["method"] == "evaluation" {
            return wrong("only a search decided");
        }
        verdicts[usize::from(proof["holds"] == false)] += 1;
        if proof["holds"] == false {
            let at = |name: &str| {
                format!(
                    "{name} in [{}]",
                    proof["counterexample"][name].as_str().unwrap()
                )
            };
            if ask("check", &format!("{}, {}", at("x"), at("y")))?["holds"] != false {
                return wrong("the counterexample is none");
            }
        } else if ask("check", part)?["holds"] != true {
            return wrong("proved, but false on small points");
        } else if whole.contains("integers")
            && !base.contains(['w', '('])
            && ask("check", "x in edges(9), y in edges(9)")?["holds"] != true
        {
            return wrong("proved, but false at a change of length");
        }
    }
    Ok(verdicts)
}

#[test]
fn verdicts_survive_a_search() {
    let [proved, refuted] = trial(500, 1).unwrap();
    assert!(proved > 50 && refuted > 50, "{proved} and {refuted}");
}

#[test]
fn more_verdicts_survive_a_search() {
    assert!(trial(500, 2).unwrap()[0] > 50);
}

#[test]
fn a_broken_automaton_is_noticed() {
    for fault in [Break::Carry, Break::Weight, Break::State] {
        assert!(fault::with(fault, || trial(500, 1)).is_err(), "{fault:?}");
    }
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn bounds_agree_with_a_scan(
        base in select(vec!["-1+i", "-2", "2i", "balanced(3)"]),
        [x, y] in [-60..10, -60..10],
        filter in select(vec!["", " where x < y + 70", " where len(x) % 2 == 1 or y > -99"]),
        term in prop_oneof![4 => sums(), 1 => forms().prop_map(String::from)],
    ) {
        let rest = format!("x in {x}..{}, y in {y}..{}{filter}: {term}", x + 70, y + 50);
        let bounds = answer(&format!("base {base}; {DEFINITIONS}; bound {rest}")).unwrap();
        prop_assert_ne!(&bounds["method"], "evaluation");
        let rows = run(
            Format::Plain,
            &format!("base {base}; {DEFINITIONS}; table {rest}"),
        );
        let values = || {
            rows.lines()
                .filter_map(|row| row.rsplit_once('\t')?.1.parse::<i64>().ok())
        };
        prop_assert_eq!(
            &bounds["least"],
            &values().min().unwrap().to_string(),
            "{}",
            rest
        );
        prop_assert_eq!(
            &bounds["greatest"],
            &values().max().unwrap().to_string(),
            "{}",
            rest
        );
    }
}

/// Far more of these are true than of claims in general, so they try the ways of proving hardest.
#[test]
fn pairs_of_conditions_on_signed_digit_sums_survive_a_search() {
    let condition = || {
        (
            select(vec!["x", "-x", "x+1", "2x", "3x+1"]),
            comparisons(),
            -2..3,
        )
            .prop_map(|(form, sign, c)| format!("digitsum({form}) {sign} {c}"))
    };
    let claims = (select(vec![3, 5]), condition(), condition());
    let mut runner = TestRunner::new(crate::seeded(1));
    let mut proved = 0;
    for _ in 0..300 {
        let (base, premise, conclusion) = claims.new_tree(&mut runner).unwrap().current();
        let claim = format!("{premise} implies {conclusion}");
        let proof = answer(&format!("base balanced({base}); prove {claim}"));
        if proof.is_ok_and(|proof| proof["holds"] == true) {
            proved += 1;
            let checked = answer(&format!(
                "base balanced({base}); check x in -20000..20000: {claim}"
            ));
            assert_eq!(checked.unwrap()["holds"], true, "{claim} in base {base}");
        }
    }
    assert!(proved > 20, "only {proved} were proved");
}

#[test]
fn a_premise_and_a_conclusion_on_digit_sums_are_weighed_together() {
    for claim in [
        "prove digitsum(x) > 5000 implies len(x) > 5000",
        "base balanced(3); prove digitsum(x) == 0 implies digitsum(-x) == 0",
        "base balanced(3); prove digitsum(x) == 0 implies digitsum(x+1) <= 1",
        "base balanced(3); prove digitsum(x) == 0 implies digitsum(2x) != 1",
        "base balanced(5); prove digitsum(x) == -1 implies digitsum(x-1) != -1",
        "base 2+i with [0, 1, -1, i, -i]; prove z in ring: digitsum(z) == 0 implies digitsum(i*z) == 0",
    ] {
        assert_eq!(answer(claim).unwrap()["holds"], true, "{claim}");
    }
}

#[test]
fn a_counterexample_may_have_hundreds_of_digits() {
    let proof = answer("prove 100*digitsum(x) <= 74*len(x)+1000").unwrap();
    assert!(proof["counterexample"]["x"].as_str().unwrap().len() > 100);
}

#[test]
fn nothing_is_proved_of_a_domain_that_is_empty_or_has_a_hole() {
    for (line, reason) in [
        ("prove x in integers where x < x: len(x) < 0", "empty"),
        ("base 10; prove len(x) >= 1", "x = -1"),
        (
            "base 10; prove x in 0..: len(10^30 - x) >= 1",
            "no finite expansion",
        ),
    ] {
        assert!(answer(line).unwrap_err().contains(reason), "{line}");
    }
}

#[test]
fn undecided_is_a_result() {
    let line = "prove x in 1..: digitsum(x^100) != 10^6";
    let result = answer(line).unwrap();
    assert!(result["holds"].is_null() && result["reason"].as_str().unwrap().contains("not linear"));
}

/// With a digit of 1 counting as 0, the automaton proves this.
#[test]
fn the_evaluator_stops_a_false_proof() {
    for line in [
        "base -2; prove digitsum(x) <= 3",
        "base -2; prove x in 1..: x < 200000 or digitsum(x) <= 3",
        "base -2; bound x in 0..: digitsum(x)",
        "base -2; values x in 0..: digitsum(x)",
    ] {
        let error = fault::with(Break::Weight, || answer(line)).unwrap_err();
        assert!(error.contains("a fault in penney"), "{line}: {error}");
    }
}

#[test]
fn what_was_once_proved_wrongly_is_not() {
    let product =
        answer("prove x in 1.., y in 1..: len(x*y, -4) == len(0*x, -4) or lambda(x*y) == 1");
    assert_eq!(
        product.unwrap()["counterexample"],
        serde_json::json!({"x": "5", "y": "4"})
    );
    let error = answer("base i*sqrt(2); prove z in ring: im(z) == 0").unwrap_err();
    assert!(error.contains("does not fix X"), "{error}");
}

#[test]
fn only_text_states_the_claim_as_it_was_read() {
    for command in ["prove", "check x in 0..9:"] {
        let line = format!("{command} len(2x) <= len(x)+5");
        assert!(run(Format::Text, &line).ends_with("  read as len(2*x) <= len(x)+5\n"));
        assert!(!run(Format::Plain, &line).contains("read as"));
        assert!(run(Format::Latex, &line).contains("len(x)+5"));
    }
}

#[test]
fn a_verdict_names_the_variables_that_were_not_free() {
    let domain = &answer("x = 3; prove len(2x+y) <= len(y) + 8").unwrap()["domain"];
    assert!(
        domain
            .as_str()
            .unwrap()
            .starts_with("all integers y, with x = 3, in base"),
        "{domain}"
    );
}

#[test]
fn a_verdict_names_no_base_that_the_claim_does_not_use() {
    let line = "prove b in 2.., n in 0..: digitsum(n, b) < n";
    let domain = &answer(line).unwrap()["domain"];
    assert!(domain.as_str().unwrap().ends_with("in base b"), "{domain}");
}
