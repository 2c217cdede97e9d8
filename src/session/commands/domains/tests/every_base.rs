//! Claims about every base, held to the same claims in one base after another.

use proptest::prelude::*;
use proptest::sample::select;

use super::{answer, draw, verdict};

/// A condition on x and y with lengths in the base `B`.
fn conditions() -> impl Strategy<Value = String> {
    let form = || select(&["x", "y", "x+y", "2x", "x+1", "x+3"][..]);
    let length = || form().prop_map(|form| format!("len({form}, B)"));
    let atom = prop_oneof![
        3 => (length(), select(&["<=", "==", "!="][..]), length(), -2..4i32)
            .prop_map(|(a, relation, b, c)| format!("{a} {relation} {b} + {c}")),
        1 => (length(), length(), length(), 0..3i32)
            .prop_map(|(a, b, c, d)| format!("{a} <= max({b}, {c}) + {d}")),
        1 => (length(), 2..4i32).prop_map(|(a, m)| format!("{a} % {m} == 1")),
        1 => (length(), 1..5i32).prop_map(|(a, c)| format!("{a} > {c}")),
        2 => (form(), select(&["y", "0", "5"][..])).prop_map(|(a, c)| format!("{a} < {c}")),
    ];
    prop::collection::vec(atom, 1..3).prop_map(|atoms| atoms.join(" or "))
}

#[test]
fn every_base_agrees_with_the_bases_one_by_one() {
    let mut counts = [0; 2];
    let claims = (
        conditions(),
        select(&[("-b", "integers"), ("b", "0..")][..]),
    );
    for (condition, (base, set)) in draw(claims, 30) {
        if !condition.contains('B') {
            continue;
        }
        let condition = condition.replace('B', base);
        // A variable that is not used would only multiply the letters.
        let used = ["x", "y"]
            .into_iter()
            .filter(|name| condition.replace("max", "").contains(name));
        let sets: String = used.map(|name| format!(", {name} in {set}")).collect();
        let claim = |bases: &str| format!("prove b in {bases}{sets}: {condition}");
        let every = claim("2..");
        let Some(holds) = verdict(&every) else {
            continue;
        };
        counts[usize::from(holds)] += 1;
        if holds {
            assert_eq!(verdict(&claim("2..40")), Some(true), "{every}");
            continue;
        }
        // The evaluator has confirmed the point. The prover for its one base must find one too.
        let b = &answer(&every).unwrap()["counterexample"]["b"];
        let own = claim(&format!("[{}]", b.as_str().unwrap()));
        assert_eq!(verdict(&own), Some(false), "{every}");
    }
    assert!(counts[0] >= 5 && counts[1] >= 5, "{counts:?}");
}

#[test]
fn a_claim_that_fails_in_one_far_base_is_refuted_there() {
    for (claim, b) in [
        ("b in 2.., n in 0..: len(n, b) < 70 or b != 1000", "1000"),
        ("b in 2..: len(5000, b) > 1", "5001"),
        (
            "b in 10^20.., x in Z: len(x+1, -b) <= len(x, -b) + 1",
            "100000000000000000000",
        ),
    ] {
        let found = answer(&format!("prove {claim}")).unwrap();
        assert_eq!(found["counterexample"]["b"], b, "{claim}");
    }
}

#[test]
fn a_point_without_a_base_or_digits_is_an_error() {
    for (claim, cause) in [
        ("b in 0.., n in 0..: len(n, b) > 0", "at b = "),
        ("b in 2.., n in Z: len(n, b) > 0", "n = -"),
    ] {
        let error = answer(&format!("prove {claim}")).unwrap_err();
        assert!(error.contains(cause), "{claim}: {error}");
    }
    assert_eq!(verdict("prove n < 0 or b < 2 or len(n, b) > 0"), Some(true));
    // Where b is negative, base b is a negative base, in which this is false.
    let either_sign = "prove len(n+1, b) <= len(n, b) + 1 where abs(b) > 1 and n > 0";
    assert_eq!(verdict(either_sign), Some(false));
}
