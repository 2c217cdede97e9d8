//! The two questions that a machine answers: is there a point, and which weighs most.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::blend::contradict;
use super::heaviest::{Demand, Heaviest, NO_WAY, Scale, Share, UNBOUNDED};
use super::machine::{Machine, too_large};
use super::network::{Network, Route};
use super::search::search;
use crate::numeration::algebra::error::Result;
use crate::numeration::budget::Budget;
use crate::numeration::graph::{Components, components};
use crate::proof::formula::{Conjunction, Formula};

/// The most ways in which the tests on weights may meet the goal at one node.
const MAX_WAYS: usize = 256;

/// An answer, and the number of states that it took.
pub(crate) struct Decided<T> {
    pub(crate) answer: T,
    pub(crate) states: usize,
}

/// The letters of a point, from the lowest place.
pub(crate) type Letters = Vec<u32>;

pub(crate) struct Peak {
    pub(crate) weight: i64,
    pub(crate) point: Letters,
    /// Whether other points weigh more without bound. This one then weighs at least what was asked.
    pub(crate) is_unbounded: bool,
}

fn parts_of(network: &Network) -> Components {
    components(network.len(), |node| {
        network.edges_of(node).map(|edge| network.target(edge))
    })
}

/// A point that meets the goal, or `None` if there is none at all.
pub(crate) fn find_point(
    mut machine: Machine,
    budget: &Budget,
) -> Result<Decided<Option<Letters>>> {
    let network = &Network::explore(&mut machine, true, budget)?;
    let decided = |route: Option<Route>| Decided {
        answer: route.map(|route| network.letters(&route)),
        states: network.len() - 1,
    };
    if let Some(Some((Formula::Constant(true), _))) = network.endings.last() {
        return Ok(decided(Some(network.way_to(network.len() - 1))));
    }
    let mut nodes = FxHashMap::<&Formula, Vec<usize>>::default();
    for (node, ending) in network.endings.iter().enumerate() {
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
    let parts = parts_of(network);
    // One way that cannot be decided must not hide a point on another.
    let mut failure = None;
    for (way, nodes) in ends {
        let mut is_end = vec![false; network.len()];
        for node in nodes {
            is_end[node] = true;
        }
        // A weight that is not at least 0 has a negative that is at least 1.
        let share = |&(test, outcome): &(usize, bool)| {
            Ok(Share {
                column: machine.column_of(test).ok_or_else(too_large)?,
                factor: if outcome { 1 } else { -1 },
            })
        };
        let shares = way.iter().map(share).collect::<Result<Vec<_>>>()?;
        let demand = |share| {
            let scale = Scale {
                network,
                is_end: &is_end,
                shares: std::slice::from_ref(share),
            };
            Ok(Demand {
                most: Heaviest::new(scale, &parts, budget)?,
                least: i64::from(share.factor < 0),
            })
        };
        // A search that fails takes seconds, and after it nothing can be proved.
        let may_search = failure.is_none();
        match shares
            .iter()
            .map(demand)
            .collect::<Result<Vec<_>>>()
            .and_then(|demands| meet(&demands, &parts, may_search, budget))
        {
            Ok(Some(route)) => return Ok(decided(Some(route))),
            Ok(None) => {}
            Err(error) => failure = Some(error),
        }
        budget.check()?;
    }
    failure.map_or(Ok(decided(None)), Err)
}

fn meet(
    demands: &[Demand],
    parts: &Components,
    may_search: bool,
    budget: &Budget,
) -> Result<Option<Route>> {
    if demands
        .iter()
        .any(|demand| demand.most.best[0] < demand.least)
    {
        return Ok(None);
    }
    if let [only] = demands {
        return only.most.route(only.least).map(Some);
    }
    let meets_all = |route: &Route| {
        demands
            .iter()
            .all(|demand| demand.most.scale.of_route(route) >= demand.least)
    };
    let mut routes = demands
        .iter()
        .filter_map(|demand| demand.most.route(demand.least).ok());
    match routes.find(meets_all) {
        Some(route) => Ok(Some(route)),
        None if !may_search => Err(too_large()),
        None if contradict(demands, parts, budget)? => Ok(None),
        None => search(demands, parts, budget),
    }
}

/// The greatest value of the objective where the goal is met. The machine leaves no test open.
pub(crate) fn find_peak(
    mut machine: Machine,
    wanted: i64,
    budget: &Budget,
) -> Result<Decided<Option<Peak>>> {
    let network = &Network::explore(&mut machine, false, budget)?;
    let is_end: Vec<_> = network.endings.iter().map(Option::is_some).collect();
    let scale = Scale {
        network,
        is_end: &is_end,
        shares: &[Share {
            column: 0,
            factor: 1,
        }],
    };
    let heaviest = Heaviest::new(scale, &parts_of(network), budget)?;
    let route = (heaviest.best[0] != NO_WAY)
        .then(|| heaviest.route(wanted))
        .transpose()?;
    let answer = route.map(|route| Peak {
        weight: scale.of_route(&route),
        point: network.letters(&route),
        is_unbounded: heaviest.best[0] == UNBOUNDED,
    });
    Ok(Decided {
        answer,
        states: network.len() - 1,
    })
}
