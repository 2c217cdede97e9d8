//! The small drawings that the text format and the explorer share: blocks, bars and the squares of
//! the plane.

use anstyle::{AnsiColor, Style};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::look::Look;
use super::page::Line;
use super::style::{self, FAINT, PLAIN};
use crate::numeration::{Digits, Part, Penney, Writing, decimal, size};
use crate::session::{Card, Decomposition, Raster, Square};

/// The block for `digit`, padded to d digits: with dots if it leads, else with zeros.
pub(crate) fn block(penney: &Penney, digit: u32, leads: bool, look: Look) -> String {
    let block = &penney.blocks()[digit as usize];
    let filler = if leads {
        look.dot().to_owned()
    } else {
        block.symbol(0)
    };
    let pad = filler + if block.is_spaced() { " " } else { "" };
    format!("{}{block}", pad.repeat(penney.d() - block.length()))
}

/// The columns that the widest block takes.
pub(crate) fn block_width(penney: &Penney, look: Look) -> usize {
    (0..penney.c())
        .map(|digit| look.measure(&block(penney, digit, false, look)))
        .max()
        .unwrap_or(1)
}

/// What stands just before and just after the digit at `place`: the point, and the period's
/// brackets.
pub(crate) fn punctuation(digits: &Digits, place: usize) -> (&'static str, &'static str) {
    let before = if place + 1 == digits.period() {
        "("
    } else {
        ""
    };
    let after = match place {
        0 if digits.period() > 0 => ")",
        1.. if place == digits.fraction_length() => ".",
        _ => "",
    };
    (before, after)
}

/// What keeps a writing from being canonical, if anything does.
pub(crate) fn not_canonical(writing: &Writing) -> Option<&'static str> {
    if writing.parts.iter().any(Part::is_imaginary) {
        Some("the real and the imaginary part, written apart: no canonical representation")
    } else {
        writing
            .canonical()
            .is_none()
            .then_some("a sign and the digits of the size: no canonical representation")
    }
}

/// `4(ℓ−1)+λ = 4(7−1)+1 = `, to be followed by the length.
pub(crate) fn length_formula(outer: &Decomposition) -> String {
    format!("{}(ℓ−1)+λ = {}", outer.d, length_in_figures(outer))
}

/// The same without the formula in letters.
pub(crate) fn length_in_figures(
    Decomposition {
        d, digits, lambda, ..
    }: &Decomposition,
) -> String {
    format!("{d}({}−1)+{lambda} = ", digits.length())
}

/// Why a card has no decomposition.
pub(crate) fn no_decomposition(card: &Card) -> String {
    match card.base.lemma() {
        _ if let Some(remark) = not_canonical(card.writing()) => remark.to_owned(),
        _ if card.base.is_integer() => "an integer base needs no blocks".to_owned(),
        Err(obstacle) => format!("no blocks, as Lemma 6 does not apply: {obstacle}"),
        Ok(_) if card.is_padded() => {
            "these digits have needless zeros, so the formula does not count them".to_owned()
        }
        Ok(_) => "Theorem 1's formula for the length is for integers only".to_owned(),
    }
}

/// A count in at most `width` characters, or else rounded, with its power of ten.
pub(crate) fn count_text(count: &BigInt, width: usize) -> String {
    let logarithm = size::log10(count);
    if logarithm < width as f64 {
        return decimal::to_string(count);
    }
    // A mantissa that would round to 10 belongs to the next power.
    let exponent = (logarithm + 0.0002172).floor();
    format!("{:.2}e{exponent}", 10f64.powf(logarithm - exponent))
}

/// `part`/`whole` for numbers of any size.
pub(crate) fn ratio(part: &BigInt, whole: &BigInt) -> f64 {
    let float = |z: &BigInt| {
        (z >> whole.bits().saturating_sub(64))
            .to_f64()
            .unwrap_or(0.0)
    };
    float(part) / float(whole).max(1.0)
}

/// A bar of `width` columns at `peak`, in eighths of a column and never empty.
pub(crate) fn bar(count: &BigInt, peak: &BigInt, width: usize) -> String {
    // The ratio is at most 1.
    let eighths = ((ratio(count, peak) * 8.0 * width as f64).round() as usize).max(1);
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}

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

/// The character for two squares, one above the other, with any axis that runs through them.
pub(crate) fn plane_cell(
    raster: &Raster,
    column: usize,
    row: usize,
    look: Look,
) -> (String, Style) {
    let is_at = |origin: f64, index: usize| origin.round() == index as f64;
    let real_axis = [2 * row, 2 * row + 1]
        .into_iter()
        .find(|&row| is_at(raster.origin.1, row));
    let axis = match (real_axis.is_some(), is_at(raster.origin.0, column)) {
        (true, true) => Some("┼"),
        (true, false) => Some("─"),
        (false, true) => Some("│"),
        (false, false) => None,
    };
    let upper = raster.at(column, 2 * row);
    let lower = raster.at(column, 2 * row + 1);
    let main = real_axis.map_or(if upper == Square::Empty { lower } else { upper }, |row| {
        raster.at(column, row)
    });
    let colour = |square| {
        if let Square::Class(class) = square {
            Some(style::area(class))
        } else {
            None
        }
    };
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

/// A swatch and a name for each of the highest classes that fit `width`.
pub(crate) fn legend(
    raster: &Raster,
    name: impl Fn(u64) -> String,
    width: usize,
    look: Look,
) -> Line {
    let missing = raster.has_missing().then(|| {
        [
            (look.dot().to_owned(), FAINT),
            (" no expansion".to_owned(), PLAIN),
        ]
    });
    let mut room = width.saturating_sub(if missing.is_some() { 14 } else { 0 });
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
    entries.into_iter().rev().chain(missing).flatten().collect()
}
