//! The values of an expression at every point of a finite domain, where the prover gives up.

use rustc_hash::FxHashMap;

use super::statement::Statement;
use crate::language::{At, Evaluator, Problem, Result, Value};
use crate::numeration::Number;
use crate::numeration::limits::{MAX_MEMBERS, figure};

/// A finite domain of at most this many points is visited if the prover cannot take it.
pub(super) const LARGEST_VISIT: u64 = 1 << 24;

/// A value, and a point that has it.
pub(super) type ValueAt = (Number, Vec<Value>);

impl Statement<'_> {
    /// Visits every point of a finite domain. Gives the number of cases, and each value with its
    /// first point, ascending.
    pub(super) fn all_values(&self) -> Result<(u64, Vec<ValueAt>)> {
        let evaluator = &mut Evaluator::new(&self.program, self.budget);
        let span = self.program.roots[0].span;
        let mut found = FxHashMap::default();
        let mut cases = 0;
        self.visit_smallest(LARGEST_VISIT, |point| {
            self.budget.check()?;
            let located = |problem| self.region.locate(problem, point);
            let Some(value) = self.value_by(evaluator, point).map_err(located)? else {
                return Ok(true);
            };
            // A value meets itself, which shows that it is a real number.
            value.order(&value, self.budget).at(span).map_err(located)?;
            cases += 1;
            if cases % 4096 == 0 {
                self.budget.report("cases", Some(cases));
            }
            let value = value.number(self.budget).at(span)?.into_owned();
            found.entry(value).or_insert_with(|| point.to_vec());
            if found.len() > MAX_MEMBERS {
                return Err(Problem::new(format!(
                    "there are too many values: the limit is {}",
                    figure(MAX_MEMBERS)
                ))
                .at(span));
            }
            Ok(true)
        })?;
        let mut found = Vec::from_iter(found);
        found.sort_by(|(a, _), (b, _)| a.listing_order(b));
        Ok((cases, found))
    }
}
