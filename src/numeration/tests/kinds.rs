//! Each kind of base against its definition, carried out one digit at a time.

use num_integer::Integer;
use num_traits::{Signed, Zero};
use proptest::sample::select;

use super::*;
use crate::AnyBase;

/// The values of the digits, the last one first, without leading zeros.
fn values(digits: &Digits) -> Vec<i64> {
    let mut values: Vec<_> = digits
        .values()
        .rev()
        .map(|d| d.as_word().unwrap())
        .collect();
    while values.pop_if(|digit| *digit == 0).is_some() {}
    values
}

/// The digits of `value`, once they are seen to read back from their text.
fn round_trip(base: &AnyBase, value: &Number) -> Digits {
    let digits = base.digits(value.clone()).unwrap();
    assert_eq!(
        &base.parse_value(&digits.to_string()).unwrap(),
        value,
        "in {base}"
    );
    digits
}

fn word(z: BigInt) -> i64 {
    z.try_into().unwrap()
}

const FRACTIONS: [(i64, i64); 8] = [
    (3, 2),
    (-3, 2),
    (4, 3),
    (-7, 4),
    (12, 5),
    (11, 10),
    (-100, 9),
    (2_147_483_647, 65_536),
];

/// X² + linear·X + constant, as (constant, linear): units and others, with norms of both signs.
const QUADRATICS: [(i64, i64); 8] = [
    (-1, -1),
    (-1, -2),
    (1, -3),
    (-2, -2),
    (2, -4),
    (-3, -5),
    (7, -50),
    (-1, -2_000_000_000),
];

fn greedy((constant, linear): (i64, i64)) -> AnyBase {
    AnyBase::greedy(&[constant, linear, 1]).unwrap()
}

/// The digits of the numbers just below 1, which are the largest that can stand anywhere.
fn largest_tail((constant, linear): (i64, i64), index: usize) -> i64 {
    match (constant < 0, index) {
        (true, _) if index.is_multiple_of(2) => -linear,
        (true, _) => -constant - 1,
        (false, 0) => -linear - 1,
        (false, _) => -linear - 1 - constant,
    }
}

