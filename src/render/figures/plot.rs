//! The numbers of at most K digits, coloured by length.

use num_complex::Complex64;

use super::figure::{FRAME, Figure};
use super::placed::Placed;
use super::shape::Colour;
use crate::language::Result;
use crate::numeration::Budget;
use crate::render::look::{base_title, counted};
use crate::session::Plot;

/// The most squares each way. Up to K = 17 in base −1+i, every point has its own.
const SQUARES: usize = 800;
/// From the longest length down, which covers most of the picture. Dark and light alternate, so it
/// prints in grey too.
const COLOURS: [u32; 12] = [
    0x274690, 0xf2b134, 0x16837a, 0xf4a6a0, 0x7a2e8e, 0x9fd356, 0xb5332e, 0x8ecae6, 0x5c4a1e,
    0xf7e08b, 0x22333b, 0xc9b6e4,
];
const AXIS: Colour = Colour(0x666666);

pub(super) fn plot(plot: &Plot, budget: &Budget) -> Result<Figure> {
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
    let colour = |length: u64| Colour(COLOURS[(u64::from(plot.longest) - length) as usize]);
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
    figure.line((placed.area.left, origin.1), (placed.area.width, 0.0), AXIS);
    figure.line((origin.0, placed.area.top), (0.0, placed.area.height), AXIS);
    placed.axes(&mut figure, ["real part", "imaginary part"]);
    let entries: Vec<_> = classes
        .iter()
        .map(|&length| (colour(length), name(length)))
        .collect();
    figure.legend(placed.area, "length", &entries);
    Ok(figure)
}
