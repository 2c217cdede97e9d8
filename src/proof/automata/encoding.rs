//! How the values of a claim's variables are written as strings, for an automaton to read.
//!
//! Each variable is written on a *track* of its own, from the lowest position, and may be followed
//! by any number of zeros. There are two ways.
//!
//! - *By its digits.* Ring elements are written in their own base. Integers are written in an
//!   integer base that is a power of every base in the claim: −4 for −1+i, which is X⁴. One digit
//!   that is read then lets a form write a fixed number of its own digits.
//! - *By a mark.* A place k is a track of zeros with a single mark, so far along that the automaton
//!   meets it just when a form writes its digit number k.

#[cfg(feature = "cli")]
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::limits::too_many_letters;
use crate::numeration::limits::MAX_LETTERS;
use crate::numeration::{Base, Number, integer_power};
use crate::proof::claim::{Atom, Claim, Measure, Place, Quantity, Sort};
use crate::proof::linear::{Linear, Unknown};
use crate::proof::outcome::{Halt, Result};

pub(crate) struct Encoding {
    /// The base that variables are written in.
    pub(crate) base: Base,
    /// Its digits. The first is 0.
    pub(super) digits: Vec<Number>,
    /// The base as an integer, unless the variables range over a ring.
    pub(super) integer: Option<i64>,
    /// For each variable that is written by a mark, how fast it grows along its track.
    pub(super) rates: Vec<Option<Rate>>,
}

/// A fraction in lowest terms: a place grows by `units` in the course of `letters` letters.
///
/// Each letter has `units` slots for the mark, and the value k₀ + j has it in slot j·`letters` of
/// the whole track.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rate {
    pub(super) units: i64,
    pub(super) letters: i64,
}

impl Rate {
    pub(super) fn new(units: i64, letters: i64) -> Self {
        let common = units.gcd(&letters);
        Self {
            units: units / common,
            letters: letters / common,
        }
    }
}

/// The least power of X that is an integer: its exponent, and that integer.
fn least_power(base: &Base) -> Result<(usize, i64)> {
    let (exponent, power) = integer_power(base.ring()).map_err(|_| {
        Halt::undecided(format!(
            "no power of base {} is an integer, which integer variables need",
            base.brief()
        ))
        .hint("the domain z in ring works in any number system")
    })?;
    Ok((exponent, power.to_i64().ok_or_else(too_many_letters)?))
}

/// The exponent for which a power of `root` is `power`.
fn logarithm(root: i64, power: i64) -> Option<usize> {
    let exponent = power.unsigned_abs().ilog(root.unsigned_abs());
    (root.pow(exponent) == power).then_some(exponent as usize)
}

/// Whether the automaton can read an integer variable in `base`, with few enough letters to be
/// quick.
pub(crate) fn can_read_integers(base: &Base) -> bool {
    least_power(base).is_ok_and(|(_, power)| power.unsigned_abs() <= 1 << 12)
}

/// The least integer that is a power of every one of `bases`.
fn common_power(bases: &[Base]) -> Result<i64> {
    let roots = bases.iter().map(|base| Ok(least_power(base)?.1));
    let roots = roots.collect::<Result<Vec<_>>>()?;
    let first = roots.first().copied().unwrap_or(-2);
    // No two digits reach all integers in base 2.
    (1..)
        .map_while(|exponent| first.checked_pow(exponent))
        .filter(|&power| power != 2)
        .find(|&power| roots.iter().all(|&root| logarithm(root, power).is_some()))
        .ok_or_else(|| Halt::undecided("its measures are in bases that have no power in common"))
}

impl Encoding {
    pub(crate) fn new(claim: &Claim) -> Result<Self> {
        let (base, integer) = match claim.ring() {
            Some(base) => (base.clone(), None),
            None => {
                let common = common_power(&claim.bases())?;
                if common.unsigned_abs() > MAX_LETTERS as u64 {
                    return Err(too_many_letters());
                }
                (Base::integer(common)?, Some(common))
            }
        };
        if base.digit_count() as usize > MAX_LETTERS {
            return Err(too_many_letters());
        }
        let zero = base.string([]);
        let digit = |code: u32| match integer {
            Some(common) => Self::integer_digit(common, code.into()).into(),
            None => zero.value_of(code),
        };
        let mut encoding = Self {
            digits: (0..base.digit_count()).map(digit).collect(),
            base,
            integer,
            rates: vec![None; claim.variables.len()],
        };
        encoding.choose_rates(claim)?;
        encoding.check_digit_variables(claim)?;
        Ok(encoding)
    }

    /// In a positive base −1 replaces the largest digit, so that negative integers have digits too.
    pub(super) fn integer_digit(base: i64, code: i64) -> i64 {
        if code == base - 1 { -1 } else { code }
    }

    /// The digits that a form in `base` writes for each letter.
    pub(super) fn steps(&self, base: &Base) -> Result<usize> {
        match self.integer {
            Some(common) => {
                let (exponent, root) = least_power(base)?;
                Ok(exponent * logarithm(root, common).ok_or_else(too_many_letters)?)
            }
            None if base.coefficients() == self.base.coefficients() => Ok(1),
            None => Err(Halt::undecided(
                "beside a ring variable, only the base itself can be raised to a power",
            )),
        }
    }

