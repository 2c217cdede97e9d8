//! `plot`: all numbers of at most K digits, as a grid of squares.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::language::{Problem, Result};
use crate::numeration::{Base, Budget, Lattice};

/// The most squares to a unit, so that a handful of points is not blown up to fill a page.
const MAGNIFICATION: f64 = 4.0;

#[derive(Clone, Debug)]
pub(crate) struct Plot {
    pub(crate) base: Base,
    /// K.
    pub(crate) longest: u32,
    lattice: Lattice,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Square {
    Empty,
    /// The point has no finite expansion, or none was found.
    Missing,
    /// A length, or whatever else the picture is coloured by.
    Class(u64),
}

/// Rows from the top. Each square shows the point of the lattice that is nearest to its centre.
#[derive(Clone, Debug)]
pub(crate) struct Raster {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// The side of a square.
    pub(crate) scale: f64,
    /// The column and the row in which 0 lies, inside the raster or not.
    pub(crate) origin: (f64, f64),
    squares: Vec<Square>,
}

impl Raster {
    /// `square` gets the centre of each square, measured from the one at `anchor`.
    pub(super) fn sample(
        (width, height): (usize, usize),
        anchor: (f64, f64),
        scale: f64,
        budget: &Budget,
        square: impl Fn(Complex64) -> Square + Sync,
    ) -> Result<Self> {
        let centre = |index: usize| {
            Complex64::new(
                (index % width) as f64 - anchor.0,
                anchor.1 - (index / width) as f64,
            ) * scale
        };
        let squares = (0..width * height)
            .into_par_iter()
            .map(|index| budget.check().map(|()| square(centre(index))));
        Ok(Self {
            width,
            height,
            scale,
            origin: anchor,
            squares: squares.collect::<std::result::Result<_, _>>()?,
        })
    }

    pub(crate) fn at(&self, column: usize, row: usize) -> Square {
        if column < self.width && row < self.height {
            self.squares[row * self.width + column]
        } else {
            Square::Empty
        }
    }

    /// The centres of the outermost squares, to the nearest integer: left, right, bottom, top.
    pub(crate) fn extent(&self) -> [f64; 4] {
        let (right, bottom) = (
            self.width as f64 - 1.0 - self.origin.0,
            self.origin.1 + 1.0 - self.height as f64,
        );
        // Adding zero turns −0 into 0.
        [-self.origin.0, right, bottom, self.origin.1]
            .map(|squares| (squares * self.scale).round() + 0.0)
    }

    /// The classes that occur, ascending.
    pub(crate) fn classes(&self) -> Vec<u64> {
        let classes = self.squares.iter().filter_map(|square| {
            if let Square::Class(class) = square {
                Some(*class)
            } else {
                None
            }
        });
        classes
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub(crate) fn has_missing(&self) -> bool {
        self.squares.contains(&Square::Missing)
    }
}

impl Plot {
    /// Without `longest`, about 4,096 points.
    pub(super) fn new(base: &Base, longest: Option<BigInt>) -> Result<Self> {
        let lattice = Lattice::of_ring(base)?;
        let bits = f64::from(base.digit_count()).log2();
        // Coordinates must stay below 2^50, where floating point still tells neighbours apart. Both casts are small.
        let most = (100.0 / bits) as u32;
        let longest = match longest {
            None => (12.0 / bits).ceil() as u32,
            Some(k) => k.to_u32().filter(|k| (1..=most).contains(k)).ok_or_else(|| {
                Problem::new(format!("K is out of range: it must be at least 1, and the limit for this base is {most}"))
            })?,
        };
        Ok(Self {
            base: base.clone(),
            longest,
            lattice,
        })
    }

    /// The lower left and the upper right corner of the box around the points.
    pub(crate) fn bounds(&self) -> (Complex64, Complex64) {
        self.lattice.bounds(self.longest)
    }

    /// The picture in at most `width` × `height` squares.
    pub(crate) fn raster(&self, width: usize, height: usize, budget: &Budget) -> Result<Raster> {
        let (low, high) = self.bounds();
        let margin = Complex64::new(0.5, self.lattice.row_height() / 2.0);
        let (low, high) = (low - margin, high + margin);
        let fit = ((high.re - low.re) / (width.max(4) - 2) as f64)
            .max((high.im - low.im) / (height.max(4) - 2) as f64);
        let scale = if fit > 1.0 {
            fit
        } else {
            1.0 / (1.0 / fit).floor().min(MAGNIFICATION)
        };
        // With an even number of squares to a unit, a point lies on the corner between them.
        let offset = if scale < 1.0 && (1.0 / scale).round() % 2.0 == 0.0 {
            0.5
        } else {
            0.0
        };
        let reach = |distance: f64| (distance / scale - offset).floor() + offset;
        let anchor = (reach(-low.re), reach(high.im));
        // Both fit the size that was asked for.
        let size = (
            (anchor.0 + reach(high.re)) as usize + 1,
            (anchor.1 + reach(-low.im)) as usize + 1,
        );
        Raster::sample(size, anchor, scale, budget, |z| {
            self.lattice
                .length_within(self.lattice.nearest(z), self.longest)
                .map_or(Square::Empty, |length| Square::Class(length.into()))
        })
    }
}
