use super::*;
use crate::numeration::Neighbourhood;
use crate::numeration::expansion::splitting;
use crate::numeration::lengths::sequence::place_contents;

/// The same digits as the reference, which spell the value again; or the same reason that there are
/// none.
pub(super) fn agrees(base: &Base, value: &Number) {
    match (base.digits(value.clone()), reference(base, value)) {
        (Ok(fast), Ok(plain)) => {
            assert_eq!(fast, plain, "{value} in {base}");
            let difference = base
                .value(&fast)
                .unwrap()
                .sub(value, &Budget::default())
                .unwrap();
            assert_eq!(
                base.digits(difference).unwrap().to_string(),
                "0",
                "{value} in {base}"
            );
            assert_eq!(base.parse_digits(&fast.to_string()).unwrap(), fast);
            assert_eq!(fast.sum(), plain.iter().map(u64::from).sum::<u64>());
        }
        (Err(fast), Err(plain)) => {
            assert!(
                fast.is_no_expansion() && (plain.is_no_expansion() || plain.is_undecided()),
                "{fast} / {plain}"
            );
            assert_eq!(fast.cycle(), plain.cycle(), "{value} in {base}");
        }
        (fast, plain) => panic!("{value} in {base}: {fast:?} against {plain:?}"),
    }
}

