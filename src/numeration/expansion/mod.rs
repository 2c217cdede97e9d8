//! From a ring element to its digits and back: one file for each algorithm.

pub(crate) mod blocks;
pub(crate) mod division;
pub(crate) mod growth;
pub(crate) mod horner;
#[cfg(feature = "language")]
pub(crate) mod limbwise;
pub(crate) mod quaternary;
pub(crate) mod radix;
pub(crate) mod recoding;
pub(crate) mod splitting;
pub(crate) mod spread;
pub(crate) mod system;
