//! The set of the weights of all paths, if it is bounded on one side.
//!
//! Say it is bounded below. Add to each edge the least weight that is still to come at its target,
//! and take off that at its source. Then no edge is negative, and every path changes by the same
//! amount. So the totals can be gone through in ascending order, keeping for each the nodes that
//! are reached with it. What lies ahead depends only on those sets, which are finitely many up to a
//! shift. Once they recur, everything repeats.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::decision::Word;
use super::graph::Graph;
use super::limits::{MAX_WORDS, too_large};
use super::longest::{LongestPaths, Multiple, NO_PATH, UNBOUNDED, Weighting};
use crate::numeration::Budget;
use crate::numeration::limits::MAX_MOVES;
use crate::proof::outcome::Result;

/// How many weights get a word that has them.
const EXAMPLES: usize = 16;

#[derive(Default)]
pub(super) struct Spectrum {
    /// From the bounded side on.
    pub(super) weights: Vec<i64>,
    /// The weights from this index on recur for ever, with this difference.
    pub(super) period: Option<(usize, i64)>,
    /// For the first weights.
    pub(super) examples: Vec<Word>,
}

/// For the first column of a graph that leaves no test open. `None` if there is no bound on either
/// side.
pub(super) fn spectrum(graph: &Graph, budget: &Budget) -> Result<Option<Spectrum>> {
    let is_end: Vec<_> = graph.endings.iter().map(Option::is_some).collect();
    let components = graph.components();
    for sign in [1, -1] {
        let weighting = Weighting {
            graph,
            is_end: &is_end,
            multiples: &[Multiple {
                column: 0,
                factor: -sign,
            }],
        };
        let longest = LongestPaths::new(weighting, &components, budget)?;
        match longest.best[0] {
            NO_PATH => return Ok(Some(Spectrum::default())),
            UNBOUNDED => {}
            best => {
                let mut found = shortfalls(&longest, budget)?;
                for weight in &mut found.weights {
                    *weight = sign * (*weight - best);
                }
                found.period = found.period.map(|(start, step)| (start, sign * step));
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}

/// The amounts by which paths fall short of the longest.
fn shortfalls(longest: &LongestPaths, budget: &Budget) -> Result<Spectrum> {
    let LongestPaths {
        weighting, best, ..
    } = longest;
    let graph = weighting.graph;
    // One more node stands after every end. The step to it has no edge.
    let finish = graph.len();
    let mut found = Spectrum::default();
    let mut ahead = BTreeMap::from([(0, vec![0])]);
    let mut arrivals = FxHashMap::<(i64, usize), (i64, usize, Option<usize>)>::default();
    let mut last_seen = vec![-1; finish + 1];
    // Brent's method: what lies ahead is compared with a copy that is renewed ever more rarely.
    let mut copy = (0, 0, Vec::new());
    let mut allowance = MAX_MOVES;
    for round in 1u64.. {
        budget.check()?;
        let Some(&total) = ahead.keys().next() else {
            break;
        };
        let mut shape = Vec::new();
        for (later, nodes) in &mut ahead {
            nodes.sort_unstable();
            nodes.dedup();
            shape.extend(nodes.iter().map(|&node| (later - total, node)));
        }
        allowance = allowance
            .checked_sub(shape.len() as u64)
            .ok_or_else(too_large)?;
        if shape.len() > MAX_WORDS / 8 {
            return Err(too_large());
        }
        if shape == copy.2 {
            found.period = Some((copy.1, total - copy.0));
            break;
        }
        if round.is_power_of_two() {
            copy = (total, found.weights.len(), shape);
        }
        let mut open = ahead.remove(&total).unwrap_or_default();
        let mut next = 0;
        while let Some(&node) = open.get(next) {
            next += 1;
            if std::mem::replace(&mut last_seen[node], total) == total {
                continue;
            }
            if node == finish {
                found.weights.push(total);
                if found.examples.len() + 1 == found.weights.len()
                    && found.examples.len() < EXAMPLES
                {
                    let back = std::iter::successors(arrivals.get(&(total, finish)), |step| {
                        arrivals.get(&(step.0, step.1))
                    });
                    let mut path: Vec<_> = back.filter_map(|step| step.2).collect();
                    path.reverse();
                    found.examples.push(graph.letters(&path));
                }
                continue;
            }
            let edges = graph.edges_of(node);
            allowance = allowance
                .checked_sub(edges.len() as u64)
                .ok_or_else(too_large)?;
            let steps = edges.filter_map(|edge| {
                let target = graph.target(edge);
                (best[target] != NO_PATH)
                    .then(|| (target, weighting.of_edge(edge) + best[target], Some(edge)))
            });
            let end = weighting.of_end(node).map(|weight| (finish, weight, None));
            for (target, weight, edge) in steps.chain(end) {
                let later = total + best[node] - weight;
                if found.examples.len() < EXAMPLES {
                    arrivals
                        .entry((later, target))
                        .or_insert((total, node, edge));
                }
                if later == total {
                    open.push(target);
                } else {
                    ahead.entry(later).or_default().push(target);
                }
            }
            if arrivals.len() > MAX_WORDS / 8 {
                return Err(too_large());
            }
        }
    }
    Ok(found)
}
