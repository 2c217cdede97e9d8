//! The states of a machine that can be reached, as a graph with weights.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::{Machine, too_large};
use super::states::States;
use crate::numeration::algebra::error::Result;
use crate::numeration::budget::Budget;
use crate::proof::formula::Formula;

/// The most weights on all edges together.
const MAX_WEIGHTS: usize = 1 << 25;

/// Node 0 stands before the first states, and its edges read no letter.
pub(super) struct Network {
    /// The edges of a node start here, and end where those of the next start.
    first_edges: Vec<usize>,
    edges: Vec<Edge>,
    columns: usize,
    weights: Vec<i64>,
    /// For each node, the edge by which it was first reached.
    arrivals: Vec<u32>,
    /// For each node that can be the last, what is left of the goal there, and the last weights.
    pub(super) endings: Vec<Option<(Formula, Vec<i64>)>>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) source: u32,
    pub(super) target: u32,
    letter: u32,
}

/// Edges from node 0 to a node that can be the last.
pub(super) type Route = Vec<usize>;

impl Network {
    /// With `until_met`, it stops at the first node that meets the goal whatever the weights are.
    pub(super) fn explore(machine: &mut Machine, until_met: bool, budget: &Budget) -> Result<Self> {
        let mut network = Self {
            first_edges: vec![0],
            edges: Vec::new(),
            columns: machine.columns(),
            weights: Vec::new(),
            arrivals: vec![0],
            endings: vec![None],
        };
        let mut states = States::new(machine.width());
        let mut seen = FxHashSet::default();
        machine.starts(|state, weights| {
            network.link(0, 0, states.number(state)?, weights, &mut seen)
        })?;
        network.first_edges.push(network.edges.len());
        while network.len() <= states.len() {
            let node = network.len();
            let state = states.get(node - 1).to_vec();
            let mut ending = None;
            if machine.is_alive(&state) {
                ending = machine.ending(&state, budget)?;
                if until_met && matches!(ending, Some((Formula::Constant(true), _))) {
                    network.endings.push(ending);
                    break;
                }
                seen.clear();
                machine.moves(&state, budget, |letter, next, weights| {
                    network.link(node, letter, states.number(next)?, weights, &mut seen)
                })?;
            }
            network.endings.push(ending);
            network.first_edges.push(network.edges.len());
        }
        Ok(network)
    }

    /// Of several edges with one target and the same weights, only the first is kept.
    #[inline]
    fn link(
        &mut self,
        source: usize,
        letter: usize,
        state: usize,
        weights: &[i64],
        seen: &mut FxHashSet<(usize, Vec<i64>)>,
    ) -> Result<()> {
        let target = state + 1;
        if !seen.insert((target, weights.to_vec())) {
            return Ok(());
        }
        if self.edges.len() * self.columns.max(1) > MAX_WEIGHTS {
            return Err(too_large());
        }
        // The limits keep nodes, edges and letters below 2^32.
        if target == self.arrivals.len() {
            self.arrivals.push(self.edges.len() as u32);
        }
        self.edges.push(Edge {
            source: source as u32,
            target: target as u32,
            letter: letter as u32,
        });
        self.weights.extend_from_slice(weights);
        Ok(())
    }

    pub(super) fn len(&self) -> usize {
        self.endings.len()
    }

    pub(super) fn edges_of(&self, node: usize) -> Range<usize> {
        self.first_edges[node]..self.first_edges[node + 1]
    }

    pub(super) fn edge(&self, edge: usize) -> Edge {
        self.edges[edge]
    }

    pub(super) fn target(&self, edge: usize) -> usize {
        self.edges[edge].target as usize
    }

    pub(super) fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn weights(&self, edge: usize) -> &[i64] {
        &self.weights[edge * self.columns..][..self.columns]
    }

    /// A shortest way from node 0.
    pub(super) fn way_to(&self, mut node: usize) -> Route {
        let mut way = Vec::new();
        while node != 0 {
            way.push(self.arrivals[node] as usize);
            node = self.edges[self.arrivals[node] as usize].source as usize;
        }
        way.reverse();
        way
    }

    /// A shortest way from `start` to a node that `is_end`, if there is one.
    pub(super) fn way_from(
        &self,
        start: usize,
        is_end: impl Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let mut arrivals = FxHashMap::from_iter([(start, 0)]);
        let mut queue = VecDeque::from([start]);
        let mut node = queue.pop_front()?;
        while !is_end(node) {
            for edge in self.edges_of(node) {
                arrivals.entry(self.target(edge)).or_insert_with(|| {
                    queue.push_back(self.target(edge));
                    edge
                });
            }
            node = queue.pop_front()?;
        }
        let mut way = Vec::new();
        while node != start {
            way.push(arrivals[&node]);
            node = self.edges[arrivals[&node]].source as usize;
        }
        way.reverse();
        Some(way)
    }

    /// From the lowest place.
    pub(super) fn letters(&self, route: &Route) -> Vec<u32> {
        route[1..]
            .iter()
            .map(|&edge| self.edges[edge].letter)
            .collect()
    }
}
