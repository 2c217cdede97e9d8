//! Comparisons of a sum with constants, in a normal form, so that equal ones share an atom.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Builder, floor};
use crate::numeration::Number;
use crate::proof::claim::{Atom, Ends, Measure, Quantity, Written};
use crate::proof::formula::Formula;
use crate::proof::linear::Linear;
use crate::proof::outcome::{Halt, Result};

/// The atoms of a claim as tests of the form `sum >= 0`.
pub(crate) struct Inequalities {
    /// The sum of each test. An atom that is no comparison has one test without a sum.
    pub(crate) sums: Vec<Option<Linear>>,
    /// Each atom, in terms of those tests.
    pub(crate) meanings: Vec<Formula>,
}

impl Builder {
    /// A remainder of variables is written through its quotient, which is one more variable.
    pub(crate) fn inequalities(&mut self) -> Result<Inequalities> {
        let (mut sums, mut meanings) = (Vec::new(), Vec::new());
        // The list of atoms grows on the way, by the definitions of those quotients.
        while let Some(atom) = self.claim.atoms.get(meanings.len()).cloned() {
            let first = sums.len();
            match atom {
                Atom::Within(form, [low, high]) => {
                    sums.extend(low.map(|low| Some(form.plus(-low))));
                    sums.extend(high.map(|high| Some(form.neg().plus(high))));
                }
                Atom::AtLeastZero(sum) if self.has_measures(&sum) => sums.push(Some(sum)),
                Atom::AtLeastZero(sum) => sums.push(Some(self.without_residues(&sum)?)),
                Atom::HasDigits(_) | Atom::Exists { .. } => sums.push(None),
            }
            let tests = (first..sums.len()).map(|test| Formula::Test(test, true));
            meanings.push(Formula::all(tests));
        }
        Ok(Inequalities { sums, meanings })
    }

    pub(crate) fn at_least_zero(&mut self, sum: &Linear) -> Result<Formula> {
        self.within(sum, [Some(BigInt::ZERO), None])
    }

    /// That a real sum lies between two integers.
    pub(crate) fn within(&mut self, sum: &Linear, mut ends: Ends) -> Result<Formula> {
        self.demand_real(sum)?;
        let sum = if sum.has_variables() && !self.has_measures(sum) {
            self.without_residues(sum)?
        } else {
            sum.clone()
        };
        // The sum is constant + unit·primitive, where `primitive` has coprime integer
        // coefficients, of which the first is positive.
        let budget = &self.budget;
        let (mut unit, mut primitive) = sum.primitive(budget)?;
        let first = primitive.terms.values().next();
        if first
            .and_then(Number::as_integer)
            .is_some_and(Signed::is_negative)
        {
            unit = unit.neg();
            primitive = primitive.neg();
            ends.reverse();
        }
        let solved = |end: Option<BigInt>| -> Result<_> {
            let Some(end) = end else { return Ok(None) };
            let difference = Number::from(end).sub(&sum.constant, budget)?;
            Ok(Some(difference.div(&unit, budget)?))
        };
        let [low, high] = ends;
        let low = solved(low)?.map(|low| -floor(&low.neg()));
        let high = solved(high)?.map(|high| floor(&high));
        Ok(match [low, high] {
            [Some(low), Some(high)] if low > high => Formula::Constant(false),
            [low, high] if primitive.terms.is_empty() => Formula::Constant(
                !low.is_some_and(|low| low.is_positive())
                    && !high.is_some_and(|high| high.is_negative()),
            ),
            [low, high] if primitive.has_quantities() => {
                let mut at_least = |end: BigInt| self.test(Atom::AtLeastZero(primitive.plus(-end)));
                let above = low.map(&mut at_least);
                let below = high.map(|high| at_least(high + 1).not());
                Formula::all(above.into_iter().chain(below))
            }
            [None, Some(high)] => self
                .test(Atom::Within(primitive, [Some(high + 1), None]))
                .not(),
            ends => self.test(Atom::Within(primitive, ends)),
        })
    }

    /// That any sum is 0. With a ring variable in it, that means 0 modulo p. Otherwise X is an
    /// indeterminate, and each coefficient must vanish.
    pub(crate) fn is_zero(&mut self, sum: &Linear) -> Result<Formula> {
        let Some(base) = self.ring_of(sum).cloned() else {
            let mut parts = Vec::new();
            for (_, part) in sum.coordinates(&self.budget)? {
                parts.push(self.within(&part, [Some(BigInt::ZERO), Some(BigInt::ZERO)])?);
            }
            return Ok(Formula::all(parts));
        };
        if sum.has_quantities() || self.claim.ring() != Some(&base) {
            return Err(Halt::undecided(
                "an element of the ring is compared only with forms in ring variables",
            ));
        }
        // A multiple that lies in the ring is 0 exactly if its leading digit is.
        let multiple = sum.denominator() * base.root().map_or(1, |(_, imaginary)| imaginary);
        let form = sum.times(&multiple.into(), &self.budget)?;
        let values = (0..base.digit_count()).map(|code| i64::from(code > 0));
        let measure = Measure::Leading(values.collect());
        let is_nonzero = self.quantity(Quantity::Measure(measure, Written { form, base }));
        self.within(&is_nonzero, [None, Some(BigInt::ZERO)])
    }
}
