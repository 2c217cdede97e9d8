//! The numbers of at most K digits, coloured by length.

use std::collections::BTreeMap;

use super::figure::{Area, FRAME, Figure, ticks};
use crate::language::Result;
use crate::numeration::Budget;
use crate::render::look::{base_title, counted};
use crate::session::{Plot, Raster, Square};

/// The most squares each way. Up to K = 17 in base −1+i, every point has its own.
const SQUARES: usize = 800;
/// From the longest length down, which covers most of the picture. Dark and light alternate, so it prints in grey too.
const COLOURS: [&str; 12] = [
    "#274690", "#f2b134", "#16837a", "#f4a6a0", "#7a2e8e", "#9fd356", "#b5332e", "#8ecae6",
    "#5c4a1e", "#f7e08b", "#22333b", "#c9b6e4",
];

pub(in crate::render) fn plot(plot: &Plot, budget: &Budget) -> Result<String> {
    let raster = plot.raster(SQUARES, SQUARES, budget)?;
    let title = format!(
        "The numbers of at most {} in base {}",
        counted(plot.longest.into(), "digit"),
        base_title(&plot.base)
    );
    let mut figure = Figure::new(&title);
    const MARGIN: f64 = 12.0;
    let side = ((FRAME.width - 2.0 * MARGIN) / raster.width as f64)
        .min((FRAME.height - 2.0 * MARGIN) / raster.height as f64);
    let width = side * raster.width as f64 + 2.0 * MARGIN;
    let height = side * raster.height as f64 + 2.0 * MARGIN;
    let area = Area {
        left: FRAME.left + (FRAME.width - width) / 2.0,
        top: FRAME.top + (FRAME.height - height) / 2.0,
        width,
        height,
    };
    let left = area.left + MARGIN;
    let top = area.top + MARGIN;
    // The shortest lengths are specks, and share a colour so that no other repeats.
    let shortest = (u64::from(plot.longest) + 1).saturating_sub(COLOURS.len() as u64);
    let colour = |length: u64| COLOURS[(u64::from(plot.longest) - length) as usize].to_owned();
    let name = |length: u64| {
        format!(
            "{}{length}",
            if length == shortest && length > 1 {
                "≤ "
            } else {
                ""
            }
        )
    };
    let paths = paths(&raster, shortest);
    figure.0 += &format!(
        "<g transform=\"translate({left:.2} {top:.2}) scale({side:.5})\" shape-rendering=\"crispEdges\">\n"
    );
    for (length, path) in &paths {
        figure.0 += &format!("<path fill=\"{}\" d=\"{path}\"/>\n", colour(*length));
    }
    figure.0 += "</g>\n";
    let x = |re: f64| left + (raster.origin.0 + 0.5 + re / raster.scale) * side;
    let y = |im: f64| top + (raster.origin.1 + 0.5 - im / raster.scale) * side;
    figure.line((area.left, y(0.0)), (area.width, 0.0), "#666");
    figure.line((x(0.0), area.top), (0.0, area.height), "#666");
    let [west, east, south, north] = raster.extent();
    let across: Vec<_> = ticks(west, east)
        .map(|(re, label)| (x(re), label))
        .collect();
    let up: Vec<_> = ticks(south, north)
        .map(|(im, label)| (y(im), label))
        .collect();
    figure.axes(area, ["real part", "imaginary part"], &across, &up);
    let entries: Vec<_> = paths
        .keys()
        .map(|&length| (colour(length), name(length)))
        .collect();
    figure.legend(area, "length", &entries);
    Ok(figure.finish())
}

/// For each length, one rectangle for each run of its squares in a row.
fn paths(raster: &Raster, shortest: u64) -> BTreeMap<u64, String> {
    let mut paths = BTreeMap::<u64, String>::new();
    let columns: Vec<_> = (0..raster.width).collect();
    for row in 0..raster.height {
        for run in columns.chunk_by(|&a, &b| raster.at(a, row) == raster.at(b, row)) {
            if let Square::Class(length) = raster.at(run[0], row) {
                *paths.entry(length.max(shortest)).or_default() +=
                    &format!("M{} {row}h{1}v1h-{1}z", run[0], run.len());
            }
        }
    }
    paths
}
