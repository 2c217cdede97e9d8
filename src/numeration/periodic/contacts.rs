//! How far apart two divisions can stay for ever.
//!
//! If two elements differ by s, then after one step of division they differ by (s + d − d′)/X for
//! two digits d and d′. The witnesses are the closure of ± a basis under these maps, and the
//! contacts are those of them that arbitrarily long chains of maps end at.

use rustc_hash::FxHashMap;

use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::budget::Budget;
use crate::numeration::expansion::system::System;

/// A ring element with small coefficients.
pub(crate) type ShortElement = Vec<i64>;

/// Differences as a graph, with an edge from each to those of its images that are in the set.
pub(super) struct Differences {
    pub(super) members: Vec<ShortElement>,
    /// For each member its images in the set, each with the number of pairs of digits that give it.
    pub(super) images: Vec<Vec<(usize, u32)>>,
}

pub(super) fn out_of_budget() -> Error {
    Kind::OutOfBudget.into()
}

/// Counts the work of a search, in coefficients.
pub(super) struct WorkCount<'a> {
    budget: &'a Budget,
    spent: u64,
}

impl<'a> WorkCount<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, spent: 0 }
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<()> {
        self.budget.check()?;
        self.spent += work as u64;
        if self.spent > 64 * self.budget.steps {
            Err(out_of_budget())
        } else {
            Ok(())
        }
    }

    /// Refuses a set of more than 2^20 elements, or of more than 2^23 coefficients.
    pub(super) fn admit_set(&self, count: usize, degree: usize) -> Result<()> {
        if (count * degree.max(8)) as u64 > self.budget.steps / 2 {
            Err(out_of_budget())
        } else {
            Ok(())
        }
    }
}

fn images(
    system: &System,
    member: &[i64],
    work_count: &mut WorkCount,
) -> Result<Vec<(ShortElement, u32)>> {
    let radix = system.ring.radix();
    // With the usual digits there are two images: adding d to the constant term passes a multiple of
    // |p₀| or it does not. One digit stands for each case, with the number of digits that share it.
    let remainder = member[0].rem_euclid(radix.into()) as u32;
    let classes = if system.has_usual_digits() {
        vec![(0, radix - remainder), (radix - 1, remainder)]
    } else {
        (0..radix).map(|code| (code, 1)).collect()
    };
    work_count.spend(classes.len() * (member.len() + 8))?;
    let mut images = FxHashMap::default();
    for (code, pairs) in classes.into_iter().filter(|&(_, pairs)| pairs > 0) {
        let mut image = member.to_vec();
        system.add_digit(&mut image, code);
        system.step(&mut image).ok_or_else(out_of_budget)?;
        *images.entry(image).or_default() += pairs;
    }
    Ok(images.into_iter().collect())
}

impl Differences {
    /// The set of `members`, with all their images added if it is to be `closed`.
    pub(super) fn new(
        system: &System,
        mut members: Vec<ShortElement>,
        closed: bool,
        work_count: &mut WorkCount,
    ) -> Result<Self> {
        members.sort_unstable();
        members.dedup();
        let mut numbers: FxHashMap<_, _> = members.iter().cloned().zip(0..).collect();
        let mut edges = Vec::new();
        while let Some(member) = members.get(edges.len()) {
            let mut known = Vec::new();
            for (image, pairs) in images(system, member, work_count)? {
                if closed && !numbers.contains_key(&image) {
                    numbers.insert(image.clone(), members.len());
                    members.push(image.clone());
                }
                if let Some(&number) = numbers.get(&image) {
                    known.push((number, pairs));
                }
            }
            work_count.admit_set(members.len(), system.ring.degree())?;
            edges.push(known);
        }
        Ok(Self {
            members,
            images: edges,
        })
    }

    /// The members that arbitrarily long chains within the set end at.
    pub(super) fn lasting(self) -> Vec<ShortElement> {
        let mut sources = vec![0usize; self.members.len()];
        for &(image, _) in self.images.iter().flatten() {
            sources[image] += 1;
        }
        // A member that nothing leads to is removed, which may leave others in the same state.
        let mut removed: Vec<_> = (0..sources.len())
            .filter(|&member| sources[member] == 0)
            .collect();
        while let Some(member) = removed.pop() {
            for &(image, _) in &self.images[member] {
                sources[image] -= 1;
                if sources[image] == 0 {
                    removed.push(image);
                }
            }
        }
        self.members
            .into_iter()
            .zip(sources)
            .filter(|(_, sources)| *sources > 0)
            .map(|(member, _)| member)
            .collect()
    }
}

/// 0 and ± Brunotte's basis 1, X + p_(d−1), X² + p_(d−1)·X + p_(d−2), …
pub(crate) fn seeds(system: &System) -> Vec<ShortElement> {
    let p = system.ring.coefficients();
    let member = |first: usize, sign: i64| {
        (0..p.len() - 1)
            .map(|power| sign * p.get(first + power).unwrap_or(&0))
            .collect()
    };
    (1..p.len())
        .flat_map(|first| [member(first, 1), member(first, -1)])
        .chain([member(1, 0)])
        .collect()
}

#[derive(Debug)]
pub(crate) struct Contacts {
    /// With 0.
    pub(crate) members: Vec<ShortElement>,
    /// The size of the witness set.
    pub(crate) witnesses: usize,
}

impl Contacts {
    pub(crate) fn new(system: &System, budget: &Budget) -> Result<Self> {
        let witnesses = Differences::new(system, seeds(system), true, &mut WorkCount::new(budget))?;
        Ok(Self {
            witnesses: witnesses.members.len(),
            members: witnesses.lasting(),
        })
    }
}

pub(crate) fn sum(a: &[i64], b: &[i64]) -> ShortElement {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}
