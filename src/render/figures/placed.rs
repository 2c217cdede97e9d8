//! A raster in its place in a figure.

use std::collections::BTreeMap;

use num_complex::Complex64;

use super::figure::{Figure, ticks};
use super::shape::{Area, Colour, Run, Shape};
use crate::session::{Raster, Square};

const MARGIN: f64 = 12.0;

pub(super) struct Placed<'a> {
    raster: &'a Raster,
    pub(super) area: Area,
    /// Of one square.
    side: f64,
}

impl<'a> Placed<'a> {
    /// As large as it can be, in the middle of `frame`.
    pub(super) fn new(raster: &'a Raster, frame: Area) -> Self {
        let side = ((frame.width - 2.0 * MARGIN) / raster.width as f64)
            .min((frame.height - 2.0 * MARGIN) / raster.height as f64);
        let width = side * raster.width as f64 + 2.0 * MARGIN;
        let height = side * raster.height as f64 + 2.0 * MARGIN;
        let area = Area {
            left: frame.left + (frame.width - width) / 2.0,
            top: frame.top + (frame.height - height) / 2.0,
            width,
            height,
        };
        Self { raster, area, side }
    }

    pub(super) fn position(&self, z: Complex64) -> (f64, f64) {
        let column = self.raster.origin.0 + 0.5 + z.re / self.raster.scale;
        let row = self.raster.origin.1 + 0.5 - z.im / self.raster.scale;
        (
            self.area.left + MARGIN + column * self.side,
            self.area.top + MARGIN + row * self.side,
        )
    }

    /// Draws each run of squares in a row as one rectangle. Returns the groups that `group` has
    /// made of the classes.
    pub(super) fn fill(
        &self,
        figure: &mut Figure,
        group: impl Fn(u64) -> u64,
        colour: impl Fn(u64) -> Colour,
    ) -> Vec<u64> {
        let raster = self.raster;
        let mut runs = BTreeMap::<u64, Vec<Run>>::new();
        let columns: Vec<_> = (0..raster.width).collect();
        for row in 0..raster.height {
            for run in columns.chunk_by(|&a, &b| raster.at(a, row) == raster.at(b, row)) {
                if let Square::Class(class) = raster.at(run[0], row) {
                    runs.entry(group(class)).or_default().push(Run {
                        column: run[0],
                        row,
                        length: run.len(),
                    });
                }
            }
        }
        let groups = runs.keys().copied().collect();
        figure.shapes.push(Shape::Grid {
            corner: (self.area.left + MARGIN, self.area.top + MARGIN),
            side: self.side,
            layers: runs
                .into_iter()
                .map(|(group, runs)| (colour(group), runs))
                .collect(),
        });
        groups
    }

    pub(super) fn axes(&self, figure: &mut Figure, names: [&str; 2]) {
        let raster = self.raster;
        let distance = |squares: f64| squares * raster.scale;
        let across = ticks(
            distance(-raster.origin.0),
            distance(raster.width as f64 - 1.0 - raster.origin.0),
        );
        let up = ticks(
            distance(raster.origin.1 + 1.0 - raster.height as f64),
            distance(raster.origin.1),
        );
        let across: Vec<_> = across
            .map(|(re, label)| (self.position(re.into()).0, label))
            .collect();
        let up: Vec<_> = up
            .map(|(im, label)| (self.position(Complex64::new(0.0, im)).1, label))
            .collect();
        figure.axes(self.area, names, &across, &up);
    }
}
