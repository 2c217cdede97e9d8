//! Lengths, digit sums and residues as sums of weights along a path.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::tracks::{DivisionTrack, Inputs};

/// Coefficients and constants stay below these, so that no sum along a path overflows.
pub(crate) const MAX_COEFFICIENT: i64 = 1 << 24;
pub(crate) const MAX_CONSTANT: i64 = 1 << 50;

/// The numbers are those of division tracks and of residues.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gauge {
    Length(usize),
    DigitSum(usize),
    /// A value for each leading digit, by its code. The first is for the number 0.
    Head(usize, Arc<[i64]>),
    Residue(usize),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Weighted {
    pub(crate) terms: Vec<(Gauge, i64)>,
    pub(crate) constant: i64,
}

/// What one move settles of a form's digits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gain {
    pub(super) length: i64,
    pub(super) sum: i64,
    pub(super) head: Option<u32>,
}

impl Weighted {
    /// What a move adds. `residues` is empty but for the last move, which settles them.
    #[inline]
    pub(super) fn gain(&self, gains: &[Gain], residues: &[i64]) -> i128 {
        let of = |gauge: &Gauge| match gauge {
            Gauge::Length(track) => gains[*track].length,
            Gauge::DigitSum(track) => gains[*track].sum,
            Gauge::Head(track, values) => {
                gains[*track].head.map_or(0, |code| values[code as usize])
            }
            Gauge::Residue(index) => residues.get(*index).copied().unwrap_or(0),
        };
        self.terms
            .iter()
            .map(|(gauge, factor)| i128::from(of(gauge)) * i128::from(*factor))
            .sum()
    }
}

/// A sum of an integer form and of weights, modulo a number below 2^31.
pub(crate) struct Residue {
    pub(crate) modulus: i64,
    /// It may hold earlier residues.
    pub(crate) weighted: Weighted,
    /// What each letter adds to the form, if there is one, and the base that it is read in.
    pub(crate) form: Option<(Inputs, i64)>,
}

impl Residue {
    fn reduced(&self, z: i128) -> i64 {
        // It is below the modulus.
        z.rem_euclid(self.modulus.into()) as i64
    }

    /// A state holds the residue so far, and above it that of the place of the next letter.
    pub(super) fn start(&self) -> i64 {
        self.reduced(self.weighted.constant.into()) | i64::from(self.form.is_some()) << 32
    }

    #[inline]
    pub(super) fn step(
        &self,
        state: i64,
        input: Option<i64>,
        gains: &[Gain],
        residues: &[i64],
    ) -> i64 {
        let mut place = state >> 32;
        let mut sum = i128::from(state & 0xffff_ffff) + self.weighted.gain(gains, residues);
        if let Some((input, (_, base))) = input.zip(self.form.as_ref()) {
            sum += i128::from(place) * i128::from(input);
            place = self.reduced(i128::from(place) * i128::from(*base));
        }
        self.reduced(sum) | place << 32
    }

    /// What each class of letters adds.
    pub(super) fn inputs(&self) -> Vec<i64> {
        let modulus = BigInt::from(self.modulus);
        let inputs = self.form.iter().flat_map(|(inputs, _)| inputs.integers());
        inputs
            .map(|input| input.mod_floor(&modulus).to_i64().unwrap_or(0))
            .collect()
    }
}

/// Whether a weighted sum is at least 0. A state is the sum so far, until the outcome is certain.
pub(super) struct Counter {
    pub(super) weighted: Weighted,
    /// For each term: its track, if that can end, and the least and the most that it may still add.
    futures: Vec<(Option<usize>, [Option<i128>; 2])>,
}

impl Counter {
    pub(super) const TRUE: i64 = i64::MAX;
    pub(super) const FALSE: i64 = i64::MIN;

    pub(super) fn new(
        weighted: Weighted,
        divisions: &[DivisionTrack],
        residues: &[Residue],
    ) -> Self {
        let future = |(gauge, factor): &(Gauge, i64)| {
            let (track, mut range) = match gauge {
                Gauge::Length(track) => (Some(*track), [Some(1), None]),
                Gauge::DigitSum(track) => (
                    Some(*track),
                    [never_falls(&divisions[*track]).then_some(0), None],
                ),
                Gauge::Head(track, values) => (
                    Some(*track),
                    [
                        values[1..].iter().min().copied(),
                        values[1..].iter().max().copied(),
                    ],
                ),
                Gauge::Residue(index) => (None, [Some(0), Some(residues[*index].modulus - 1)]),
            };
            if *factor < 0 {
                range.reverse();
            }
            (
                track,
                range.map(|end| Some(i128::from(end?) * i128::from(*factor))),
            )
        };
        Self {
            futures: weighted.terms.iter().map(future).collect(),
            weighted,
        }
    }

    /// `has_ended` tells the tracks whose digits are over after this move.
    #[inline]
    pub(super) fn step(
        &self,
        state: i64,
        gains: &[Gain],
        has_ended: impl Fn(usize) -> bool,
    ) -> Option<i64> {
        if state == Self::TRUE || state == Self::FALSE {
            return Some(state);
        }
        let sum = i128::from(state) + self.weighted.gain(gains, &[]);
        let open = || {
            self.futures
                .iter()
                .filter(|(track, _)| !track.is_some_and(&has_ended))
        };
        let end = |side: usize| open().try_fold(sum, |sum, (_, range)| Some(sum + range[side]?));
        match (end(0), end(1)) {
            (Some(0..), _) => Some(Self::TRUE),
            (_, Some(..0)) => Some(Self::FALSE),
            _ => i64::try_from(sum)
                .ok()
                .filter(|sum| sum.unsigned_abs() < 1 << 62),
        }
    }
}

fn never_falls(track: &DivisionTrack) -> bool {
    track.system.outermost().into_iter().all(|code| {
        track
            .system
            .unusual(code)
            .is_none_or(|digit| digit[track.power] >= 0)
    })
}

/// Whether a counter for `weighted` has few states: all its unbounded terms pull one way, or they
/// are two lengths that keep pace. Its constant may be at most `reach` times the least of their
/// factors.
pub(super) fn is_countable(weighted: &Weighted, divisions: &[DivisionTrack], reach: i64) -> bool {
    let unbounded: Vec<_> = weighted
        .terms
        .iter()
        .filter(|(gauge, _)| matches!(gauge, Gauge::Length(_) | Gauge::DigitSum(_)))
        .collect();
    let Some(least) = unbounded.iter().map(|(_, factor)| factor.abs()).min() else {
        return true;
    };
    let is_near = weighted.constant.abs() / least <= reach
        && weighted
            .terms
            .iter()
            .all(|(_, factor)| factor.abs() / least <= reach);
    let pulls = |(gauge, factor): &&(Gauge, i64)| {
        factor.signum() == unbounded[0].1.signum()
            && !matches!(gauge, Gauge::DigitSum(track) if !never_falls(&divisions[*track]))
    };
    let keep_pace = match unbounded[..] {
        [(Gauge::Length(a), x), (Gauge::Length(b), y)] => {
            x * divisions[*a].steps as i64 + y * divisions[*b].steps as i64 == 0
        }
        _ => false,
    };
    is_near && (keep_pace || unbounded.iter().all(pulls))
}
