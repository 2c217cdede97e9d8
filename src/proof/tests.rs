//! The prover on claims that are written by hand, with no language in between.

use std::collections::BTreeSet;

use proptest::prelude::*;

use super::claim::{Atom, Claim, Measure, Quantity, Sort, Variable, Worth, Written};
use super::linear::Unknown;
use super::*;
use crate::numeration::{Base, Budget, Number};

fn sum(constant: i64, terms: &[(Unknown, i64)]) -> Linear {
    Linear {
        constant: constant.into(),
        terms: terms
            .iter()
            .map(|&(unknown, factor)| (unknown, factor.into()))
            .collect(),
    }
}

/// The example of the module's page: s(x + 1) ≤ s(x) + `slack` in base −2.
fn digit_sum_of_the_next(slack: i64) -> Claim {
    let digit_sum = |step| {
        let written = Written {
            form: sum(step, &[(Unknown::Variable(0), 1)]),
            base: Base::integer(-2).unwrap(),
        };
        Quantity::Measure(Measure::Sum(Worth::Coefficient(0)), written)
    };
    let room = sum(
        slack,
        &[(Unknown::Quantity(0), 1), (Unknown::Quantity(1), -1)],
    );
    Claim {
        variables: vec![Variable {
            sort: Sort::Integer,
            definition: Formula::Constant(true),
            ends: [None, None],
            is_bound: false,
        }],
        quantities: vec![digit_sum(0), digit_sum(1)],
        atoms: vec![Atom::AtLeastZero(room)],
        condition: Formula::Test(0, true),
        ..Claim::default()
    }
}

#[test]
fn the_worked_example_takes_three_states() {
    let decided = decide(&digit_sum_of_the_next(1), &Budget::default()).unwrap();
    assert!(matches!(decided.answer, Outcome::Proved));
    assert_eq!(decided.states, 3);
    let Outcome::Refuted(point) = decide(&digit_sum_of_the_next(0), &Budget::default())
        .unwrap()
        .answer
    else {
        panic!("the digit sum rises at 0");
    };
    let digit_sum = |z: &Number| Base::integer(-2).unwrap().digits(z.clone()).unwrap().sum();
    assert!(digit_sum(&point[0].plus(&1.into())) > digit_sum(&point[0]));
}

#[test]
fn an_interruption_and_a_limit_are_no_answers() {
    let stopped = Budget::default();
    stopped.cancel();
    assert!(matches!(
        decide(&digit_sum_of_the_next(1), &stopped),
        Err(Halt::Interrupted)
    ));
    let huge = decide(&digit_sum_of_the_next(1 << 60), &Budget::default());
    assert!(matches!(huge, Err(Halt::Exhausted(_))));
}

/// Of the numbers below 2^200, C(200, s) have s ones. That takes several limbs.
#[test]
fn counts_are_binomial_coefficients() {
    let budget = &Budget::default();
    let mut builder = Builder::new(budget);
    let places = 200;
    let last = (num_bigint::BigInt::from(1) << places) - 1;
    let n = builder.integer([Some(0.into()), Some(last)]).unwrap();
    let (term, _) = builder.digit_sum(&n, &Base::integer(2).unwrap()).unwrap();
    let counter = Counter {
        claim: &builder.claim,
        goal: &Formula::Constant(true),
        moves: u64::MAX,
        progress: &|_, _| {},
        budget,
    };
    let rows = counter.histogram(term.pieces()[0]).unwrap();
    let mut binomial = num_bigint::BigUint::from(1u8);
    assert_eq!(rows.len(), places + 1);
    for (ones, (value, count)) in rows.into_iter().enumerate() {
        assert_eq!((value, &count), ((ones as u64).into(), &binomial));
        binomial = binomial * (places - ones) / (ones + 1);
    }
}

#[test]
fn the_lengths_of_a_base_are_quick_or_not_given() {
    let budget = &Budget::default();
    let lengths = lengths_of_integers(&Base::default(), budget).unwrap();
    assert_eq!(lengths.first_members(5), [1, 4, 5, 8, 9].map(Number::from));
    assert!(lengths_of_integers(&Base::polynomial(&[2, 1, 1]).unwrap(), budget).is_none());
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    /// The normal form has the same members, the least moduli, and tails that cannot be longer.
    #[test]
    fn a_set_is_its_progressions(pairs in prop::collection::vec((-12..12i64, -4..5i64), 1..5)) {
        let numbers = pairs.iter().map(|&(first, step)| (first.into(), step.into()));
        let set = ValueSet::new(&Vec::from_iter(numbers), &Budget::default()).unwrap();
        let laps = pairs.iter().flat_map(|(first, step)| (0..200).map(move |lap| first + lap * step));
        let members = BTreeSet::from_iter(laps);
        for z in -100..100 {
            prop_assert_eq!(set.contains(&z.into()), members.contains(&z), "{}", z);
        }
        let word = |number: &Number| number.as_word().unwrap();
        for (tail, sign) in [(&set.above, 1), (&set.below, -1)] {
            let Some(tail) = tail else { continue };
            let (from, modulus) = (word(&tail.from), word(&tail.modulus));
            let has = |distance: i64| members.contains(&(from + sign * distance));
            let fits = |at: i64| tail.residues.contains(&(from + sign * at).rem_euclid(modulus).into());
            prop_assert!(has(0) && (0..60).all(|distance| has(distance) == fits(distance)));
            prop_assert!((1..modulus).all(|period| (0..60).any(|at| has(at) != has(at + period))));
            let before = (1..60).map(|distance| -distance).find(|&at| has(at) || fits(at)).unwrap();
            prop_assert!(has(before) != fits(before) || set.as_residues().is_some());
            prop_assert!(set.listed.iter().all(|member| sign * word(member) < sign * from));
        }
    }
}
