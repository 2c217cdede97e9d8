//! The letters that an automaton reads: one symbol from the track of each of its variables.
//!
//! A letter is a number in a mixed radix, in which the first variable changes fastest. The letter 0
//! has 0 on every track. On the track of a place, the symbol s + 1 is a mark in slot s.

use num_bigint::BigInt;

use super::encoding::Encoding;
use super::limits::too_many_letters;
use super::tracks::Inputs;
use crate::numeration::limits::MAX_LETTERS;
use crate::numeration::{Base, Budget, Number};
use crate::proof::claim::{Claim, Power, Sort};
use crate::proof::linear::{Linear, Unknown};
use crate::proof::outcome::{Halt, Result};

#[derive(Clone, Debug)]
pub(super) struct Alphabet {
    /// Ascending.
    pub(super) variables: Vec<usize>,
    /// How many symbols the track of each has.
    sizes: Vec<usize>,
    pub(super) letters: usize,
}

impl Alphabet {
    pub(super) fn new(
        encoding: &Encoding,
        variables: impl IntoIterator<Item = usize>,
    ) -> Result<Self> {
        let mut variables = Vec::from_iter(variables);
        variables.sort_unstable();
        variables.dedup();
        let size = |&variable: &usize| match encoding.rates[variable] {
            Some(rate) => rate.units as usize + 1,
            None => encoding.digits.len(),
        };
        let sizes: Vec<_> = variables.iter().map(size).collect();
        let letters = sizes.iter().try_fold(1, |letters: usize, size| {
            letters
                .checked_mul(*size)
                .filter(|&letters| letters <= MAX_LETTERS)
        });
        Ok(Self {
            variables,
            sizes,
            letters: letters.ok_or_else(too_many_letters)?,
        })
    }

    /// The symbol of `variable`, which must be one of its own, in each letter.
    pub(super) fn symbols(&self, variable: usize) -> Vec<u32> {
        self.restriction(&[variable])
    }

    /// For each letter, the letter that is left of it on the tracks of some of its `variables`.
    pub(super) fn restriction(&self, variables: &[usize]) -> Vec<u32> {
        let mut letters = vec![0];
        let mut stride = 1;
        for (variable, &size) in self.variables.iter().zip(&self.sizes) {
            let is_kept = variables.contains(variable);
            let step = if is_kept { stride } else { 0 };
            letters = (0..size as u32)
                .flat_map(|symbol| letters.iter().map(move |low| low + symbol * step))
                .collect();
            if is_kept {
                stride *= size as u32;
            }
        }
        letters
    }

    /// What each letter adds to `form`, in the ring of `base`.
    pub(super) fn inputs(
        &self,
        form: &Linear,
        base: &Base,
        (claim, encoding): (&Claim, &Encoding),
        budget: &Budget,
    ) -> Result<Inputs> {
        let mut tracks: Vec<_> = self
            .sizes
            .iter()
            .map(|&size| vec![Number::from(0); size])
            .collect();
        for (unknown, coefficient) in &form.terms {
            let &Unknown::Variable(index) = unknown else {
                continue;
            };
            let marks;
            let (variable, worths) = match &claim.variables[index].sort {
                Sort::Power(power) => {
                    marks = worths_of_marks(power, encoding, budget)?;
                    (power.place.variable, &marks)
                }
                _ if encoding.is_place(index) => {
                    return Err(Halt::Fault("a place is read as a form"));
                }
                _ => (index, &encoding.digits),
            };
            let track = self.variables.binary_search(&variable);
            let track = track.map_err(|_| Halt::Fault("a variable has no track"))?;
            for (sum, worth) in tracks[track].iter_mut().zip(worths) {
                *sum = sum.add(&worth.mul(coefficient, budget)?, budget)?;
            }
        }
        let elements = |track: &Vec<Number>| -> Result<Vec<_>> {
            track.iter().map(|sum| element(base, sum, budget)).collect()
        };
        let tracks = tracks.iter().map(elements).collect::<Result<Vec<_>>>()?;
        let degree = base.coefficients().len() - 1;
        let bits = tracks.iter().flatten().flatten().map(BigInt::bits).max();
        if self.letters as u64 * (bits.unwrap_or(0) + 256) * degree as u64 > 1 << 31 {
            return Err(too_many_letters());
        }
        Inputs::new(degree, &tracks)
    }

    /// The value of each variable of the claim that `word` spells. Those without a track get 0.
    pub(super) fn values(
        &self,
        word: &[u32],
        (claim, encoding): (&Claim, &Encoding),
        budget: &Budget,
    ) -> Result<Vec<Number>> {
        let mut values = vec![Number::from(0); claim.variables.len()];
        let mut stride = 1;
        for (&variable, &size) in self.variables.iter().zip(&self.sizes) {
            let symbols = word.iter().map(|&letter| letter / stride % size as u32);
            values[variable] = match (encoding.rates[variable], encoding.integer) {
                (Some(rate), _) => {
                    let mark = symbols.zip(0..).find(|&(symbol, _)| symbol > 0);
                    let (symbol, letter) = mark.ok_or(Halt::Fault("a place has no mark"))?;
                    let slot = letter * rate.units + i64::from(symbol) - 1;
                    (claim.least_place(variable)? + slot / rate.letters).into()
                }
                (None, Some(_)) => {
                    let digits = symbols
                        .rev()
                        .map(|code| encoding.digits[code as usize].clone());
                    encoding
                        .base
                        .evaluate_list(&digits.collect::<Vec<_>>(), budget)?
                }
                (None, None) => encoding
                    .base
                    .evaluate(&encoding.base.string(symbols.rev()), budget)?,
            };
            stride *= size as u32;
        }
        for (index, variable) in claim.variables.iter().enumerate() {
            if let Sort::Power(Power { base, place, .. }) = &variable.sort
                && self.variables.contains(&place.variable)
                && let Some(k) = values[place.variable].as_integer()
            {
                let exponent = (k - claim.least_place(place.variable)?) * place.step;
                values[index] = power_of_x(base, &exponent, budget)?;
            }
        }
        Ok(values)
    }
}

fn power_of_x(base: &Base, exponent: &BigInt, budget: &Budget) -> Result<Number> {
    let x = base
        .root_number()
        .unwrap_or_else(|| Number::polynomial([0, 1]));
    Ok(base.reduced(&x.pow(exponent, budget)?, budget)?)
}

/// What each symbol on the track of a place adds to a power. A mark in slot s of letter j stands
/// for X^(gs) times the j-th power of the base that is read, where a slot is g digits wide.
fn worths_of_marks(power: &Power, encoding: &Encoding, budget: &Budget) -> Result<Vec<Number>> {
    let rate =
        encoding.rates[power.place.variable].ok_or(Halt::Fault("an exponent is no place"))?;
    let width = i64::from(power.place.step) / rate.letters;
    let marks = (0..rate.units).map(|slot| power_of_x(&power.base, &(width * slot).into(), budget));
    std::iter::once(Ok(0.into())).chain(marks).collect()
}

pub(super) fn element(base: &Base, number: &Number, budget: &Budget) -> Result<Vec<BigInt>> {
    base.element(number, budget)?
        .ok_or_else(|| Halt::undecided("a coefficient is not in the ring of the base"))
}
