//! A plot in characters.

use crate::language::Result;
use crate::numeration::Budget;
use crate::render::look::{base_title, counted, typeset};
use crate::render::marks::{legend, plane_cell};
use crate::render::page::Pen;
use crate::render::style::{FAINT, STRONG};
use crate::session::Plot;

pub(super) fn plot(pen: &mut Pen, plot: &Plot, budget: &Budget) -> Result<()> {
    let look = pen.look;
    let rows = look
        .screen
        .map_or(30, |(_, rows)| rows.saturating_sub(4).max(8));
    let raster = plot.raster(look.width() - 1, 2 * rows, budget)?;
    pen.paragraph(
        &format!(
            "At most {} in base {}",
            counted(plot.longest.into(), "digit"),
            base_title(&plot.base)
        ),
        STRONG,
    )?;
    for row in 0..raster.height.div_ceil(2) {
        let mut cells: Vec<_> = (0..raster.width)
            .map(|column| plane_cell(&raster, column, row, look))
            .collect();
        while cells.pop_if(|(text, _)| text == " ").is_some() {}
        pen.line(cells)?;
    }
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
