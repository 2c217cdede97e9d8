//! Lengths, digit sums and λ of forms.

use num_traits::One;

use super::linear::Linear;
use super::model::{Atom, Measure, Model, Quantity, Spelled};
use super::term::Term;
use crate::language::{Problem, Result};
use crate::numeration::automata::formula::Formula;
use crate::numeration::{Base, Digit, Number, Penney};

/// The most places after the point that a form may need.
const MAX_PLACES: usize = 8;

impl Model {
    /// The length or the digit sum of `form`, and the condition that it has digits at all.
    pub(crate) fn measure(
        &mut self,
        measure: Measure,
        form: &Linear,
        base: &Base,
    ) -> Result<(Term, Formula)> {
        let budget = &self.budget.clone();
        let is_integer = |digit: &Digit| digit.value.as_integer().is_some();
        if measure == Measure::DigitSum
            && base
                .set()
                .is_some_and(|set| !set.digits().iter().all(is_integer))
        {
            return Err(Problem::new(
                "a digit sum is followed only where all digits are integers",
            ));
        }
        if self.ring.as_ref().is_some_and(|ring| {
            (ring.coefficients(), ring.root()) != (base.coefficients(), base.root())
        }) {
            return Err(Problem::new(
                "ring variables are measured only in the base whose ring it is",
            ));
        }
        // The form, and its products with X up to the first that lies in the ring.
        let mut shifted = vec![
            self.without_residues(form)?
                .map(|number| base.reduced(number, budget))?,
        ];
        let is_element = |number: &Number| {
            base.element(number, budget)
                .is_ok_and(|element| element.is_some())
        };
        while !shifted[shifted.len() - 1].numbers().all(is_element) {
            if shifted.len() > MAX_PLACES {
                return Err(Problem::new(
                    "its argument need not have finite digits, or needs more than 8 places after the point",
                ));
            }
            shifted.push(shifted[shifted.len() - 1].map(|number| base.times_x(number, budget))?);
        }
        let places = shifted.len() - 1;
        let spelled = Spelled {
            form: shifted[places].clone(),
            base: base.clone(),
        };
        let is_system = base.decide_cns(&budget.impatient())?.holds() == Some(true);
        let has_digits = if is_system {
            Formula::Constant(true)
        } else {
            self.test(Atom::HasDigits(spelled.clone()))
        };
        let mut term = Term::from(self.quantity(Quantity::Measure(measure.clone(), spelled)));
        if measure == Measure::Length && places > 0 {
            // A digit stands before the point, and zeros at the end are not written.
            term = self.extreme([term, Linear::constant(places as u64 + 1).into()], true)?;
            let mut saved = Term::from(Linear::constant(0));
            for (needed, form) in shifted[..places].iter().enumerate().rev() {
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
    pub(super) fn integer_form(&mut self, form: &Linear) -> Result<Linear> {
        let form = self.without_residues(form)?;
        if !self.is_real(&form) || !form.denominator().is_one() {
            return Err(Problem::new(
                "this takes integers, and its value need not be one",
            ));
        }
        Ok(form)
    }

    /// A value for each leading digit of an integer form in base −c.
    pub(super) fn head(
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
    pub(super) fn lambda(&mut self, form: &Linear, penney: &Penney) -> Result<Linear> {
        self.head(
            form,
            penney.negabase(),
            penney.blocks().iter().map(|block| block.length() as i64),
        )
    }
}
