//! A route that meets several demands on its weights at once.
//!
//! The search runs over nodes together with the weights so far. It drops what can no longer
//! succeed, and forgets a weight that can no longer fail. If that leaves finitely many, it decides.

use num_integer::Integer;

use super::heaviest::{Demand, Heaviest, NO_WAY, Scale, UNBOUNDED};
use super::machine::{MAX_MOVES, too_large};
use super::network::Route;
use super::states::States;
use crate::numeration::algebra::error::Result;
use crate::numeration::budget::Budget;
use crate::numeration::graph::Components;

/// For a weight that is sure to be enough.
const MET: i64 = i64::MAX;

pub(super) fn search(
    demands: &[Demand],
    parts: &Components,
    budget: &Budget,
) -> Result<Option<Route>> {
    let Scale {
        network, is_end, ..
    } = demands[0].most.scale;
    let lightest = |demand: &Demand<'_>| {
        let shares: Vec<_> = demand.most.scale.times(-1).collect();
        let scale = Scale {
            shares: &shares,
            ..demand.most.scale
        };
        Ok(Heaviest::new(scale, parts, budget)?.best)
    };
    let losses = demands.iter().map(lightest).collect::<Result<Vec<_>>>()?;
    let corridors = Corridor::all(demands, budget)?;
    // A state is a node and, for each demand, the surplus so far.
    let mut states = States::new(1 + demands.len());
    let start: Vec<_> = [0]
        .into_iter()
        .chain(demands.iter().map(|demand| -demand.least))
        .collect();
    states.number(&start)?;
    let mut arrivals = vec![(0, 0)];
    let mut allowance = MAX_MOVES;
    let mut current = 0;
    while current < states.len() {
        budget.check()?;
        let state = states.get(current).to_vec();
        let node = state[0] as usize;
        let is_met = |(demand, &surplus): (&Demand, &i64)| {
            surplus == MET
                || demand
                    .most
                    .scale
                    .of_end(node)
                    .is_some_and(|last| surplus + last >= 0)
        };
        if is_end[node] && demands.iter().zip(&state[1..]).all(is_met) {
            let back = std::iter::successors(Some(current), |&state| Some(arrivals[state].0))
                .take_while(|&state| state != 0);
            let mut route: Route = back.map(|state| arrivals[state].1).collect();
            route.reverse();
            return Ok(Some(route));
        }
        allowance = allowance
            .checked_sub(network.edges_of(node).len() as u64)
            .ok_or_else(too_large)?;
        'edges: for edge in network.edges_of(node) {
            let target = network.target(edge);
            let mut next = vec![target as i64];
            for ((demand, losses), &surplus) in demands.iter().zip(&losses).zip(&state[1..]) {
                let surplus = if surplus == MET {
                    MET
                } else {
                    surplus + demand.most.scale.of_edge(edge)
                };
                let best = demand.most.best[target];
                if best == NO_WAY || surplus.saturating_add(best) < 0 {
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
            if corridors.iter().all(|corridor| corridor.can_be_hit(&next))
                && states.number(&next)? == arrivals.len()
            {
                arrivals.push((current, edge));
            }
        }
        current += 1;
    }
    Ok(None)
}

/// Demands that bound one weight from both sides, so that its residue matters.
struct Corridor {
    /// Those whose weights add up to it, and those whose weights add up to its negative.
    sides: [Vec<usize>; 2],
    /// For each node, every way to an end weighs the first number, modulo the second.
    futures: Vec<Option<(i64, i64)>>,
}

impl Corridor {
    /// One for each pair of opposite demands, and for the sum and the difference of two such pairs.
    fn all(demands: &[Demand], budget: &Budget) -> Result<Vec<Self>> {
        let network = demands[0].most.scale.network;
        let are_opposite = |&[a, b]: &[usize; 2]| {
            let [a, b] = [a, b].map(|index| demands[index].most.scale);
            // The constants are on the edges from node 0.
            (1..network.len()).all(|node| {
                a.of_end(node) == b.of_end(node).map(|weight| -weight)
                    && network
                        .edges_of(node)
                        .all(|edge| a.of_edge(edge) == -b.of_edge(edge))
            })
        };
        let pairs: Vec<_> = (0..demands.len())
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
            .map(|sides| Self::new(sides, demands, budget))
            .collect()
    }

    fn new(sides: [Vec<usize>; 2], demands: &[Demand], budget: &Budget) -> Result<Self> {
        let shares: Vec<_> = sides[0]
            .iter()
            .flat_map(|&index| demands[index].most.scale.times(1))
            .collect();
        let scale = Scale {
            shares: &shares,
            ..demands[0].most.scale
        };
        let network = scale.network;
        let mut futures: Vec<_> = (0..network.len())
            .map(|node| Some((scale.of_end(node)?, 0_i64)))
            .collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            budget.check()?;
            for (node, edge) in (1..network.len())
                .rev()
                .flat_map(|node| network.edges_of(node).map(move |edge| (node, edge)))
            {
                let Some((rest, modulus)) = futures[network.target(edge)] else {
                    continue;
                };
                let weight = rest + scale.of_edge(edge);
                let (known, own) = futures[node].unwrap_or((weight, modulus));
                let merged = Some((known, own.gcd(&modulus).gcd(&(known - weight))));
                has_changed |= std::mem::replace(&mut futures[node], merged) != merged;
            }
        }
        Ok(Self { sides, futures })
    }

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
