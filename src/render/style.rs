//! The palette: the terminal's own 16 colours, and for text only those that show on both light and
//! dark.

use anstyle::{AnsiColor, Style};

use crate::session::Signs;

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const FAINT: Style = Style::new().dimmed();
pub(crate) const STRONG: Style = Style::new().bold();
pub(crate) const ACCENT: Style = AnsiColor::Cyan.on_default();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const NOTICE: Style = AnsiColor::Magenta.on_default().bold();

/// A digit of base −c and its block share this. Blue is lost on a dark ground, and yellow on a
/// light one.
pub(crate) fn digit(digit: u32) -> Style {
    use AnsiColor::{Cyan, Green, Magenta, Red};
    [Cyan, Green, Magenta, Red]
        .get(digit as usize % 5)
        .map_or(PLAIN, |colour| colour.on_default())
}

pub(crate) fn signs(signs: Signs) -> Style {
    match signs {
        Signs::NonNegative => AnsiColor::Green.on_default(),
        Signs::Negative => AnsiColor::Magenta.on_default(),
        Signs::Mixed => ACCENT,
    }
}

/// For areas, where consecutive classes lie side by side and must contrast.
pub(crate) fn area(class: u64) -> AnsiColor {
    use AnsiColor::*;
    let colours = [
        Blue,
        Yellow,
        Magenta,
        Green,
        Red,
        Cyan,
        BrightMagenta,
        BrightGreen,
        BrightBlue,
        BrightYellow,
        BrightCyan,
        BrightRed,
    ];
    colours[(class % 12) as usize]
}

/// For fine pictures. Dots are as thin as text, so they too do without blue and yellow.
pub(crate) const INKS: [AnsiColor; 6] = {
    use AnsiColor::{BrightBlack, BrightBlue, Cyan, Green, Magenta, Red};
    [BrightBlue, Red, Green, Magenta, Cyan, BrightBlack]
};

pub(crate) fn ink(class: u64) -> AnsiColor {
    INKS[(class % INKS.len() as u64) as usize]
}
