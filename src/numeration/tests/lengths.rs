use std::collections::BTreeMap;

use super::*;

fn length(base: &Base, z: &BigInt) -> Option<u64> {
    reference(base, &z.into())
        .ok()
        .map(|digits| digits.length() as u64)
}

fn ruled_bases() -> Vec<Base> {
    assorted_bases()
        .into_iter()
        .filter(|base| base.ruler().is_some())
        .collect()
}

#[test]
fn thresholds_give_the_lengths_of_words() {
    for base in ruled_bases() {
        let ruler = base.ruler().unwrap();
        let ends = ruler
            .runs_from(0)
            .take(66)
            .flatten()
            .flat_map(|run| [run.first, run.last]);
        for z in ends.chain(word_boundaries()) {
            if let Ok(word) = i64::try_from(&z) {
                assert_eq!(ruler.word_length(word), length(&base, &z), "{z} in {base}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_run_ends_where_the_length_changes(
        base in prop::sample::select(ruled_bases()),
        z in integers(0..5),
    ) {
        let run = base.ruler().unwrap().run(&z);
        prop_assert_eq!(run.as_ref().map(|run| run.length), length(&base, &z));
        if let Some(run) = run {
            prop_assert!(run.first <= z && z <= run.last);
            for (inside, outside) in [(&run.first, &run.first - 1), (&run.last, &run.last + 1)] {
                prop_assert_eq!(length(&base, inside), Some(run.length));
                prop_assert_ne!(length(&base, &outside), Some(run.length));
                prop_assert_eq!(
                    base.digits(inside).ok(),
                    reference(&base, &inside.into()).ok()
                );
            }
        }
    }

    #[test]
    fn counts_agree_with_a_scan(
        base in prop::sample::select(ruled_bases()),
        first in -900..900i64,
        size in 0..300i64,
    ) {
        let scan =
            (first..=first + size).try_fold(BTreeMap::<u64, BigInt>::new(), |mut counts, z| {
                *counts.entry(length(&base, &z.into())?).or_default() += 1;
                Some(counts)
            });
        prop_assert_eq!(
            base.length_counts(first.into()..=(first + size).into()),
            scan.map(Vec::from_iter)
        );
    }

    #[test]
    fn the_decomposition_gives_the_length(m in 1..4usize, z in integers(0..4)) {
        let mut p = vec![0; 2 * m + 1];
        (p[0], p[m], p[2 * m]) = (2, 2, 1);
        let base = base(&p);
        let penney = base.penney().unwrap();
        let places = length(penney.negabase(), &z).unwrap();
        prop_assert_eq!((penney.c(), penney.d()), (4, 4 * m));
        prop_assert_eq!(
            length(&base, &z),
            Some(penney.d() as u64 * (places - 1) + penney.lambda(&z) as u64)
        );
    }
}
