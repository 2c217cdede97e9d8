//! The variables, quantities and tests of a statement, each named once.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::linear::{Linear, Unknown};
use crate::language::{Problem, Result};
use crate::numeration::{Base, Budget, Number};
use crate::proof::automata::tracks::Ends;
use crate::proof::formula::Formula;

/// A residue up to this modulus is followed by itself. A larger one goes through a quotient.
const LARGEST_RESIDUE: u32 = 256;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measure {
    Length,
    /// Of the digits' coefficients of this power of X.
    DigitSum(usize),
    /// A value for each leading digit, by its code. The first is for the number 0.
    Head(Arc<[i64]>),
}

/// A form whose coefficients are elements of the ring of `base`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spelled {
    pub(crate) form: Linear,
    pub(crate) base: Base,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Quantity {
    Measure(Measure, Spelled),
    /// Of a sum with integer coefficients.
    Residue(Linear, u32),
}

/// Its sums have integer coefficients.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Atom {
    /// For a sum of variables.
    Within(Linear, Ends),
    /// For a sum of quantities.
    AtLeastZero(Linear),
    HasDigits(Spelled),
}

#[derive(Clone)]
pub(crate) struct Model {
    pub(crate) budget: Budget,
    /// The base whose ring all variables range over. Without one they are integers.
    pub(crate) ring: Option<Base>,
    /// For each variable, a size that it stays within, if there is one.
    pub(crate) sizes: Vec<Option<BigInt>>,
    pub(crate) quantities: Vec<Quantity>,
    pub(crate) atoms: Vec<Atom>,
    /// The ranges of the variables, and what defines the quotients among them.
    pub(crate) givens: Vec<Formula>,
    quotients: Vec<Quotient>,
}

/// A variable that stands for `dividend // divisor`.
#[derive(Clone)]
struct Quotient {
    variable: Linear,
    dividend: Linear,
    divisor: BigInt,
}

pub(crate) fn index_of<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known
        .iter()
        .position(|other| *other == item)
        .unwrap_or_else(|| {
            known.push(item);
            known.len() - 1
        })
}

/// `sum − divisor·quotient`.
fn rest(sum: &Linear, divisor: &BigInt, quotient: &Linear, budget: &Budget) -> Result<Linear> {
    sum.add(&quotient.times(&Number::from(-divisor), budget)?, budget)
}

impl Model {
    pub(crate) fn new(ring: Option<Base>, budget: &Budget) -> Self {
        Self {
            budget: budget.clone(),
            ring,
            sizes: Vec::new(),
            quantities: Vec::new(),
            atoms: Vec::new(),
            givens: Vec::new(),
            quotients: Vec::new(),
        }
    }

    /// The bases of its measures.
    pub(crate) fn bases(&self) -> Vec<Base> {
        let mut bases = Vec::new();
        for quantity in &self.quantities {
            if let Quantity::Measure(_, spelled) = quantity {
                index_of(&mut bases, spelled.base.clone());
            }
        }
        bases
    }

    /// Whether it speaks of integers alone, and not of their digits.
    pub(crate) fn is_arithmetic(&self) -> bool {
        self.ring.is_none() && self.bases().is_empty()
    }

    pub(crate) fn variable(&mut self, ends: Ends) -> Result<Linear> {
        let variable = Linear::from(Unknown::Variable(self.sizes.len()));
        self.sizes.push(
            ends[0]
                .as_ref()
                .zip(ends[1].as_ref())
                .map(|(first, last)| first.abs().max(last.abs())),
        );
        if ends != [None, None] {
            let range = self.within(&variable, ends)?;
            self.givens.push(range);
        }
        Ok(variable)
    }

    pub(crate) fn quantity(&mut self, quantity: Quantity) -> Linear {
        Unknown::Quantity(index_of(&mut self.quantities, quantity)).into()
    }

    pub(crate) fn test(&mut self, atom: Atom) -> Formula {
        Formula::Test(index_of(&mut self.atoms, atom), true)
    }

    pub(crate) fn is_real(&self, sum: &Linear) -> bool {
        sum.numbers().all(|number| number.as_fraction().is_some())
            && (self.ring.is_none() || !sum.has_variables())
    }

