//! A constant in a number system, rounded to some places.

use num_bigint::BigInt;

use super::definition::Base;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Element;
use crate::numeration::budget::Budget;
use crate::numeration::constants::admit_places;
use crate::numeration::constants::constant::Constant;
use crate::numeration::digits::writing::Writing;

impl Base {
    /// The digits of `value`·X^`places` with each coefficient rounded, and the point put back.
    pub(crate) fn approximate_constant(
        &self,
        value: &Constant,
        places: usize,
        budget: &Budget,
    ) -> Result<Writing> {
        admit_places(places, budget)?;
        let power = self.place_element(places, budget)?;
        let real = value.real_part(budget)?;
        let imaginary = value.imaginary_part(budget)?;
        if self.is_integer() {
            let round = |part: Constant| part.times(&power[0], budget)?.round(budget);
            return self.with_point(
                &Number::gaussian(round(real)?, round(imaginary)?),
                places,
                budget,
            );
        }
        let (unit, denominator) = self.unit_for(value, budget)?;
        let turned = self.ring().mul(&unit, &power, budget)?;
        let imaginary = imaginary.div(&Number::from(denominator).into(), budget)?;
        let mut rounded = Vec::new();
        for (plain, turned) in power.iter().zip(&turned) {
            let coefficient = real
                .times(plain, budget)?
                .add(&imaginary.times(turned, budget)?, budget)?;
            rounded.push(coefficient.round(budget)?);
        }
        self.with_point(&self.number(rounded), places, budget)
    }

    /// The i of a complex `value`, as a ring element over an integer. A real value needs none.
    pub(super) fn unit_for(&self, value: &Constant, budget: &Budget) -> Result<(Element, BigInt)> {
        self.as_quotient(&Number::gaussian(0, u8::from(!value.is_real())), budget)
    }
}
