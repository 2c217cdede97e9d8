//! The small drawings that the text format and the explorer share: blocks and bars.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::look::Look;
use crate::numeration::{Base, Digits, Part, Penney, Writing, decimal, size};
use crate::session::{Card, Decomposition};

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
    } else if writing.canonical().is_none() {
        Some("a sign and the digits of the size: no canonical representation")
    } else {
        None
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

/// Why a card has no decomposition. Another kind of base gives its own rule instead.
pub(crate) fn no_decomposition(card: &Card) -> String {
    if let Some(kind) = card.base.kind() {
        return kind.rule();
    }
    match card.base.as_system().map(Base::lemma) {
        _ if let Some(remark) = not_canonical(card.writing()) => remark.to_owned(),
        _ if card.base.is_integer() => "an integer base needs no blocks".to_owned(),
        Some(Err(obstacle)) => format!("no blocks, as Lemma 6 does not apply: {obstacle}"),
        _ if card.is_padded() => {
            "these digits have needless zeros, so the formula does not count them".to_owned()
        }
        _ => "Theorem 1's formula for the length is for integers only".to_owned(),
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
