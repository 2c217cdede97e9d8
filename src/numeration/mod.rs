//! The mathematics. It knows nothing of commands, terminals or files.
//!
//! Each of these imports only from those before it: `error`, `budget`, `shorten`, `integer`,
//! `algebra`, `digits`, `expansion`, `base`, `plane`.

mod algebra;
mod base;
pub(crate) mod budget;
mod digits;
mod error;
pub(crate) mod expansion;
pub(crate) mod integer;
mod plane;
mod shorten;
#[cfg(test)]
mod tests;

pub use algebra::error::Error;
pub(crate) use algebra::error::Kind;
pub use algebra::number::Number;
pub(crate) use algebra::roots::format_root;
pub use base::cns::Cns;
pub(crate) use base::cns::Evidence;
pub use base::facts::{Base, Penney};
pub(crate) use base::neighbourhood::{Neighbour, Neighbourhood};
pub(crate) use base::ruler::{Count, Ruler, Stretch};
pub(crate) use budget::Budget;
pub use digits::string::Digits;
pub(crate) use digits::string::symbol;
pub(crate) use error::{Fault, Limit};
pub(crate) use expansion::blocks::Obstacle;
pub(crate) use expansion::radix::Radix;
pub(crate) use expansion::sequence::place_contents;
pub(crate) use integer::{decimal, size};
pub(crate) use plane::lattice::Lattice;
pub(crate) use shorten::shorten;
