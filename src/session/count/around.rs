//! The counts behind the explorer's histogram pane.

use num_bigint::BigInt;

use super::automaton::{Patch, sign_parts};
use crate::language::Result;
use crate::numeration::{Base, Budget, Number};
use crate::proof::formula::Formula;
pub(crate) use crate::session::proof::alphabet::can_read_integers;
use crate::session::proof::translation::linear::Linear;
use crate::session::proof::translation::model::Model;
use crate::session::scan::tally::Bins;
use crate::session::task::Task;

/// How many of the values `centre + n`, for −`half` ≤ n < `half`, have each length or digit sum.
pub(crate) fn count_around(
    centre: &Number,
    half: &BigInt,
    base: &Base,
    by_sums: bool,
    budget: &Budget,
) -> Result<Bins> {
    let mut model = Model::new(None, budget);
    let value = model
        .variable([Some(-half), Some(half - 1)])?
        .add(&Linear::constant(centre.clone()), budget)?;
    let (measure, has_digits) = if by_sums {
        model.digit_sum(&value, base)?
    } else {
        model.length(&value, base)?
    };
    let mut bins = Bins::default();
    for (part, signs) in sign_parts(&mut model, &value) {
        for (guard, piece) in model.cases(&measure)? {
            // Sums of complex digits fill a plane, which would take too long for a frame.
            model.demand_real(&piece)?;
            let patch = Patch {
                model: &model,
                goal: Formula::all([has_digits.clone(), guard, part.clone()]),
                signs,
                moves: u64::MAX,
                task: &Task::default(),
            };
            patch.count(&piece, &mut bins)?;
        }
    }
    Ok(bins)
}
