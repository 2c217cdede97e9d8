//! Figures for a paper or a slide. Each is laid out once, as a list of shapes, which is then
//! written as SVG or painted as PNG.

mod figure;
mod histogram;
mod placed;
mod plot;
mod png;
mod shape;
mod svg;
#[cfg(test)]
mod tests;
mod tile;

use figure::Figure;

use crate::language::{Problem, Result};
use crate::numeration::Budget;
use crate::session::Report;

pub(super) fn svg(report: &Report, budget: &Budget) -> Result<String> {
    Ok(svg::write(&figure(report, budget)?))
}

pub(super) fn png(report: &Report, budget: &Budget) -> Result<Vec<u8>> {
    png::paint(&figure(report, budget)?)
}

fn figure(report: &Report, budget: &Budget) -> Result<Figure> {
    match report {
        Report::Plot(plot) => plot::plot(plot, budget),
        Report::Histogram(histogram) => histogram::histogram(histogram, budget),
        Report::Tile(tile) => tile::tile(tile, budget),
        _ => Err(Problem::new(
            "only plot, tile and hist make a picture, and the last result is none of them",
        )),
    }
}
