//! The numbers of at most K digits, coloured by length.

use num_complex::Complex64;

use super::figure::{FRAME, Figure};
use super::placed::Placed;
use crate::language::Result;
use crate::numeration::Budget;
use crate::render::look::{base_title, counted};
use crate::session::Plot;

/// The most squares each way. Up to K = 17 in base −1+i, every point has its own.
const SQUARES: usize = 800;
/// From the longest length down, which covers most of the picture. Dark and light alternate, so it
/// prints in grey too.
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
    let placed = Placed::new(&raster, FRAME);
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
    let classes = placed.fill(&mut figure, |length| length.max(shortest), colour);
    let origin = placed.position(Complex64::default());
    figure.line(
        (placed.area.left, origin.1),
        (placed.area.width, 0.0),
        "#666",
    );
    figure.line(
        (origin.0, placed.area.top),
        (0.0, placed.area.height),
        "#666",
    );
    placed.axes(&mut figure, ["real part", "imaginary part"]);
    let entries: Vec<_> = classes
        .iter()
        .map(|&length| (colour(length), name(length)))
        .collect();
    figure.legend(placed.area, "length", &entries);
    Ok(figure.finish())
}
