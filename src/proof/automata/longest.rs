//! The path of the greatest weight from each node to an end.
//!
//! This is Bellman and Ford's method, in one strongly connected component after another. A cycle of
//! positive weight from which an end can be reached means that there is no greatest weight, and
//! going round it often enough gives a path as heavy as one likes.

use super::graph::{Graph, Path};
use super::limits::too_large;
use crate::numeration::Budget;
use crate::numeration::graph::Components;
use crate::numeration::limits::MAX_MOVES;
use crate::proof::outcome::{Halt, Result};

/// The most letters of a path that is spelled out.
const LONGEST_PATH: usize = 1 << 22;
/// For a node from which no end can be reached, and for one that reaches a cycle of positive
/// weight.
pub(super) const NO_PATH: i64 = i64::MIN;
pub(super) const UNBOUNDED: i64 = i64::MAX;

/// A column of weights, and what they are multiplied by.
#[derive(Clone, Copy)]
pub(super) struct Multiple {
    pub(super) column: usize,
    pub(super) factor: i64,
}

/// A way to weigh paths: a sum of such multiples, for the paths that end at some of the nodes.
#[derive(Clone, Copy)]
pub(super) struct Weighting<'a> {
    pub(super) graph: &'a Graph,
    pub(super) is_end: &'a [bool],
    pub(super) multiples: &'a [Multiple],
}

impl Weighting<'_> {
    /// The multiples of this weighting times `factor`.
    pub(super) fn times(&self, factor: i64) -> impl Iterator<Item = Multiple> {
        self.multiples.iter().map(move |multiple| Multiple {
            factor: multiple.factor * factor,
            ..*multiple
        })
    }

    #[inline]
    fn weigh(&self, weights: &[i64]) -> i64 {
        self.multiples
            .iter()
            .map(|multiple| multiple.factor * weights[multiple.column])
            .sum()
    }

    pub(super) fn of_edge(&self, edge: usize) -> i64 {
        self.weigh(self.graph.weights(edge))
    }

    pub(super) fn of_end(&self, node: usize) -> Option<i64> {
        let (_, weights) = self.graph.endings[node]
            .as_ref()
            .filter(|_| self.is_end[node])?;
        Some(self.weigh(weights))
    }

    pub(super) fn of_path(&self, path: &[usize]) -> i64 {
        let last = path
            .last()
            .and_then(|&edge| self.of_end(self.graph.target(edge)));
        path.iter().map(|&edge| self.of_edge(edge)).sum::<i64>() + last.unwrap_or(0)
    }
}

pub(super) struct LongestPaths<'a> {
    pub(super) weighting: Weighting<'a>,
    /// For each node, the most that can still be gained.
    pub(super) best: Vec<i64>,
    /// The edge that gains it; none for ending there.
    choices: Vec<Option<usize>>,
    /// A cycle of positive weight from which an end can be reached.
    cycle: Option<Vec<usize>>,
}

/// That the weight on a weighting be at least `least`.
pub(super) struct Constraint<'a> {
    pub(super) longest: LongestPaths<'a>,
    pub(super) least: i64,
}

impl<'a> LongestPaths<'a> {
    pub(super) fn new(
        weighting: Weighting<'a>,
        parts: &Components,
        budget: &Budget,
    ) -> Result<Self> {
        let count = weighting.graph.len();
        let best = (0..count)
            .map(|node| weighting.of_end(node).unwrap_or(NO_PATH))
            .collect();
        let mut heaviest = Self {
            weighting,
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
        let graph = self.weighting.graph;
        let mut has_changed = false;
        for &node in members.iter().rev() {
            *allowance = allowance
                .checked_sub(graph.edges_of(node).len() as u64)
                .ok_or_else(too_large)?;
            for edge in graph.edges_of(node) {
                let gain = match self.best[graph.target(edge)] {
                    endless @ (NO_PATH | UNBOUNDED) => endless,
                    rest => rest
                        .checked_add(self.weighting.of_edge(edge))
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
                .map(|edge| self.weighting.graph.target(edge))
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

    /// A heaviest path, or where there is none a path of at least the `wanted` weight. There must
    /// be some path.
    pub(super) fn path(&self, wanted: i64) -> Result<Path> {
        let graph = self.weighting.graph;
        let Some(cycle) = &self.cycle else {
            return Ok(std::iter::successors(self.choices[0], |&edge| {
                self.choices[graph.target(edge)]
            })
            .collect());
        };
        let turning = graph.edge(cycle[0]).source as usize;
        let before = graph.path_to(turning);
        let after = graph
            .path_from(turning, |node| self.weighting.is_end[node])
            .ok_or_else(too_large)?;
        let missing = wanted
            .saturating_sub(self.weighting.of_path(&[&before[..], &after].concat()))
            .max(0);
        let turns = missing.unsigned_abs().div_ceil(
            cycle
                .iter()
                .map(|&edge| self.weighting.of_edge(edge))
                .sum::<i64>()
                .unsigned_abs(),
        );
        if turns.saturating_mul(cycle.len() as u64) > LONGEST_PATH as u64 {
            return Err(Halt::exhausted(
                "the automaton points to a counterexample of millions of digits, too long to be \
                 confirmed",
            ));
        }
        Ok([before, cycle.repeat(turns as usize), after].concat())
    }
}
