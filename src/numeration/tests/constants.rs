//! Constants against slow series, and their digits against those of fractions near them.

use proptest::sample::select;

use super::*;
use crate::AnyBase;
use crate::numeration::Constant;

const BITS: u64 = 6000;

/// 2^BITS·π by Machin's formula, within some thousand.
fn slow_pi() -> BigInt {
    let arctangent = |n: u32| {
        let mut power = (BigInt::from(1) << BITS) / n;
        let mut sum = BigInt::ZERO;
        for k in 0..BITS as i64 / 4 {
            sum += &power / (2 * k + 1) * if k % 2 == 0 { 1 } else { -1 };
            power /= n * n;
        }
        sum
    };
    arctangent(5) * 16 - arctangent(239) * 4
}

fn slow_e() -> BigInt {
    let terms = (1..1000u32).scan(BigInt::from(1) << BITS, |term, k| {
        let current = term.clone();
        *term /= k;
        Some(current)
    });
    terms.sum()
}

fn root(n: i64) -> Constant {
    Constant::square_root(&n.into(), &1.into(), &Budget::default()).unwrap()
}

fn exact(number: impl Into<Number>) -> Constant {
    number.into().into()
}

#[test]
fn enclosures_hold_the_true_value() -> Result<()> {
    let budget = &Budget::default();
    let (pi, e) = (slow_pi(), slow_e());
    let two = (BigInt::from(2) << (2 * BITS)).sqrt();
    // (π³ − √2)/(e − 2), and a difference in which 130 bits cancel.
    let mixed = Constant::pi()
        .pow(&3.into(), budget)?
        .sub(&root(2), budget)?
        .div(&Constant::e().sub(&exact(2), budget)?, budget)?;
    let slow_mixed =
        (((pi.pow(3) >> (2 * BITS)) - &two) << BITS) / (&e - (BigInt::from(2) << BITS));
    let tiny = root(2).sub(&exact(1), budget)?.pow(&100.into(), budget)?;
    let slow_tiny = (two - (BigInt::from(1) << BITS)).pow(100) >> (99 * BITS);
    let cases = [
        (Constant::pi(), pi),
        (Constant::e(), e),
        (mixed, slow_mixed),
        (tiny, slow_tiny),
    ];
    for (constant, slow) in cases {
        for bits in [0, 1, 50, 200, 1000, 5900] {
            let error = (constant.scaled(bits, budget)? << (BITS - bits)) - &slow;
            assert!(error.bits() <= BITS - bits + 1, "{constant} to {bits} bits");
        }
    }
    Ok(())
}

#[test]
fn what_cancels_is_exact() -> Result<()> {
    let budget = &Budget::default();
    let sum = Constant::pi().add(&root(-3), budget)?;
    assert_eq!(sum.sub(&sum, budget)?, exact(0));
    assert_eq!(sum.times(6, budget)?.div(&sum, budget)?, exact(6));
    assert_eq!(root(6).mul(&root(10), budget)?, root(15).times(2, budget)?);
    let golden = Constant::golden_ratio();
    assert_eq!(
        golden.pow(&BigInt::from(-1), budget)?,
        golden.sub(&exact(1), budget)?
    );
    // This square factor is too large to be found, and must cancel all the same.
    let large = root(1_000_003 * 1_000_003 * 1_000_033);
    assert_eq!(
        large.sub(&root(1_000_033).times(1_000_003, budget)?, budget)?,
        exact(0)
    );
    Ok(())
}

#[test]
fn the_minimal_polynomial_of_a_surd() -> Result<()> {
    let budget = &Budget::default();
    let sum = |a: &Constant, b: &Constant| a.add(b, budget).unwrap();
    for (surd, expected) in [
        (root(8), "X^2-8"),
        (root(-2), "X^2+2"),
        (Constant::golden_ratio(), "X^2-X-1"),
        (
            sum(&exact(-1), &root(-7)).div(&exact(2), budget)?,
            "X^2+X+2",
        ),
        (sum(&root(2), &root(3)), "X^4-10X^2+1"),
        (sum(&root(2), &root(-2)), "X^4+16"),
        (sum(&root(2), &root(-1)), "X^4-2X^2+9"),
        (
            sum(&sum(&root(6), &root(10)), &root(15)),
            "X^4-62X^2-240X-239",
        ),
        (root(3).div(&exact(2), budget)?, "X^2-3/4"),
    ] {
        assert_eq!(
            surd.minimal_polynomial(budget)?.to_string(),
            expected,
            "{surd}"
        );
    }
    Ok(())
}

