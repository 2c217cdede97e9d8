//! Lengths, digit sums and residues as sums of weights along a path.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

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
    pub(super) modulus: i64,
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
