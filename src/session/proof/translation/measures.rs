//! Lengths, digit sums and λ of forms.

use num_traits::One;

use super::linear::Linear;
use super::model::{Atom, Measure, Model, Quantity, Spelled};
use super::term::Term;
use crate::language::{Problem, Result};
use crate::numeration::{Base, Number, Penney};
use crate::proof::formula::Formula;

/// The most places after the point that a form may need.
const MAX_PLACES: usize = 8;

/// A form times the first power of X that puts it in the ring.
struct Shifted {
    whole: Spelled,
    /// The form times each lower power, from 1 on.
    earlier: Vec<Linear>,
}

/// 1, X, X², … as values.
pub(crate) fn ring_basis(base: &Base) -> Vec<Number> {
    let degree = base.coefficients().len() - 1;
    let unit = |power| {
        (0..degree)
            .map(|index| i64::from(index == power))
            .collect::<Vec<_>>()
    };
    (0..degree)
        .map(|power| base.small_number(&unit(power)))
        .collect()
}

impl Model {
    /// The length of `form`, and the condition that it has digits at all.
    pub(crate) fn length(&mut self, form: &Linear, base: &Base) -> Result<(Term, Formula)> {
        let Shifted { whole, earlier } = self.shifted(form, base)?;
        let has_digits = self.has_digits(&whole)?;
        let mut term = Term::from(self.quantity(Quantity::Measure(Measure::Length, whole)));
        let places = earlier.len();
        if places > 0 {
            // A digit stands before the point, and zeros at the end are not written.
            term = self.extreme([term, Linear::constant(places as u64 + 1).into()], true)?;
            let mut saved = Term::from(Linear::constant(0));
            for (needed, form) in earlier.iter().enumerate().rev() {
                saved = Term::choice(
                    self.is_in_ring(form, base)?,
                    Linear::constant(needed as i64 - places as i64).into(),
                    saved,
                );
            }
            term = self.add(&term, &saved)?;
        }
        Ok((term, has_digits))
    }

    /// The digit sum of `form`, and the condition that it has digits at all. Digits that are no
    /// integers are added up one coefficient at a time.
    pub(crate) fn digit_sum(&mut self, form: &Linear, base: &Base) -> Result<(Term, Formula)> {
        let budget = &self.budget.clone();
        let whole = self.shifted(form, base)?.whole;
        let has_digits = self.has_digits(&whole)?;
        let digits = || base.set().into_iter().flat_map(|set| set.elements());
        let mut sum = Linear::constant(0);
        for (power, unit) in ring_basis(base).iter().enumerate() {
            if power == 0 || digits().any(|digit| digit[power] != 0) {
                let part =
                    self.quantity(Quantity::Measure(Measure::DigitSum(power), whole.clone()));
                sum = sum.add(&part.times(unit, budget)?, budget)?;
            }
        }
        Ok((sum.into(), has_digits))
    }

    fn has_digits(&mut self, spelled: &Spelled) -> Result<Formula> {
        let is_system = spelled.base.decide_cns(&self.budget.impatient())?.holds() == Some(true);
        Ok(if is_system {
            Formula::Constant(true)
        } else {
            self.test(Atom::HasDigits(spelled.clone()))
        })
    }

    fn shifted(&mut self, form: &Linear, base: &Base) -> Result<Shifted> {
        let budget = &self.budget.clone();
        if self.ring.as_ref().is_some_and(|ring| {
            (ring.coefficients(), ring.root()) != (base.coefficients(), base.root())
        }) {
            return Err(Problem::new(
                "ring variables are measured only in the base whose ring it is",
            ));
        }
        let is_element = |number: &Number| {
            base.element(number, budget)
                .is_ok_and(|element| element.is_some())
        };
        let mut form = self
            .without_residues(form)?
            .map(|number| base.reduced(number, budget))?;
        let mut earlier = Vec::new();
        while !form.numbers().all(is_element) {
            if earlier.len() == MAX_PLACES {
                return Err(Problem::new(
                    "its argument need not have finite digits, or needs more than 8 places after \
                     the point",
                ));
            }
            let next = form.map(|number| base.times_x(number, budget))?;
            earlier.push(std::mem::replace(&mut form, next));
        }
        let whole = Spelled {
            form,
            base: base.clone(),
        };
        Ok(Shifted { whole, earlier })
    }

    fn is_in_ring(&mut self, form: &Linear, base: &Base) -> Result<Formula> {
        let budget = &self.budget.clone();
        let mut conditions = Vec::new();
        for power in 0..base.coefficients().len() - 1 {
            let coefficient = form.map(|number| {
                let (mut numerator, denominator) = base.as_quotient(number, budget)?;
                Number::from(numerator.swap_remove(power)).over(denominator)
            })?;
            let fraction = self.divide(&coefficient, &1.into(), false)?;
            conditions.push(self.is_zero(&fraction)?);
        }
        Ok(Formula::all(conditions))
    }

    /// A sum of variables with integer coefficients.
    pub(crate) fn integer_form(&mut self, form: &Linear) -> Result<Linear> {
        let form = self.without_residues(form)?;
        if !self.is_real(&form) || !form.denominator().is_one() {
            return Err(Problem::new(
                "this takes integers, and its value need not be one",
            ));
        }
        Ok(form)
    }

    /// A value for each leading digit of an integer form in base −c.
    pub(crate) fn head(
        &mut self,
        form: &Linear,
        negabase: &Base,
        values: impl Iterator<Item = i64>,
    ) -> Result<Linear> {
        let spelled = Spelled {
            form: self.integer_form(form)?,
            base: negabase.clone(),
        };
        Ok(self.quantity(Quantity::Measure(Measure::Head(values.collect()), spelled)))
    }

    /// As the paper defines it: the length of the block for the leading digit in base −c.
    pub(crate) fn lambda(&mut self, form: &Linear, penney: &Penney) -> Result<Linear> {
        self.head(
            form,
            penney.negabase(),
            penney.blocks().iter().map(|block| block.length() as i64),
        )
    }
}
