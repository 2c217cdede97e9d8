//! What comes back: the cycles of backward division, periods of fractions, and a tile's neighbours.
//!
//! All of it is for expanding bases, and rests on one finite set, the differences of `contacts`.

pub(crate) mod cns;
pub(crate) mod contacts;
pub(crate) mod cycles;
mod fixed_point;
mod long_denominators;
#[cfg(feature = "cli")]
pub(crate) mod neighbours;
pub(crate) mod periods;
pub(crate) mod remainders;
pub(crate) mod witness_sets;
