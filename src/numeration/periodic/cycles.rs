//! All cycles of a division that takes in the same integers again and again.
//!
//! A lap is one pass over those integers. Any two elements differ by a sum of basis elements, and
//! each of those shrinks to a contact. So every cycle is reached from any other by adding contacts,
//! one at a time, and dividing on.

use rustc_hash::FxHashSet;

use super::contacts::{Contacts, ShortElement, WorkCount, out_of_budget, sum};
use crate::numeration::algebra::error::Result;
use crate::numeration::budget::Budget;
use crate::numeration::expansion::system::System;

/// The elements that one lap after another passes through, until the first comes back.
pub(crate) type Orbit = Vec<ShortElement>;

pub(crate) struct Laps<'a> {
    system: &'a System,
    /// In the order in which they are added.
    inputs: &'a [i64],
    budget: &'a Budget,
    work_count: WorkCount<'a>,
    /// The elements whose cycle has been found.
    settled: FxHashSet<ShortElement>,
    orbits: Vec<Orbit>,
}

impl<'a> Laps<'a> {
    pub(crate) fn new(system: &'a System, inputs: &'a [i64], budget: &'a Budget) -> Self {
        Self {
            system,
            inputs,
            budget,
            work_count: WorkCount::new(budget),
            settled: FxHashSet::default(),
            orbits: Vec::new(),
        }
    }

    /// Every cycle.
    pub(crate) fn all_orbits(mut self, contacts: &Contacts) -> Result<Vec<Orbit>> {
        self.follow(vec![0; self.system.ring.degree()])?;
        let mut done = 0;
        while let Some(orbit) = self.orbits.get(done) {
            let starts = contacts
                .members
                .iter()
                .map(|contact| sum(&orbit[0], contact))
                .collect();
            done += 1;
            for start in self.lap_together(starts)? {
                self.follow(start)?;
            }
        }
        Ok(self.orbits)
    }

    /// The cycles that `starts` fall into.
    pub(crate) fn orbits_from(mut self, starts: Vec<ShortElement>) -> Result<Vec<Orbit>> {
        for start in starts {
            self.follow(start)?;
        }
        Ok(self.orbits)
    }

    /// One lap for many elements. Most of them soon meet, and go on as one.
    fn lap_together(&mut self, mut elements: Vec<ShortElement>) -> Result<Vec<ShortElement>> {
        let mut done = 0;
        while done < self.inputs.len() {
            let inputs = &self.inputs[done..self.inputs.len().min(2 * done + 4)];
            done += inputs.len();
            for element in &mut elements {
                self.work_count.spend(inputs.len() * element.len())?;
                divide(self.system, element, inputs, |_| ())?;
            }
            elements.sort_unstable();
            elements.dedup();
        }
        Ok(elements)
    }

    fn follow(&mut self, mut element: ShortElement) -> Result<()> {
        let mut path = Vec::new();
        while self.settled.insert(element.clone()) {
            self.work_count
                .admit_set(self.settled.len(), element.len())?;
            self.work_count.spend(self.inputs.len() * element.len())?;
            // The first lap is not counted against the limit, since it may only lead into the cycle.
            self.budget
                .admit_period((path.len().saturating_sub(1) * self.inputs.len()) as u64)?;
            path.push(element.clone());
            divide(self.system, &mut element, self.inputs, |_| ())?;
        }
        if let Some(start) = path.iter().position(|known| *known == element) {
            self.budget
                .admit_period(((path.len() - start) * self.inputs.len()) as u64)?;
            self.orbits.push(path.split_off(start));
        }
        Ok(())
    }
}

/// Adds each of `inputs` in turn and takes a step. `write` gets the digits.
#[inline]
pub(super) fn divide(
    system: &System,
    element: &mut [i64],
    inputs: &[i64],
    mut write: impl FnMut(u32),
) -> Result<()> {
    for input in inputs {
        element[0] += input;
        write(system.step(element).ok_or_else(out_of_budget)?);
    }
    Ok(())
}
