//! The points of a condition that is made of inequalities: any one, and the highest.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::affine::Affine;
use super::elimination::{Eliminator, Tactic};
use crate::numeration::budget::Budget;
use crate::numeration::limits::MAX_OPERATIONS;
use crate::proof::formula::Formula;
use crate::proof::outcome::Result;

/// A condition on integer variables. The tests of its formula are its inequalities, by their
/// numbers.
pub(crate) struct Condition {
    pub(crate) variables: usize,
    pub(crate) inequalities: Vec<Affine>,
    pub(crate) formula: Formula,
}

/// The point of a condition where an objective is greatest, or any point if it has no bound there.
pub(crate) struct Highest {
    pub(crate) point: Vec<BigInt>,
    pub(crate) is_unbounded: bool,
}

impl Condition {
    /// A point where it holds, or `None` if there is none at all.
    pub(crate) fn point(&self, budget: &Budget) -> Result<Option<Vec<BigInt>>> {
        self.attempt(budget, |eliminator| {
            self.search(&self.formula, Vec::new(), eliminator)
        })
    }

    pub(crate) fn highest(&self, objective: &Affine, budget: &Budget) -> Result<Option<Highest>> {
        self.attempt(budget, |eliminator| self.highest_by(objective, eliminator))
    }

    /// A short attempt by the tactic that suits most questions, and then a long one by each.
    fn attempt<T>(
        &self,
        budget: &Budget,
        work: impl Fn(&mut Eliminator) -> Result<T>,
    ) -> Result<T> {
        let by = |tactic, allowance| {
            work(&mut Eliminator::new(
                self.variables,
                tactic,
                allowance,
                budget,
            ))
        };
        by(Tactic::Shadows, MAX_OPERATIONS / 16)
            .or_else(|halt| halt.or_try(|| by(Tactic::Slices, MAX_OPERATIONS)))
            .or_else(|halt| halt.or_try(|| by(Tactic::Shadows, MAX_OPERATIONS)))
    }

    /// The inequalities cut space into finitely many cells, and the condition holds on all of a
    /// cell or on none of it. Each round climbs one cell, and then looks for a higher point.
    pub(super) fn highest_by(
        &self,
        objective: &Affine,
        eliminator: &mut Eliminator,
    ) -> Result<Option<Highest>> {
        let mut highest = None;
        let mut higher = Vec::new();
        while let Some(point) = self.search(&self.formula, higher, eliminator)? {
            let cell: Vec<_> = (0..self.inequalities.len())
                .map(|test| self.inequality(test, self.holds(test, &point)))
                .collect();
            // A cell with a point has no highest exactly if some direction stays in it and rises.
            let mut rising: Vec<_> = cell.iter().map(Affine::slope).collect();
            rising.push(objective.slope().plus(-1));
            if eliminator.solve(&rising)?.is_some() {
                return Ok(Some(Highest {
                    point,
                    is_unbounded: true,
                }));
            }
            let point = climb(cell, objective, point, eliminator)?;
            higher = vec![objective.plus(-objective.at(&point) - 1)];
            highest = Some(Highest {
                point,
                is_unbounded: false,
            });
        }
        Ok(highest)
    }

    fn holds(&self, test: usize, point: &[BigInt]) -> bool {
        !self.inequalities[test].at(point).is_negative()
    }

    /// The inequality which says that `test` comes out so.
    fn inequality(&self, test: usize, outcome: bool) -> Affine {
        if outcome {
            self.inequalities[test].clone()
        } else {
            self.inequalities[test].opposite()
        }
    }

    /// A point that meets `goal` and all of `system`, by trying both outcomes of one test after
    /// another.
    fn search(
        &self,
        goal: &Formula,
        mut system: Vec<Affine>,
        eliminator: &mut Eliminator,
    ) -> Result<Option<Vec<BigInt>>> {
        let mut goal = goal.clone();
        loop {
            eliminator.spend(goal.tests().len() as u64)?;
            let forced = goal.forced();
            if forced.is_empty() {
                break;
            }
            system.extend(
                forced
                    .iter()
                    .map(|&(test, outcome)| self.inequality(test, outcome)),
            );
            goal = goal.given(&|test| {
                [true, false]
                    .into_iter()
                    .find(|&outcome| forced.contains(&(test, outcome)))
            });
        }
        if goal == Formula::Constant(false) {
            return Ok(None);
        }
        let Some(point) = eliminator.solve(&system)? else {
            return Ok(None);
        };
        let Some(test) = goal.culprit(&|test| self.holds(test, &point)) else {
            return Ok(Some(point));
        };
        let outcome = self.holds(test, &point);
        for outcome in [!outcome, outcome] {
            let case = goal.and(&Formula::Test(test, outcome));
            if let Some(point) = self.search(&case, system.clone(), eliminator)? {
                return Ok(Some(point));
            }
        }
        Ok(None)
    }
}

/// From `point` to the highest point of `cell`, which must have one. The stride doubles until it
/// overshoots, and then halves.
fn climb(
    mut cell: Vec<Affine>,
    objective: &Affine,
    mut point: Vec<BigInt>,
    eliminator: &mut Eliminator,
) -> Result<Vec<BigInt>> {
    let mut stride = BigInt::one();
    let mut has_overshot = false;
    loop {
        cell.push(objective.plus(-objective.at(&point) - &stride));
        match eliminator.solve(&cell)? {
            Some(higher) => point = higher,
            None if stride.is_one() => return Ok(point),
            None => has_overshot = true,
        }
        cell.pop();
        stride = if has_overshot {
            (stride + 1) / 2
        } else {
            stride * 2
        };
    }
}
