//! A value with several coordinates, such as a sum of complex digits, as one integer weight.

use num_integer::Integer;

use crate::language::{Problem, Result};
use crate::numeration::{Budget, Number};
use crate::proof::formula::Formula;
use crate::session::proof::assembly::{Objective, summit};
use crate::session::proof::translation::linear::Linear;
use crate::session::proof::translation::model::Model;

/// The coordinates are the digits of the weight, each in a radix that is wide enough for it.
pub(super) struct Packing {
    pub(super) weight: Linear,
    /// The value at the weight 0.
    origin: Number,
    /// From the lowest.
    places: Vec<Coordinate>,
}

struct Coordinate {
    /// What one more in this place adds to the value.
    step: Number,
    radix: i64,
}

impl Packing {
    /// For the values of a sum of quantities where `goal` is met. `None` if it is met nowhere.
    pub(super) fn new(model: &Model, goal: &Formula, sum: &Linear) -> Result<Option<Self>> {
        let budget = &model.budget;
        let greatest = |sum: &Linear| -> Result<_> {
            let summit = summit(model, goal, &Objective::new(sum, budget)?)?.answer;
            summit.map(|summit| word(&summit.value)).transpose()
        };
        let mut packing = Self {
            weight: Linear::constant(0),
            origin: sum.constant.clone(),
            places: Vec::new(),
        };
        let mut stride = Number::from(1);
        for (direction, coordinate) in sum.coordinates(budget)? {
            let (unit, count) = coordinate.primitive(budget)?;
            let (Some(above), Some(below)) = (greatest(&count)?, greatest(&count.neg())?) else {
                return Ok(None);
            };
            let place = Coordinate {
                step: direction.mul(&unit, budget)?,
                radix: above + below + 1,
            };
            let digit = count.plus(below);
            packing.weight = packing.weight.add(&digit.times(&stride, budget)?, budget)?;
            packing.origin = packing
                .origin
                .sub(&place.step.mul(&below.into(), budget)?, budget)?;
            stride = stride.mul(&place.radix.into(), budget)?;
            packing.places.push(place);
        }
        Ok(Some(packing))
    }

    pub(super) fn value(&self, weight: &Number, budget: &Budget) -> Result<Number> {
        let mut rest = word(weight)?;
        let mut value = self.origin.clone();
        for Coordinate { step, radix } in &self.places {
            let (higher, digit) = rest.div_mod_floor(radix);
            value = value.add(&step.mul(&digit.into(), budget)?, budget)?;
            rest = higher;
        }
        Ok(value)
    }
}

/// Small enough that two can be added.
fn word(number: &Number) -> Result<i64> {
    let word = number
        .as_word()
        .filter(|word| word.unsigned_abs() < 1 << 61);
    word.ok_or_else(|| Problem::new("its values are spread too widely to be counted"))
}
