//! The heaviest way from each node to an end, by Bellman and Ford's method within each component.

use super::machine::{MAX_MOVES, too_large};
use super::network::{Network, Route};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::budget::Budget;
use crate::numeration::graph::Components;

/// The most letters of a route that is spelled out.
const LONGEST_ROUTE: usize = 1 << 22;
/// For a node from which no end can be reached, and for one that reaches a cycle of positive
/// weight.
pub(super) const NO_WAY: i64 = i64::MIN;
pub(super) const UNBOUNDED: i64 = i64::MAX;

/// A column of weights, and what they are multiplied by.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub(super) column: usize,
    pub(super) factor: i64,
}

/// A sum of such shares, on the routes that end at some of the nodes.
#[derive(Clone, Copy)]
pub(super) struct Scale<'a> {
    pub(super) network: &'a Network,
    pub(super) is_end: &'a [bool],
    pub(super) shares: &'a [Share],
}

impl Scale<'_> {
    /// The shares of this scale times `factor`.
    pub(super) fn times(&self, factor: i64) -> impl Iterator<Item = Share> {
        self.shares.iter().map(move |share| Share {
            factor: share.factor * factor,
            ..*share
        })
    }

    #[inline]
    fn weigh(&self, weights: &[i64]) -> i64 {
        self.shares
            .iter()
            .map(|share| share.factor * weights[share.column])
            .sum()
    }

    pub(super) fn of_edge(&self, edge: usize) -> i64 {
        self.weigh(self.network.weights(edge))
    }

    pub(super) fn of_end(&self, node: usize) -> Option<i64> {
        let (_, weights) = self.network.endings[node]
            .as_ref()
            .filter(|_| self.is_end[node])?;
        Some(self.weigh(weights))
    }

    pub(super) fn of_route(&self, route: &[usize]) -> i64 {
        let last = route
            .last()
            .and_then(|&edge| self.of_end(self.network.target(edge)));
        route.iter().map(|&edge| self.of_edge(edge)).sum::<i64>() + last.unwrap_or(0)
    }
}

pub(super) struct Heaviest<'a> {
    pub(super) scale: Scale<'a>,
    /// For each node, the most that can still be gained.
    pub(super) best: Vec<i64>,
    /// The edge that gains it; none for ending there.
    choices: Vec<Option<usize>>,
    /// A cycle of positive weight from which an end can be reached.
    cycle: Option<Vec<usize>>,
}

/// That the weight on a scale be at least `least`.
pub(super) struct Demand<'a> {
    pub(super) most: Heaviest<'a>,
    pub(super) least: i64,
}

impl<'a> Heaviest<'a> {
    pub(super) fn new(scale: Scale<'a>, parts: &Components, budget: &Budget) -> Result<Self> {
        let count = scale.network.len();
        let best = (0..count)
            .map(|node| scale.of_end(node).unwrap_or(NO_WAY))
            .collect();
        let mut heaviest = Self {
            scale,
            best,
            choices: vec![None; count],
            cycle: None,
        };
        let mut allowance = 16 * MAX_MOVES;
        let mut walked = vec![0; count];
        // Every edge that leaves a component leads to an earlier one, which is settled.
        for (index, members) in parts.members.iter().enumerate() {
            while heaviest.improve(members, &mut allowance)? {
                budget.check()?;
                let cycle =
                    heaviest.chosen_cycle(members, |node| parts.of[node] == index, &mut walked);
                if cycle.is_some() || members.iter().any(|&node| heaviest.best[node] == UNBOUNDED) {
                    heaviest.cycle = heaviest.cycle.or(cycle);
                    for &node in members {
                        heaviest.best[node] = UNBOUNDED;
                    }
                    break;
                }
            }
        }
        Ok(heaviest)
    }

    /// One round. False if nothing has changed.
    fn improve(&mut self, members: &[usize], allowance: &mut u64) -> Result<bool> {
        let network = self.scale.network;
        let mut has_changed = false;
        for &node in members.iter().rev() {
            *allowance = allowance
                .checked_sub(network.edges_of(node).len() as u64)
                .ok_or_else(too_large)?;
            for edge in network.edges_of(node) {
                let gain = match self.best[network.target(edge)] {
                    endless @ (NO_WAY | UNBOUNDED) => endless,
                    rest => rest
                        .checked_add(self.scale.of_edge(edge))
                        .ok_or_else(too_large)?,
                };
                if gain > self.best[node] {
                    self.best[node] = gain;
                    self.choices[node] = Some(edge);
                    has_changed = true;
                }
            }
        }
        Ok(has_changed)
    }

    /// A cycle of chosen edges. Each was a strict gain when it was chosen, so its weight is
    /// positive.
    fn chosen_cycle(
        &self,
        members: &[usize],
        is_inside: impl Fn(usize) -> bool,
        walked: &mut [usize],
    ) -> Option<Vec<usize>> {
        let next = |node: usize| {
            self.choices[node]
                .map(|edge| self.scale.network.target(edge))
                .filter(|&next| is_inside(next))
        };
        for &node in members {
            walked[node] = 0;
        }
        for (&start, walk) in members.iter().zip(1..) {
            let mut node = Some(start);
            while let Some(fresh) = node.filter(|&node| walked[node] == 0) {
                walked[fresh] = walk;
                node = next(fresh);
            }
            if let Some(first) =
                node.filter(|&node| walked[node] == walk && self.best[node] != UNBOUNDED)
            {
                let nodes = std::iter::successors(Some(first), |&node| {
                    next(node).filter(|&next| next != first)
                });
                return Some(nodes.filter_map(|node| self.choices[node]).collect());
            }
        }
        None
    }

    /// A heaviest route, or where there is none a route of at least the `wanted` weight. There must
    /// be some route.
    pub(super) fn route(&self, wanted: i64) -> Result<Route> {
        let network = self.scale.network;
        let Some(cycle) = &self.cycle else {
            return Ok(std::iter::successors(self.choices[0], |&edge| {
                self.choices[network.target(edge)]
            })
            .collect());
        };
        let turning = network.edge(cycle[0]).source as usize;
        let before = network.way_to(turning);
        let after = network
            .way_from(turning, |node| self.scale.is_end[node])
            .ok_or_else(too_large)?;
        let missing = wanted
            .saturating_sub(self.scale.of_route(&[&before[..], &after].concat()))
            .max(0);
        let turns = missing.unsigned_abs().div_ceil(
            cycle
                .iter()
                .map(|&edge| self.scale.of_edge(edge))
                .sum::<i64>()
                .unsigned_abs(),
        );
        if turns.saturating_mul(cycle.len() as u64) > LONGEST_ROUTE as u64 {
            return Err(Error::invalid(
                "the automaton points to a counterexample of millions of digits, too long to be \
                 confirmed",
            ));
        }
        Ok([before, cycle.repeat(turns as usize), after].concat())
    }
}