/// Parry's condition: from no place on do the digits exceed the largest tail.
fn is_greedy(quadratic: (i64, i64), digits: impl Iterator<Item = i64>) -> bool {
    let mut matched = 0;
    for digit in digits {
        match digit.cmp(&largest_tail(quadratic, matched)) {
            std::cmp::Ordering::Greater => return false,
            std::cmp::Ordering::Equal => matched += 1,
            std::cmp::Ordering::Less => matched = 0,
        }
    }
    true
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn rational_digits_are_those_of_plain_division(z in integers(0..8), (p, q) in select(&FRACTIONS[..])) {
        let z = if p > 0 { z.abs() } else { z };
        let digits = round_trip(&AnyBase::rational(p, q)?, &(&z).into());
        let (mut a, mut expected) = (z, Vec::new());
        while !a.is_zero() {
            let digit = a.mod_floor(&p.abs().into());
            a = (a - &digit) * q / p;
            expected.push(word(digit));
        }
        prop_assert_eq!(values(&digits), expected);
    }

    #[test]
    fn every_string_in_a_rational_base_is_the_only_one_for_its_value(
        (p, q) in select(&FRACTIONS[..]),
        codes in prop::collection::vec(any::<u32>(), 1..200),
        places in 0..60usize,
    ) {
        let base = AnyBase::rational(p, q)?;
        let codes: Vec<_> = codes.iter().map(|code| code % p.unsigned_abs() as u32).collect();
        let string = Digits::from_division(p.unsigned_abs() as u32, &codes).with_point(places);
        let string = string.repeating(&[0]);
        prop_assert_eq!(round_trip(&base, &base.value(&string)?), string);
    }

    #[test]
    fn bijective_digits_have_no_zero(z in integers(0..6), b in select(&[2, 3, 10, 26, 35, 36, 1000][..])) {
        let digits = round_trip(&AnyBase::bijective(b)?, &z.abs().into());
        let (mut a, mut expected) = (z.abs(), Vec::new());
        while !a.is_zero() {
            let (quotient, remainder) = (a - 1u8).div_mod_floor(&b.into());
            expected.push(word(remainder) + 1);
            a = quotient;
        }
        prop_assert_eq!(digits.length(), expected.len());
        prop_assert_eq!(values(&digits), expected);
    }

    #[test]
    fn a_binary_form_has_one_odd_digit_in_a_window(z in integers(0..6), width in 2..10usize, places in 0..5u32) {
        let base = AnyBase::non_adjacent(&Base::integer(2)?, width as u32)?;
        let digits = values(&round_trip(&base, &Number::from(z).over(1 << places)?));
        for (place, &digit) in digits.iter().enumerate().filter(|(_, digit)| **digit != 0) {
            prop_assert!(digit % 2 != 0 && digit.abs() < 1 << (width - 1));
            prop_assert!(digits[place + 1..].iter().take(width - 1).all(|&next| next == 0));
        }
    }

    #[test]
    fn solinas_form_has_no_adjacent_digits(a in integers(0..20), b in integers(0..20), linear in select(&[-1, 1][..])) {
        let base = AnyBase::non_adjacent(&Base::polynomial(&[2, linear, 1])?, 2)?;
        let digits = values(&round_trip(&base, &Number::polynomial([a, b])));
        prop_assert!(digits.iter().all(|digit| digit.abs() <= 1));
        prop_assert!(digits.windows(2).all(|pair| pair[0] * pair[1] == 0));
    }

    #[test]
    fn greedy_digits_of_an_integer_end_and_have_no_forbidden_block(
        z in integers(0..12),
        quadratic in select(&QUADRATICS[..]),
    ) {
        let digits = round_trip(&greedy(quadratic), &z.abs().into());
        prop_assert!(is_greedy(quadratic, digits.iter().map(i64::from)));
    }

    /// Long runs of zeros and of the largest digits are where rounding picks the wrong string.
    #[test]
    fn a_greedy_string_comes_back_from_its_value(
        quadratic in select(&QUADRATICS[..]),
        runs in prop::collection::vec((0..3usize, 1..150usize), 1..8),
        places in 0..400usize,
    ) {
        let (mut codes, mut matched) = (Vec::new(), 0);
        for (sort, length) in runs {
            for index in 0..length {
                let most = largest_tail(quadratic, matched);
                let digit = [0, most, (index * index / 3) as i64 % (most + 1)][sort];
                matched = if digit == most { matched + 1 } else { 0 };
                codes.push(digit as u32);
            }
        }
        codes.reverse();
        let base = greedy(quadratic);
        let string = Digits::from_division(base.alphabet().codes.end, &codes).with_point(places);
        prop_assert_eq!(base.digits(base.value(&string)?)?, string.repeating(&[0]));
    }

    #[test]
    fn a_fraction_repeats_in_a_greedy_base(
        quadratic in select(&QUADRATICS[..6]),
        (a, b, denominator) in (0..1000, 0..1000, 1..40),
    ) {
        let base = greedy(quadratic);
        let value = Number::polynomial([a, b]).over(denominator)?;
        let expansion = base.expansion(value.clone())?;
        prop_assert_eq!(&base.parse_value(&expansion.to_string())?, &value);
        prop_assert_eq!(base.digits(value.clone()).is_ok(), expansion.period().is_none());
        let twice = expansion.0.cut(2 * expansion.0.length());
        prop_assert!(is_greedy(quadratic, twice.iter().map(i64::from)));
        prop_assert_eq!(base.approx(value, twice.fraction_length())?, twice);
    }
}

#[test]
fn a_period_is_found_by_leaps_or_refused_at_once() {
    let golden = AnyBase::golden();
    // The Fibonacci numbers repeat modulo 10,007 after 20,016 terms.
    let fraction = Number::from(1).over(10_007).unwrap();
    let expansion = golden.expansion(fraction.clone()).unwrap();
    assert_eq!(expansion.period().unwrap().length(), 20_016);
    assert_eq!(golden.value(&expansion.0).unwrap(), fraction);

    let far = Number::from(1).over(BigInt::from(10).pow(30) + 57).unwrap();
    assert!(golden.digits(far.clone()).unwrap_err().is_no_expansion());
    assert!(
        golden
            .expansion(far)
            .unwrap_err()
            .to_string()
            .contains("period is too long")
    );
}

#[test]
fn lengths_grow_where_a_kind_says_so() {
    let binary = Base::integer(2).unwrap();
    let fractions = FRACTIONS.map(|(p, q)| AnyBase::rational(p, q).unwrap());
    let others = [
        AnyBase::bijective(3),
        AnyBase::non_adjacent(&binary, 2),
        Ok(AnyBase::golden()),
    ];
    for base in fractions.into_iter().chain(others.map(Result::unwrap)) {
        assert!(base.kind().unwrap().lengths_grow());
        for sign in [1, -1] {
            let length = |n: i64| Some(base.digits(sign * n).ok()?.length());
            assert!((0..700).filter_map(length).is_sorted(), "{base}");
        }
    }
}
