//! An integer point that meets all of some inequalities, by W. Pugh's Omega test (1991).
//!
//! One variable x goes at a time. An equation removes it by substitution. Otherwise each lower
//! bound L ≤ ax is set against each upper bound bx ≤ U:
//!
//! - A real x fits exactly if bL ≤ aU. These conditions are the *real shadow*. If they have no
//!   integer solution, the system has none.
//! - An integer x surely fits if aU − bL ≥ (a − 1)(b − 1). These are the *dark shadow*. A solution
//!   of them gives one of the system.
//! - Any other solution has ax just above some L, so it lies on one of a few planes, the
//!   *splinters*. Each is an equation, and is tried by itself.
//!
//! For y ≤ 3x ≤ y + 1, the real shadow is 3y ≤ 3y + 3, which always holds, and the dark shadow is
//! 3 ≥ 4, which never does. The splinters are 3x = y and 3x = y + 1.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::affine::Affine;
use crate::numeration::budget::Budget;
use crate::numeration::limits::{MAX_OPERATIONS, figure};
use crate::proof::outcome::{Halt, Result};

/// Where a variable cannot be eliminated exactly, a sum with at most this many values may be tried
/// at each of them.
const FEW_VALUES: u32 = 100;

/// What is done first where the bounds of no variable are exact. Each way is quick on some systems
/// on which the other takes exponential time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Tactic {
    Shadows,
    Slices,
}

pub(super) struct Eliminator<'a> {
    variables: usize,
    tactic: Tactic,
    /// The operations that are left.
    allowance: u64,
    budget: &'a Budget,
}

/// The planes on which `form` is 0, 1, …, `count` − 1. Its coefficients are coprime.
struct Slices {
    form: Affine,
    count: BigInt,
}

impl<'a> Eliminator<'a> {
    pub(super) fn new(
        variables: usize,
        tactic: Tactic,
        allowance: u64,
        budget: &'a Budget,
    ) -> Self {
        Self {
            variables,
            tactic,
            allowance,
            budget,
        }
    }

    pub(super) fn spend(&mut self, operations: u64) -> Result<()> {
        self.budget.check()?;
        self.allowance = self.allowance.checked_sub(operations).ok_or_else(|| {
            Halt::exhausted(format!(
                "elimination outgrew its limit of {} operations",
                figure(MAX_OPERATIONS)
            ))
        })?;
        Ok(())
    }

    /// A point where all of `system` is at least 0, or `None` if there is none at all.
    pub(super) fn solve(&mut self, system: &[Affine]) -> Result<Option<Vec<BigInt>>> {
        self.spend(cost(system))?;
        let Some(constants) = tightened(system) else {
            return Ok(None);
        };
        let band = narrowest_band(&constants);
        let system: Vec<_> = constants
            .into_iter()
            .map(|(coefficients, constant)| Affine {
                coefficients,
                constant,
            })
            .collect();
        if band
            .as_ref()
            .is_some_and(|band| band.count <= BigInt::one())
        {
            return self.solve_on_slices(&system, band.as_slice());
        }
        let choices = (0..self.variables).filter_map(|variable| Bounds::new(&system, variable));
        let Some(bounds) = choices.min_by_key(|bounds| (!bounds.is_exact(), bounds.pairs())) else {
            return Ok(Some(vec![BigInt::ZERO; self.variables]));
        };
        let is_narrow = band
            .as_ref()
            .is_some_and(|band| band.count <= FEW_VALUES.into());
        if self.tactic == Tactic::Slices && is_narrow && !bounds.is_exact() {
            return self.solve_on_slices(&system, band.as_slice());
        }
        self.spend(bounds.cost())?;
        if let Some(point) = self.solve(&bounds.shadow(Shadow::Dark))? {
            return Ok(Some(bounds.complete(point)));
        }
        if bounds.is_exact() || self.solve(&bounds.shadow(Shadow::Real))?.is_none() {
            return Ok(None);
        }
        // Any of these holds all the points that are left.
        let mut slices = bounds.splinters();
        if let Some(band) = band.filter(|band| band.count < plane_count(&slices)) {
            slices = vec![band];
        }
        self.solve_on_slices(&system, &slices)
    }

