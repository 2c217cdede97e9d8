//! Lengths and digit sums that are found without writing the digits.

#[cfg(feature = "language")]
pub(crate) mod lanes;
pub(crate) mod ruler;
#[cfg(feature = "cli")]
pub(crate) mod sequence;
#[cfg(feature = "language")]
mod shifts;
pub(crate) mod thresholds;
