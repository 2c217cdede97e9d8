//! The claims that the language cannot state, because they are about sequences or about sets of
//! polynomials.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::language::claims::{Counterexample, Mismatch, Named, Verdict};
use crate::language::{Problem, Result};
use crate::numeration::{Base, Budget, Number, place_contents};

pub(super) fn test(name: &str, base: &Base, budget: &Budget) -> Result<Verdict> {
    match name {
        "halves" => search(base, |z| halves_settle(z, base, budget)),
        "floors" => search(base, |z| floors_settle(z, base, budget)),
        "blocks" => blocks_do_not_overlap(budget),
        _ => Err(Problem::new(format!("there is no native check {name}"))),
    }
}

fn mismatch(left: (&str, Number), right: (&str, Number)) -> Option<Mismatch> {
    (left.1 != right.1).then(|| Mismatch {
        left: Named::new(left.0, left.1),
        operator: "==".to_owned(),
        right: Named::new(right.0, right.1),
        modulus: None,
    })
}

/// Small integers from zero outwards, and then both sides of every change of length up to 340
/// digits in base −4.
fn search(base: &Base, test: impl Fn(&BigInt) -> Result<Option<Mismatch>>) -> Result<Verdict> {
    let small = (0..=2000).flat_map(|n| [n, -n]).skip(1).map(BigInt::from);
    let runs = base
        .ruler()
        .into_iter()
        .flat_map(|ruler| ruler.runs_from(6).take(334).flatten());
    let mut cases = 0;
    for z in small.chain(runs.flat_map(|run| [run.first, run.last])) {
        cases += 1;
        if let Some(comparison) = test(&z)? {
            return Ok(Verdict {
                cases,
                counterexample: Some(Counterexample {
                    point: vec![Named::new("z", z)],
                    mismatches: vec![comparison],
                }),
                ..Verdict::default()
            });
        }
    }
    Ok(Verdict {
        cases,
        ..Verdict::default()
    })
}

fn digit_sum_follows(
    z: &BigInt,
    limit: &Number,
    base: &Base,
    budget: &Budget,
) -> Result<Option<Mismatch>> {
    let predicted = Number::from(z).sub(&limit.mul(&Number::from(5).over(2)?, budget)?, budget)?;
    Ok(mismatch(
        (
            "the digit sum",
            base.expand_stepwise(&z.into(), budget)?.sum().into(),
        ),
        ("z - 5/2*s_K", predicted),
    ))
}

/// Theorem 1(ix) as printed. Its recurrence can be run backwards, so terms that are ever constant
/// were so from the start, and a look at the first few decides.
fn halves_settle(z: &BigInt, base: &Base, budget: &Budget) -> Result<Option<Mismatch>> {
    let mut terms = vec![Number::from(z), 0.into(), Number::from(z).over(2)?];
    while terms.len() < 12 {
        terms.push(
            terms[terms.len() - 2]
                .add(&terms[terms.len() - 3], budget)?
                .over(2)?,
        );
    }
    let differing = [("s_9", 9), ("s_10", 10)]
        .into_iter()
        .find_map(|(name, k)| mismatch((name, terms[k].clone()), ("s_11", terms[11].clone())));
    differing.map_or_else(
        || digit_sum_follows(z, &terms[11], base, budget),
        |found| Ok(Some(found)),
    )
}

/// Theorem 1(ix) with floors. If the terms did not settle within a few places of the length, the
/// last would show it.
fn floors_settle(z: &BigInt, base: &Base, budget: &Budget) -> Result<Option<Mismatch>> {
    let terms: Vec<_> = place_contents(z).take(2 * z.bits() as usize + 32).collect();
    let [.., first, second, last] = &terms[..] else {
        return Err(Problem::new("the sequence has fewer than three terms"));
    };
    let unsettled = mismatch(("s_K", first.into()), ("s_(K+1)", second.into()))
        .or_else(|| mismatch(("s_K", first.into()), ("s_(K+2)", last.into())))
        .or_else(|| {
            mismatch(
                ("s_K % 2", last.mod_floor(&2.into()).into()),
                ("0", 0.into()),
            )
        });
    unsettled.map_or_else(
        || digit_sum_follows(z, &last.into(), base, budget),
        |found| Ok(Some(found)),
    )
}

/// Lemma 4 for D = {0, 1, −3}, every d and n with d(n+1) ≤ 8, and every choice of the f_j.
fn blocks_do_not_overlap(budget: &Budget) -> Result<Verdict> {
    const D: [i64; 3] = [0, 1, -3];
    let mut cases = 0;
    for (d, n) in (1..=4u32).flat_map(|d| (1..8 / d).map(move |n| (d, n))) {
        let choices = 3usize.pow(d);
        let block = |choice: usize| {
            Number::polynomial((0..d).map(|power| D[choice / 3usize.pow(power) % 3]))
        };
        let shift = Number::polynomial([0, 1]).pow(&d.into(), budget)?;
        for choice in choices.pow(n)..choices.pow(n + 1) {
            let blocks: Vec<_> = (0..=n)
                .rev()
                .map(|j| block(choice / choices.pow(j) % choices))
                .collect();
            let sum = blocks.iter().try_fold(Number::from(0), |sum, block| {
                sum.mul(&shift, budget)?.add(block, budget)
            })?;
            let strays = sum
                .parts()
                .0
                .coefficients()
                .iter()
                .filter(|c| !D.iter().any(|digit| BigInt::from(*digit) == **c))
                .count();
            let expected = u64::from(n * d) + blocks[0].degree() as u64;
            cases += 1;
            if let Some(comparison) = mismatch(
                ("coefficients outside D", (strays as u64).into()),
                ("0", 0.into()),
            )
            .or_else(|| {
                mismatch(
                    ("deg f", (sum.degree() as u64).into()),
                    ("nd + deg f_n", expected.into()),
                )
            }) {
                let point = vec![Named::new("d", u64::from(d)), Named::new("f", sum)];
                return Ok(Verdict {
                    cases,
                    counterexample: Some(Counterexample {
                        point,
                        mismatches: vec![comparison],
                    }),
                    ..Verdict::default()
                });
            }
        }
    }
    Ok(Verdict {
        cases,
        ..Verdict::default()
    })
}