    fn solve_on_slices(
        &mut self,
        system: &[Affine],
        slices: &[Slices],
    ) -> Result<Option<Vec<BigInt>>> {
        for Slices { form, count } in slices {
            let mut value = BigInt::ZERO;
            while value < *count {
                if let Some(point) = self.solve_on_plane(system.to_vec(), form.plus(-&value))? {
                    return Ok(Some(point));
                }
                value += 1;
            }
        }
        Ok(None)
    }

    /// Where `plane` is 0. Euclid's algorithm on its coprime coefficients changes the variables,
    /// one to one, until a coefficient is ±1, and that variable is then a sum of the others.
    fn solve_on_plane(
        &mut self,
        mut system: Vec<Affine>,
        mut plane: Affine,
    ) -> Result<Option<Vec<BigInt>>> {
        let mut changes = Vec::new();
        while let Some(variable) = (0..self.variables)
            .filter(|&variable| !plane.coefficients[variable].is_zero())
            .min_by_key(|&variable| plane.coefficients[variable].magnitude())
        {
            self.spend(cost(&system) + plane.cost())?;
            let pivot = &plane.coefficients[variable];
            let share = |c: &BigInt| -c.div_floor(pivot);
            let mut value = Affine {
                coefficients: plane.coefficients.iter().map(share).collect(),
                constant: share(&plane.constant),
            };
            let stays = !pivot.magnitude().is_one();
            value.coefficients[variable] = u8::from(stays).into();
            for form in system.iter_mut().chain([&mut plane]) {
                form.substitute(variable, &value);
            }
            changes.push((variable, value));
        }
        let Some(mut point) = self.solve(&system)? else {
            return Ok(None);
        };
        for (variable, value) in changes.iter().rev() {
            point[*variable] = value.at(&point);
        }
        Ok(Some(point))
    }
}

fn cost<'a>(system: impl IntoIterator<Item = &'a Affine>) -> u64 {
    system.into_iter().map(Affine::cost).sum()
}

fn plane_count(slices: &[Slices]) -> BigInt {
    slices.iter().map(|slices| &slices.count).sum()
}

/// The same points, by the least constant for each list of coprime coefficients. `None` if an
/// inequality without variables is false.
fn tightened(system: &[Affine]) -> Option<BTreeMap<Vec<BigInt>, BigInt>> {
    let mut constants = BTreeMap::<_, BigInt>::new();
    for form in system {
        let common = form
            .coefficients
            .iter()
            .fold(BigInt::ZERO, |common, c| common.gcd(c));
        if common.is_zero() {
            if form.constant.is_negative() {
                return None;
            }
            continue;
        }
        let coefficients = form.coefficients.iter().map(|c| c / &common).collect();
        let constant = form.constant.div_floor(&common);
        if constants
            .get(&coefficients)
            .is_none_or(|known| constant < *known)
        {
            constants.insert(coefficients, constant);
        }
    }
    Some(constants)
}

/// Of the sums that are bounded on both sides, the one with the fewest values.
fn narrowest_band(constants: &BTreeMap<Vec<BigInt>, BigInt>) -> Option<Slices> {
    let bands = constants.iter().filter_map(|(coefficients, constant)| {
        let negated: Vec<_> = coefficients.iter().map(|c| -c).collect();
        Some(Slices {
            count: constants.get(&negated)? + constant + 1,
            form: Affine {
                coefficients: coefficients.clone(),
                constant: constant.clone(),
            },
        })
    });
    bands.min_by(|a, b| a.count.cmp(&b.count))
}

/// Pugh's two projections of a system, by what each lower and upper bound must leave between them.
#[derive(Clone, Copy, PartialEq)]
enum Shadow {
    /// Room for a real number. Every solution lies over this shadow.
    Real,
    /// Room for an integer. Over every point of this shadow lies a solution.
    Dark,
}

