//! Demands that contradict each other.
//!
//! A route that meets several demands also meets any sum of multiples of them. If even the heaviest
//! route falls short of such a sum, none meets them all. That settles claims like
//! `digitsum(x) > 5000 implies len(x) > 5000`, where a search would follow each total by itself.

use super::heaviest::{Demand, Heaviest, Scale};
use crate::numeration::algebra::error::Result;
use crate::numeration::budget::Budget;
use crate::numeration::graph::Components;

/// The most sums that are tried, and the most edges in all of them together.
const MOST_SUMS: usize = 256;
const MOST_EDGES: usize = 1 << 23;

/// Whether some sum with small factors shows that no route meets all of two or more `demands`.
pub(super) fn contradict(demands: &[Demand], parts: &Components, budget: &Budget) -> Result<bool> {
    let first = demands[0].most.scale;
    let most = MOST_SUMS.min(MOST_EDGES / first.network.edge_count().max(1));
    for factors in small_factors(demands.len()).take(most) {
        let terms = || {
            demands
                .iter()
                .zip(factors.iter().copied())
                .filter(|&(_, factor)| factor > 0)
        };
        let shares: Vec<_> = terms()
            .flat_map(|(demand, factor)| demand.most.scale.times(factor))
            .collect();
        let least: i64 = terms().map(|(demand, factor)| demand.least * factor).sum();
        let scale = Scale {
            shares: &shares,
            ..first
        };
        if Heaviest::new(scale, parts, budget)?.best[0] < least {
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