fn bases() -> Vec<AnyBase> {
    let polynomials: [&[i64]; 8] = [
        &[-10, 1],
        &[2, 1],
        &[2, 2, 1],
        &[8, 4, 1],
        &[5, 3, 2, 1],
        &[4, 0, 1],
        &[2, 0, 2, 0, 1],
        &[100, 19, 1],
    ];
    let others = [
        base(&[-3, 1]).with_digits(-1..=1, None).map(AnyBase::from),
        AnyBase::rational(3, 2),
        AnyBase::rational(-5, 3),
        AnyBase::non_adjacent(&base(&[-2, 1]), 2),
        AnyBase::greedy(&[-1, -1, 1]),
        AnyBase::greedy(&[2, -4, 1]),
    ];
    let systems = polynomials.map(|p| base(p).into());
    systems
        .into_iter()
        .chain(others.map(Result::unwrap))
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    /// With a large `smallness`, the value lies just beside a place where many digits change.
    #[test]
    fn true_digits_start_the_digits_of_a_near_fraction(
        base in select(bases()),
        (whole, factor) in (-20..20, select(&[-3, -1, 1, 7][..])),
        smallness in select(&[0u32, 0, 5, 60][..]),
        places in 0..50usize,
    ) {
        let budget = &Budget::default();
        let scale = Number::from(factor).over(BigInt::from(10).pow(smallness))?;
        let value = Constant::pi().times(scale.clone(), budget)?.add(&exact(whole), budget)?;
        let near = Number::from(slow_pi() >> (BITS - 2000)).over(BigInt::from(1) << 2000)? * scale + Number::from(whole);
        let further = places + (1500.0 / base.size().log2()) as usize;
        let expected = &base.approximate(&near.into(), further, budget)?.parts[0];
        let found = &base.true_digits(&value, places, budget)?.parts[0];
        prop_assert_eq!(found.digits.to_string(), expected.digits.cut(places).to_string());
        prop_assert_eq!(found.is_negative, expected.is_negative);
    }

    #[test]
    fn a_constant_is_rounded_like_a_near_fraction(base in select(bases()), places in 0..50usize, is_turned: bool) {
        let budget = &Budget::default();
        let has_i = base.is_integer() || base.as_system().is_some_and(|base| base.root().is_some());
        let factor = Number::gaussian(-2, u8::from(is_turned && has_i));
        let near = Number::from(slow_e()).over(BigInt::from(1) << BITS)? * &factor;
        prop_assert_eq!(
            base.approximate(&Constant::e().times(factor, budget)?, places, budget)?,
            base.approximate(&near.into(), places, budget)?
        );
    }

    #[test]
    fn a_printed_number_parses(a in integers(0..3), b in -9..9, c in -9..9, denominator in 1..50) {
        let number = (Number::gaussian(a, b) * Number::polynomial([c, b, 1, c])).over(denominator)?;
        prop_assert_eq!(number.to_string().parse::<Number>()?, number);
    }
}

#[test]
fn a_digit_on_a_border_is_undecided() {
    // 1 is also 0.999…, and no enclosure tells which.
    let budget = &Budget::default().glance();
    let error = base(&[-10, 1])
        .true_digits(&exact(1), 3, budget)
        .unwrap_err();
    assert!(error.is_undecided(), "{error}");
}

#[test]
fn text_that_is_no_number_is_refused() {
    for text in [
        "",
        "1+",
        "1/2i",
        "(1",
        "1)",
        "1.",
        "2^i",
        "1/0",
        "--1",
        "é",
        &"(".repeat(999),
    ] {
        assert!(text.parse::<Number>().is_err(), "{text}");
    }
}
