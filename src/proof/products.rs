//! The length of a product of two forms, which no automaton can follow.
//!
//! In base −c, an integer with ℓ digits that starts with e lies in (−c)^(ℓ−1)·(e − c/(c+1),
//! e + 1/(c+1)). Two such intervals leave a few cases for the product's length and leading digit.
//! Every point falls into one of these cases, so a claim that holds in all of them is proved. But
//! they are approximate: factors that are allowed in a case need not have such a product, so a
//! point that is found there is only a candidate. A case that fixes one factor is exact, because
//! the product is then a form.

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::building::Builder;
use super::claim::{Measure, Quantity, Written};
use super::formula::Formula;
use super::linear::Linear;
use super::outcome::{Halt, Result};
use crate::numeration::{Base, Penney};

/// Up to this c, each leading digit is a case of its own.
const MOST_DIGITS: u32 = 16;

/// That the first factor or the second has this value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FixedFactor {
    pub(crate) factor: usize,
    pub(crate) value: BigInt,
}

#[derive(Clone, Debug)]
pub(crate) enum ProductCase {
    /// No product is allowed.
    Refused,
    Exact(FixedFactor),
    Approximate(Approximation),
}

/// That the product has `shift` digits more than ℓ + ℓ′ − 1 in base −c, and starts with one of
/// `leading`.
#[derive(Clone, Debug)]
pub(crate) struct Approximation {
    shift: i32,
    leading: RangeInclusive<u32>,
    /// The values of the factors that exact cases deal with.
    excluded: Vec<FixedFactor>,
    /// It tells the product's length and λ in these bases, and in no other.
    bases: Vec<Base>,
}

/// Base −c, for a base with Penney's blocks or for that base itself.
fn negabase_of(base: &Base) -> Result<Base> {
    match base.penney() {
        Some(penney) if penney.c() <= MOST_DIGITS => Ok(penney.negabase().clone()),
        _ if base.is_integer() && base.coefficients()[0] > 0 && base.ruler().is_some() => {
            Ok(Base::integer(-base.coefficients()[0])?)
        }
        _ => Err(Halt::undecided(
            "a product is measured only in a negative integer base and with Penney's blocks",
        )),
    }
}

/// The one base −c behind all of `bases`, unless there are none.
pub(crate) fn common_negabase(bases: &[Base]) -> Result<Option<Base>> {
    let negabases = bases.iter().map(negabase_of).collect::<Result<Vec<_>>>()?;
    if negabases.iter().any(|other| *other != negabases[0]) {
        return Err(Halt::undecided(
            "a product is measured in two unrelated bases",
        ));
    }
    Ok(negabases.into_iter().next())
}

/// The classes of leading digits that are told apart. Only Penney's blocks need more than one.
fn classes(c: u32, bases: &[Base]) -> Vec<RangeInclusive<u32>> {
    if c <= MOST_DIGITS && bases.iter().any(|base| base.penney().is_some()) {
        (1..c).map(|digit| digit..=digit).collect()
    } else {
        vec![1..=c - 1]
    }
}

impl ProductCase {
    /// The cases for a product that is measured in `bases`, at all points but the `excluded`. Those
    /// must include the value 0 of each factor.
    pub(crate) fn approximate(bases: &[Base], excluded: &[FixedFactor]) -> Result<Vec<Self>> {
        let case = |shift, leading| {
            Self::Approximate(Approximation {
                shift,
                leading,
                excluded: excluded.to_vec(),
                bases: bases.to_vec(),
            })
        };
        let Some(c) = common_negabase(bases)?.map(|negabase| negabase.digit_count()) else {
            return Ok(vec![case(0, 1..=1)]);
        };
        let all = 1..=c - 1;
        let mut cases = Vec::new();
        // The sign of the product fixes the parity of its length.
        for shift in [-4, -2, 0, 2, 4] {
            for leading in classes(c, bases) {
                if can_meet(c, [&all, &all], shift, &leading) {
                    cases.push(case(shift, leading));
                }
            }
        }
        Ok(cases)
    }

