//! The sum and the histogram of a sum of quantities, over a finite set of points that is never
//! visited.

use num_bigint::BigUint;
use num_integer::Integer;

use super::automata::{Distribution, Moments, Tally};
use super::automata::{Objective, Question};
use super::claim::Claim;
use super::formula::Formula;
use super::linear::Linear;
use super::outcome::{Halt, Result};
use crate::numeration::{Budget, Number};

/// The points of a claim that meet a goal. Every variable needs two ends.
pub(crate) struct Counter<'a> {
    pub(crate) claim: &'a Claim,
    pub(crate) goal: &'a Formula,
    /// The transitions that the automaton may try.
    pub(crate) moves: u64,
    /// Gets the places that have been read, from 0 on, and how many there are.
    pub(crate) progress: &'a dyn Fn(u64, u64),
    pub(crate) budget: &'a Budget,
}

/// A value with several coordinates, such as a sum of complex digits, as one integer weight. The
/// coordinates are the digits of the weight, each in a radix that is wide enough for it.
struct Packing {
    weight: Linear,
    /// The value at the weight 0.
    origin: Number,
    /// From the lowest: what one more in that place adds to the value, and its radix.
    places: Vec<(Number, i64)>,
}

impl Counter<'_> {
    fn question(&self) -> Result<Question<'_>> {
        Question::new(self.claim, self.goal, self.budget)
    }

    fn tally<T: Tally>(&self, objective: &Objective) -> Result<T> {
        if *self.goal == Formula::Constant(false) {
            return Ok(T::default());
        }
        self.question()?.tally(objective, self.moves, self.progress)
    }

    pub(crate) fn total(&self, sum: &Linear) -> Result<Number> {
        let budget = self.budget;
        let mut whole = Number::from(0);
        for (direction, coordinate) in sum.coordinates(budget)? {
            let objective = Objective::new(&coordinate, budget)?;
            let Moments { count, total } = self.tally(&objective)?;
            let weights = objective.unit.mul(&total.into(), budget)?;
            let part = weights.add(&objective.constant.mul(&count.into(), budget)?, budget)?;
            whole = whole.add(&part.mul(&direction, budget)?, budget)?;
        }
        Ok(whole)
    }

    /// Each value, with the number of points that have it.
    pub(crate) fn histogram(&self, sum: &Linear) -> Result<Vec<(Number, BigUint)>> {
        let budget = self.budget;
        let mut packing = None;
        if !sum.has_rational_factors() {
            packing = self.packing(sum)?;
            if packing.is_none() {
                return Ok(Vec::new());
            }
        }
        let weight = packing.as_ref().map_or(sum, |packing| &packing.weight);
        let objective = Objective::new(weight, budget)?;
        let mut rows = Vec::new();
        for (weight, count) in self.tally::<Distribution>(&objective)?.counts() {
            let mut value = objective.value(weight, budget)?;
            if let Some(packing) = &packing {
                value = packing.value(&value, budget)?;
            }
            rows.push((value, count));
        }
        Ok(rows)
    }

    /// `None` if there is no point.
    fn packing(&self, sum: &Linear) -> Result<Option<Packing>> {
        let budget = self.budget;
        let greatest = |sum: &Linear| -> Result<_> {
            let maximum = self
                .question()?
                .maximum(&Objective::new(sum, budget)?)?
                .answer;
            maximum.map(|maximum| word(&maximum.value)).transpose()
        };
        let mut packing = Packing {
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
            let (step, radix) = (direction.mul(&unit, budget)?, above + below + 1);
            let digit = count.plus(below).times(&stride, budget)?;
            packing.weight = packing.weight.add(&digit, budget)?;
            packing.origin = packing
                .origin
                .sub(&step.mul(&below.into(), budget)?, budget)?;
            stride = stride.mul(&radix.into(), budget)?;
            packing.places.push((step, radix));
        }
        Ok(Some(packing))
    }
}

impl Packing {
    fn value(&self, weight: &Number, budget: &Budget) -> Result<Number> {
        let mut rest = word(weight)?;
        let mut value = self.origin.clone();
        for (step, radix) in &self.places {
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
    word.ok_or_else(|| Halt::exhausted("its values are spread too widely to be counted"))
}
