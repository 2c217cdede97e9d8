//! A tile among its neighbours.

use num_complex::Complex64;

use super::figure::{FRAME, Figure};
use super::placed::Placed;
use super::shape::{Anchor, Area, Colour, INK, Lettering, PAPER};
use crate::language::{Problem, Result};
use crate::numeration::{Budget, Tile};
use crate::render::look::{base_title, counted, typeset};
use crate::session::Raster;
use crate::session::report::raster::Framing;

/// The most squares each way.
const SQUARES: usize = 1500;
/// With more neighbours than this there is no room to name them.
const NAMED: usize = 24;
const OWN: Colour = Colour(0x274690);
/// Light, so that the tile stands out and the names can be read.
const COLOURS: [u32; 11] = [
    0xf2b134, 0x8ecae6, 0xf4a6a0, 0x9fd356, 0xc9b6e4, 0xf7e08b, 0x7fd1c0, 0xf29559, 0xb8c4d6,
    0xe3a6d1, 0xd0d98f,
];

pub(super) fn tile(tile: &Tile, budget: &Budget) -> Result<Figure> {
    let outline = tile.outline().ok_or_else(|| {
        Problem::new("the picture of a tile needs a quadratic base")
            .hint("export the neighbours as .json or .csv")
    })?;
    let raster = Raster::of_tile(&outline, Framing::Wide, (SQUARES, SQUARES), budget)?;
    let mut figure = Figure::new(&format!("The tile of base {}", base_title(&tile.base)));
    let placed = Placed::new(
        &raster,
        Area {
            width: FRAME.width + 50.0,
            top: FRAME.top + 12.0,
            height: FRAME.height - 12.0,
            ..FRAME
        },
    );
    let colour = |class: u64| {
        class
            .checked_sub(1)
            .map_or(OWN, |index| Colour(COLOURS[index as usize % COLOURS.len()]))
    };
    placed.fill(&mut figure, |class| class, colour);
    placed.axes(
        &mut figure,
        if outline.root.is_some() {
            ["real part", "imaginary part"]
        } else {
            ["constant term", "coefficient of X"]
        },
    );

    // A name stands on the point of its tile that is nearest to the middle.
    let points: Vec<_> = outline.points().take(1 << 14).collect();
    let middle = points.iter().sum::<Complex64>() / points.len() as f64;
    let spot = points
        .into_iter()
        .min_by(|a, b| (a - middle).norm().total_cmp(&(b - middle).norm()))
        .unwrap_or_default();
    let mut name = |offset: Complex64, name: &str, colour: Colour| {
        let (x, y) = placed.position(spot + offset);
        figure.text(
            (x, y + 6.0),
            Lettering {
                colour,
                ..Lettering::new(17.0, Anchor::Middle)
            },
            &typeset(name),
        );
    };
    if tile.neighbours.len() <= NAMED {
        name(Complex64::default(), "0", PAPER);
        for (offset, neighbour) in outline.offsets().into_iter().zip(&tile.neighbours) {
            name(offset, &neighbour.brief(), INK);
        }
    }
    let dimension = tile
        .dimension
        .map(|dimension| format!("; its boundary has dimension {dimension:.4}"))
        .unwrap_or_default();
    figure.subtitle(&format!(
        "It has {}{dimension}",
        counted(tile.neighbours.len() as u64, "neighbour")
    ));
    Ok(figure)
}