/// A system, sorted by how it bounds one variable.
struct Bounds<'a> {
    variable: usize,
    lower: Vec<&'a Affine>,
    upper: Vec<&'a Affine>,
    others: Vec<&'a Affine>,
}

impl<'a> Bounds<'a> {
    /// `None` if the system does not name the variable.
    fn new(system: &'a [Affine], variable: usize) -> Option<Self> {
        let with = |is_wanted: fn(&BigInt) -> bool| -> Vec<_> {
            system
                .iter()
                .filter(|form| is_wanted(&form.coefficients[variable]))
                .collect()
        };
        let bounds = Self {
            variable,
            lower: with(BigInt::is_positive),
            upper: with(BigInt::is_negative),
            others: with(BigInt::is_zero),
        };
        (bounds.others.len() < system.len()).then_some(bounds)
    }

    fn factor(&self, bound: &Affine) -> BigInt {
        bound.coefficients[self.variable].abs()
    }

    fn pairs(&self) -> usize {
        self.lower.len() * self.upper.len()
    }

    /// Of a shadow.
    fn cost(&self) -> u64 {
        cost(self.lower.iter().copied()) * self.upper.len() as u64
            + cost(self.upper.iter().copied()) * self.lower.len() as u64
    }

    /// Whether both shadows are the same: the bounds on one side are integers, or there are
    /// just two, which always have an integer between them, like those of a quotient.
    fn is_exact(&self) -> bool {
        if let ([lower], [upper]) = (&self.lower[..], &self.upper[..]) {
            let gap = self.gap(lower, upper, Shadow::Dark);
            if gap.coefficients.iter().all(Zero::is_zero) && !gap.constant.is_negative() {
                return true;
            }
        }
        [&self.lower, &self.upper]
            .iter()
            .any(|side| side.iter().all(|bound| self.factor(bound).is_one()))
    }

    /// The condition that two bounds leave room enough for this shadow.
    fn gap(&self, lower: &Affine, upper: &Affine, kind: Shadow) -> Affine {
        let a = self.factor(lower);
        let b = self.factor(upper);
        let mut gap = lower.times(&b);
        gap.add_multiple(upper, &a);
        if kind == Shadow::Dark {
            gap.constant -= (a - 1) * (b - 1);
        }
        gap
    }

    /// The conditions on the other variables.
    fn shadow(&self, kind: Shadow) -> Vec<Affine> {
        let mut shadow: Vec<_> = self.others.iter().copied().cloned().collect();
        for lower in &self.lower {
            shadow.extend(self.upper.iter().map(|upper| self.gap(lower, upper, kind)));
        }
        shadow
    }

    /// Gives the variable the value nearest to 0 that its bounds allow at `point`.
    fn complete(&self, mut point: Vec<BigInt>) -> Vec<BigInt> {
        point[self.variable] = BigInt::ZERO;
        let slack = |bound: &Affine| bound.at(&point).div_floor(&self.factor(bound));
        let least = self.lower.iter().map(|bound| -slack(bound));
        let greatest = self.upper.iter().map(|bound| slack(bound));
        point[self.variable] = greatest.fold(least.fold(BigInt::ZERO, BigInt::max), BigInt::min);
        point
    }

    /// The planes of the solutions without room for an integer. If bounds L and U with the factors
    /// a and b lack it, then b·L + a·U < (a − 1)(b − 1), so L is small, and so is U.
    fn splinters(&self) -> Vec<Slices> {
        let along = |near: &[&Affine], far: &[&Affine]| -> Vec<_> {
            let b = far
                .iter()
                .map(|bound| self.factor(bound))
                .fold(BigInt::one(), BigInt::max);
            near.iter()
                .map(|&bound| Slices {
                    form: bound.clone(),
                    count: ((self.factor(bound) - 1u8) * (&b - 1u8)).div_ceil(&b),
                })
                .collect()
        };
        std::cmp::min_by_key(
            along(&self.lower, &self.upper),
            along(&self.upper, &self.lower),
            |slices| plane_count(slices),
        )
    }
}
