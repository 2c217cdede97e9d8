//! Figures for a paper or a slide.

mod figure;
mod histogram;
mod plot;

pub(super) use histogram::histogram;
pub(super) use plot::plot;
