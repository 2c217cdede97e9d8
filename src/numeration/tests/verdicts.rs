use super::*;
use crate::numeration::{Evidence, Obstacle};

/// A verdict of "no" must come with a cycle that division really falls into.
fn is_cns(base: &Base) -> bool {
    let verdict = base.cns();
    assert!(
        !matches!(verdict.0, Evidence::Quadratic(_)),
        "{base} needs no theorem"
    );
    assert_eq!(
        verdict.cycle().is_some(),
        verdict.holds() == Some(false) && base.is_expanding(),
        "{base}"
    );
    if let Some(cycle) = verdict.cycle() {
        let error = reference(base, &cycle[0]).unwrap_err();
        let found = error.cycle().unwrap();
        assert!(
            found.len() == cycle.len() && cycle.iter().all(|element| found.contains(element)),
            "{base}"
        );
    }
    verdict.holds().unwrap()
}

#[test]
fn quadratics_follow_the_theorem() {
    for c in (-40..=40i64).filter(|c| c.abs() > 1) {
        for b in -45..=45 {
            let base = base(&[c, b, 1]);
            assert_eq!(base.is_expanding(), b.abs() < (c + 1).abs(), "{base}");
            assert_eq!(is_cns(&base), c >= 2 && (-1..=c).contains(&b), "{base}");
        }
    }
}

#[test]
fn the_bases_of_all_gaussian_integers_are_minus_n_plus_or_minus_i() {
    for (a, b) in (-7..=7i64)
        .flat_map(|a| (-7..=7i64).map(move |b| (a, b)))
        .filter(|(a, b)| a * a + b * b > 1)
    {
        let base = Base::gaussian(a, b).unwrap();
        let has_i = base
            .digits(Number::gaussian(0, 1))
            .is_ok_and(|digits| digits.fraction_length() == 0);
        assert_eq!(has_i && is_cns(&base), a <= -1 && b.abs() == 1, "{a}, {b}");
    }
}

#[test]
fn known_polynomials() {
    assert!(matches!(Base::default().cns().0, Evidence::Witnesses(7)));
    assert!(is_cns(&base(&[55, 73, 50, 1])));
    assert!(!is_cns(&base(&[56, 73, 50, 1])));
    assert!(!is_cns(&base(&[6, -2, 4, 1])));
    assert!(!is_cns(&base(&[2, 0, 0, -2, 0, 0, 1])));
    assert!(is_cns(&base(&[2, 4, 5, 5, 5, 4, 3, 2, 1])));
}

#[test]
fn a_search_out_of_budget_is_undecided_and_not_remembered() {
    let base = base(&[2, 3, 3, 3, 3, 2, 1]);
    let mut tiny = Budget::default();
    tiny.steps = 16;
    assert_eq!(base.decide_cns(&tiny).unwrap().holds(), None);
    assert!(base.cns().holds().is_some());
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn the_exact_test_agrees_with_the_roots(
        p0 in 2..30i64,
        negative: bool,
        middle in prop::collection::vec(-7..8i64, 0..9),
    ) {
        let base = base(&[&[if negative { -p0 } else { p0 }], &middle[..], &[1]].concat());
        let least = base.ring().roots()[0].norm();
        if (least - 1.0).abs() > 1e-4 {
            prop_assert_eq!(base.is_expanding(), least > 1.0);
        }
    }
}

#[test]
fn roots_on_the_circle_are_not_expanding() {
    // (X+2)(X²+X+1), (X+3)(X²+1) and (X+2)(X+1).
    for p in [&[2, 3, 3, 1][..], &[3, 1, 3, 1], &[2, 3, 1]] {
        assert!(!base(p).is_expanding(), "{p:?}");
    }
}

#[test]
fn lemma_6_names_the_condition_that_fails() {
    let obstacle = |p: &[i64]| base(p).lemma().as_ref().unwrap_err().clone();
    assert_eq!(
        obstacle(&[8, 4, 1]),
        Obstacle::LongBlock {
            c: 64.into(),
            d: 4,
            digit: 56.into(),
            length: 7,
            is_least: true
        }
    );
    assert_eq!(
        obstacle(&[8, 0, 4, 0, 1]),
        Obstacle::LongBlock {
            c: 64.into(),
            d: 8,
            digit: 56.into(),
            length: 13,
            is_least: true
        }
    );
    assert_eq!(
        obstacle(&[2, -2, 1]),
        Obstacle::NoExpansion {
            c: 4.into(),
            d: 4,
            digit: 2.into()
        }
    );
    assert!(matches!(
        obstacle(&[1_800_000_000, 60_000, 1]),
        Obstacle::LongBlock {
            d: 4,
            is_least: false,
            ..
        }
    ));
    assert_eq!(obstacle(&[4, 1]), Obstacle::SameDegree);
    assert_eq!(obstacle(&[4, 0, 1]), Obstacle::SameDegree);
    for p in [&[5, 4, 1][..], &[4, 2, 1], &[-10, 1], &[5, 3, 2, 1]] {
        assert_eq!(
            obstacle(p),
            Obstacle::NoBinomial { searched: None },
            "{p:?}"
        );
    }
}

#[test]
fn certificates_for_expanding_agree_with_the_full_test() {
    use crate::numeration::algebra::expanding::{has_near_inverse, is_expanding, schur_cohn};
    let budget = Budget::default();
    let mut verdicts = [0; 2];
    for (degree, constant) in
        (33..45).flat_map(|degree| (2..24).map(move |constant| (degree, constant)))
    {
        let p: Vec<i64> = (0..=degree)
            .map(|j| {
                if j == 0 {
                    constant
                } else if j == degree {
                    1
                } else {
                    (j * j * degree + constant) % 5 - 2
                }
            })
            .collect();
        let truth = schur_cohn(&p, &budget).unwrap();
        assert_eq!(is_expanding(&p, &budget).unwrap(), truth, "{p:?}");
        verdicts[usize::from(truth)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
    // A root on the circle leaves no margin: this is (X + 1)(X + 3).
    assert!(
        !has_near_inverse(&[3, 4, 1], &budget).unwrap()
            && has_near_inverse(&[6, 5, 1], &budget).unwrap()
    );
}
