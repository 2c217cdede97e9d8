//! The mathematics. It knows nothing of commands, terminals or files.
//!
//! Each of these imports only from those before it: `limits`, `error`, `budget`, `shorten`, `graph`,
//! `integer`, `algebra`, `constants`, `digits`, `expansion`, `lengths`, `periodic`, `addition`,
//! `base`, `kinds`, `any_base`, `plane`.

pub(crate) mod addition;
pub(crate) mod algebra;
mod any_base;
pub(crate) mod base;
pub(crate) mod budget;
pub(crate) mod constants;
pub(crate) mod digits;
pub(crate) mod error;
pub(crate) mod expansion;
pub(crate) mod graph;
pub(crate) mod integer;
pub(crate) mod kinds;
pub(crate) mod lengths;
pub(crate) mod limits;
pub(crate) mod periodic;
mod plane;
mod shorten;
#[cfg(test)]
mod tests;

pub use algebra::error::Error;
pub(crate) use algebra::error::Kind;
pub use algebra::number::Number;
pub(crate) use algebra::powers::integer_power;
pub(crate) use algebra::roots::format_root;
pub use any_base::definition::AnyBase;
pub use base::cns::Cns;
pub(crate) use base::cns::Evidence;
pub use base::definition::{Base, Penney};
pub use base::endless::Expansion;
pub use budget::Budget;
pub(crate) use constants::constant::Constant;
pub use digits::string::Digits;
pub(crate) use digits::writing::{Part, Writing};
pub(crate) use error::{Fault, Limit};
pub(crate) use expansion::blocks::Obstacle;
pub(crate) use expansion::division;
pub(crate) use expansion::radix::Radix;
pub(crate) use integer::column::{WordColumn, vectorized};
pub(crate) use integer::{decimal, size};
pub(crate) use kinds::kind::{BaseKind, Direction};
pub(crate) use lengths::lanes::MAX_TERMS;
pub(crate) use lengths::ruler::{Count, Ruler, Stretch};
pub(crate) use lengths::sequence::place_contents;
pub(crate) use plane::lattice::{Lattice, corners};
pub(crate) use plane::neighbourhood::{Neighbour, Neighbourhood};
pub(crate) use plane::tile::{Outline, Tile};
pub(crate) use shorten::{shorten, without_part_words};
