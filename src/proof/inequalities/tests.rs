//! Elimination against a search of a box.

use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;

use super::affine::Affine;
use super::conditions::Condition;
use super::elimination::{Eliminator, Tactic};
use crate::numeration::budget::Budget;
use crate::numeration::limits::MAX_OPERATIONS;
use crate::proof::formula::Formula;

const SIDE: i64 = 5;

/// Three coefficients and a constant.
type Words = [i64; 4];

fn affine([a, b, c, constant]: Words) -> Affine {
    Affine {
        coefficients: vec![a.into(), b.into(), c.into()],
        constant: constant.into(),
    }
}

fn value([a, b, c, constant]: Words, [x, y, z]: [i64; 3]) -> i64 {
    a * x + b * y + c * z + constant
}

/// Thin bands, which hold fractions but few integers, among the walls of the box. The condition is
/// that all of them hold, or with `is_choice` one of the first two and all the others.
fn bands_in_the_box(bands: &[(Words, i64)], is_choice: bool) -> Condition {
    let walls = [[1, 0, 0, SIDE], [0, 1, 0, SIDE], [0, 0, 1, SIDE]].map(|wall| (wall, 2 * SIDE));
    let mut inequalities = Vec::new();
    let mut parts = Vec::new();
    for &(form, width) in bands.iter().chain(&walls) {
        let first = inequalities.len();
        inequalities.extend([affine(form), affine(form).plus(-width - 1)]);
        parts.push(Formula::Test(first, true).and(&Formula::Test(first + 1, false)));
    }
    if is_choice {
        let choice = Formula::any(parts.drain(..2));
        parts.push(choice);
    }
    Condition {
        variables: 3,
        inequalities,
        formula: Formula::all(parts),
    }
}

fn forms() -> impl Strategy<Value = Words> {
    [-13..14i64, -13..14i64, -13..14i64, -30..30i64]
}

proptest! {
    #![proptest_config(crate::seeded(1500))]

    #[test]
    fn the_top_is_that_of_a_search(
        bands in prop::collection::vec((forms(), prop_oneof![0..12i64, Just(999)]), 2..5),
        is_choice in any::<bool>(),
        objective in forms(),
        tactic in prop::sample::select(vec![Tactic::Shadows, Tactic::Slices]),
    ) {
        let is_wanted = |point: &[i64; 3]| {
            let inside: Vec<_> = bands
                .iter()
                .map(|&(form, width)| (0..=width).contains(&value(form, *point)))
                .collect();
            let start = if is_choice {
                inside[0] || inside[1]
            } else {
                inside[0] && inside[1]
            };
            start && inside[2..].iter().all(|&is_inside| is_inside)
        };
        let side = || -SIDE..=SIDE;
        let all = side().flat_map(|x| side().flat_map(move |y| side().map(move |z| [x, y, z])));
        let points: Vec<_> = all.filter(is_wanted).collect();
        let budget = Budget::default();
        let eliminator = &mut Eliminator::new(3, tactic, MAX_OPERATIONS, &budget);
        let top = bands_in_the_box(&bands, is_choice)
            .highest_by(&affine(objective), eliminator)
            .unwrap();
        prop_assert!(top.as_ref().is_none_or(|top| !top.is_unbounded));
        let found = top.map(|top| [0, 1, 2].map(|index| i64::try_from(&top.point[index]).unwrap()));
        prop_assert!(found.is_none_or(|point| points.contains(&point)));
        prop_assert_eq!(
            found.map(|point| value(objective, point)),
            points.iter().map(|&point| value(objective, point)).max()
        );
    }

    /// Without walls, a search can only show that there is a point.
    #[test]
    fn a_system_that_was_built_around_a_point_has_one(
        planted in [-99..99i64, -99..99i64, -99..99i64],
        forms in prop::collection::vec((forms(), 0..6i64), 1..7),
    ) {
        let through =
            |&(form, slack): &(Words, i64)| affine(form).plus(slack - value(form, planted));
        let condition = Condition {
            variables: 3,
            inequalities: forms.iter().map(through).collect(),
            formula: Formula::all((0..forms.len()).map(|test| Formula::Test(test, true))),
        };
        let point: Vec<BigInt> = condition.point(&Budget::default()).unwrap().unwrap();
        prop_assert!(
            condition
                .inequalities
                .iter()
                .all(|form| !form.at(&point).is_negative())
        );
    }
}
