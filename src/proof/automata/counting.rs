//! Counts and sums over all points of a box, place by place. Each point is one path, so it is
//! enough to keep, for each state, a tally of the paths that lead to it.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use rustc_hash::FxHashMap;

use super::limits::too_large;
use super::machine::Machine;
use super::states::States;
use crate::numeration::Budget;
use crate::numeration::integer::parallel_map;
use crate::numeration::limits::MAX_MOVES;
use crate::proof::outcome::Result;

/// The most memory for the tallies at one place.
const MAX_BYTES: usize = 1 << 28;
/// From this size on, the tallies at one place are worth the hand-over to other cores.
const PARALLEL_BYTES: usize = 1 << 18;

/// The paths of a tally, each `times` over and heavier by `weight`.
pub(crate) struct Inflow<'a, T> {
    from: &'a T,
    weight: i64,
    times: u32,
}

/// What is known of the weights of all paths to one state.
pub(crate) trait Tally: Default + Send + Sync {
    /// One path, of weight 0.
    fn unit() -> Self;
    /// All these paths together. It takes the memory that it needs from `bytes_left`.
    fn gather(inflows: &[Inflow<Self>], bytes_left: &AtomicUsize, budget: &Budget) -> Result<Self>;
}

fn take(bytes_left: &AtomicUsize, bytes: usize) -> Result<()> {
    let less = |left: usize| left.checked_sub(bytes);
    let taken = bytes_left.fetch_update(Relaxed, Relaxed, less);
    taken.map(drop).map_err(|_| too_large())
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

    fn gather(inflows: &[Inflow<Self>], bytes_left: &AtomicUsize, budget: &Budget) -> Result<Self> {
        budget.check()?;
        let mut all = Self::default();
        for &Inflow {
            from,
            weight,
            times,
        } in inflows
        {
            all.total += (&from.count * weight + &from.total) * times;
            all.count += &from.count * times;
        }
        take(bytes_left, 64 + all.total.bits() as usize / 4)?;
        Ok(all)
    }
}

/// The number of paths of each weight.
///
/// There may be thousands of counts with thousands of bits, and all are added at every place. So
/// they lie side by side in one vector, each in `width` limbs from the lowest.
#[derive(Default)]
pub(crate) struct Distribution {
    /// Ascending.
    weights: Vec<i64>,
    limbs: Vec<u64>,
    width: usize,
    /// Of all weights together.
    paths: BigUint,
}

impl Distribution {
    pub(crate) fn counts(&self) -> impl Iterator<Item = (i64, BigUint)> {
        let count = |limbs: &[u64]| {
            BigUint::from_bytes_le(
                &limbs
                    .iter()
                    .flat_map(|limb| limb.to_le_bytes())
                    .collect::<Vec<_>>(),
            )
        };
        self.weights.iter().copied().zip(self.rows().map(count))
    }

    fn rows(&self) -> impl Iterator<Item = &[u64]> {
        self.limbs.chunks(self.width.max(1))
    }
}

/// `sum += times·term`, where the result is known to fit.
#[inline]
fn add_multiple(sum: &mut [u64], term: &[u64], times: u64) {
    let (low, high) = sum.split_at_mut(term.len());
    let mut carry = 0;
    if times == 1 {
        let mut overflows = false;
        for (own, &limb) in low.iter_mut().zip(term) {
            (*own, overflows) = own.carrying_add(limb, overflows);
        }
        carry = overflows.into();
    } else {
        for (own, &limb) in low.iter_mut().zip(term) {
            (*own, carry) = limb.carrying_mul_add(times, carry, *own);
        }
    }
    for own in high {
        let overflows;
        (*own, overflows) = own.overflowing_add(carry);
        carry = overflows.into();
    }
}

impl Tally for Distribution {
    fn unit() -> Self {
        Self {
            weights: vec![0],
            limbs: vec![1],
            width: 1,
            paths: BigUint::one(),
        }
    }

