//! The second line of defence: a fixed set of points, at which the ordinary evaluator must agree
//! with a verdict on the whole domain. It has the smallest points, and large ones next to changes
//! of length, where carries run furthest.

use num_bigint::BigInt;
use num_traits::Signed;

use super::statement::{Evaluated, Statement};
use super::verdict::Extent;
use crate::language::eval::program::Fold;
use crate::language::{Evaluator, Result, Value};
use crate::numeration::Base;

const SMALL_POINTS: u64 = 256;
const LARGE_POINTS: usize = 48;
/// The lengths at which large values are taken.
const LENGTHS: [u32; 4] = [8, 9, 26, 27];
/// The work for the small points, in checks of the budget. The large get a quarter of it. A point
/// of a claim with quantifiers takes a loop or a proof of its own, so fewer of those are reached.
const WORK: u64 = 1 << 16;
const WORK_WITH_LOOPS: u64 = 1 << 10;
const WORK_WITH_PROOFS: u64 = 1 << 12;
/// A point that leads to larger numbers is passed over.
const DECIMAL_DIGITS: u64 = 2_000;

impl Statement<'_> {
    /// Fails unless the value at each sample `agrees`. `bases` are those that the claim measures
    /// in.
    pub(super) fn try_samples(
        &self,
        bases: &[Base],
        mut agrees: impl FnMut(&Value, &[Value]) -> Result<bool>,
    ) -> Result<()> {
        let is_endless = |fold: &Fold| fold.variables.iter().any(|bound| !bound.set.is_finite());
        let work = if self.program.has_fold(&is_endless) {
            WORK_WITH_PROOFS
        } else if self.program.has_folds() {
            WORK_WITH_LOOPS
        } else {
            WORK
        };
        let budget = |work| {
            self.budget
                .metered(work)
                .with_decimal_digits(DECIMAL_DIGITS)
        };
        let mut try_point = |evaluator: &mut Evaluator, point: &[Value]| {
            if let Evaluated::Value(value) = self.evaluate_by(evaluator, point)?
                && !agrees(&value, point)?
            {
                return Err(self.fault("the evaluator contradicts the prover", point));
            }
            Ok(true)
        };
        let small = budget(work);
        let evaluator = &mut Evaluator::new(&self.program, &small);
        self.visit_smallest(SMALL_POINTS, |point| try_point(evaluator, point))?;
        let pools = (0..self.region.axes.len()).map(|variable| self.large_values(variable, bases));
        let pools = pools.collect::<Result<Vec<_>>>()?;
        let large = budget(work / 4);
        let evaluator = &mut Evaluator::new(&self.program, &large);
        for number in 0..LARGE_POINTS.min(pools.iter().map(Vec::len).sum()) {
            // Each variable goes through its values at a pace of its own.
            let value = |(index, pool): (usize, &Vec<Value>)| {
                pool[(number + index * (number / 3) * (number % 3)) % pool.len()].clone()
            };
            try_point(
                evaluator,
                &pools.iter().enumerate().map(value).collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    }

    /// At least one, and all in the variable's set.
    fn large_values(&self, variable: usize, bases: &[Base]) -> Result<Vec<Value>> {
        match (self.extent(variable), &self.program.ring) {
            (Extent::List(values), _) => Ok(values.into_iter().rev().collect()),
            (Extent::Ring, Some(base)) => {
                let mut values = Vec::new();
                // A power of X, all digits the last, and two patterns between.
                for (length, period) in LENGTHS
                    .into_iter()
                    .flat_map(|length| [1, 2, 3, 99].map(|period| (length, period)))
                {
                    let code = |place| {
                        if place % period == 0 {
                            base.digit_count() - 1
                        } else {
                            0
                        }
                    };
                    let value = base.evaluate(&base.string((0..length).map(code)), self.budget)?;
                    values.extend([value.neg().into(), value.into()]);
                }
                Ok(values)
            }
            (Extent::Integers([low, high]), _) => {
                let mut values = changes_of_length(bases.first());
                values.retain(|z| {
                    low.as_ref().is_none_or(|low| z >= low)
                        && high.as_ref().is_none_or(|high| z <= high)
                });
                values.extend([low, high].into_iter().flatten());
                Ok(values.into_iter().map(Value::from).collect())
            }
            (Extent::Ring, None) => Ok(vec![Value::Word(0)]),
        }
    }
}

/// Large integers on both sides of a change of length, or where there is no formula for that, next
/// to the powers of the number of digits and to their halves.
fn changes_of_length(base: Option<&Base>) -> Vec<BigInt> {
    let mut values = Vec::new();
    for length in LENGTHS {
        if let Some(runs) = base.and_then(|base| base.ruler()?.runs_from(length.into()).next()) {
            for run in runs.into_iter().take(2) {
                let beyond = if run.first.is_negative() {
                    &run.first - 1
                } else {
                    &run.last + 1
                };
                values.extend([run.first, run.last, beyond]);
            }
        } else {
            let power = BigInt::from(base.map_or(10, Base::digit_count)).pow(length);
            values.extend([&power - 1, &power / 2, &power / 2 + 1, -&power, power]);
        }
    }
    values
}
