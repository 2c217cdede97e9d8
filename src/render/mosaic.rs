//! A raster in characters: coarse, with two squares to a character, or fine, with eight.

use anstyle::{AnsiColor, Style};
use ratatui::symbols::braille::BRAILLE;
use ratatui::symbols::pixel::OCTANTS;

use super::cells::Cells;
use super::look::Look;
use super::page::Line;
use super::style::{self, FAINT, PLAIN};
use crate::session::{Raster, Square};

/// The columns and the rows of squares in a fine character.
pub(super) const FINE: (usize, usize) = (2, 4);

fn has_half_blocks(look: Look) -> bool {
    look.colour && look.unicode
}

/// Without colours or half blocks a class is shown by its last digit in base 36.
fn class_symbol(class: u64, look: Look) -> (String, Style) {
    (
        if has_half_blocks(look) {
            "█".into()
        } else {
            char::from_digit((class % 36) as u32, 36)
                .map(String::from)
                .unwrap_or_default()
        },
        style::area(class).on_default(),
    )
}

/// The axis that runs through a character of this many columns and rows of squares, if any does.
fn axis(raster: &Raster, column: usize, row: usize, size: (usize, usize)) -> Option<&'static str> {
    let holds = |origin: f64, index: usize, size: usize| {
        (origin.round() / size as f64).floor() == index as f64
    };
    match (
        holds(raster.origin.1, row, size.1),
        holds(raster.origin.0, column, size.0),
    ) {
        (true, true) => Some("┼"),
        (true, false) => Some("─"),
        (false, true) => Some("│"),
        (false, false) => None,
    }
}

/// The character for two squares, one above the other, with any axis that runs through them.
pub(crate) fn coarse_cell(
    raster: &Raster,
    column: usize,
    row: usize,
    look: Look,
) -> (String, Style) {
    let real_axis = [2 * row, 2 * row + 1]
        .into_iter()
        .find(|&row| raster.origin.1.round() == row as f64);
    let axis = axis(raster, column, row, (1, 2));
    let upper = raster.at(column, 2 * row);
    let lower = raster.at(column, 2 * row + 1);
    let main = real_axis.map_or(if upper == Square::Empty { lower } else { upper }, |row| {
        raster.at(column, row)
    });
    let colour = |square: Square| square.class().map(style::area);
    match (main, axis) {
        (Square::Class(class), _) if !has_half_blocks(look) => {
            let (text, style) = class_symbol(class, look);
            (
                text,
                if axis.is_some() {
                    style.invert()
                } else {
                    style
                },
            )
        }
        (Square::Class(class), Some(axis)) => {
            (axis.into(), AnsiColor::Black.on(style::area(class)))
        }
        (_, Some(axis)) => (axis.into(), FAINT),
        (Square::Undecided, None) => ("?".into(), FAINT),
        (Square::Missing, None) if upper == lower || !has_half_blocks(look) => {
            (look.dot().into(), FAINT)
        }
        _ => match (colour(upper), colour(lower)) {
            (Some(upper), Some(lower)) => ("▀".into(), upper.on(lower)),
            (Some(upper), None) => ("▀".into(), upper.on_default()),
            (None, Some(lower)) => ("▄".into(), lower.on_default()),
            (None, None) => (" ".into(), PLAIN),
        },
    }
}

/// The squares of a fine character, row after row: the order of the bits in ratatui's tables.
pub(super) fn fine_squares(raster: &Raster, column: usize, row: usize) -> [Square; 8] {
    std::array::from_fn(|bit| raster.at(FINE.0 * column + bit % 2, FINE.1 * row + bit / 2))
}

/// A bit for each of the squares that are `wanted`.
pub(super) fn pattern(squares: [Square; 8], wanted: impl Fn(Square) -> bool) -> usize {
    (0..8)
        .filter(|&bit| wanted(squares[bit]))
        .map(|bit| 1 << bit)
        .sum()
}

/// The class that most of these squares have.
pub(super) fn commonest(squares: impl IntoIterator<Item = Square> + Clone) -> Option<u64> {
    let count = |class| {
        squares
            .clone()
            .into_iter()
            .filter(|&other| other.class() == Some(class))
            .count()
    };
    squares
        .clone()
        .into_iter()
        .filter_map(Square::class)
        .max_by_key(|&class| (count(class), class))
}

/// The character for eight squares. The edge of the picture is exact, and within it a character
/// shows the classes that it has most of: one in braille, two in octants.
pub(super) fn fine_cell(
    raster: &Raster,
    column: usize,
    row: usize,
    cells: Cells,
    colour: fn(u64) -> AnsiColor,
) -> (String, Style) {
    let squares = fine_squares(raster, column, row);
    let Some(main) = commonest(squares) else {
        return match axis(raster, column, row, FINE) {
            Some(axis) => (axis.into(), FAINT),
            None => (" ".into(), PLAIN),
        };
    };
    let ink = colour(main);
    let filled = pattern(squares, |square| square.class().is_some());
    if cells == Cells::Braille {
        return (BRAILLE[filled].into(), ink.on_default());
    }
    let others = squares
        .into_iter()
        .filter(|square| square.class() != Some(main));
    match commonest(others) {
        Some(second) if filled == 0xff => {
            let own = pattern(squares, |square| square.class() == Some(main));
            (OCTANTS[own].into(), ink.on(colour(second)))
        }
        _ => (OCTANTS[filled].into(), ink.on_default()),
    }
}

/// A swatch and a name for each of the highest classes that fit `width`.
pub(crate) fn legend(
    raster: &Raster,
    name: impl Fn(u64) -> String,
    width: usize,
    look: Look,
) -> Line {
    let mut gaps = Line::new();
    for (square, mark, meaning) in [
        (Square::Missing, look.dot(), " no expansion "),
        (Square::Undecided, "?", " undecided"),
    ] {
        if raster.has(square) {
            gaps.extend([(mark.to_owned(), FAINT), (meaning.to_owned(), PLAIN)]);
        }
    }
    let taken: usize = gaps.iter().map(|(text, _)| look.measure(text)).sum();
    let mut room = width.saturating_sub(taken);
    // Beyond twelve the colours repeat.
    let most = if has_half_blocks(look) { 12 } else { 36 };
    let entry = |class| {
        let swatch = class_symbol(class, look);
        let name = name(class);
        let name = if swatch.0 == name {
            " ".to_owned()
        } else {
            format!("{}{name} ", if has_half_blocks(look) { "" } else { "=" })
        };
        [swatch, (name, PLAIN)]
    };
    let fits = |entry: &[(String, Style); 2]| {
        room.checked_sub(1 + entry[1].0.len())
            .map(|rest| room = rest)
            .is_some()
    };
    let entries: Vec<_> = raster
        .classes()
        .into_iter()
        .rev()
        .take(most)
        .map(entry)
        .take_while(fits)
        .collect();
    entries.into_iter().rev().flatten().chain(gaps).collect()
}
