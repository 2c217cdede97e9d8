//! The steps from one vector of carries that some base of a range can take.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::question::Bases;
use super::work::Work;
use crate::proof::formula::Formula;
use crate::proof::inequalities::{Affine, Condition};
use crate::proof::outcome::Result;

/// A large constant gives a different carry in each base. With more than this many, a range of
/// bases is better split.
const FEW_CARRIES: usize = 32;

/// A set of forms, with a bit for each.
pub(super) type Forms = u64;

#[derive(Clone)]
pub(super) struct Step {
    pub(super) carries: Vec<BigInt>,
    /// The watched forms whose digit here is not 0.
    pub(super) written: Forms,
    /// A base that can take it, and then digits of the variables with which it does.
    pub(super) example: Vec<BigInt>,
}

pub(super) struct Stepper<'a> {
    pub(super) variables: usize,
    pub(super) forms: &'a [Affine],
    /// The forms of which it matters whether a digit is 0.
    pub(super) watched: Forms,
    pub(super) bases: &'a Bases,
    pub(super) is_negative: bool,
}

impl Stepper<'_> {
    /// The steps from `carries`. At the start there are none, and the forms' constants and
    /// multiples of b go in. None if the range has too many different carries.
    pub(super) fn steps(&self, carries: &[BigInt], work: &mut Work) -> Result<Option<Vec<Step>>> {
        // What each form has at this place, in terms of b and the variables' digits.
        let mut totals = self.forms.to_vec();
        for (total, carry) in totals.iter_mut().zip(carries) {
            total.coefficients[0] = BigInt::ZERO;
            total.constant = carry.clone();
        }
        let mut system = vec![self.unit(0).plus(-&self.bases.first)];
        if let Some(last) = &self.bases.last {
            system.push(self.unit(0).plus(-last - 1).opposite());
        }
        for variable in 1..self.variables {
            system.extend(self.is_digit(self.unit(variable)));
        }
        let start = Step {
            carries: Vec::new(),
            written: 0,
            example: self.solve(&system, work)?.expect("0 is a digit"),
        };
        // One form at a time, so that what is impossible is dropped early.
        let mut partial = vec![(start, system)];
        for (index, total) in totals.iter().enumerate() {
            let Some(quotients) = self.quotients(total) else {
                return Ok(None);
            };
            let mut longer = Vec::new();
            for (step, system) in &partial {
                for quotient in &quotients {
                    let mut digit = total.clone();
                    digit.coefficients[0] -= quotient;
                    for (written, case) in self.cases(index, digit) {
                        let is_met = case
                            .iter()
                            .all(|part| !part.at(&step.example).is_negative());
                        let system = [&system[..], &case].concat();
                        let example = if is_met {
                            Some(step.example.clone())
                        } else {
                            self.solve(&system, work)?
                        };
                        let Some(example) = example else { continue };
                        let mut carries = step.carries.clone();
                        carries.push(if self.is_negative {
                            -quotient
                        } else {
                            quotient.clone()
                        });
                        let written = step.written | written;
                        longer.push((
                            Step {
                                carries,
                                written,
                                example,
                            },
                            system,
                        ));
                    }
                }
            }
            partial = longer;
        }
        Ok(Some(partial.into_iter().map(|(step, _)| step).collect()))
    }

    fn unit(&self, variable: usize) -> Affine {
        Affine::variable(self.variables, variable)
    }

    /// The inequalities for 0 ≤ `digit` ≤ b − 1.
    fn is_digit(&self, digit: Affine) -> [Affine; 2] {
        let mut room = digit.opposite();
        room.coefficients[0] += 1;
        [digit, room]
    }

    /// The ways for `digit` to be the digit of the form `index`, each with its bit if it is not 0.
    fn cases(&self, index: usize, digit: Affine) -> Vec<(Forms, [Affine; 2])> {
        let [digit, room] = self.is_digit(digit);
        let bit = 1 << index;
        if self.watched & bit == 0 {
            return vec![(0, [digit, room])];
        }
        let positive = digit.plus(-1);
        vec![(0, [digit, positive.opposite()]), (bit, [positive, room])]
    }

    /// At least all the values of ⌊`total`/b⌋.
    fn quotients(&self, total: &Affine) -> Option<Vec<BigInt>> {
        // With the digits at 0 and b − 1, total is (multiple + sum)·b + constant − sum.
        let extremes = |is_wanted: fn(&BigInt) -> bool| {
            let sum: BigInt = total.coefficients[1..]
                .iter()
                .filter(|c| is_wanted(c))
                .sum();
            let rest = &total.constant - &sum;
            let in_last = match &self.bases.last {
                Some(last) => rest.div_floor(last),
                None if rest.is_negative() => BigInt::from(-1),
                None => BigInt::ZERO,
            };
            let ends = [rest.div_floor(&self.bases.first), in_last];
            ends.map(|end| end + &sum + &total.coefficients[0])
        };
        let [low, other] = extremes(BigInt::is_negative);
        let spread = (&low - &other).abs();
        let least = low.min(other);
        let [high, other] = extremes(BigInt::is_positive);
        let count = (high.max(other) - &least + 1u8).to_usize()?;
        let is_few = spread <= FEW_CARRIES.into() || self.bases.is_single();
        (is_few && count <= 1 << 16).then(|| (0..count).map(|step| &least + step).collect())
    }

    fn solve(&self, system: &[Affine], work: &mut Work) -> Result<Option<Vec<BigInt>>> {
        work.spend(system.len() * self.variables)?;
        let condition = Condition {
            variables: self.variables,
            inequalities: system.to_vec(),
            formula: Formula::all((0..system.len()).map(|test| Formula::Test(test, true))),
        };
        condition.point(work.budget)
    }
}
