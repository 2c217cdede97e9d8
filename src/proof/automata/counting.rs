//! Counts and sums over all points of a box, place by place. Each point is one path.

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use rustc_hash::FxHashMap;

use super::limits::too_large;
use super::machine::Machine;
use super::states::States;
use crate::numeration::Budget;
use crate::numeration::limits::MAX_MOVES;
use crate::proof::outcome::Result;

/// The most memory for the counts at one place.
const MAX_BYTES: usize = 1 << 28;

/// What is known of the weights of all paths to one state.
pub(crate) trait Tally: Default {
    /// One path, of weight 0.
    fn unit() -> Self;
    /// Adds the paths of `other`, each `times` over and heavier by `weight`.
    fn add(&mut self, other: &Self, weight: i64, times: u32);
    fn bytes(&self) -> usize;
}

/// The number of the paths and the sum of their weights.
#[derive(Default)]
pub(crate) struct Moments {
    pub(crate) count: BigInt,
    pub(crate) total: BigInt,
}

impl Tally for Moments {
    fn unit() -> Self {
        Self {
            count: BigInt::one(),
            total: BigInt::ZERO,
        }
    }

    fn add(&mut self, other: &Self, weight: i64, times: u32) {
        self.total += (&other.count * weight + &other.total) * times;
        self.count += &other.count * times;
    }

    fn bytes(&self) -> usize {
        64 + self.total.bits() as usize / 4
    }
}

/// The number of paths of each weight.
#[derive(Default)]
pub(crate) struct Distribution(FxHashMap<i64, BigUint>);

impl Distribution {
    pub(crate) fn counts(self) -> impl Iterator<Item = (i64, BigUint)> {
        self.0.into_iter()
    }
}

impl Tally for Distribution {
    fn unit() -> Self {
        Self([(0, BigUint::one())].into_iter().collect())
    }

    fn add(&mut self, other: &Self, weight: i64, times: u32) {
        if self.0.is_empty() {
            self.0.reserve(other.0.len() + 8);
        }
        for (known, count) in &other.0 {
            let sum = self.0.entry(known + weight).or_default();
            if times == 1 {
                *sum += count
            } else {
                *sum += count * times
            }
        }
    }

    fn bytes(&self) -> usize {
        self.0
            .values()
            .map(|count| 64 + count.bits() as usize / 8)
            .sum()
    }
}

struct Layer<T> {
    states: States<i64>,
    tallies: Vec<T>,
}

impl<T: Tally> Layer<T> {
    fn new() -> Self {
        Self {
            states: States::new(),
            tallies: Vec::new(),
        }
    }

    fn add(&mut self, state: u32, from: &T, weight: i64, times: u32) {
        self.tallies.resize_with(self.states.len(), T::default);
        self.tallies[state as usize].add(from, weight, times);
    }
}

/// Tallies the points that meet the goal and have at most `places` digits. The machine has an
/// objective, and leaves no test open. `progress` gets the places read so far.
pub(super) fn count<T: Tally>(
    mut machine: Machine,
    places: u64,
    progress: &dyn Fn(u64),
    budget: &Budget,
) -> Result<T> {
    let mut layer = Layer::<T>::new();
    machine.starts(|state, weights| {
        let number = layer.states.number(state)?;
        layer.add(number, &T::unit(), weights[0], 1);
        Ok(())
    })?;
    let mut edges = FxHashMap::<(u32, i64), u32>::default();
    for place in 0..places {
        progress(place);
        let mut next = Layer::<T>::new();
        let allowed = machine.allowance;
        let mut bytes = 0;
        for (number, tally) in layer.tallies.iter().enumerate() {
            let state = layer.states.get(number);
            if !machine.is_alive(state) {
                continue;
            }
            machine.moves(state, budget, |_, state, weights| {
                *edges
                    .entry((next.states.number(state)?, weights[0]))
                    .or_default() += 1;
                Ok(())
            })?;
            let size = tally.bytes();
            for ((target, weight), times) in edges.drain() {
                budget.check()?;
                next.add(target, tally, weight, times);
                // This overrates the memory, so the true figure is taken whenever it seems far too
                // much.
                bytes += size;
                if bytes > 2 * MAX_BYTES {
                    bytes = next.tallies.iter().map(T::bytes).sum();
                    if bytes > MAX_BYTES {
                        return Err(too_large());
                    }
                }
            }
            if allowed - machine.allowance > MAX_MOVES {
                return Err(too_large());
            }
        }
        layer = next;
    }
    let mut total = T::default();
    for (number, tally) in layer.tallies.iter().enumerate() {
        if let Some((_, weights)) = machine.ending(layer.states.get(number), budget)? {
            total.add(tally, weights[0], 1);
        }
    }
    Ok(total)
}