#[test]
fn small_integers_and_word_boundaries() {
    for base in assorted_bases() {
        for z in (-130..=130).map(BigInt::from).chain(word_boundaries()) {
            agrees(&base, &Number::from(&z));
            let mut characters = b"x".to_vec();
            if i64::try_from(&z).is_ok_and(|word| base.push_word(word, &mut characters)) {
                assert_eq!(
                    characters,
                    format!("x{}", reference(&base, &z.into()).unwrap()).as_bytes()
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn large_integers(base in prop::sample::select(assorted_bases()), z in integers(0..80)) {
        agrees(&base, &z.into());
    }

    #[test]
    fn large_ring_elements(
        base in prop::sample::select(assorted_bases()),
        a in prop::collection::vec(integers(0..24), 1..6),
    ) {
        agrees(&base, &Number::polynomial(a));
    }

    #[test]
    fn random_bases(
        p0 in 2..40i64,
        negative: bool,
        middle in prop::collection::vec(-9..12i64, 0..4),
        a in integers(0..20),
    ) {
        let base = base(&[&[if negative { -p0 } else { p0 }], &middle[..], &[1]].concat());
        prop_assume!(base.is_expanding());
        agrees(&base, &a.into());
    }

    #[test]
    fn digit_strings_come_back_in_any_base(
        p0 in 2..50i64,
        middle in prop::collection::vec(-60..60i64, 0..4),
        digits in prop::collection::vec(0..50u32, 1..90),
        point in 0..12usize,
    ) {
        let base = base(&[&[p0], &middle[..], &[1]].concat());
        let mut digits: Vec<_> = digits
            .iter()
            .map(|digit| digit % base.digit_count())
            .collect();
        digits[0] = digits[0].max(1);
        let digits = Digits::from_division(base.digit_count(), &digits).with_point(point);
        prop_assert_eq!(base.digits(base.value(&digits)?)?, digits);
    }

    #[test]
    fn dyadic_complex_numbers(
        a in integers(0..3),
        b in integers(0..3),
        twos in 0..70u32,
        root in 0..4usize,
    ) {
        let (real, imaginary) = [(-1, 1), (-1, -1), (0, 2), (-2, 2)][root];
        let base = Base::gaussian(real, imaginary)?;
        let value = Number::gaussian(a, b).over(BigInt::from(1) << twos)?;
        let digits = base.digits(value.clone())?;
        prop_assert!(
            digits.fraction_length() == 0 || digits.at(0) != 0,
            "the point is as far right as it can be"
        );
        prop_assert_eq!(base.value(&digits)?, value.clone());
        agrees(&base, &value);
    }

    #[test]
    fn carries_give_the_digits_of_neighbours(
        base in prop::sample::select(assorted_bases()),
        z in integers(0..20),
        round: bool,
        offset in -3000..3000i64,
    ) {
        let budget = Budget::default();
        let centre = Number::from(if round {
            BigInt::from(base.digit_count()).pow(300)
        } else {
            z
        });
        let around = Neighbourhood::new(&base, &centre, None, &budget);
        let expected = reference(&base, &centre.plus(&offset.into()))
            .ok()
            .map(|digits| digits.to_string());
        prop_assert_eq!(
            &around
                .at(&offset.into(), &budget)
                .ok()
                .map(|near| near.abridged(100_000)),
            &expected
        );
        let moved = Neighbourhood::new(&base, &centre.plus(&offset.into()), Some(&around), &budget);
        prop_assert_eq!(moved.digits.ok().map(|digits| digits.to_string()), expected);
    }
}

#[test]
fn sizes_that_run_on_several_threads() {
    let z = BigInt::from(-3).pow(12_001);
    for p in [&[8, 4, 1][..], &[5, 3, 2, 1]] {
        assert!(splitting::pays(
            base(p).system(),
            &base(p).ring().constant(z.clone())
        ));
        agrees(&base(p), &Number::from(&z));
    }
    // Plain division is too slow here, but a string of digits with the right value is the only one.
    let z = BigInt::from(-7).pow(100_001);
    for b in [-3, -10, -1000] {
        let base = Base::integer(b).unwrap();
        let digits = base.digits(&z).unwrap();
        assert!(
            digits.iter().all(|digit| digit < base.digit_count())
                && digits.iter().next() != Some(0)
        );
        assert_eq!(base.value(&digits).unwrap().as_integer(), Some(&z));
        let prime = 1_000_000_007;
        let residue = digits
            .iter()
            .fold(0, |sum, digit| (sum * b + i64::from(digit)) % prime);
        assert_eq!((&z - residue) % prime, BigInt::ZERO);
    }
}

#[test]
fn values_without_digits_say_why() {
    let reason = |p: &[i64], value: Number| base(p).digits(value).unwrap_err().to_string();
    assert!(reason(&[-10, 1], (-5).into()).ends_with("the cycle -1 → -1"));
    assert!(reason(&[2, 2, 1], Number::from(1).over(6).unwrap()).ends_with("the denominator 6"));
    assert!(reason(&[5, 4, 1], Number::from(1).over(5).unwrap()).ends_with("the denominator 5"));
    assert!(reason(&[4, 1], Number::gaussian(0, 1)).contains("no i"));
    assert!(reason(&[2, 5, 1], (-1).into()).contains("grows without bound"));
    assert!(reason(&[2, 1, 7, 1], BigInt::from(10).pow(50).into()).contains("grows without bound"));
    assert!(
        reason(
            &[2_000_000_000, 2_000_000_000, 1],
            BigInt::from(10).pow(50).into()
        )
        .contains("2^28")
    );
    // With a root on the unit circle the quotients grow by a constant, which nothing here can
    // prove.
    let on_circle = base(&[2, -3, 1]).expand(&(-1).into(), &Budget::default().impatient());
    assert!(on_circle.unwrap_err().is_undecided());
}

#[test]
fn the_carry_sequence_passes_three_equal_odd_terms() {
    let terms: Vec<_> = place_contents(&10.into()).collect();
    assert_eq!(
        terms,
        [10, 0, 5, 5, 2, 4, 3, 3, 3, 2, 2, 2].map(BigInt::from)
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn steps_in_words_and_limbs_are_those_in_big_integers(
        base in prop::sample::select(assorted_bases()),
        z in integers(0..12),
        linear in integers(0..3),
    ) {
        let value = Number::polynomial([z, linear]);
        prop_assert_eq!(
            base.expand_stepwise(&value, &Budget::default()).ok(),
            base.digits(value.clone()).ok()
        );
        prop_assert_eq!(reference(&base, &value).ok(), base.digits(value).ok());
    }
}
