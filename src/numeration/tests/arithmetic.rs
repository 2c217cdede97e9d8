use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::*;
use crate::numeration::algebra::polynomial::Polynomial;
use crate::numeration::integer::{
    chunks, decimal, div_mod_floor, gcd, multiply, power, size, transform,
};

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn products_agree_with_num_bigint(
        a in integers(150..700),
        b in integers(150..700),
        shift in 0..300usize,
    ) {
        prop_assert_eq!(multiply(&(&a << shift), &b), (&a << shift) * &b);
        prop_assert_eq!(multiply(&a, &a), &a * &a);
    }

    #[test]
    fn quotients_agree_with_num_bigint(a in integers(0..1200), b in integers(40..500)) {
        prop_assume!(!b.is_zero());
        prop_assert_eq!(div_mod_floor(&a, &b), a.div_mod_floor(&b));
        prop_assert_eq!(div_mod_floor(&(&a * &b), &b), (a, BigInt::ZERO));
    }

    #[test]
    fn gaussian_gcds_divide_both_and_have_the_norm_of_their_ideal(
        parts in [integers(0..30), integers(0..30), integers(0..30), integers(0..30), integers(1..9), integers(1..9)],
    ) {
        let [a, b, common] =
            [0, 2, 4].map(|at| num_complex::Complex::new(parts[at].clone(), parts[at + 1].clone()));
        let (a, b) = (a * &common, b * &common);
        let found =
            crate::numeration::integer::gaussian_gcd(a.clone(), b.clone(), &Budget::default())
                .unwrap();
        let mixed = &a * b.conj();
        prop_assert_eq!(
            found.norm_sqr(),
            a.norm_sqr()
                .gcd(&b.norm_sqr())
                .gcd(&mixed.re)
                .gcd(&mixed.im)
        );
        prop_assert!(found.is_zero() || (a % &found).is_zero() && (b % &found).is_zero());
    }

    #[test]
    fn short_gcds_agree_with_num_bigint(
        pairs in prop::collection::vec([integers(0..9), integers(0..9), integers(0..3)], 50),
    ) {
        for [a, b, common] in pairs {
            let (a, b) = (a * &common, b * &common);
            prop_assert_eq!(gcd(&a, &b, &Budget::default()).unwrap(), a.gcd(&b));
        }
    }

    #[test]
    fn gcds_agree_with_num_bigint(
        a in integers(400..900),
        b in integers(400..900),
        common in integers(0..300),
    ) {
        let a = a * &common;
        let b = b * &common;
        prop_assert_eq!(gcd(&a, &b, &Budget::default()).unwrap(), a.gcd(&b));
    }

    #[test]
    fn decimal_forms_agree_with_num_bigint(z in integers(0..1100), keep in 1..90usize) {
        let text = z.to_string();
        let digits = z.abs().to_string();
        prop_assert_eq!(&decimal::to_string(&z), &text);
        prop_assert_eq!(decimal::length(&z), digits.len());
        let ends = || {
            format!(
                "{}…{}",
                &text[..text.len() - digits.len() + keep],
                &text[text.len() - keep..]
            )
        };
        prop_assert_eq!(
            decimal::abridged(&z, keep),
            if digits.len() > 2 * keep + 1 {
                ends()
            } else {
                text.clone()
            }
        );
    }

    #[test]
    fn packed_products_agree_with_the_school_method(
        a in prop::collection::vec(integers(0..3), 1..60),
        b in prop::collection::vec(integers(0..3), 1..60),
    ) {
        let mut expected = vec![BigInt::ZERO; a.len() + b.len()];
        for (i, x) in a.iter().enumerate() {
            for (j, y) in b.iter().enumerate() {
                expected[i + j] += x * y;
            }
        }
        let product = Polynomial::new(a)
            .mul(&Polynomial::new(b), &Budget::default())
            .unwrap();
        prop_assert_eq!(product, Polynomial::new(expected));
    }

    #[test]
    fn division_undoes_multiplication(
        parts in prop::array::uniform4(prop::collection::vec(-50..50i64, 0..5)),
        denominators in (1..30, 1..30),
    ) {
        let budget = Budget::default();
        let [a, b, c, d] = parts.map(Number::polynomial);
        let complex = |real: Number, imaginary: Number| {
            real.add(&imaginary.mul(&Number::gaussian(0, 1), &budget)?, &budget)
        };
        let x = complex(a, b)?.over(denominators.0)?;
        let y = complex(c.clone(), d)?.over(denominators.1)?;
        prop_assume!(!y.is_zero());
        prop_assert_eq!(&x.mul(&y, &budget)?.div(&y, &budget)?, &x);
        if c.degree() > 0 {
            let (quotient, remainder) = x.div_mod(&c, &budget)?;
            prop_assert!(remainder.degree() < c.degree());
            prop_assert_eq!(quotient.mul(&c, &budget)?.add(&remainder, &budget)?, x);
        }
    }
}

#[test]
fn the_transform_agrees_with_num_bigint_on_every_instruction_set() {
    let sets = [
        Some(pulp::Arch::new()),
        #[cfg(target_arch = "x86_64")]
        pulp::x86::V3::try_new().map(pulp::Arch::V3),
    ];
    for (set, exponent) in sets
        .into_iter()
        .flatten()
        .flat_map(|set| [50, 1300, 2600, 9000, 40_000].map(|e| (set, e)))
    {
        let a = BigUint::from(3u8).pow(exponent);
        let b = (BigUint::from(1u8) << (2 * exponent)) - 1u8;
        for (a, b) in [(&a, &b), (&b, &b)] {
            let mut limbs = transform::convolve(set, &a.to_u64_digits(), &b.to_u64_digits(), 0);
            limbs.pop_if(|limb| *limb == 0);
            assert_eq!(limbs, (a * b).to_u64_digits(), "{set:?} at {exponent}");
        }
    }
}

#[test]
fn the_longest_factors_are_multiplied_whole_and_longer_ones_in_halves() {
    for limbs in [transform::MAX_LIMBS, transform::MAX_LIMBS + 1] {
        let ones: BigInt = (BigInt::from(1) << (64 * limbs)) - 1;
        assert!(multiply(&ones, &ones) == (&ones << (64 * limbs)) - &ones);
    }
}

#[test]
fn parallel_conversion_round_trips() {
    let z = power(&3.into(), 200_000);
    let radix = 10u64.pow(19);
    let budget = Budget::default();
    assert_eq!(z, BigInt::from(3).pow(200_000));
    assert_eq!(decimal::to_string(&z), z.to_string());
    let chunks: Vec<_> = chunks::split(&z, radix, &budget)
        .unwrap()
        .into_iter()
        .map(i128::from)
        .collect();
    assert_eq!(chunks::join(&chunks, radix, &budget).unwrap(), z);
}

#[test]
fn the_limit_on_numbers_is_exact() {
    let budget = Budget::default().glance();
    let ten_to = |exponent: u32| size::power(&10.into(), &exponent.into(), &budget);
    let nines: BigInt = ten_to(1000).unwrap() - 1;
    assert!(ten_to(1999).is_ok() && ten_to(2000).is_err());
    assert!(size::product(&nines, &nines, &budget).is_ok());
    assert!(size::product(&(&nines + 1), &(&nines + 1), &budget).is_err());
    // 807! has 1,998 digits and 808! has 2,001.
    assert_eq!(
        size::factorial(&807.into(), &budget).unwrap(),
        (1..=807).map(BigInt::from).product::<BigInt>()
    );
    assert!(size::factorial(&808.into(), &budget).is_err());
}
