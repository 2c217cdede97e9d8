//! The letters that the automaton reads: one digit of each variable.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::translation::linear::{Linear, Unknown};
use super::translation::model::Model;
use crate::language::{Problem, Result};
use crate::numeration::{Base, Budget, Number, integer_power};
use crate::proof::automata::tracks::Inputs;

/// The most letters: the digits of the base that is read, to the power of the number of variables.
const MAX_LETTERS: usize = 1 << 20;

/// How the variables are read.
pub(crate) struct Alphabet {
    pub(crate) base: Base,
    /// The first is 0.
    pub(super) digits: Vec<Number>,
    pub(super) variables: usize,
    /// The base as an integer, unless the variables range over a ring.
    pub(super) integer: Option<i64>,
}

/// The least power of X that is an integer: its exponent, and that integer.
pub(super) fn least_power(base: &Base) -> Result<(usize, i64)> {
    let (exponent, power) = integer_power(base.ring()).map_err(|_| {
        Problem::new(format!(
            "no power of base {} is an integer, which integer variables need",
            base.brief()
        ))
        .hint(
            "a variable over the whole ring works in any number system, as in: prove z in ring: \
             ...",
        )
    })?;
    Ok((exponent, power.to_i64().ok_or_else(too_many_letters)?))
}

pub(super) fn too_many_letters() -> Problem {
    Problem::new(
        "the automaton would have too many letters: the limit is 2^20 choices for one digit of \
         each variable",
    )
}

/// The exponent for which a power of `root` is `power`.
pub(super) fn logarithm(root: i64, power: i64) -> Option<usize> {
    let exponent = power.unsigned_abs().ilog(root.unsigned_abs());
    (root.pow(exponent) == power).then_some(exponent as usize)
}

/// Whether the automaton can read an integer variable in `base`.
pub(crate) fn can_read_integers(base: &Base) -> bool {
    least_power(base).is_ok_and(|(_, power)| power.unsigned_abs() <= 1 << 12)
}

impl Alphabet {
    pub(crate) fn new(model: &Model) -> Result<Self> {
        let variables = model.sizes.len();
        let admit = |count: u64| {
            u32::try_from(variables.max(1))
                .ok()
                .and_then(|variables| count.checked_pow(variables))
                .filter(|&letters| letters <= MAX_LETTERS as u64)
                .ok_or_else(too_many_letters)
        };
        if let Some(base) = &model.ring {
            admit(base.digit_count().into())?;
            let zero = base.string([]);
            return Ok(Self {
                base: base.clone(),
                digits: (0..base.digit_count())
                    .map(|code| zero.value_of(code))
                    .collect(),
                variables,
                integer: None,
            });
        }
        let roots = model
            .bases()
            .iter()
            .map(|base| Ok(least_power(base)?.1))
            .collect::<Result<Vec<_>>>()?;
        let first = roots.first().copied().unwrap_or(-2);
        // No two digits reach all integers in base 2.
        let mut powers = (1..)
            .map_while(|exponent| first.checked_pow(exponent))
            .filter(|&power| power != 2);
        let common =
            powers.find(|&power| roots.iter().all(|&root| logarithm(root, power).is_some()));
        let common = common.ok_or_else(|| {
            Problem::new("its measures are in bases that have no power in common")
        })?;
        admit(common.unsigned_abs())?;
        // In a positive base the digit −1 takes the place of the largest, so that negative integers
        // have digits.
        let digits = (0..common.abs())
            .map(|digit| if digit == common - 1 { -1 } else { digit }.into())
            .collect();
        Ok(Self {
            base: Base::integer(common)?,
            digits,
            variables,
            integer: Some(common),
        })
    }

    pub(super) fn letters(&self) -> usize {
        self.digits.len().pow(self.variables as u32)
    }

    /// The digits that a form in `base` writes for each letter.
    pub(super) fn steps(&self, base: &Base) -> Result<usize> {
        let Some(common) = self.integer else {
            return Ok(1);
        };
        let (exponent, root) = least_power(base)?;
        Ok(exponent * logarithm(root, common).ok_or_else(too_many_letters)?)
    }

    /// What each letter adds to `form`, in the ring of `base`.
    pub(super) fn inputs(&self, form: &Linear, base: &Base, budget: &Budget) -> Result<Inputs> {
        let of_variable = |variable| {
            let coefficient = form
                .terms
                .get(&Unknown::Variable(variable))
                .cloned()
                .unwrap_or(0.into());
            self.digits
                .iter()
                .map(|digit| element(base, &digit.mul(&coefficient, budget)?, budget))
                .collect()
        };
        let variables = (0..self.variables)
            .map(of_variable)
            .collect::<Result<Vec<_>>>()?;
        let bits = variables
            .iter()
            .flatten()
            .flatten()
            .map(BigInt::bits)
            .max()
            .unwrap_or(0) as usize
            + 256;
        if self.letters() * bits * (base.coefficients().len() - 1) > 1 << 31 {
            return Err(too_many_letters());
        }
        Ok(Inputs::new(base.coefficients().len() - 1, &variables))
    }

    pub(crate) fn values(&self, letters: &[u32], budget: &Budget) -> Result<Vec<Number>> {
        let count = self.digits.len();
        let value = |variable: usize| {
            let codes = letters
                .iter()
                .rev()
                .map(|&letter| (letter as usize / count.pow(variable as u32) % count) as u32);
            Ok(match self.integer {
                Some(_) => self.base.evaluate_list(
                    &codes
                        .map(|code| self.digits[code as usize].clone())
                        .collect::<Vec<_>>(),
                    budget,
                )?,
                None => self.base.evaluate(&self.base.string(codes), budget)?,
            })
        };
        (0..self.variables).map(value).collect()
    }
}

pub(super) fn element(base: &Base, number: &Number, budget: &Budget) -> Result<Vec<BigInt>> {
    base.element(number, budget)?
        .ok_or_else(|| Problem::new("a coefficient is not in the ring of the base"))
}
