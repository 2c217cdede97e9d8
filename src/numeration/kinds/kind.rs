//! What a kind of base has to say about itself.

use num_bigint::BigInt;

use super::root::Root;
use crate::numeration::algebra::error::{Error, Kind, Reason, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::budget::Budget;
use crate::numeration::constants::constant::Constant;
use crate::numeration::constants::{guards, undecided_digit};
use crate::numeration::digits::alphabet::Alphabet;
use crate::numeration::digits::string::Digits;

/// The order in which a person finds the digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Take off the last digit, and divide by the base. To stop early, the value is rounded first.
    Upward,
    /// Take off the whole part, and multiply by the base. To stop early, the rest is left out.
    Downward,
}

/// A way to write numbers as sums of digits times the powers of one number.
///
/// The values that a kind is given are real, and have X replaced as far as it can be. Where it
/// [has signs](Self::has_signs) they are not negative. The strings that it returns hold codes of
/// its alphabet.
pub(crate) trait BaseKind: Send + Sync {
    /// The text that names this base again.
    fn name(&self) -> String;

    /// The kind, as in "base 3/2 is a rational base".
    fn noun(&self) -> &'static str;

    /// One line on what sets its strings apart.
    #[cfg(feature = "cli")]
    fn rule(&self) -> String;

    /// Which values have digits.
    #[cfg(feature = "cli")]
    fn reach(&self) -> String;

    /// How to find the digits by hand.
    #[cfg(feature = "cli")]
    fn method(&self) -> String;

    fn root(&self) -> &Root;

    fn alphabet(&self) -> Alphabet;

    /// Whether a negative number is written as a sign and its size.
    fn has_signs(&self) -> bool;

    /// Whether digits can follow a radix point.
    fn has_point(&self) -> bool {
        true
    }

    /// Whether, on each side of 0, an integer is never shorter than one of smaller size.
    fn lengths_grow(&self) -> bool;

    fn direction(&self) -> Direction {
        Direction::Upward
    }

    /// The digits of `value`, if they end.
    fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits>;

    /// The digits of `value`, with their period if they do not end.
    fn expansion(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        self.expand(value, budget)
    }

    /// The digits of `value` to this many `places`, each of them certain.
    fn true_digits(&self, value: &Constant, _places: usize, _budget: &Budget) -> Result<Digits> {
        Err(self.lacks_endless_digits(value))
    }

    /// The error for a constant in a kind that has no true digits for it.
    fn lacks_endless_digits(&self, value: &Constant) -> Error {
        let advice = if self.has_point() {
            "approx(z, k) rounds it to k places"
        } else {
            "approx(z, 0) rounds it to an integer"
        };
        Error::invalid(format!(
            "{} would need endless digits, which base {} lacks: it is {}; {advice}",
            value.brief(),
            self.name(),
            self.noun()
        ))
    }

    /// The error for a value that has no finite digits, for this `reason`.
    fn no_digits(&self, value: &Number, reason: &str) -> Error {
        Kind::NoExpansion {
            value: self.root().brief(value),
            base: self.name(),
            reason: Reason::OfKind(format!("it is {}, {reason}", self.noun())),
        }
        .into()
    }
}

/// True digits for a kind with a rational root, in which the integers that share their leading
/// digits form an interval. No digits after the point are worth more than `reach` in size.
///
/// Cut off some places further on, the digits of `value` spell an integer within `reach` of
/// `value` times that power of the base. What both ends of that range start with is certain.
pub(super) fn shared_by_both_ends(
    kind: &dyn BaseKind,
    value: &Constant,
    places: usize,
    reach: &BigInt,
    budget: &Budget,
) -> Result<Digits> {
    for guard in guards(budget) {
        let power = kind.root().power((places + guard) as i64, budget)?;
        let middle = value.times(power, budget)?.scaled(0, budget)?;
        let mut low: BigInt = &middle - reach - 2;
        if kind.has_signs() {
            low = low.max(BigInt::ZERO);
        }
        let start = |end: BigInt| {
            let digits = kind.expand(&end.into(), budget)?;
            Ok::<_, Error>(digits.whole_part(-(guard as i64)))
        };
        let digits = start(low)?;
        if digits == start(middle + reach + 2)? {
            return Ok(digits.with_point(places));
        }
    }
    Err(undecided_digit(value, &kind.name()))
}
