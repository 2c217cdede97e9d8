//! What a figure is made of. Lengths are in the units of the SVG, from its upper left corner.

/// As `0xRRGGBB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Colour(pub(super) u32);

pub(super) const INK: Colour = Colour(0x222222);
pub(super) const PAPER: Colour = Colour(0xffffff);

#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) width: f64,
    pub(super) height: f64,
}

pub(super) enum Shape {
    Rectangle(Area, Colour),
    /// A thin line across or down: its area has no height, or no width.
    Line(Area, Colour),
    /// `at` is on the baseline.
    Text {
        text: String,
        at: (f64, f64),
        lettering: Lettering,
    },
    /// Squares of a grid that has its upper left corner at `corner`.
    Grid {
        corner: (f64, f64),
        side: f64,
        layers: Vec<(Colour, Vec<Run>)>,
    },
}

/// Squares side by side in one row.
pub(super) struct Run {
    pub(super) column: usize,
    pub(super) row: usize,
    pub(super) length: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Lettering {
    pub(super) size: f64,
    pub(super) anchor: Anchor,
    pub(super) colour: Colour,
    /// It reads from the bottom up.
    pub(super) is_turned: bool,
}

/// The part of a text that stands at its position.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

impl Lettering {
    pub(super) const fn new(size: f64, anchor: Anchor) -> Self {
        Self {
            size,
            anchor,
            colour: INK,
            is_turned: false,
        }
    }
}
