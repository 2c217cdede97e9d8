//! `//` and `%` by a constant.
//!
//! A small remainder is a quantity, which the automaton follows in its state. A quotient s // m is
//! an auxiliary variable q, defined by 0 ≤ s − mq < m.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::{Builder, floor};
use crate::numeration::{Budget, Number};
use crate::proof::claim::{Quantity, Quotient, Sort};
use crate::proof::linear::{Linear, Unknown};
use crate::proof::outcome::{Halt, Result};

/// A remainder up to this modulus is followed by itself. A larger one goes through a quotient.
const LARGEST_RESIDUE: u32 = 256;

/// `sum − divisor·quotient`.
fn rest(sum: &Linear, divisor: &BigInt, quotient: &Linear, budget: &Budget) -> Result<Linear> {
    sum.add(&quotient.times(&Number::from(-divisor), budget)?, budget)
}

impl Builder {
    /// Whether a sum holds a measure, perhaps inside a remainder.
    pub(crate) fn has_measures(&self, sum: &Linear) -> bool {
        sum.terms.keys().any(|unknown| match unknown {
            Unknown::Variable(_) => false,
            Unknown::Quantity(index) => match &self.claim.quantities[*index] {
                Quantity::Measure(..) | Quantity::VariableLength(_) => true,
                Quantity::Residue(inner, _) => self.has_measures(inner),
            },
        })
    }

    /// A sum of variables alone, with each remainder written through a quotient.
    pub(crate) fn without_residues(&mut self, sum: &Linear) -> Result<Linear> {
        let mut plain = Linear::constant(sum.constant.clone());
        for (&unknown, coefficient) in &sum.terms {
            let term = match unknown {
                Unknown::Variable(_) => unknown.into(),
                Unknown::Quantity(index) => {
                    let Quantity::Residue(of, modulus) = self.claim.quantities[index].clone()
                    else {
                        return Err(Halt::undecided(
                            "a length or digit sum stands where only variables and constants can",
                        ));
                    };
                    let of = self.without_residues(&of)?;
                    self.quotient_and_rest(&of, &modulus.into())?.1
                }
            };
            plain = plain.add(&term.times(coefficient, &self.budget)?, &self.budget)?;
        }
        Ok(plain)
    }

    /// For a sum of integer variables with integer coefficients, and a positive `divisor`.
    fn quotient_and_rest(&mut self, sum: &Linear, divisor: &BigInt) -> Result<(Linear, Linear)> {
        let budget = &self.budget.clone();
        // Multiples of the divisor are taken out, so that sums which differ by them share a
        // variable.
        let whole = sum.map(|number| Ok((floor(number) / divisor).into()))?;
        let reduced = rest(sum, divisor, &whole, budget)?;
        let quotient = match reduced.as_constant() {
            Some(constant) => Linear::constant(floor(constant).div_floor(divisor)),
            None => self.quotient(&reduced, divisor)?,
        };
        Ok((
            whole.add(&quotient, budget)?,
            rest(&reduced, divisor, &quotient, budget)?,
        ))
    }

    /// The variable for `sum // divisor`.
    fn quotient(&mut self, sum: &Linear, divisor: &BigInt) -> Result<Linear> {
        let budget = &self.budget.clone();
        // (s//a + c)//b is (s + ca)//(ab), and is known by that.
        let inner = self
            .claim
            .quotients
            .iter()
            .find(|inner| inner.variable.terms == sum.terms);
        let (dividend, whole_divisor) = match inner {
            Some(inner) => (
                inner.dividend.plus(floor(&sum.constant) * &inner.divisor),
                &inner.divisor * divisor,
            ),
            None => (sum.clone(), divisor.clone()),
        };
        let is_same =
            |known: &&Quotient| known.dividend == dividend && known.divisor == whole_divisor;
        if let Some(known) = self.claim.quotients.iter().find(is_same) {
            return Ok(known.variable.clone());
        }
        let ends = self.range(sum)?.map(|end| Some(end?.div_floor(divisor)));
        let index = self.declare(Sort::Auxiliary, ends);
        let variable = Linear::from(Unknown::Variable(index));
        let rest = rest(sum, divisor, &variable, budget)?;
        self.claim.variables[index].definition =
            self.within(&rest, [Some(BigInt::ZERO), Some(divisor - 1)])?;
        self.claim.quotients.push(Quotient {
            variable: variable.clone(),
            dividend,
            divisor: whole_divisor,
        });
        Ok(variable)
    }

    /// `sum // divisor` if the quotient is wanted, and else `sum % divisor`.
    pub(crate) fn divide(
        &mut self,
        sum: &Linear,
        divisor: &Number,
        wants_quotient: bool,
    ) -> Result<Linear> {
        let budget = &self.budget.clone();
        self.demand_real(sum)?;
        let (above, below) = divisor
            .as_fraction()
            .filter(|_| !divisor.is_zero())
            .ok_or_else(|| Halt::undecided("the divisor must be a rational number other than 0"))?;
        // Both are scaled to integers, and the divisor to a positive one.
        let scale = Number::from(sum.denominator() * below * above.signum());
        let whole = sum.times(&scale, budget)?;
        let modulus = sum.denominator() * above.abs();
        let is_form = whole.has_variables() && !self.has_measures(&whole);
        let rest = if is_form && (wants_quotient || modulus > LARGEST_RESIDUE.into()) {
            let form = self.without_residues(&whole)?;
            let (quotient, rest) = self.quotient_and_rest(&form, &modulus)?;
            if wants_quotient {
                return Ok(quotient);
            }
            rest
        } else if let Some(modulus) = modulus.to_u32().filter(|&modulus| modulus < 1 << 31) {
            self.quantity(Quantity::Residue(whole, modulus))
        } else {
            return Err(Halt::undecided(
                "the divisor of a length or digit sum must be below 2^31",
            ));
        };
        let rest = rest.map(|number| number.div(&scale, budget))?;
        if wants_quotient {
            sum.add(&rest.neg(), budget)?
                .map(|number| number.div(divisor, budget))
        } else {
            Ok(rest)
        }
    }
}
