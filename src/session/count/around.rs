//! The counts behind the explorer's histogram pane.

use num_bigint::BigInt;

use super::automaton::{Piece, sign_parts};
use crate::language::Result;
use crate::numeration::{Base, Budget, Number};
pub(crate) use crate::proof::can_read_integers;
use crate::proof::{Builder, Formula, Linear};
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
    let mut builder = Builder::new(budget);
    let offset = builder.integer([Some(-half), Some(half - 1)])?;
    let value = offset.add(&Linear::constant(centre.clone()), budget)?;
    let (measure, has_digits) = if by_sums {
        builder.digit_sum(&value, base)?
    } else {
        builder.length(&value, base)?
    };
    let mut bins = Bins::default();
    for (part, signs) in sign_parts(&mut builder, &value)? {
        for (guard, sum) in builder.cases(&measure)? {
            // Sums of complex digits fill a plane, which would take too long for a frame.
            builder.demand_real(&sum)?;
            let goal = Formula::all([has_digits.clone(), guard, part.clone()]);
            let piece = Piece {
                builder: &builder,
                goal,
                sum: &sum,
                signs,
                moves: u64::MAX,
                task: &Task::default(),
            };
            piece.count(&mut bins)?;
        }
    }
    Ok(bins)
}
