//! The length of a product of two forms, which no automaton can follow.
//!
//! In base −c, an integer with ℓ digits that starts with e lies in (−c)^(ℓ−1)·(e − c/(c+1),
//! e + 1/(c+1)). Two such intervals leave a few cases for the product's length and leading digit.
//! Together these cover every point, and some that are not there, so a point in one is only a
//! candidate. A case that fixes one factor is exact.

use std::ops::RangeInclusive;

use num_bigint::BigInt;

use super::linear::Linear;
use super::model::{Measure, Model, Quantity, Spelled};
use crate::language::{Problem, Result};
use crate::numeration::Base;
use crate::proof::formula::Formula;

/// Up to this c, each leading digit is a case of its own.
const MOST_DIGITS: u32 = 16;

/// That the first factor or the second has this value.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pin {
    pub(crate) factor: usize,
    pub(crate) value: BigInt,
}

#[derive(Clone, Debug)]
pub(crate) enum ProductCase {
    Refused,
    Exact(Pin),
    /// The product has `shift` digits more than ℓ + ℓ′ − 1, and starts with one of `leading`. None
    /// of the pins holds.
    Loose {
        shift: i32,
        leading: RangeInclusive<u32>,
        excluded: Vec<Pin>,
    },
}

/// The one product of a statement, as far as the translation has met it.
#[derive(Clone)]
pub(crate) struct Product {
    pub(crate) factors: [Linear; 2],
    /// The bases that it is measured in.
    pub(crate) bases: Vec<Base>,
    /// Whether a measure of it decides a condition, and is not only added in.
    pub(crate) steers: bool,
}

/// Base −c, for a base with Penney's blocks or for that base itself.
fn negabase_of(base: &Base) -> Result<Base> {
    match base.penney() {
        Some(penney) if penney.c() <= MOST_DIGITS => Ok(penney.negabase().clone()),
        _ if base.is_integer() && base.coefficients()[0] > 0 && base.ruler().is_some() => {
            Ok(Base::integer(-base.coefficients()[0])?)
        }
        _ => Err(Problem::new(
            "a product is measured only in a negative integer base and with Penney's blocks",
        )),
    }
}

impl Product {
    pub(crate) fn negabase(&self) -> Result<Option<Base>> {
        let negabases = self
            .bases
            .iter()
            .map(negabase_of)
            .collect::<Result<Vec<_>>>()?;
        if negabases.iter().any(|other| *other != negabases[0]) {
            return Err(Problem::new("a product is measured in two unrelated bases"));
        }
        Ok(negabases.into_iter().next())
    }

    /// The leading digits that are told apart.
    fn classes(&self, c: u32) -> Vec<RangeInclusive<u32>> {
        if c <= MOST_DIGITS && self.bases.iter().any(|base| base.penney().is_some()) {
            (1..c).map(|digit| digit..=digit).collect()
        } else {
            vec![1..=c - 1]
        }
    }

    /// The cases for all points where none of the pins holds. Both factors must be pinned at 0.
    pub(crate) fn loose_cases(&self, excluded: &[Pin]) -> Result<Vec<ProductCase>> {
        let case = |shift, leading| ProductCase::Loose {
            shift,
            leading,
            excluded: excluded.to_vec(),
        };
        let Some(c) = self.negabase()?.map(|negabase| negabase.digit_count()) else {
            return Ok(vec![case(0, 1..=1)]);
        };
        let all = 1..=c - 1;
        let cases = [-4, -2, 0, 2, 4].into_iter().flat_map(|shift| {
            self.classes(c)
                .into_iter()
                .map(move |leading| (shift, leading))
        });
        Ok(cases
            .filter(|(shift, leading)| can_meet(c, [&all, &all], *shift, leading))
            .map(|(shift, leading)| case(shift, leading))
            .collect())
    }

    /// What holds of the factors in this case.
    pub(crate) fn condition(&self, case: &ProductCase, model: &mut Model) -> Result<Formula> {
        let holds = |pin: &Pin, model: &mut Model| {
            model.is_zero(&self.factors[pin.factor].plus(-&pin.value))
        };
        let (shift, leading, excluded) = match case {
            ProductCase::Refused => return Ok(Formula::Constant(true)),
            ProductCase::Exact(pin) => return holds(pin, model),
            ProductCase::Loose {
                shift,
                leading,
                excluded,
            } => (*shift, leading, excluded),
        };
        let mut conditions = excluded
            .iter()
            .map(|pin| Ok(holds(pin, model)?.not()))
            .collect::<Result<Vec<_>>>()?;
        let Some(negabase) = self.negabase()? else {
            return Ok(Formula::all(conditions));
        };
        let places = self.loose_length(&negabase, shift, *leading.start(), model)?;
        conditions.push(model.at_least_zero(&places.plus(-1))?);
        let c = negabase.digit_count();
        let classes = self.classes(c);
        let mut pairs = Vec::new();
        for first in classes.iter().filter(|_| classes.len() > 1) {
            let mut starts_with = |factor: usize, allowed: &dyn Fn(u32) -> bool| {
                let is_allowed = model.head(
                    &self.factors[factor],
                    &negabase,
                    (0..c).map(|digit| i64::from(digit > 0 && allowed(digit))),
                )?;
                model.at_least_zero(&is_allowed.plus(-1))
            };
            let own = starts_with(0, &|digit| first.contains(&digit))?;
            pairs.push(own.and(&starts_with(1, &|digit| {
                can_meet(c, [first, &(digit..=digit)], shift, leading)
            })?));
        }
        conditions.extend((classes.len() > 1).then(|| Formula::any(pairs)));
        Ok(Formula::all(conditions))
    }

    /// The product's length in `base`, from those of its factors. With blocks this rests on Lemma
    /// 6.
    pub(crate) fn loose_length(
        &self,
        base: &Base,
        shift: i32,
        leading: u32,
        model: &mut Model,
    ) -> Result<Linear> {
        let budget = &model.budget.clone();
        let mut length = match base.penney() {
            Some(penney) => Linear::constant(
                penney.d() as i64 * i64::from(shift)
                    + penney.blocks()[leading as usize].length() as i64,
            ),
            None => Linear::constant(shift - 1),
        };
        for factor in &self.factors {
            let own = model.quantity(Quantity::Measure(
                Measure::Length,
                Spelled {
                    form: factor.clone(),
                    base: base.clone(),
                },
            ));
            length = length.add(&own, budget)?;
            if let Some(penney) = base.penney() {
                length = length.add(&model.lambda(factor, penney)?.neg(), budget)?;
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
