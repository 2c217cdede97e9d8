//! Other digit sets: digits against plain division, verdicts against a box, and tiles against a
//! formula.

use super::*;
use crate::numeration::plane::tile::Tile;

/// A small expanding base, in which each digit but 0 has been moved by a multiple of X.
pub(super) fn systems() -> impl Strategy<Value = Base> {
    let polynomials: Vec<&[i64]> = vec![
        &[-3, 1],
        &[2, 1],
        &[5, 1],
        &[-10, 1],
        &[2, 2, 1],
        &[2, 1, 1],
        &[5, -4, 1],
        &[3, 0, 1],
        &[-5, 1, 1],
        &[3, 2, 1, 1],
    ];
    (
        prop::sample::select(polynomials),
        prop::collection::vec(-1..=1i64, 10),
    )
        .prop_map(|(p, moves)| {
            let digit =
                |code: i64| Number::polynomial([code, moves[code as usize] * code.signum()]);
            base(p)
                .with_digits((0..p[0].abs()).map(digit), None)
                .unwrap()
        })
}

/// The elements whose coefficients are at most `radius` in size.
pub(super) fn elements(degree: usize, radius: i64) -> Vec<Vec<i64>> {
    (0..degree).fold(vec![Vec::new()], |starts, _| {
        starts
            .iter()
            .flat_map(|start| (-radius..=radius).map(move |c| [&start[..], &[c]].concat()))
            .collect()
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn digits_agree_with_plain_division(
        base in systems(),
        z in integers(0..4),
        long in integers(40..120),
    ) {
        super::digits::agrees(&base, &z.into());
        super::digits::agrees(&base, &long.into());
    }

    #[test]
    fn the_cycles_are_those_that_a_box_falls_into(base in systems()) {
        let cycles = base.cycles(&Budget::default()).unwrap().unwrap();
        prop_assert_eq!(base.cns().holds(), Some(cycles.is_empty()));
        for element in elements(base.ring().degree(), [0, 60, 8, 3][base.ring().degree()]) {
            if let Err(error) = reference(&base, &Number::polynomial(element)) {
                let member = &error.cycle().unwrap()[0];
                prop_assert!(
                    cycles.iter().any(|cycle| cycle.contains(member)),
                    "{} misses {}",
                    base,
                    member
                );
            }
        }
        for cycle in &cycles {
            let error = reference(&base, &cycle[0]).unwrap_err();
            prop_assert_eq!(error.cycle().map(<[_]>::len), Some(cycle.len()));
        }
    }
}

#[test]
fn neighbours_follow_the_formula_of_akiyama_and_thuswaldner() {
    for (a, b) in (2..=12)
        .flat_map(|b| (-1..=b).map(move |a| (a, b)))
        .filter(|&(a, _)| a != 0)
    {
        let tile = Tile::new(&base(&[b, a, 1]), &Budget::default()).unwrap();
        let expected = 2 + 4 * ((b - 1) / (b - a.abs() + 1)).max(1);
        assert_eq!(tile.neighbours.len() as i64, expected, "X^2+{a}X+{b}");
    }
}

#[test]
fn boundaries_have_their_known_dimensions() {
    let units =
        [[0, 0], [1, 0], [-1, 0], [-2, 1], [2, -1], [-3, 1], [3, -1]].map(Number::polynomial);
    let gosper = base(&[7, -5, 1]).with_digits(units, None).unwrap();
    for (base, known) in [
        (Base::default(), 1.523_627),
        (gosper, 2.0 * 3f64.ln() / 7f64.ln()),
        (base(&[4, 0, 1]), 1.0),
    ] {
        let dimension = Tile::new(&base, &Budget::default())
            .unwrap()
            .dimension
            .unwrap();
        assert!((dimension - known).abs() < 1e-6, "{base}: {dimension}");
    }
}
