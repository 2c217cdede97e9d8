//! Endless expansions: each has the right value, and a plain search finds no other.

use super::digit_sets::{elements, systems};
use super::*;

/// Whether the digits of `expansion`, as a geometric series, have this value in the field of the
/// base.
fn sums_to(base: &Base, expansion: &crate::Expansion, value: &Number) -> Result<bool> {
    let budget = &Budget::default();
    let x = Number::polynomial([0, 1]);
    let horner = |digits: &Digits| {
        digits.values().try_fold(Number::from(0), |sum, digit| {
            sum.mul(&x, budget)?.add(&digit, budget)
        })
    };
    let start = expansion.start();
    let mut rest = value
        .mul(&x.pow(&start.fraction_length().into(), budget)?, budget)?
        .sub(&horner(&start)?, budget)?;
    if let Some(period) = expansion.period() {
        let lap = x
            .pow(&period.length().into(), budget)?
            .plus(&BigInt::from(-1));
        rest = rest.mul(&lap, budget)?.sub(&horner(&period)?, budget)?;
    }
    Ok(base
        .as_quotient(&rest, budget)?
        .0
        .iter()
        .all(|c| *c == BigInt::ZERO))
}

/// The numerators s in a box for which s/denominator is some 0.ddd…: those from which the step
/// s ↦ X·s − denominator·d can go on for ever.
fn tile_numerators(base: &Base, denominator: i64, radius: i64) -> Vec<Vec<i64>> {
    let p = base.coefficients();
    let digits: Vec<_> = (0..base.digit_count())
        .map(|code| base.system().digit(code))
        .collect();
    let mut alive: std::collections::HashSet<_> =
        elements(p.len() - 1, radius).into_iter().collect();
    let times_x = |s: &[i64]| -> Vec<_> {
        (0..s.len())
            .map(|j| if j == 0 { 0 } else { s[j - 1] } - s[s.len() - 1] * p[j])
            .collect()
    };
    loop {
        let goes_on = |s: &&Vec<i64>| {
            let shifted = times_x(s);
            digits.iter().any(|digit| {
                alive.contains(
                    &shifted
                        .iter()
                        .zip(digit)
                        .map(|(s, d)| s - denominator * d)
                        .collect::<Vec<_>>(),
                )
            })
        };
        let kept: std::collections::HashSet<_> = alive.iter().filter(goes_on).cloned().collect();
        if kept.len() == alive.len() {
            return kept.into_iter().collect();
        }
        alive = kept;
    }
}

fn bases() -> impl Strategy<Value = Base> {
    let usual: Vec<&[i64]> = vec![
        &[2, 2, 1],
        &[4, 1],
        &[-10, 1],
        &[5, 4, 1],
        &[4, 0, 1],
        &[2, 1, 1],
        &[2, -2, 1],
        &[5, 3, 2, 1],
    ];
    prop_oneof![prop::sample::select(usual).prop_map(base), systems()]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_expansion_sums_to_its_value(
        base in bases(),
        whole in integers(0..3),
        linear in -9..9i64,
        denominator in 1..40i64,
    ) {
        let value = Number::polynomial([whole, linear.into()])
            .over(denominator)
            .unwrap();
        let found = base.expansions(value.clone());
        prop_assert!(found.as_ref().map_or_else(
            |error| error.is_no_expansion() && base.cns().holds() == Some(false),
            |_| true
        ));
        for (index, expansion) in found.iter().flatten().enumerate() {
            prop_assert!(
                sums_to(&base, expansion, &value).unwrap(),
                "{} in {}: {}",
                value,
                base,
                expansion
            );
            prop_assert!(!found.as_ref().unwrap()[..index].contains(expansion));
            if let Some(period) = expansion.period() {
                let digits: Vec<_> = period.iter().collect();
                let repeats = |step: &usize| {
                    digits.len() % step == 0 && digits[*step..] == digits[..digits.len() - step]
                };
                prop_assert_eq!(
                    (1..digits.len()).find(repeats),
                    None,
                    "{} is not shortest",
                    expansion
                );
                let start = expansion.start();
                prop_assert!(
                    start.fraction_length() == 0 || start.iter().last() != digits.last().copied(),
                    "{} starts late",
                    expansion
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The whole parts of the expansions are the ring elements that leave a remainder in the tile.
    #[test]
    fn no_whole_part_is_missed(
        p in prop::sample::select(vec![[2, 2, 1], [5, 4, 1], [2, 1, 1], [4, 0, 1], [3, 3, 1]]),
        numerator in [-9..9i64, -9..9i64],
        denominator in 1..7i64,
    ) {
        let base = base(&p);
        let in_tile = tile_numerators(&base, denominator, 9 * denominator);
        let whole = |s: &Vec<i64>| [0, 1].map(|j| numerator[j] - s[j]);
        let wholes = in_tile
            .iter()
            .map(whole)
            .filter(|whole| whole.iter().all(|c| c % denominator == 0));
        let mut expected: Vec<_> = wholes
            .map(|whole| {
                reference(&base, &Number::polynomial(whole.map(|c| c / denominator)))
                    .unwrap()
                    .to_string()
            })
            .collect();
        expected.sort();
        let found = base
            .expansions(Number::polynomial(numerator).over(denominator).unwrap())
            .unwrap();
        let mut found: Vec<_> = found
            .iter()
            .map(|expansion| expansion.to_string().split('.').next().unwrap().to_owned())
            .collect();
        found.sort();
        found.dedup();
        prop_assert_eq!(found, expected);
    }
}

#[test]
fn gilberts_point_has_three_expansions() {
    let found = Base::default()
        .expansions(Number::gaussian(1, -2).over(5).unwrap())
        .unwrap();
    assert_eq!(
        found.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["0.(001)", "1.(100)", "111.(010)"]
    );
}
