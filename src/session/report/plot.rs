//! `plot`: all numbers of at most K digits, as a grid of squares.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;

use super::raster::{Raster, Square};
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

impl Plot {
    /// Without `longest`, about 4,096 points.
    pub(crate) fn new(base: &Base, longest: Option<BigInt>) -> Result<Self> {
        let lattice = Lattice::of_ring(base)?;
        let bits = f64::from(base.digit_count()).log2();
        // Coordinates must stay below 2^50, where floating point still tells neighbours apart.
        let most = (100.0 / bits) as u32;
        let longest = match longest {
            None => (12.0 / bits).ceil() as u32,
            Some(k) => k
                .to_u32()
                .filter(|k| (1..=most).contains(k))
                .ok_or_else(|| {
                    Problem::new(format!(
                        "K is out of range: it must be at least 1, and the limit for this base is \
                         {most}"
                    ))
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
        let low = low - margin;
        let high = high + margin;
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
        let squares = |distance: f64| (distance / scale - offset).floor() + offset;
        let anchor = (squares(-low.re), squares(high.im));
        // The scale was chosen so that this is within `width` × `height`.
        let size = (
            (anchor.0 + squares(high.re)) as usize + 1,
            (anchor.1 + squares(-low.im)) as usize + 1,
        );
        Raster::sample(size, anchor, scale, budget, |z| {
            self.lattice
                .length_within(self.lattice.nearest(z), self.longest)
                .map_or(Square::Empty, |length| Square::Class(length.into()))
        })
    }
}
