//! Variables that stand for a position among the digits: in an exponent, or in `digit`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::Builder;
use crate::numeration::{Base, Number};
use crate::proof::claim::{Atom, Measure, Place, Power, Quantity, Sort};
use crate::proof::formula::Formula;
use crate::proof::linear::{Linear, Unknown};
use crate::proof::outcome::{Halt, Result};

/// The largest step of a place, and the largest constant beside it.
const MAX_STEP: u32 = 1 << 12;
const MAX_OFFSET: i64 = 1 << 20;

/// A variable that equals a length, so that the length can serve as a place.
#[derive(Clone)]
pub(super) struct NamedLength {
    quantity: usize,
    variable: usize,
}

fn no_place() -> Halt {
    Halt::undecided("a place must be a constant, or a*k+c with a > 0, for a variable or a length k")
}

impl Builder {
    /// A position as a place, unless it is constant, and the constant to be added to that.
    pub(super) fn place(&mut self, position: &Linear) -> Result<(Option<Place>, i64)> {
        let position = if self.has_measures(position) {
            position.clone()
        } else {
            self.without_residues(position)?
        };
        let mut offset = position.constant.as_integer().ok_or_else(no_place)?.clone();
        let mut place = None;
        for (&unknown, step) in &position.terms {
            let step = step.as_integer().and_then(BigInt::to_u32);
            let step = step
                .filter(|&step| step <= MAX_STEP && place.is_none())
                .ok_or_else(no_place)?;
            let variable = match unknown {
                Unknown::Variable(index) => index,
                Unknown::Quantity(index) => self.name_length(index)?,
            };
            if !matches!(
                self.claim.variables[variable].sort,
                Sort::Integer | Sort::Auxiliary
            ) {
                return Err(no_place());
            }
            offset += self.claim.least_place(variable)? * step;
            place = Some(Place { variable, step });
        }
        let offset = offset
            .to_i64()
            .filter(|offset| offset.unsigned_abs() <= MAX_OFFSET.unsigned_abs());
        let offset = offset.ok_or_else(|| {
            Halt::exhausted("a place starts more than 2^20 digits from the point")
        })?;
        Ok((place, offset))
    }

    /// Has the variables of a real `sum` read as places, so that it adds up along a path.
    pub(crate) fn make_places(&mut self, sum: &Linear) -> Result<()> {
        let (_, primitive) = sum.primitive(&self.budget)?;
        self.test(Atom::AtLeastZero(primitive));
        Ok(())
    }

    fn name_length(&mut self, quantity: usize) -> Result<usize> {
        if let Some(known) = self.lengths.iter().find(|known| known.quantity == quantity) {
            return Ok(known.variable);
        }
        let Quantity::Measure(Measure::Length, written) = self.claim.quantities[quantity].clone()
        else {
            return Err(no_place());
        };
        let variable = self.declare(Sort::Auxiliary, [Some(1.into()), None]);
        let name = Linear::from(Unknown::Variable(variable));
        let length = Linear::from(Unknown::Quantity(quantity));
        let is_length = self.is_zero(&name.add(&length.neg(), &self.budget)?)?;
        // It needs a value where the form has no digits too, or such points would be lost.
        let is_one = self.is_zero(&name.plus(-1))?;
        self.claim.variables[variable].definition =
            self.has_digits(&written)?.choose(&is_length, &is_one);
        self.lengths.push(NamedLength { quantity, variable });
        Ok(variable)
    }

    /// `raised^exponent`, where `raised` is the number `base`, or its X.
    pub(crate) fn power(
        &mut self,
        raised: &Number,
        base: &Base,
        exponent: &Linear,
    ) -> Result<Linear> {
        let (place, offset) = self.place(exponent)?;
        let factor = raised.pow(&offset.into(), &self.budget)?;
        let Some(place) = place else {
            return Ok(Linear::constant(factor));
        };
        let sort = Sort::Power(Power {
            base: base.clone(),
            place,
            is_integer: raised.as_integer().is_some(),
        });
        let mut variables = self.claim.variables.iter();
        let index = match variables.position(|known| known.sort == sort) {
            Some(index) => index,
            None => self.declare(sort, [None, None]),
        };
        Linear::from(Unknown::Variable(index)).times(&factor, &self.budget)
    }

    /// Gives a variable that has no least value the one that `condition` demands of it, so that it
    /// can serve as a place. From then on, only points that meet `condition` may be asked for.
    pub(crate) fn narrow(&mut self, first: usize, condition: &Formula) {
        for (test, outcome) in condition.forced() {
            if let (Atom::Within(sum, [Some(low), _]), true) = (&self.claim.atoms[test], outcome)
                && let [index] = sum.variables().collect::<Vec<_>>()[..]
                && index >= first
                && self.claim.variables[index].sort == Sort::Integer
            {
                // In normal form, a sum of one variable is that variable.
                let [least, greatest] = &mut self.claim.variables[index].ends;
                // A variable must keep some value, even if none meets the condition.
                least.get_or_insert_with(|| greatest.as_ref().unwrap_or(low).min(low).clone());
            }
        }
    }
}
