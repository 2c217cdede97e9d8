//! The ways in which a claim can be translated.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::language::{Program, Result, Value};
use crate::proof::can_read_integers;

/// The most values of a range that are ever listed.
pub(super) const LONGEST_LISTED: u32 = 256;

/// The choices that a translation has.
#[derive(Clone, Copy)]
pub(crate) struct Way {
    /// Whether a ring variable is read by its own digits, and not by its coefficients.
    pub(super) by_digits: bool,
    /// A range of at most this many values is taken one value at a time. Its variable can then
    /// stand anywhere, in a base too.
    longest_listed: u32,
}

impl Way {
    pub(crate) const PLAIN: Self = Self {
        by_digits: false,
        longest_listed: 1,
    };

    /// What `attempt` gives in the first way in which it meets no obstacle.
    pub(crate) fn first_that_works<T>(
        program: &Program,
        mut attempt: impl FnMut(Self) -> Result<T>,
    ) -> Result<T> {
        let mut obstacles = Vec::new();
        for longest_listed in [1, LONGEST_LISTED] {
            for by_digits in [true, false] {
                if by_digits && program.ring.is_none() {
                    continue;
                }
                match attempt(Self {
                    by_digits,
                    longest_listed,
                }) {
                    Err(obstacle) if obstacle.is_obstacle() => obstacles.push(obstacle),
                    answer => return answer,
                }
            }
        }
        // Coefficients can do more than digits, wherever they can be read at all.
        let by_coefficients = program.ring.as_ref().is_some_and(can_read_integers);
        Err(obstacles.swap_remove(usize::from(by_coefficients)))
    }

    /// The values of a range that is short enough to be listed.
    pub(crate) fn listed(self, first: &BigInt, last: &BigInt) -> Option<Vec<Value>> {
        let count = (last - first + 1u8).max(BigInt::ZERO).to_u32()?;
        (count <= self.longest_listed)
            .then(|| (0..count).map(|step| (first + step).into()).collect())
    }
}
