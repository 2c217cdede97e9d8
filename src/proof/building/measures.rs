//! Lengths, digit sums, single digits and λ of forms.
//!
//! A form need not have digits at every point. So each of these also gives the condition that it
//! has, and means nothing elsewhere.

use num_traits::{One, Signed};

use super::{Builder, Term};
use crate::numeration::{Base, Number, Penney};
use crate::proof::claim::{Atom, Measure, Quantity, Worth, Written};
use crate::proof::formula::Formula;
use crate::proof::linear::Linear;
use crate::proof::outcome::{Halt, Result};

/// The most places after the point that a form may need.
const MAX_PLACES: usize = 8;

/// A form times the first power of X that puts it in the ring.
struct Shifted {
    whole: Written,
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

impl Builder {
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

    pub(crate) fn digit_sum(&mut self, form: &Linear, base: &Base) -> Result<(Term, Formula)> {
        let whole = self.shifted(form, base)?.whole;
        let sum = self.by_coefficients(&whole, Measure::Sum)?;
        Ok((sum.into(), self.has_digits(&whole)?))
    }

    /// How many digits are not 0.
    pub(crate) fn weight(&mut self, form: &Linear, base: &Base) -> Result<(Term, Formula)> {
        let whole = self.shifted(form, base)?.whole;
        let has_digits = self.has_digits(&whole)?;
        let count = self.quantity(Quantity::Measure(Measure::Sum(Worth::NonZero), whole));
        Ok((count.into(), has_digits))
    }

    pub(crate) fn digit(
        &mut self,
        form: &Linear,
        position: &Linear,
        base: &Base,
    ) -> Result<(Term, Formula)> {
        let budget = &self.budget.clone();
        let Shifted { mut whole, earlier } = self.shifted(form, base)?;
        let has_digits = self.has_digits(&whole)?;
        let (place, mut offset) = self.place(&position.plus(earlier.len()))?;
        if place.is_none() && offset < 0 {
            return Ok((Linear::constant(0).into(), has_digits));
        }
        // The automaton cannot look back, so the form is moved up to meet the place.
        while offset < 0 {
            budget.check()?;
            whole.form = whole.form.map(|number| base.times_x(number, budget))?;
            offset += 1;
        }
        let digit = self.by_coefficients(&whole, |worth| Measure::Digit {
            worth,
            place,
            // It is at most 2^20.
            offset: offset as u32,
        })?;
        Ok((digit.into(), has_digits))
    }

    /// Digits need not be integers, so `measure` takes one of their coefficients at a time.
    fn by_coefficients(
        &mut self,
        written: &Written,
        measure: impl Fn(Worth) -> Measure,
    ) -> Result<Linear> {
        let budget = &self.budget.clone();
        let digits = || {
            written
                .base
                .set()
                .into_iter()
                .flat_map(|set| set.elements())
        };
        let mut sum = Linear::constant(0);
        for (power, unit) in ring_basis(&written.base).iter().enumerate() {
            if power == 0 || digits().any(|digit| digit[power] != 0) {
                let measure = measure(Worth::Coefficient(power));
                let part = self.quantity(Quantity::Measure(measure, written.clone()));
                sum = sum.add(&part.times(unit, budget)?, budget)?;
            }
        }
        Ok(sum)
    }

    pub(super) fn has_digits(&mut self, written: &Written) -> Result<Formula> {
        let Written { form, base } = written;
        if base.is_integer()
            && base.system().has_usual_digits()
            && self.is_real(form)
            && self.range(form)?[0]
                .as_ref()
                .is_some_and(|least| !least.is_negative())
        {
            return Ok(Formula::Constant(true));
        }
        let is_system = base.decide_cns(&self.budget.impatient())?.holds() == Some(true);
        Ok(if is_system {
            Formula::Constant(true)
        } else {
            self.test(Atom::HasDigits(written.clone()))
        })
    }

    fn shifted(&mut self, form: &Linear, base: &Base) -> Result<Shifted> {
        let budget = &self.budget.clone();
        let is_foreign =
            |ring: &Base| (ring.coefficients(), ring.root()) != (base.coefficients(), base.root());
        if self.claim.ring().is_some_and(is_foreign) || self.ring_of(form).is_some_and(is_foreign) {
            return Err(Halt::undecided(
                "elements of a ring are measured only in the base whose ring it is",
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
                return Err(Halt::undecided(
                    "its argument need not have finite digits, or needs more than 8 places after \
                     the point",
                ));
            }
            let next = form.map(|number| base.times_x(number, budget))?;
            earlier.push(std::mem::replace(&mut form, next));
        }
        let whole = Written {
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
            return Err(Halt::undecided(
                "this takes integers, and its value need not be one",
            ));
        }
        Ok(form)
    }

    /// A value for each leading digit of an integer form in base −c.
    pub(crate) fn leading(
        &mut self,
        form: &Linear,
        negabase: &Base,
        values: impl Iterator<Item = i64>,
    ) -> Result<Linear> {
        let written = Written {
            form: self.integer_form(form)?,
            base: negabase.clone(),
        };
        Ok(self.quantity(Quantity::Measure(
            Measure::Leading(values.collect()),
            written,
        )))
    }

    /// As the paper defines it: the length of the block for the leading digit in base −c.
    pub(crate) fn lambda(&mut self, form: &Linear, penney: &Penney) -> Result<Linear> {
        self.leading(
            form,
            penney.negabase(),
            penney.blocks().iter().map(|block| block.length() as i64),
        )
    }
}
