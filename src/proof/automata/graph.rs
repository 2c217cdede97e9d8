//! The states of a machine that can be reached, as a graph with weights.

use std::collections::VecDeque;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::limits::too_large;
use super::machine::Machine;
use super::states::States;
use crate::numeration::Budget;
use crate::numeration::graph::{Components, components};
use crate::proof::formula::Formula;
use crate::proof::outcome::Result;

/// The most weights on all edges together.
const MAX_WEIGHTS: usize = 1 << 25;

/// Node 0 stands before the first states, and its edges read no letter.
pub(super) struct Graph {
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
pub(super) type Path = Vec<usize>;

impl Graph {
    /// With `until_met`, it stops at the first node that meets the goal whatever the weights are.
    pub(super) fn explore(machine: &mut Machine, until_met: bool, budget: &Budget) -> Result<Self> {
        let mut graph = Self {
            first_edges: vec![0],
            edges: Vec::new(),
            columns: machine.columns(),
            weights: Vec::new(),
            arrivals: vec![0],
            endings: vec![None],
        };
        let mut states = States::new();
        let mut seen = FxHashSet::default();
        machine
            .starts(|state, weights| graph.link(0, 0, states.number(state)?, weights, &mut seen))?;
        graph.first_edges.push(graph.edges.len());
        while graph.len() <= states.len() {
            let node = graph.len();
            super::report(node, budget);
            let state = states.get(node - 1).to_vec();
            let mut ending = None;
            if machine.is_alive(&state) {
                ending = machine.ending(&state, budget)?;
                if until_met && matches!(ending, Some((Formula::Constant(true), _))) {
                    graph.endings.push(ending);
                    break;
                }
                seen.clear();
                machine.moves(&state, budget, |letter, next, weights| {
                    graph.link(node, letter, states.number(next)?, weights, &mut seen)
                })?;
            }
            graph.endings.push(ending);
            graph.first_edges.push(graph.edges.len());
        }
        Ok(graph)
    }

    /// Of several edges with one target and the same weights, only the first is kept.
    #[inline]
    fn link(
        &mut self,
        source: usize,
        letter: usize,
        state: u32,
        weights: &[i64],
        seen: &mut FxHashSet<(usize, Vec<i64>)>,
    ) -> Result<()> {
        let target = state as usize + 1;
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

    /// Its strongly connected components.
    pub(super) fn components(&self) -> Components {
        components(self.len(), |node| {
            self.edges_of(node).map(|edge| self.target(edge))
        })
    }

    /// The node 0 is no state.
    pub(super) fn states(&self) -> usize {
        self.len() - 1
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

    /// A shortest path from node 0.
    pub(super) fn path_to(&self, mut node: usize) -> Path {
        let mut path = Vec::new();
        while node != 0 {
            path.push(self.arrivals[node] as usize);
            node = self.edges[self.arrivals[node] as usize].source as usize;
        }
        path.reverse();
        path
    }

    /// A shortest path from `start` to a node that `is_end`, if there is one.
    pub(super) fn path_from(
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
        let mut path = Vec::new();
        while node != start {
            path.push(arrivals[&node]);
            node = self.edges[arrivals[&node]].source as usize;
        }
        path.reverse();
        Some(path)
    }

    /// From the lowest place.
    pub(super) fn letters(&self, path: &Path) -> Vec<u32> {
        path[1..]
            .iter()
            .map(|&edge| self.edges[edge].letter)
            .collect()
    }
}
