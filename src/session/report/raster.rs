//! A part of the plane as a grid of squares.

use num_complex::Complex64;

use crate::language::Result;
use crate::numeration::integer::parallel_map;
use crate::numeration::{Budget, Outline, corners};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Square {
    Empty,
    /// The point has no finite expansion.
    Missing,
    /// The search for its digits gave up.
    Undecided,
    /// A length, or whatever else the picture is coloured by.
    Class(u64),
}

impl Square {
    pub(crate) fn class(self) -> Option<u64> {
        match self {
            Self::Class(class) => Some(class),
            _ => None,
        }
    }
}

/// How much of its surroundings the picture of a tile shows.
#[derive(Clone, Copy)]
pub(crate) enum Framing {
    /// Every neighbour whole.
    Wide,
    /// The same for the plain format, whose figures scripts may count on: the tile has every
    /// square that it touches.
    Plain,
    /// The tile as large as it can be, and of its neighbours what then fits.
    Close,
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
        let squares = parallel_map(width * height, |index| {
            budget.check().map(|()| square(centre(index)))
        });
        Ok(Self {
            width,
            height,
            scale,
            origin: anchor,
            squares: squares.into_iter().collect::<std::result::Result<_, _>>()?,
        })
    }

    /// A tile as class 0 among its neighbours, which are the classes from 1 on, in at most `width`
    /// × `height` squares.
    pub(crate) fn of_tile(
        outline: &Outline,
        framing: Framing,
        (width, height): (usize, usize),
        budget: &Budget,
    ) -> Result<Self> {
        /// With this many points for each square that they cover, hardly a square is missed.
        const DENSITY: usize = 24;
        /// A close picture is this much larger than the tile, so that all who touch it show.
        const MARGIN: f64 = 1.08;
        let offsets = outline.offsets();
        let (own_low, own_high) = outline.bounds();
        let (low, high) = corners(offsets.iter().copied());
        let (mut low, mut high) = (low + own_low, high + own_high);
        let room = Complex64::new((width.max(4) - 2) as f64, (height.max(4) - 2) as f64);
        let fit = |size: Complex64| (size.re / room.re).max(size.im / room.im);
        let scale = match framing {
            Framing::Wide | Framing::Plain => fit(high - low),
            Framing::Close => fit((own_high - own_low) * MARGIN),
        };
        if let Framing::Close = framing {
            let middle = (own_low + own_high) / 2.0;
            let (first, last) = (middle - room * scale / 2.0, middle + room * scale / 2.0);
            low = Complex64::new(low.re.max(first.re), low.im.max(first.im));
            high = Complex64::new(high.re.min(last.re), high.im.min(last.im));
        }
        let origin = ((-low.re / scale).ceil(), (high.im / scale).ceil());
        // The scale was chosen so that these are within the size that was asked for.
        let width = ((high.re - low.re) / scale) as usize + 2;
        let height = ((high.im - low.im) / scale) as usize + 2;
        let mut raster = Self {
            width,
            height,
            scale,
            origin,
            squares: vec![Square::Empty; width * height],
        };

        // Random points of the tile are counted square by square. Its squares are then moved to
        // each neighbour.
        let index = |z: Complex64| {
            let column = (origin.0 + z.re / scale).round();
            let row = (origin.1 - z.im / scale).round();
            let is_inside =
                (0.0..width as f64).contains(&column) && (0.0..height as f64).contains(&row);
            is_inside.then(|| row as usize * width + column as usize)
        };
        let mut hits = vec![0_u16; width * height];
        let mut own = Vec::new();
        for (count, point) in outline.points().enumerate().take(DENSITY * width * height) {
            budget.check()?;
            let Some(square) = index(point) else { continue };
            if hits[square] == 0 {
                own.push((square, point));
            }
            hits[square] = hits[square].saturating_add(1);
            if count > DENSITY * own.len() + 1000 {
                break;
            }
        }
        // A square goes to the translate that covers most of it. Only then do those that merely
        // touch a square get it, or the first to be drawn would look too fat.
        let enough = if let Framing::Plain = framing {
            0
        } else {
            DENSITY / 2
        };
        let (covered, touched): (Vec<_>, Vec<_>) = own
            .into_iter()
            .partition(|&(square, _)| usize::from(hits[square]) > enough);
        for part in [covered, touched] {
            for (offset, class) in [Complex64::default()].iter().chain(&offsets).zip(0..) {
                budget.check()?;
                let shift =
                    Complex64::new((offset.re / scale).round(), (offset.im / scale).round())
                        * scale;
                for square in part.iter().filter_map(|(_, point)| index(point + shift)) {
                    if raster.squares[square] == Square::Empty {
                        raster.squares[square] = Square::Class(class);
                    }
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
        let classes = self.squares.iter().filter_map(|square| square.class());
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

    pub(crate) fn has(&self, square: Square) -> bool {
        self.squares.contains(&square)
    }
}
