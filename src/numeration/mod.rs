//! The mathematics. It knows nothing of commands, terminals or files.
//!
//! Each of these imports only from those before it: `limits`, `error`, `budget`, `shorten`, `graph`,
//! `integer`, `algebra`, `constants`, `digits`, `expansion`, `lengths`, `periodic`, `addition`,
//! `base`, `kinds`, `any_base`, `plane`.

#[cfg(feature = "cli")]
pub(crate) mod addition;
pub(crate) mod algebra;
mod any_base;
pub(crate) mod base;
pub(crate) mod budget;
pub(crate) mod constants;
pub(crate) mod digits;
pub(crate) mod error;
pub(crate) mod expansion;
#[cfg(feature = "language")]
pub(crate) mod graph;
pub(crate) mod integer;
pub(crate) mod kinds;
pub(crate) mod lengths;
pub(crate) mod limits;
pub(crate) mod periodic;
#[cfg(feature = "cli")]
mod plane;
mod shorten;
#[cfg(test)]
mod tests;

pub use algebra::error::Error;
#[cfg(feature = "language")]
pub(crate) use algebra::error::Kind;
pub use algebra::number::Number;
#[cfg(feature = "language")]
pub(crate) use algebra::powers::integer_power;
#[cfg(feature = "cli")]
pub(crate) use algebra::roots::format_root;
pub use any_base::definition::AnyBase;
pub use base::cns::Cns;
#[cfg(feature = "cli")]
pub(crate) use base::cns::Evidence;
pub use base::definition::{Base, Penney};
pub use base::endless::Expansion;
pub use budget::Budget;
#[cfg(feature = "language")]
pub(crate) use constants::constant::Constant;
pub use digits::string::Digits;
#[cfg(feature = "language")]
pub(crate) use digits::writing::{Part, Writing};
#[cfg(feature = "language")]
pub(crate) use error::{Fault, Limit};
#[cfg(feature = "language")]
pub(crate) use expansion::blocks::Obstacle;
#[cfg(feature = "cli")]
pub(crate) use expansion::division;
#[cfg(feature = "language")]
pub(crate) use expansion::radix::Radix;
#[cfg(feature = "language")]
pub(crate) use integer::column::WordColumn;
#[cfg(feature = "cli")]
pub(crate) use integer::column::vectorized;
#[cfg(feature = "cli")]
pub(crate) use integer::{decimal, size};
#[cfg(feature = "cli")]
pub(crate) use kinds::kind::{BaseKind, Direction};
#[cfg(feature = "language")]
pub(crate) use lengths::lanes::MAX_TERMS;
#[cfg(feature = "cli")]
pub(crate) use lengths::ruler::{Count, Ruler, Stretch};
#[cfg(feature = "cli")]
pub(crate) use lengths::sequence::place_contents;
#[cfg(feature = "cli")]
pub(crate) use plane::lattice::{Lattice, corners};
#[cfg(feature = "cli")]
pub(crate) use plane::neighbourhood::{Neighbour, Neighbourhood};
#[cfg(feature = "cli")]
pub(crate) use plane::tile::{Outline, Tile};
#[cfg(feature = "language")]
pub(crate) use shorten::shorten;
#[cfg(feature = "cli")]
pub(crate) use shorten::without_part_words;
