//! The mathematics. It knows nothing of commands, terminals or files.

pub(crate) mod arithmetic;
mod base;
pub(crate) mod budget;
mod carries;
mod cns;
mod digits;
pub(crate) mod division;
mod error;
mod expanding;
mod expansion;
mod growth;
mod horner;
mod lattice;
mod neighbourhood;
mod notation;
mod number;
mod penney;
mod point;
mod polynomial;
mod quaternary;
mod radix;
mod reading;
mod ring;
mod roots;
mod ruler;
mod splitting;
mod spread;
#[cfg(test)]
mod tests;
mod witness;

pub use base::Base;
pub use cns::Cns;
pub use digits::Digits;
pub use error::Error;
pub use number::Number;
pub use penney::Penney;

pub(crate) use budget::Budget;
pub(crate) use carries::carries;
pub(crate) use cns::Evidence;
pub(crate) use digits::symbol;
pub(crate) use error::{Kind, Limit, Result};
pub(crate) use lattice::Lattice;
pub(crate) use neighbourhood::{Neighbour, Neighbourhood};
pub(crate) use notation::shorten;
pub(crate) use penney::Obstacle;
pub(crate) use radix::Radix;
pub(crate) use roots::format_root;
pub(crate) use ruler::{Ruler, Run};
