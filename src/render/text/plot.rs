//! Plots and tiles in characters.

use crate::language::Result;
use crate::numeration::{Budget, Number, Tile};
use crate::render::look::{Look, base_title, counted, typeset};
use crate::render::marks::{legend, plane_cell};
use crate::render::page::{INDENT, Pen};
use crate::render::style::{FAINT, PLAIN, STRONG};
use crate::session::{Plot, Raster};

pub(super) fn plot(pen: &mut Pen, plot: &Plot, budget: &Budget) -> Result<()> {
    let look = pen.look;
    let raster = plot.raster(look.width() - 1, 2 * rows(look, 4), budget)?;
    pen.paragraph(
        &format!(
            "At most {} in base {}",
            counted(plot.longest.into(), "digit"),
            base_title(&plot.base)
        ),
        STRONG,
    )?;
    picture(pen, &raster)?;
    let lengths = legend(&raster, |length| length.to_string(), look.width() - 8, look);
    pen.line([("length ".to_owned(), FAINT)].into_iter().chain(lengths))?;
    let (low, high) = plot.bounds();
    let sampled = if raster.scale > 1.0 {
        "; sampled, so small parts may be missing"
    } else {
        ""
    };
    // Adding zero turns −0 into 0.
    let [left, right, bottom, top] =
        [low.re, high.re, low.im, high.im].map(|edge| (edge * 10.0).round() / 10.0 + 0.0);
    pen.paragraph(
        &typeset(&format!(
            "re {left} … {right}, im {bottom} … {top}{sampled}"
        )),
        FAINT,
    )
}

/// The rows of a picture that has `caption` lines of text around it.
fn rows(look: Look, caption: usize) -> usize {
    look.screen
        .map_or(30, |(_, rows)| rows.saturating_sub(caption).max(8))
}

fn picture(pen: &mut Pen, raster: &Raster) -> Result<()> {
    for row in 0..raster.height.div_ceil(2) {
        let mut cells: Vec<_> = (0..raster.width)
            .map(|column| plane_cell(raster, column, row, pen.look))
            .collect();
        while cells.pop_if(|(text, _)| text == " ").is_some() {}
        pen.line(cells)?;
    }
    Ok(())
}

pub(super) fn tile(pen: &mut Pen, tile: &Tile, budget: &Budget) -> Result<()> {
    /// The most neighbours that are listed. JSON has them all.
    const LISTED: usize = 60;
    /// With more neighbours than this the colours repeat, and can name none.
    const OTHER_COLOURS: u64 = 11;
    let look = pen.look;
    pen.paragraph(
        &format!("The values 0.… in base {}", base_title(&tile.base)),
        STRONG,
    )?;
    if let Some(outline) = tile.outline() {
        let mut raster = Raster::of_tile(&outline, look.width() - 1, 2 * rows(look, 6), budget)?;
        // Axes would hide too much of so few squares.
        raster.origin = (-1.0, -1.0);
        // The tile's own colour is not used again.
        raster.recolour(|class| {
            if class == 0 || !look.colour {
                class
            } else {
                1 + (class - 1) % OTHER_COLOURS
            }
        });
        picture(pen, &raster)?;
        if tile.neighbours.len() as u64 <= OTHER_COLOURS {
            let name = |class: u64| {
                class.checked_sub(1).map_or("0".to_owned(), |index| {
                    tile.neighbours[index as usize].brief()
                })
            };
            pen.labelled(
                "moved by",
                legend(&raster, name, look.width() - INDENT, look),
            )?;
        }
    }
    let mut names: Vec<_> = tile
        .neighbours
        .iter()
        .take(LISTED)
        .map(Number::brief)
        .collect();
    names.extend((tile.neighbours.len() > LISTED).then(|| "…".to_owned()));
    pen.labelled_prose(
        "neighbours",
        &format!("{}: {}", tile.neighbours.len(), names.join(", ")),
    )?;
    match tile.dimension {
        Some(whole) if whole.fract() == 0.0 => {
            pen.labelled_prose("boundary", &format!("dimension {whole}"))?
        }
        Some(dimension) => {
            pen.labelled_prose("boundary", &format!("dimension ≈ {dimension:.6}"))?
        }
        None => pen.labelled_prose(
            "boundary",
            "its dimension is known only for a number system whose roots have one size",
        )?,
    }
    if tile.outline().is_none() {
        pen.hanging(("  ", PLAIN), "a picture needs a quadratic base", FAINT)
    } else {
        Ok(())
    }
}
