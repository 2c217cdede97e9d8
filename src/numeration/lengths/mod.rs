//! Lengths and digit sums that are found without writing the digits.

pub(crate) mod lanes;
pub(crate) mod ruler;
pub(crate) mod sequence;
mod shifts;
pub(crate) mod thresholds;
