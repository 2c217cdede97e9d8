//! Figures for a paper or a slide.

mod figure;
mod histogram;
pub(crate) mod placed;
mod plot;
pub(crate) mod tile;

pub(super) use histogram::histogram;
pub(super) use plot::plot;
pub(super) use tile::tile;