    /// What holds of the factors in this case.
    pub(crate) fn premise(&self, factors: &[Linear; 2], builder: &mut Builder) -> Result<Formula> {
        match self {
            Self::Refused => Ok(Formula::Constant(true)),
            Self::Exact(fixed) => fixed.holds(factors, builder),
            Self::Approximate(case) => case.premise(factors, builder),
        }
    }
}

impl FixedFactor {
    fn holds(&self, factors: &[Linear; 2], builder: &mut Builder) -> Result<Formula> {
        builder.is_zero(&factors[self.factor].plus(-&self.value))
    }
}

impl Approximation {
    fn premise(&self, factors: &[Linear; 2], builder: &mut Builder) -> Result<Formula> {
        let mut conditions = Vec::new();
        for fixed in &self.excluded {
            conditions.push(fixed.holds(factors, builder)?.not());
        }
        let Some(negabase) = common_negabase(&self.bases)? else {
            return Ok(Formula::all(conditions));
        };
        let places = self.length(factors, &negabase, builder)?;
        conditions.push(builder.at_least_zero(&places.plus(-1))?);
        let c = negabase.digit_count();
        let classes = classes(c, &self.bases);
        if classes.len() > 1 {
            let mut starts_with = |factor: usize, is_allowed: &dyn Fn(u32) -> bool| {
                let marks = (0..c).map(|digit| i64::from(digit > 0 && is_allowed(digit)));
                let mark = builder.leading(&factors[factor], &negabase, marks)?;
                builder.at_least_zero(&mark.plus(-1))
            };
            let mut pairs = Vec::new();
            for first in &classes {
                let fits =
                    |digit| can_meet(c, [first, &(digit..=digit)], self.shift, &self.leading);
                let own = starts_with(0, &|digit| first.contains(&digit))?;
                pairs.push(own.and(&starts_with(1, &fits)?));
            }
            conditions.push(Formula::any(pairs));
        }
        Ok(Formula::all(conditions))
    }

    /// Whether the case was made for `base`. If not, `length` and `lambda` mean nothing there.
    pub(crate) fn knows(&self, base: &Base) -> bool {
        self.bases.contains(base)
    }

    pub(crate) fn lambda(&self, penney: &Penney) -> i64 {
        penney.blocks()[*self.leading.start() as usize].length() as i64
    }

    /// The product's length, from those of its factors. With blocks this rests on Lemma 6.
    pub(crate) fn length(
        &self,
        factors: &[Linear; 2],
        base: &Base,
        builder: &mut Builder,
    ) -> Result<Linear> {
        let budget = &builder.budget.clone();
        let shift = i64::from(self.shift);
        let mut length = Linear::constant(match base.penney() {
            Some(penney) => penney.d() as i64 * shift + self.lambda(penney),
            None => shift - 1,
        });
        for factor in factors {
            let written = Written {
                form: factor.clone(),
                base: base.clone(),
            };
            let own = builder.quantity(Quantity::Measure(Measure::Length, written));
            length = length.add(&own, budget)?;
            if let Some(penney) = base.penney() {
                length = length.add(&builder.lambda(factor, penney)?.neg(), budget)?;
            }
        }
        Ok(length)
    }
}

/// Whether factors with these leading digits can have a product with that shift and those leading
/// digits.
fn can_meet(
    c: u32,
    factors: [&RangeInclusive<u32>; 2],
    shift: i32,
    leading: &RangeInclusive<u32>,
) -> bool {
    let c = BigInt::from(c);
    // The open interval of these leading digits, times c + 1.
    let ends = |digits: &RangeInclusive<u32>| {
        [(&c + 1) * digits.start() - &c, (&c + 1) * digits.end() + 1]
    };
    let [first, second]: [[BigInt; 2]; 2] = factors.map(ends);
    let power = |exponent: i32| c.pow(exponent.max(0).unsigned_abs());
    let product = [0, 1].map(|end| &first[end] * &second[end] * power(-shift));
    let wanted = ends(leading).map(|end| end * (&c + 1) * power(shift));
    product[0] < wanted[1] && wanted[0] < product[1]
}
