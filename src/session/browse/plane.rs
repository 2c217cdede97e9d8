//! The complex plane around the cursor.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_complex::Complex64;

use super::known::Absence;
use crate::numeration::{AnyBase, Budget, Error, Lattice, Neighbour, Neighbourhood, Number};
use crate::session::report::raster::{Raster, Square};

/// From four squares to a unit, out to where floating point could no longer tell the squares apart.
pub(crate) const ZOOMS: RangeInclusive<i32> = -2..=44;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Colouring {
    #[default]
    Length,
    /// Points that differ only in their last digits share a colour, and form a tile.
    Tiles,
    LastDigits,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PlaneQuery {
    /// In squares. The cursor is in the middle one.
    pub(crate) size: (usize, usize),
    pub(crate) zoom: i32,
    pub(crate) colouring: Colouring,
}

#[derive(Clone)]
pub(crate) struct Plane {
    pub(crate) raster: Raster,
    /// The colouring that was asked for, unless that gave all squares one colour.
    pub(crate) colouring: Colouring,
    /// If so, and it was by length, the length that they all have.
    pub(crate) only_length: Option<u64>,
    /// The places of the digits that make the class, unless it is the length.
    pub(crate) places: std::ops::Range<usize>,
    /// How many digits there are.
    pub(crate) radix: u32,
}

impl PlaneQuery {
    /// The side of a square: 1/4, 1/2, 1, 2, 3, 5, 9, … With an even side, the squares of base −1+i
    /// would all show points with the same last digits.
    pub(crate) fn scale(self) -> f64 {
        if self.zoom <= 0 {
            2f64.powi(self.zoom)
        } else {
            2f64.powi(self.zoom - 1) + 1.0
        }
    }

    pub(crate) fn middle(self) -> (usize, usize) {
        // An even row is the upper half of a character, which is the half that shows where there is
        // no colour.
        (self.size.0 / 2, self.size.1 / 4 * 2)
    }
}

impl Plane {
    pub(super) fn new(
        near: &Neighbourhood,
        wanted: PlaneQuery,
        budget: &Budget,
    ) -> Result<Self, String> {
        let plane = Self::coloured(near, wanted, budget)?;
        let has_gaps = plane.raster.has(Square::Missing) || plane.raster.has(Square::Undecided);
        match plane.raster.classes()[..] {
            [length] if wanted.colouring == Colouring::Length && !has_gaps => {
                let by_tiles = PlaneQuery {
                    colouring: Colouring::Tiles,
                    ..wanted
                };
                Ok(Self {
                    only_length: Some(length),
                    ..Self::coloured(near, by_tiles, budget)?
                })
            }
            _ => Ok(plane),
        }
    }

    fn coloured(near: &Neighbourhood, wanted: PlaneQuery, budget: &Budget) -> Result<Self, String> {
        let lattice = lattice(&near.base).map_err(|error| error.to_string())?;
        let radix = lattice.base().digit_count();
        let scale = wanted.scale();
        let bits = f64::from(radix).log2();
        // A tile is the points that share all digits from the place `lowest` up, chosen so that it
        // covers about 128 squares. Its colour goes by the next few digits, some three bits' worth.
        let lowest = if wanted.colouring == Colouring::Tiles {
            ((128.0 * scale * scale).log2() / bits).round().max(1.0) as usize
        } else {
            0
        };
        let places = lowest..lowest + (3.0 / bits).floor().max(1.0) as usize;
        let class = |digits: Neighbour| match wanted.colouring {
            Colouring::Length => digits.length() as u64,
            _ => places.clone().rev().fold(0, |class, place| {
                class * u64::from(radix) + u64::from(digits.at(place + digits.fraction_length()))
            }),
        };
        let middle = (wanted.middle().0 as f64, wanted.middle().1 as f64);
        let square = |z| {
            let (m, n) = lattice.nearest(z);
            match near.at(&lattice.point(m, n), budget) {
                Ok(digits) => Square::Class(class(digits)),
                Err(error) if Absence::of(&error) == Absence::None => Square::Missing,
                Err(_) => Square::Undecided,
            }
        };
        let mut raster = Raster::sample(wanted.size, middle, scale, budget, square)
            .map_err(|problem| problem.message.clone())?;
        let (m, n) = lattice.coordinates(&near.centre);
        let cursor = lattice.position(&m, &n) / scale;
        raster.origin = (middle.0 - cursor.re, middle.1 + cursor.im);
        Ok(Self {
            raster,
            colouring: wanted.colouring,
            only_length: None,
            places,
            radix,
        })
    }
}

fn lattice(base: &AnyBase) -> Result<Lattice, Error> {
    Lattice::of_view(base.system("a picture in the plane")?)
}

pub(crate) fn has_plane(base: &AnyBase) -> bool {
    lattice(base).is_ok()
}

/// The cursor moved by whole units to the right and whole rows up. Without a plane it can only move
/// along the line.
pub(crate) fn step_in_plane(
    base: &AnyBase,
    cursor: &Number,
    right: &BigInt,
    up: &BigInt,
) -> Number {
    let Ok(lattice) = lattice(base) else {
        return cursor.plus(right);
    };
    // Where rows are staggered, every second one steps back, so that going up stays on one vertical
    // line.
    let (_, row) = lattice.coordinates(cursor);
    let step = lattice.point(
        right + lattice.drift(&(&row + up)) - lattice.drift(&row),
        up.clone(),
    );
    cursor
        .add(&step, &Budget::default())
        .unwrap_or_else(|_| cursor.clone())
}

/// The point that a square shows.
pub(crate) fn point_at(
    base: &AnyBase,
    cursor: &Number,
    view: PlaneQuery,
    (column, row): (usize, usize),
) -> Option<Number> {
    let lattice = lattice(base).ok()?;
    let offset = Complex64::new(
        column as f64 - view.middle().0 as f64,
        view.middle().1 as f64 - row as f64,
    );
    let (m, n) = lattice.nearest(offset * view.scale());
    cursor.add(&lattice.point(m, n), &Budget::default()).ok()
}

/// The cursor taken back to the real line. Where rows are staggered, a half is rounded up.
pub(crate) fn real_part(base: &AnyBase, cursor: &Number) -> Number {
    match lattice(base) {
        Ok(lattice) if cursor.degree() > 0 => {
            let (m, n) = lattice.coordinates(cursor);
            (m - lattice.drift(&n)).into()
        }
        _ => cursor
            .real_part(&Budget::default())
            .unwrap_or_else(|_| cursor.clone()),
    }
}
