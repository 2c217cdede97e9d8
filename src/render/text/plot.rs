//! Plots and tiles in characters.

use anstyle::{AnsiColor, Style};
use ratatui::symbols::braille::BRAILLE;

use crate::language::Result;
use crate::numeration::{Budget, Number, Outline, Tile};
use crate::render::cells::Cells;
use crate::render::look::{Look, base_title, counted, typeset};
use crate::render::mosaic::{
    FINE, coarse_cell, commonest, fine_cell, fine_squares, legend, pattern,
};
use crate::render::page::{INDENT, Line, Pen};
use crate::render::style::{self, FAINT, INKS, PLAIN, STRONG};
use crate::session::report::raster::Framing;
use crate::session::{Plot, Raster, Square};

/// With more neighbours than this the coarse colours repeat, and there is no room for names.
const NAMED: usize = 11;

/// An origin outside the picture. Axes would hide too much of a tile.
const NO_AXES: (f64, f64) = (-1.0, -1.0);

/// The characters of a picture, row after row.
type Picture = Vec<Line>;

pub(super) fn plot(pen: &mut Pen, plot: &Plot, budget: &Budget) -> Result<()> {
    let look = pen.look;
    let (columns, rows) = room(look, 4);
    let mut raster = plot.raster(columns, 2 * rows, budget)?;
    // Half blocks are enough if each point has its own. Without colour, only a figure tells a
    // length.
    let is_fine = raster.scale > 1.0 && look.unicode && look.colour && look.cells != Cells::Halves;
    let (picture, lengths) = if is_fine {
        raster = plot.raster(FINE.0 * columns, FINE.1 * rows, budget)?;
        fine_plot(raster.clone(), look.cells)
    } else {
        let lengths = legend(&raster, |length| length.to_string(), look.width() - 8, look);
        (coarse(&raster, look), lengths)
    };
    pen.paragraph(
        &format!(
            "At most {} in base {}",
            counted(plot.longest.into(), "digit"),
            base_title(&plot.base)
        ),
        STRONG,
    )?;
    draw(pen, picture)?;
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

/// The picture and its legend. The shortest lengths are specks, and share the last colour.
fn fine_plot(mut raster: Raster, cells: Cells) -> (Picture, Line) {
    let lengths: Vec<_> = raster.classes().into_iter().rev().collect();
    let last = INKS.len() - 1;
    raster.recolour(|length| lengths.partition_point(|&other| other > length).min(last) as u64);
    let mut legend = Line::new();
    for (rank, length) in lengths.iter().enumerate().take(INKS.len()).rev() {
        let is_shared = rank == last && lengths.len() > INKS.len();
        let name = format!("{}{length} ", if is_shared { "≤" } else { "" });
        legend.extend([("█".to_owned(), INKS[rank].on_default()), (name, PLAIN)]);
    }
    let picture = lay_out(&raster, FINE, |column, row| {
        fine_cell(&raster, column, row, cells, style::ink)
    });
    (picture, legend)
}

/// The columns and the rows for a picture that has `caption` lines of text around it.
fn room(look: Look, caption: usize) -> (usize, usize) {
    let rows = look
        .screen
        .map_or(30, |(_, rows)| rows.saturating_sub(caption).max(8));
    (look.width() - 1, rows)
}

/// `size` is that of a character, in squares.
fn lay_out(
    raster: &Raster,
    size: (usize, usize),
    cell: impl Fn(usize, usize) -> (String, Style),
) -> Picture {
    let columns = raster.width.div_ceil(size.0);
    (0..raster.height.div_ceil(size.1))
        .map(|row| (0..columns).map(|column| cell(column, row)).collect())
        .collect()
}

fn coarse(raster: &Raster, look: Look) -> Picture {
    lay_out(raster, (1, 2), |column, row| {
        coarse_cell(raster, column, row, look)
    })
}

fn draw(pen: &mut Pen, picture: Picture) -> Result<()> {
    for mut row in picture {
        while row.pop_if(|(text, _)| text == " ").is_some() {}
        pen.line(row)?;
    }
    Ok(())
}

/// The tile among its neighbours, with a legend.
fn coarse_tile(pen: &mut Pen, tile: &Tile, outline: &Outline, budget: &Budget) -> Result<()> {
    let look = pen.look;
    let (columns, rows) = room(look, 6);
    let framing = if look.screen.is_some() {
        Framing::Close
    } else {
        Framing::Plain
    };
    let mut raster = Raster::of_tile(outline, framing, (columns, 2 * rows), budget)?;
    raster.origin = NO_AXES;
    // The tile's own colour is not used again.
    raster.recolour(|class| {
        if class == 0 || !look.colour {
            class
        } else {
            1 + (class - 1) % NAMED as u64
        }
    });
    draw(pen, coarse(&raster, look))?;
    if tile.neighbours.len() <= NAMED {
        let name = |class: u64| match class.checked_sub(1) {
            Some(index) => tile.neighbours[index as usize].brief(),
            None => "0".to_owned(),
        };
        pen.labelled(
            "moved by",
            legend(&raster, name, look.width() - INDENT, look),
        )?;
    }
    Ok(())
}

/// The tile from close by, with the name of each neighbour on the part of it that shows.
fn fine_tile(pen: &mut Pen, tile: &Tile, outline: &Outline, budget: &Budget) -> Result<()> {
    let look = pen.look;
    let (columns, rows) = room(look, 4);
    let size = (FINE.0 * columns, FINE.1 * rows);
    let mut raster = Raster::of_tile(outline, Framing::Close, size, budget)?;
    raster.origin = NO_AXES;
    let mut inked = raster.clone();
    inked.recolour(tile_ink);
    let mut picture = lay_out(&raster, FINE, |column, row| {
        if look.cells == Cells::Octants && look.colour {
            fine_cell(&inked, column, row, Cells::Octants, solid_ink)
        } else {
            dotted_tile(fine_squares(&inked, column, row))
        }
    });
    if tile.neighbours.len() <= NAMED {
        for (neighbour, class) in tile.neighbours.iter().zip(1..) {
            let name = format!(" {} ", typeset(&neighbour.brief()));
            let style = style::ink(tile_ink(class)).on_default().bold();
            if let Some((column, row)) = place_for_name(&raster, class, name.chars().count()) {
                for (cell, letter) in picture[row][column..].iter_mut().zip(name.chars()) {
                    *cell = (letter.into(), style);
                }
            }
        }
    }
    draw(pen, picture)
}

/// The tile has the first colour to itself.
fn tile_ink(class: u64) -> u64 {
    class
        .checked_sub(1)
        .map_or(0, |index| 1 + index % (INKS.len() as u64 - 1))
}

/// Among solid colours, yellow stands out.
fn solid_ink(ink: u64) -> AnsiColor {
    if ink == 0 {
        AnsiColor::Yellow
    } else {
        style::ink(ink)
    }
}

/// The tile gets all its dots and a neighbour only a few, so that the shape shows without colour.
fn dotted_tile(squares: [Square; 8]) -> (String, Style) {
    const FEW: usize = 0b0010_0001;
    let own = pattern(squares, |square| square == Square::Class(0));
    let dots = pattern(squares, |square| square.class().is_some()) & FEW;
    match commonest(squares) {
        _ if own != 0 => (BRAILLE[own].into(), STRONG),
        Some(ink) if dots != 0 => (BRAILLE[dots].into(), style::ink(ink).on_default()),
        _ => (" ".into(), PLAIN),
    }
}

/// The first of `width` characters in a row that lie within `class`, as near to its middle as can
/// be.
fn place_for_name(raster: &Raster, class: u64, width: usize) -> Option<(usize, usize)> {
    let is_within = |column, row| {
        let squares = fine_squares(raster, column, row);
        commonest(squares) == Some(class) && !squares.contains(&Square::Class(0))
    };
    let mut places = Vec::new();
    for row in 0..raster.height.div_ceil(FINE.1) {
        for column in 0..raster.width.div_ceil(FINE.0) {
            if (column..column + width).all(|column| is_within(column, row)) {
                places.push((column, row));
            }
        }
    }
    let middle = (
        places
            .iter()
            .map(|place| place.0)
            .sum::<usize>()
            .checked_div(places.len())?,
        places.iter().map(|place| place.1).sum::<usize>() / places.len(),
    );
    // A character is twice as tall as it is wide.
    let distance =
        |place: &(usize, usize)| place.0.abs_diff(middle.0) + 2 * place.1.abs_diff(middle.1);
    places.into_iter().min_by_key(distance)
}

pub(super) fn tile(pen: &mut Pen, tile: &Tile, budget: &Budget) -> Result<()> {
    /// The most neighbours that are listed. JSON has them all.
    const LISTED: usize = 60;
    let look = pen.look;
    pen.paragraph(
        &format!("The values 0.… in base {}", base_title(&tile.base)),
        STRONG,
    )?;
    if let Some(outline) = tile.outline() {
        // A file or a pipe gets figures, which can be read in any font.
        let is_watched = look.colour || look.screen.is_some();
        if is_watched && look.unicode && look.cells != Cells::Halves {
            fine_tile(pen, tile, &outline, budget)?;
        } else {
            coarse_tile(pen, tile, &outline, budget)?;
        }
    }
    let mut names: Vec<_> = tile
        .neighbours
        .iter()
        .take(LISTED)
        .map(Number::brief)
        .collect();
    if tile.neighbours.len() > LISTED {
        names.push("…".to_owned());
    }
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
