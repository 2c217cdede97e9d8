//! A path that meets several constraints on its weights at once.
//!
//! This is a breadth-first search whose states are a node and, for each constraint, its *surplus*:
//! by how much the path so far exceeds what is asked. There are infinitely many such states, and
//! three rules cut them down. A state is dropped if even the longest path from its node cannot make
//! up for a surplus. A surplus is replaced by `MET` if even the shortest path cannot use it up. And
//! a state is dropped if a weight that is bounded on both sides has the wrong residue. If finitely
//! many states are left, the search decides. If not, it runs into its limit.

use num_integer::Integer;

use super::graph::Path;
use super::limits::too_large;
use super::longest::{Constraint, LongestPaths, NO_PATH, UNBOUNDED, Weighting};
use super::states::States;
use crate::numeration::Budget;
use crate::numeration::graph::Components;
use crate::numeration::limits::MAX_MOVES;
use crate::proof::outcome::Result;

/// For a weight that is sure to be enough.
const MET: i64 = i64::MAX;

pub(super) fn search(
    constraints: &[Constraint],
    parts: &Components,
    budget: &Budget,
) -> Result<Option<Path>> {
    let Weighting { graph, is_end, .. } = constraints[0].longest.weighting;
    let lightest = |constraint: &Constraint<'_>| {
        let multiples: Vec<_> = constraint.longest.weighting.times(-1).collect();
        let weighting = Weighting {
            multiples: &multiples,
            ..constraint.longest.weighting
        };
        Ok(LongestPaths::new(weighting, parts, budget)?.best)
    };
    let losses = constraints
        .iter()
        .map(lightest)
        .collect::<Result<Vec<_>>>()?;
    let bands = Band::all(constraints, budget)?;
    // A state is a node and, for each constraint, the surplus so far.
    let mut states = States::new();
    let start: Vec<_> = [0]
        .into_iter()
        .chain(constraints.iter().map(|constraint| -constraint.least))
        .collect();
    states.number(&start)?;
    let mut arrivals = vec![(0, 0)];
    let mut allowance = MAX_MOVES;
    let mut current = 0;
    while current < states.len() {
        budget.check()?;
        let state = states.get(current).to_vec();
        let node = state[0] as usize;
        let is_met = |(constraint, &surplus): (&Constraint, &i64)| {
            surplus == MET
                || constraint
                    .longest
                    .weighting
                    .of_end(node)
                    .is_some_and(|last| surplus + last >= 0)
        };
        if is_end[node] && constraints.iter().zip(&state[1..]).all(is_met) {
            let back = std::iter::successors(Some(current), |&state| Some(arrivals[state].0))
                .take_while(|&state| state != 0);
            let mut path: Path = back.map(|state| arrivals[state].1).collect();
            path.reverse();
            return Ok(Some(path));
        }
        allowance = allowance
            .checked_sub(graph.edges_of(node).len() as u64)
            .ok_or_else(too_large)?;
        'edges: for edge in graph.edges_of(node) {
            let target = graph.target(edge);
            let mut next = vec![target as i64];
            for ((constraint, losses), &surplus) in constraints.iter().zip(&losses).zip(&state[1..])
            {
                let surplus = if surplus == MET {
                    MET
                } else {
                    surplus + constraint.longest.weighting.of_edge(edge)
                };
                let best = constraint.longest.best[target];
                if best == NO_PATH || surplus.saturating_add(best) < 0 {
                    continue 'edges;
                }
                next.push(
                    if losses[target] != UNBOUNDED && surplus >= losses[target] {
                        MET
                    } else {
                        surplus
                    },
                );
            }
            if bands.iter().all(|band| band.can_be_hit(&next))
                && states.number(&next)? as usize == arrivals.len()
            {
                arrivals.push((current, edge));
            }
        }
        current += 1;
    }
    Ok(None)
}

/// Constraints that bound one weight from both sides, as an equation does. If every path from a
/// node has an even weight, say, then an odd difference can never be made up there.
struct Band {
    /// Those whose weights add up to it, and those whose weights add up to its negative.
    sides: [Vec<usize>; 2],
    /// For each node, every way to an end weighs the first number, modulo the second.
    futures: Vec<Option<(i64, i64)>>,
}

impl Band {
    /// One for each pair of opposite constraints, and for the sum and the difference of two such
    /// pairs.
    fn all(constraints: &[Constraint], budget: &Budget) -> Result<Vec<Self>> {
        let graph = constraints[0].longest.weighting.graph;
        let are_opposite = |&[a, b]: &[usize; 2]| {
            let [a, b] = [a, b].map(|index| constraints[index].longest.weighting);
            // The constants are on the edges from node 0.
            (1..graph.len()).all(|node| {
                a.of_end(node) == b.of_end(node).map(|weight| -weight)
                    && graph
                        .edges_of(node)
                        .all(|edge| a.of_edge(edge) == -b.of_edge(edge))
            })
        };
        let pairs: Vec<_> = (0..constraints.len())
            .flat_map(|a| (0..a).map(move |b| [a, b]))
            .filter(are_opposite)
            .collect();
        let mut all = Vec::new();
        for (index, &[a, b]) in pairs.iter().enumerate() {
            all.push([vec![a], vec![b]]);
            for &[c, d] in &pairs[..index] {
                all.extend([[vec![a, c], vec![b, d]], [vec![a, d], vec![b, c]]]);
            }
        }
        all.into_iter()
            .map(|sides| Self::new(sides, constraints, budget))
            .collect()
    }

    fn new(sides: [Vec<usize>; 2], constraints: &[Constraint], budget: &Budget) -> Result<Self> {
        let multiples: Vec<_> = sides[0]
            .iter()
            .flat_map(|&index| constraints[index].longest.weighting.times(1))
            .collect();
        let weighting = Weighting {
            multiples: &multiples,
            ..constraints[0].longest.weighting
        };
        let graph = weighting.graph;
        let mut futures: Vec<_> = (0..graph.len())
            .map(|node| Some((weighting.of_end(node)?, 0_i64)))
            .collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            budget.check()?;
            for (node, edge) in (1..graph.len())
                .rev()
                .flat_map(|node| graph.edges_of(node).map(move |edge| (node, edge)))
            {
                let Some((rest, modulus)) = futures[graph.target(edge)] else {
                    continue;
                };
                let weight = rest + weighting.of_edge(edge);
                let (known, own) = futures[node].unwrap_or((weight, modulus));
                let merged = Some((known, own.gcd(&modulus).gcd(&(known - weight))));
                has_changed |= std::mem::replace(&mut futures[node], merged) != merged;
            }
        }
        Ok(Self { sides, futures })
    }

    /// Whether the residues allow a path from `state` to end inside the band.
    fn can_be_hit(&self, state: &[i64]) -> bool {
        let surplus = |side: &Vec<usize>| {
            side.iter()
                .map(|&index| Some(state[1 + index]).filter(|&surplus| surplus != MET))
                .sum::<Option<i64>>()
        };
        match (
            self.futures[state[0] as usize],
            self.sides.each_ref().map(surplus),
        ) {
            // The rest must weigh between −below and above.
            (Some((weight, modulus @ 1..)), [Some(below), Some(above)]) => {
                (weight + below).rem_euclid(modulus) <= above + below
            }
            _ => true,
        }
    }
}
