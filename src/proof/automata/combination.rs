//! Constraints on the weights of a path that contradict each other.
//!
//! A path that meets several constraints also meets any sum of multiples of them. If even the
//! heaviest path falls short of such a sum, none meets them all. That settles claims like
//! `digitsum(x) > 5000 implies len(x) > 5000`, where a search would follow each total by itself.

use super::longest::{Constraint, LongestPaths, Weighting};
use crate::numeration::Budget;
use crate::numeration::graph::Components;
use crate::proof::outcome::Result;

/// The most sums that are tried, and the most edges in all of them together.
const MOST_SUMS: usize = 256;
const MOST_EDGES: usize = 1 << 23;

/// Whether some sum with small factors shows that no path meets all of two or more `constraints`.
pub(super) fn contradict(
    constraints: &[Constraint],
    parts: &Components,
    budget: &Budget,
) -> Result<bool> {
    let first = constraints[0].longest.weighting;
    let most = MOST_SUMS.min(MOST_EDGES / first.graph.edge_count().max(1));
    for factors in small_factors(constraints.len()).take(most) {
        let terms = || {
            constraints
                .iter()
                .zip(factors.iter().copied())
                .filter(|&(_, factor)| factor > 0)
        };
        let multiples: Vec<_> = terms()
            .flat_map(|(constraint, factor)| constraint.longest.weighting.times(factor))
            .collect();
        let least: i64 = terms()
            .map(|(constraint, factor)| constraint.least * factor)
            .sum();
        let weighting = Weighting {
            multiples: &multiples,
            ..first
        };
        if LongestPaths::new(weighting, parts, budget)?.best[0] < least {
            return Ok(true);
        }
    }
    Ok(false)
}

/// All lists of `count` factors of which at least two are not 0, by their sums.
fn small_factors(count: usize) -> impl Iterator<Item = Vec<i64>> {
    let mut queue = std::collections::VecDeque::from([vec![0; count]]);
    let all = std::iter::from_fn(move || {
        let factors = queue.pop_front()?;
        // Raising no factor before the last one in use reaches each list once.
        let last = factors.iter().rposition(|&factor| factor > 0).unwrap_or(0);
        for index in last..count {
            let mut raised = factors.clone();
            raised[index] += 1;
            queue.push_back(raised);
        }
        Some(factors)
    });
    all.filter(|factors| factors.iter().filter(|&&factor| factor > 0).count() > 1)
}
