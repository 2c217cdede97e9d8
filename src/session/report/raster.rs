//! A part of the plane as a grid of squares.

use num_complex::Complex64;
use rayon::prelude::*;

use crate::language::Result;
use crate::numeration::{Budget, Outline, corners};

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
    pub(crate) fn sample(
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

    /// A tile as class 0 among its neighbours, which are the classes from 1 on, in at most `width`
    /// × `height` squares.
    pub(crate) fn of_tile(
        outline: &Outline,
        width: usize,
        height: usize,
        budget: &Budget,
    ) -> Result<Self> {
        /// With this many points for each square that they cover, hardly a square is missed.
        const DENSITY: usize = 24;
        let offsets = outline.offsets();
        let (own_low, own_high) = outline.bounds();
        let (low, high) = corners(offsets.iter().copied());
        let size = high + own_high - low - own_low;
        let scale = (size.re / (width.max(4) - 2) as f64).max(size.im / (height.max(4) - 2) as f64);
        let origin = (
            (-(low + own_low).re / scale).ceil(),
            ((high + own_high).im / scale).ceil(),
        );
        // Both fit the size that was asked for.
        let width = (size.re / scale) as usize + 2;
        let height = (size.im / scale) as usize + 2;
        let mut raster = Self {
            width,
            height,
            scale,
            origin,
            squares: vec![Square::Empty; width * height],
        };

        // The tile's own squares are found once, and moved to each neighbour.
        let index = |z: Complex64| {
            let column = (origin.0 + z.re / scale + 0.5) as usize;
            let row = (origin.1 - z.im / scale + 0.5) as usize;
            row.min(height - 1) * width + column.min(width - 1)
        };
        let mut own = Vec::new();
        for (count, point) in outline.points().enumerate().take(DENSITY * width * height) {
            budget.check()?;
            if std::mem::replace(&mut raster.squares[index(point)], Square::Class(0))
                == Square::Empty
            {
                own.push(point);
            }
            if count > DENSITY * own.len() + 1000 {
                break;
            }
        }
        for (offset, class) in offsets.iter().zip(1..) {
            budget.check()?;
            let shift =
                Complex64::new((offset.re / scale).round(), (offset.im / scale).round()) * scale;
            for point in &own {
                let square = &mut raster.squares[index(point + shift)];
                if *square == Square::Empty {
                    *square = Square::Class(class);
                }
            }
        }
        Ok(raster)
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
        let right = self.width as f64 - 1.0 - self.origin.0;
        let bottom = self.origin.1 + 1.0 - self.height as f64;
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

    pub(crate) fn recolour(&mut self, change: impl Fn(u64) -> u64) {
        for square in &mut self.squares {
            if let Square::Class(class) = square {
                *class = change(*class);
            }
        }
    }

    pub(crate) fn has_missing(&self) -> bool {
        self.squares.contains(&Square::Missing)
    }
}