    fn gather(inflows: &[Inflow<Self>], bytes_left: &AtomicUsize, budget: &Budget) -> Result<Self> {
        let mut all = Self::default();
        for inflow in inflows {
            budget.check()?;
            all.paths += &inflow.from.paths * inflow.times;
            all.weights.extend(
                inflow
                    .from
                    .weights
                    .iter()
                    .map(|known| known + inflow.weight),
            );
            // This sort merges the two runs.
            all.weights.sort();
            all.weights.dedup();
        }
        all.width = all.paths.bits().div_ceil(64) as usize;
        take(bytes_left, 64 + 8 * all.weights.len() * (all.width + 1))?;
        all.limbs = vec![0; all.weights.len() * all.width];
        for &Inflow {
            from,
            weight,
            times,
        } in inflows
        {
            budget.check()?;
            let mut row = 0;
            for (known, count) in from.weights.iter().zip(from.rows()) {
                while all.weights[row] != known + weight {
                    row += 1;
                }
                add_multiple(
                    &mut all.limbs[row * all.width..][..all.width],
                    count,
                    times.into(),
                );
            }
        }
        Ok(all)
    }
}

/// The states at the next place, each with the paths that come into it.
struct Arrivals<'a, T> {
    states: States<i64>,
    inflows: Vec<Vec<Inflow<'a, T>>>,
}

impl<'a, T: Tally> Arrivals<'a, T> {
    fn new() -> Self {
        Self {
            states: States::new(),
            inflows: Vec::new(),
        }
    }

    fn add(&mut self, state: u32, from: &'a T, weight: i64, times: u32) {
        self.inflows.resize_with(self.states.len(), Vec::new);
        self.inflows[state as usize].push(Inflow {
            from,
            weight,
            times,
        });
    }

    /// The states and their tallies. `bytes` is the size of those of the place before, and becomes
    /// the size of these.
    fn gathered(self, bytes: &mut usize, budget: &Budget) -> Result<(States<i64>, Vec<T>)> {
        let bytes_left = AtomicUsize::new(MAX_BYTES);
        let gather = |state: usize| T::gather(&self.inflows[state], &bytes_left, budget);
        let count = self.inflows.len();
        let tallies: Result<_> = if *bytes >= PARALLEL_BYTES {
            parallel_map(count, gather).into_iter().collect()
        } else {
            (0..count).map(gather).collect()
        };
        *bytes = MAX_BYTES - bytes_left.into_inner();
        Ok((self.states, tallies?))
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
    let unit = T::unit();
    let mut first = Arrivals::new();
    machine.starts(|state, weights| {
        let number = first.states.number(state)?;
        first.add(number, &unit, weights[0], 1);
        Ok(())
    })?;
    let mut bytes = 0;
    let (mut states, mut tallies) = first.gathered(&mut bytes, budget)?;
    let mut edges = FxHashMap::<(u32, i64), u32>::default();
    for place in 0..places {
        progress(place);
        let mut next = Arrivals::new();
        let allowed = machine.allowance;
        let mut edge_count = 0;
        for (number, tally) in tallies.iter().enumerate() {
            let state = states.get(number);
            if !machine.is_alive(state) {
                continue;
            }
            machine.moves(state, budget, |_, state, weights| {
                *edges
                    .entry((next.states.number(state)?, weights[0]))
                    .or_default() += 1;
                Ok(())
            })?;
            edge_count += edges.len();
            for ((target, weight), times) in edges.drain() {
                next.add(target, tally, weight, times);
            }
            if allowed - machine.allowance > MAX_MOVES
                || edge_count > MAX_BYTES / size_of::<Inflow<T>>()
            {
                return Err(too_large());
            }
        }
        (states, tallies) = next.gathered(&mut bytes, budget)?;
    }
    let mut inflows = Vec::new();
    for (number, from) in tallies.iter().enumerate() {
        if let Some((_, weights)) = machine.ending(states.get(number), budget)? {
            inflows.push(Inflow {
                from,
                weight: weights[0],
                times: 1,
            });
        }
    }
    T::gather(&inflows, &AtomicUsize::new(MAX_BYTES), budget)
}
