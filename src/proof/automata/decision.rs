//! The two questions that a machine answers: is there a point, and which weighs most.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::combination::contradict;
use super::graph::{Graph, Path};
use super::limits::too_large;
use super::longest::{Constraint, LongestPaths, Multiple, NO_PATH, UNBOUNDED, Weighting};
use super::machine::Machine;
use super::search::search;
use crate::numeration::Budget;
use crate::numeration::graph::Components;
use crate::proof::formula::{Conjunction, Formula};
use crate::proof::outcome::{Counted, Result};

/// The most ways in which the tests on weights may meet the goal at one node.
const MAX_WAYS: usize = 256;

/// The letters of a point, from the lowest place.
pub(super) type Word = Vec<u32>;

pub(super) struct HeaviestWord {
    pub(super) weight: i64,
    pub(super) word: Word,
    /// Whether other words weigh more without bound. This one then weighs at least what was asked.
    pub(super) is_unbounded: bool,
}

/// A word that meets the goal, or `None` if there is none at all.
///
/// At each node where a word can end, the states have settled all tests but those on the weights of
/// the path. What is left of the goal there is split into conjunctions of such tests.
pub(super) fn find_point(mut machine: Machine, budget: &Budget) -> Result<Counted<Option<Word>>> {
    let graph = &Graph::explore(&mut machine, true, budget)?;
    let decided = |path: Option<Path>| Counted {
        answer: path.map(|path| graph.letters(&path)),
        states: graph.states(),
    };
    if let Some(Some((Formula::Constant(true), _))) = graph.endings.last() {
        return Ok(decided(Some(graph.path_to(graph.len() - 1))));
    }
    let mut nodes = FxHashMap::<&Formula, Vec<usize>>::default();
    for (node, ending) in graph.endings.iter().enumerate() {
        if let Some((rest, _)) = ending {
            nodes.entry(rest).or_default().push(node);
        }
    }
    let mut ends = BTreeMap::<Conjunction, Vec<usize>>::new();
    for (rest, nodes) in nodes {
        for way in rest.conjunctions(MAX_WAYS).ok_or_else(too_large)? {
            ends.entry(way).or_default().extend(&nodes);
        }
    }
    let parts = graph.components();
    // One way that cannot be decided must not hide a point on another.
    let mut failure = None;
    for (way, nodes) in ends {
        let mut is_end = vec![false; graph.len()];
        for node in nodes {
            is_end[node] = true;
        }
        // A weight that is not at least 0 has a negative that is at least 1.
        let multiple = |&(test, outcome): &(usize, bool)| {
            Ok(Multiple {
                column: machine.column_of(test).ok_or_else(too_large)?,
                factor: if outcome { 1 } else { -1 },
            })
        };
        let multiples = way.iter().map(multiple).collect::<Result<Vec<_>>>()?;
        let constraint = |multiple| {
            let weighting = Weighting {
                graph,
                is_end: &is_end,
                multiples: std::slice::from_ref(multiple),
            };
            Ok(Constraint {
                longest: LongestPaths::new(weighting, &parts, budget)?,
                least: i64::from(multiple.factor < 0),
            })
        };
        // A search that fails takes seconds, and after it nothing can be proved.
        let may_search = failure.is_none();
        match multiples
            .iter()
            .map(constraint)
            .collect::<Result<Vec<_>>>()
            .and_then(|constraints| meet(&constraints, &parts, may_search, budget))
        {
            Ok(Some(path)) => return Ok(decided(Some(path))),
            Ok(None) => {}
            Err(halt) if halt.is_final() => return Err(halt),
            Err(halt) => failure = Some(halt),
        }
        budget.check()?;
    }
    failure.map_or(Ok(decided(None)), Err)
}

/// A path that meets all `constraints`. For one, the longest path decides. Several are tried by the
/// longest path of each, then by their linear combinations, and last by a search.
fn meet(
    constraints: &[Constraint],
    parts: &Components,
    may_search: bool,
    budget: &Budget,
) -> Result<Option<Path>> {
    if constraints
        .iter()
        .any(|constraint| constraint.longest.best[0] < constraint.least)
    {
        return Ok(None);
    }
    if let [only] = constraints {
        return only.longest.path(only.least).map(Some);
    }
    let meets_all = |path: &Path| {
        constraints
            .iter()
            .all(|constraint| constraint.longest.weighting.of_path(path) >= constraint.least)
    };
    let mut paths = constraints
        .iter()
        .filter_map(|constraint| constraint.longest.path(constraint.least).ok());
    match paths.find(meets_all) {
        Some(path) => Ok(Some(path)),
        None if !may_search => Err(too_large()),
        None if contradict(constraints, parts, budget)? => Ok(None),
        None => search(constraints, parts, budget),
    }
}

/// The greatest value of the objective where the goal is met. The machine leaves no test open.
pub(super) fn find_heaviest(
    mut machine: Machine,
    wanted: i64,
    budget: &Budget,
) -> Result<Counted<Option<HeaviestWord>>> {
    let graph = &Graph::explore(&mut machine, false, budget)?;
    let is_end: Vec<_> = graph.endings.iter().map(Option::is_some).collect();
    let weighting = Weighting {
        graph,
        is_end: &is_end,
        multiples: &[Multiple {
            column: 0,
            factor: 1,
        }],
    };
    let heaviest = LongestPaths::new(weighting, &graph.components(), budget)?;
    let path = (heaviest.best[0] != NO_PATH)
        .then(|| heaviest.path(wanted))
        .transpose()?;
    let answer = path.map(|path| HeaviestWord {
        weight: weighting.of_path(&path),
        word: graph.letters(&path),
        is_unbounded: heaviest.best[0] == UNBOUNDED,
    });
    Ok(Counted {
        answer,
        states: graph.states(),
    })
}