    pub(crate) fn demand_real(&self, sum: &Linear) -> Result<()> {
        if self.is_real(sum) {
            Ok(())
        } else {
            Err(Problem::new(
                "this takes real numbers, and its value need not be one",
            ))
        }
    }

    pub(crate) fn at_least_zero(&mut self, sum: &Linear) -> Result<Formula> {
        self.within(sum, [Some(BigInt::ZERO), None])
    }

    /// That a real sum lies between two integers.
    pub(crate) fn within(&mut self, sum: &Linear, ends: Ends) -> Result<Formula> {
        self.demand_real(sum)?;
        let sum = if sum.has_variables() {
            self.without_residues(sum)?
        } else {
            sum.clone()
        };
        let budget = &self.budget;
        let (mut unit, mut primitive) = sum.primitive(budget)?;
        let mut ends = ends;
        // A sum and its negative share their tests.
        if primitive
            .terms
            .values()
            .next()
            .and_then(Number::as_integer)
            .is_some_and(Signed::is_negative)
        {
            unit = unit.neg();
            primitive = primitive.neg();
            ends.reverse();
        }
        let rounded = |end: &Option<BigInt>, sign: i32| -> Result<_> {
            let Some(end) = end else { return Ok(None) };
            let exact = Number::from(end)
                .sub(&sum.constant, budget)?
                .div(&unit, budget)?
                .mul(&sign.into(), budget)?;
            Ok(exact.floor().as_integer().map(|floor| floor * sign))
        };
        Ok(match [rounded(&ends[0], -1)?, rounded(&ends[1], 1)?] {
            [Some(low), Some(high)] if low > high => Formula::Constant(false),
            [low, high] if primitive.terms.is_empty() => Formula::Constant(
                !low.is_some_and(|low| low.is_positive())
                    && !high.is_some_and(|high| high.is_negative()),
            ),
            [None, Some(high)] if primitive.has_variables() => self
                .test(Atom::Within(primitive, [Some(high + 1), None]))
                .not(),
            ends if primitive.has_variables() => self.test(Atom::Within(primitive, ends)),
            [low, high] => {
                let above = low.map(|low| self.test(Atom::AtLeastZero(primitive.plus(-low))));
                let below = high.map(|high| {
                    self.test(Atom::AtLeastZero(primitive.plus(-high - 1)))
                        .not()
                });
                Formula::all(above.into_iter().chain(below))
            }
        })
    }

    /// That any sum is 0, as the evaluator would compare it.
    pub(crate) fn is_zero(&mut self, sum: &Linear) -> Result<Formula> {
        let zero = || [Some(BigInt::ZERO), Some(BigInt::ZERO)];
        if let Some(base) = self.ring.clone().filter(|_| sum.has_variables()) {
            // The evaluator does not reduce by the base, so no product may need that.
            let is_plain = |number: &Number| {
                number.as_fraction().is_some() || base.root().is_some() && number.degree() == 0
            };
            let form = sum.times(
                &Number::from(sum.denominator() * base.root().map_or(1, |(_, b)| b)),
                &self.budget,
            )?;
            if sum.has_quantities()
                || !sum.terms.values().all(is_plain)
                || base.reduced(&sum.constant, &self.budget)? != sum.constant
            {
                return Err(Problem::new(
                    "ring variables are compared only in sums with plain factors",
                ));
            }
            let values = (0..base.digit_count())
                .map(|code| i64::from(code > 0))
                .collect();
            let is_nonzero = self.quantity(Quantity::Measure(
                Measure::Head(values),
                Spelled { form, base },
            ));
            return self.within(&is_nonzero, [None, Some(BigInt::ZERO)]);
        }
        let mut parts = Vec::new();
        for (_, part) in sum.coordinates(&self.budget)? {
            parts.push(self.within(&part, zero())?);
        }
        Ok(Formula::all(parts))
    }

