//! Lengths, digit sums and residues as sums of weights along a path.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::encoding::Rate;
use super::machine::Parts;
use super::tracks::Inputs;

/// Something that adds up along a path. The number is that of its track.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Summand {
    Length(usize),
    DigitSum(usize),
    /// A value for each leading digit, by its code. The first is for the number 0.
    Leading(usize, Arc<[i64]>),
    /// How far a place is above its least value.
    Place(usize),
    Digit(usize),
    Residue(usize),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Weighted {
    pub(super) terms: Vec<(Summand, i64)>,
    pub(super) constant: i64,
}

/// What one move settles of a form's digits.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gain {
    pub(super) length: i64,
    pub(super) sum: i64,
    pub(super) leading: Option<u32>,
}

/// What one move adds on each track.
#[derive(Clone, Debug, Default)]
pub(super) struct Gains {
    pub(super) divisions: Vec<Gain>,
    pub(super) places: Vec<i64>,
    pub(super) digits: Vec<i64>,
    /// A remainder is known only at the end, so this is empty until then.
    pub(super) residues: Vec<i64>,
}

impl Weighted {
    /// What a move adds.
    #[inline]
    pub(super) fn gain(&self, gains: &Gains) -> i128 {
        let of = |summand: &Summand| match summand {
            Summand::Length(track) => gains.divisions[*track].length,
            Summand::DigitSum(track) => gains.divisions[*track].sum,
            Summand::Leading(track, values) => {
                (gains.divisions[*track].leading).map_or(0, |code| values[code as usize])
            }
            Summand::Place(track) => gains.places[*track],
            Summand::Digit(track) => gains.digits[*track],
            Summand::Residue(index) => gains.residues.get(*index).copied().unwrap_or(0),
        };
        self.terms
            .iter()
            .map(|(summand, factor)| i128::from(of(summand)) * i128::from(*factor))
            .sum()
    }
}

/// A sum of an integer form and of weights, modulo a number below 2^31.
///
/// The low 32 bits of a state are the remainder so far. The bits above them are the remainder of
/// the power of the base that the next letter is multiplied by.
pub(super) struct Residue {
    modulus: i64,
    /// It may hold earlier residues.
    weighted: Weighted,
    form: Option<ResidueForm>,
}

struct ResidueForm {
    inputs: Inputs,
    /// The remainder of what each class of letters adds.
    remainders: Vec<i64>,
    base: i64,
}

impl Residue {
    /// `form` is what each letter adds to the form, and the base that is read.
    pub(super) fn new(modulus: i64, weighted: Weighted, form: Option<(Inputs, i64)>) -> Self {
        let divisor = BigInt::from(modulus);
        let remainder = |input: &[BigInt]| input[0].mod_floor(&divisor).to_i64().unwrap_or(0);
        let form = form.map(|(inputs, base)| ResidueForm {
            remainders: inputs.elements().map(remainder).collect(),
            inputs,
            base,
        });
        Self {
            modulus,
            weighted,
            form,
        }
    }

    fn reduced(&self, z: i128) -> i64 {
        // It is below the modulus.
        z.rem_euclid(self.modulus.into()) as i64
    }

    pub(super) fn start(&self) -> i64 {
        self.reduced(self.weighted.constant.into()) | i64::from(self.form.is_some()) << 32
    }

    pub(super) fn value(state: i64) -> i64 {
        state & 0xffff_ffff
    }

    /// The first move and the last read no letter.
    #[inline]
    pub(super) fn step(&self, state: i64, letter: Option<usize>, gains: &Gains) -> i64 {
        let mut power = state >> 32;
        let mut sum = i128::from(Self::value(state)) + self.weighted.gain(gains);
        if let Some((letter, form)) = letter.zip(self.form.as_ref()) {
            sum += i128::from(power) * i128::from(form.remainders[form.inputs.class(letter)]);
            power = self.reduced(i128::from(power) * i128::from(form.base));
        }
        self.reduced(sum) | power << 32
    }
}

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