    pub(crate) fn is_place(&self, variable: usize) -> bool {
        self.rates[variable].is_some()
    }

    /// A place in an exponent or in `digit` must keep up with the digits of its base. Any other
    /// rate would be sound, and is chosen so that comparisons take finitely many states.
    fn choose_rates(&mut self, claim: &Claim) -> Result<()> {
        for (Place { variable, step }, base) in uses_of_places(claim) {
            let rate = Rate::new(self.steps(base)? as i64, step.into());
            if *self.rates[variable].get_or_insert(rate) != rate {
                return Err(Halt::undecided(
                    "a variable that is a place must have the same factor throughout",
                ));
            }
        }
        // A variable is a place too if it is set against a measure, or against a place.
        let sums = claim.atoms.iter().filter_map(|atom| match atom {
            Atom::Within(sum, _) => Some((sum, false)),
            Atom::AtLeastZero(sum) => Some((sum, true)),
            _ => None,
        });
        loop {
            let mut unrated = Vec::new();
            for (sum, has_measures) in sums.clone() {
                if has_measures || sum.variables().any(|variable| self.is_place(variable)) {
                    for variable in sum.variables().filter(|&variable| !self.is_place(variable)) {
                        unrated.push((variable, self.matching_rate(claim, sum, variable)));
                    }
                }
            }
            let Some((variable, rate)) = unrated.into_iter().min_by_key(|(_, rate)| rate.is_none())
            else {
                return Ok(());
            };
            self.rates[variable] = Some(rate.unwrap_or(Rate::new(1, 1)));
        }
    }

    /// The rate at which `variable` keeps pace with a length or a place in `sum`.
    fn matching_rate(&self, claim: &Claim, sum: &Linear, variable: usize) -> Option<Rate> {
        let size = |factor: &Number| {
            factor
                .as_integer()?
                .abs()
                .to_i64()
                .filter(|&size| size < 1 << 12)
        };
        let own = size(&sum.terms[&Unknown::Variable(variable)])?;
        sum.terms.iter().find_map(|(unknown, factor)| {
            let other = match unknown {
                Unknown::Variable(index) => self.rates[*index]?,
                Unknown::Quantity(index) => match &claim.quantities[*index] {
                    Quantity::Measure(Measure::Length, written) => {
                        Rate::new(self.steps(&written.base).ok()? as i64, 1)
                    }
                    _ => return None,
                },
            };
            Some(Rate::new(other.units * size(factor)?, other.letters * own))
                .filter(|rate| rate.units.max(rate.letters) < 1 << 20)
        })
    }

    /// Refuses a variable that would have to be written in both ways, or in neither.
    fn check_digit_variables(&self, claim: &Claim) -> Result<()> {
        let both_ways = || {
            Halt::undecided(
                "a variable that is a place, or is set against a measure, cannot also stand in a \
                 form",
            )
        };
        for quantity in &claim.quantities {
            if let Quantity::Measure(_, written) = quantity
                && written.form.variables().any(|index| self.is_place(index))
            {
                return Err(both_ways());
            }
        }
        for (index, variable) in claim.variables.iter().enumerate() {
            match (&variable.sort, self.is_place(index)) {
                (Sort::Integer | Sort::Auxiliary, true) => {
                    claim.least_place(index)?;
                }
                (Sort::Integer | Sort::Auxiliary, false) if self.integer.is_none() => {
                    least_power(&self.base)?;
                    return Err(Halt::undecided(
                        "ring variables and integer variables are read in different bases",
                    ));
                }
                (_, true) => return Err(both_ways()),
                (_, false) => {}
            }
        }
        Ok(())
    }

    /// Enough letters to write every value of `variable` from `low` to `high`.
    #[cfg(feature = "cli")]
    pub(super) fn letters_for(&self, variable: usize, low: &BigInt, high: &BigInt) -> Option<u64> {
        Some(match self.rates[variable] {
            Some(rate) => {
                let letters: BigInt = (high - low) * rate.letters / rate.units + 1;
                letters.to_u32()?.into()
            }
            // With k digits, either set of digits reaches every integer up to |base|^(k−2).
            None => {
                let bits = low.bits().max(high.bits()) as f64;
                (bits / (self.digits.len() as f64).log2()) as u64 + 3
            }
        })
    }
}

/// Each place in an exponent or in `digit`, with the base whose digits it counts.
fn uses_of_places(claim: &Claim) -> impl Iterator<Item = (Place, &Base)> {
    let powers = claim
        .variables
        .iter()
        .filter_map(|variable| match &variable.sort {
            Sort::Power(power) => Some((power.place, &power.base)),
            _ => None,
        });
    let digits = claim
        .quantities
        .iter()
        .filter_map(|quantity| match quantity {
            Quantity::Measure(Measure::Digit { place, .. }, written) => {
                Some(((*place)?, &written.base))
            }
            _ => None,
        });
    powers.chain(digits)
}
