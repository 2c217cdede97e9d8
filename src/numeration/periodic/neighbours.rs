//! The neighbours of the tile: the ring elements s ≠ 0 for which the tile meets its translate by s.
//!
//! They are the differences that can last for ever. Each is a sum of contacts whose partial sums
//! last too, so adding contacts until nothing new lasts finds them all (Scheicher and Thuswaldner).

use rustc_hash::FxHashSet;

use super::contacts::{Contacts, Differences, ShortElement, WorkCount, sum};
use crate::numeration::algebra::error::Result;
use crate::numeration::budget::Budget;
use crate::numeration::expansion::system::System;
use crate::numeration::graph::components;

pub(crate) struct Neighbours {
    pub(crate) members: Vec<ShortElement>,
    /// For each member, the members that it leads to, with the number of pairs of digits that do
    /// so.
    images: Vec<Vec<(usize, u32)>>,
}

impl Neighbours {
    pub(crate) fn new(system: &System, contacts: &Contacts, budget: &Budget) -> Result<Self> {
        let work_count = &mut WorkCount::new(budget);
        let mut known = contacts.members.clone();
        let mut sums = FxHashSet::default();
        let mut added = FxHashSet::default();
        loop {
            for member in known
                .iter()
                .filter(|member| added.insert((*member).clone()))
            {
                work_count.spend(contacts.members.len() * (member.len() + 8))?;
                sums.extend(contacts.members.iter().map(|contact| sum(member, contact)));
                work_count.admit_set(sums.len(), member.len())?;
            }
            let lasting =
                Differences::new(system, sums.iter().cloned().collect(), false, work_count)?
                    .lasting();
            if lasting.len() == known.len() {
                break;
            }
            known = lasting;
        }
        let mut members = Differences::new(system, known, true, work_count)?.members;
        members.retain(|member| member.iter().any(|&c| c != 0));
        let Differences { members, images } = Differences::new(system, members, false, work_count)?;
        Ok(Self { members, images })
    }

    /// The factor by which the number of pieces of the boundary grows with each place: the spectral
    /// radius of the graph of neighbours.
    pub(crate) fn growth(&self, budget: &Budget) -> Result<f64> {
        let count = self.members.len();
        // A first part of the graph may feed a second that grows as fast, which would slow the
        // iteration down. So each strongly connected part is taken by itself.
        let parts = &components(count, |member| {
            self.images[member].iter().map(|&(image, _)| image)
        });
        let mut weights = vec![1.0; count];
        let mut growth = 0.0f64;
        for part in &parts.members {
            for _ in 0..100_000 {
                budget.check()?;
                let inner = |member: usize| {
                    self.images[member]
                        .iter()
                        .filter(move |(image, _)| parts.of[*image] == parts.of[part[0]])
                };
                let inner = |member| {
                    inner(member)
                        .map(|&(image, pairs)| weights[image] * f64::from(pairs))
                        .sum::<f64>()
                };
                let next: Vec<_> = part.iter().map(|&member| inner(member)).collect();
                // The radius lies between the least and the greatest ratio (Collatz and Wielandt).
                let ratios = || {
                    part.iter()
                        .zip(&next)
                        .map(|(&member, next)| next / weights[member])
                };
                let low = ratios().fold(f64::MAX, f64::min);
                let high = ratios().fold(0.0, f64::max);
                if high - low <= 1e-13 * high || high <= growth {
                    growth = growth.max(high);
                    break;
                }
                for (&member, next) in part.iter().zip(next) {
                    // Keeping half of the old weights stops them from going round in circles.
                    weights[member] = (weights[member] + next / high) / 2.0;
                }
            }
        }
        Ok(growth)
    }
}
