//! A comparison of measures that is followed in the state, and not left to the weight of the path.

use super::encoding::Rate;
use super::parts::Parts;
use super::weights::{Gains, Summand, Weighted};

/// Whether a weighted sum is at least 0. A state is the sum so far, until the outcome is certain.
pub(super) struct Counter {
    pub(super) weighted: Weighted,
    /// For each term, the least and the most that it may still add until it is complete.
    futures: Vec<[Option<i128>; 2]>,
}

impl Counter {
    pub(super) const TRUE: i64 = i64::MAX;
    pub(super) const FALSE: i64 = i64::MIN;

    pub(super) fn new(weighted: Weighted, parts: &Parts) -> Self {
        let future = |(summand, factor): &(Summand, i64)| {
            let mut range = future(summand, parts);
            if *factor < 0 {
                range.reverse();
            }
            range.map(|end| Some(i128::from(end?) * i128::from(*factor)))
        };
        Self {
            futures: weighted.terms.iter().map(future).collect(),
            weighted,
        }
    }

    /// `is_complete` tells the summands that add nothing after this move. `None` if the sum has
    /// grown too large.
    #[inline]
    pub(super) fn step(
        &self,
        state: i64,
        gains: &Gains,
        is_complete: impl Fn(&Summand) -> bool,
    ) -> Option<i64> {
        if state == Self::TRUE || state == Self::FALSE {
            return Some(state);
        }
        let sum = i128::from(state) + self.weighted.gain(gains);
        let extreme = |side: usize| {
            let terms = self.weighted.terms.iter().zip(&self.futures);
            terms
                .filter(|((summand, _), _)| !is_complete(summand))
                .try_fold(sum, |sum, (_, range)| Some(sum + range[side]?))
        };
        match (extreme(0), extreme(1)) {
            (Some(0..), _) => Some(Self::TRUE),
            (_, Some(..0)) => Some(Self::FALSE),
            _ => i64::try_from(sum)
                .ok()
                .filter(|sum| sum.unsigned_abs() < 1 << 62),
        }
    }
}

/// The least and the most that a summand may still add, while it is not complete.
fn future(summand: &Summand, parts: &Parts) -> [Option<i64>; 2] {
    match summand {
        Summand::Length(_) => [Some(1), None],
        Summand::Place(_) => [Some(0), None],
        Summand::DigitSum(track) if parts.divisions[*track].worths()[0] < 0 => [None, None],
        Summand::DigitSum(_) => [Some(0), None],
        Summand::Leading(_, values) => {
            [values[1..].iter().min(), values[1..].iter().max()].map(Option::<&i64>::copied)
        }
        Summand::Digit(track) => parts.divisions[parts.digits[*track].division]
            .worths()
            .map(Some),
        Summand::Residue(index) => [Some(0), Some(parts.residues[*index].modulus - 1)],
    }
}

/// Whether a counter for `weighted` has few states: its unbounded terms all move it one way, or
/// they are two lengths or places that cancel until one of them is complete. Its constant and its
/// factors may be at most `reach` times the least of their factors.
pub(super) fn is_countable(weighted: &Weighted, parts: &Parts, reach: i64) -> bool {
    let terms = weighted.terms.iter();
    let unbounded: Vec<_> = terms
        .clone()
        .filter(|(summand, _)| future(summand, parts)[1].is_none())
        .collect();
    let Some(least) = unbounded.iter().map(|(_, factor)| factor.abs()).min() else {
        return true;
    };
    let is_near = weighted.constant.abs() / least <= reach
        && terms
            .clone()
            .all(|(_, factor)| factor.abs() / least <= reach);
    let move_one_way = unbounded.iter().all(|(summand, factor)| {
        factor.signum() == unbounded[0].1.signum() && future(summand, parts)[0].is_some()
    });
    let rate = |(summand, factor): &(Summand, i64)| {
        let Rate { units, letters } = match summand {
            Summand::Length(track) => Rate::new(parts.divisions[*track].steps as i64, 1),
            Summand::Place(track) => parts.places[*track].rate,
            _ => return None,
        };
        Some(Rate::new(units * factor, letters))
    };
    let cancel = match unbounded[..] {
        [a, b] => rate(a)
            .zip(rate(b))
            .is_some_and(|(a, b)| a == Rate::new(-b.units, b.letters)),
        _ => false,
    };
    is_near && (move_one_way || cancel)
}