    /// A sum of variables alone, with each residue of variables written through a quotient.
    pub(crate) fn without_residues(&mut self, sum: &Linear) -> Result<Linear> {
        let mut plain = Linear::constant(sum.constant.clone());
        for (&unknown, coefficient) in &sum.terms {
            let term = match unknown {
                Unknown::Variable(_) => unknown.into(),
                Unknown::Quantity(index)
                    if let Quantity::Residue(of, modulus) = self.quantities[index].clone() =>
                {
                    let of = self.without_residues(&of)?;
                    self.quotient_and_rest(&of, &modulus.into())?.1
                }
                Unknown::Quantity(_) => {
                    return Err(Problem::new(
                        "a length or digit sum stands where only variables and constants can",
                    ));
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
        let whole = sum.map(|number| Ok((number.parts().0.coefficient(0) / divisor).into()))?;
        let reduced = rest(sum, divisor, &whole, budget)?;
        let quotient = match reduced.as_constant() {
            Some(constant) => Linear::constant(constant.clone().over(divisor.clone())?.floor()),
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
            .quotients
            .iter()
            .find(|inner| inner.variable.terms == sum.terms);
        let (dividend, whole_divisor) = match inner {
            Some(inner) => {
                let shift = sum.constant.mul(&Number::from(&inner.divisor), budget)?;
                (
                    inner.dividend.add(&Linear::constant(shift), budget)?,
                    &inner.divisor * divisor,
                )
            }
            None => (sum.clone(), divisor.clone()),
        };
        let is_same =
            |known: &&Quotient| known.dividend == dividend && known.divisor == whole_divisor;
        if let Some(known) = self.quotients.iter().find(is_same) {
            return Ok(known.variable.clone());
        }
        let size = |(unknown, c): (&Unknown, &Number)| match unknown {
            Unknown::Variable(index) => Some(self.sizes[*index].as_ref()? * c.magnitude()),
            Unknown::Quantity(_) => None,
        };
        let size: Option<BigInt> = sum.terms.iter().map(size).sum();
        let variable = Linear::from(Unknown::Variable(self.sizes.len()));
        self.sizes
            .push(size.map(|size| (size + sum.constant.magnitude()) / divisor + 1));
        let rest = rest(sum, divisor, &variable, budget)?;
        let definition = self.within(&rest, [Some(BigInt::ZERO), Some(divisor - 1)])?;
        self.givens.push(definition);
        self.quotients.push(Quotient {
            variable: variable.clone(),
            dividend,
            divisor: whole_divisor,
        });
        Ok(variable)
    }

    /// `sum // divisor` if the `quotient` is wanted, and else `sum % divisor`.
    pub(crate) fn divide(
        &mut self,
        sum: &Linear,
        divisor: &Number,
        quotient: bool,
    ) -> Result<Linear> {
        let budget = &self.budget.clone();
        self.demand_real(sum)?;
        let (above, below) = divisor
            .as_fraction()
            .filter(|_| !divisor.is_zero())
            .ok_or_else(|| Problem::new("the divisor must be a rational number other than 0"))?;
        // Both are scaled to integers, and the divisor to a positive one.
        let scale = Number::from(sum.denominator() * below * above.signum());
        let whole = sum.times(&scale, budget)?;
        let modulus = sum.denominator() * above.abs();
        let variables = if whole.has_variables() {
            self.without_residues(&whole).ok()
        } else {
            None
        };
        let rest = match (
            variables,
            modulus.to_u32().filter(|&modulus| modulus < 1 << 31),
        ) {
            (Some(variables), small)
                if quotient || small.is_none_or(|modulus| modulus > LARGEST_RESIDUE) =>
            {
                let (whole_part, rest) = self.quotient_and_rest(&variables, &modulus)?;
                if quotient {
                    return Ok(whole_part);
                }
                rest
            }
            (_, Some(modulus)) => self.quantity(Quantity::Residue(whole, modulus)),
            (_, None) => {
                return Err(Problem::new(
                    "the divisor of a length or digit sum must be below 2^31",
                ));
            }
        };
        let rest = rest.map(|number| number.div(&scale, budget))?;
        if quotient {
            sum.add(&rest.neg(), budget)?
                .map(|number| number.div(divisor, budget))
        } else {
            Ok(rest)
        }
    }
}
