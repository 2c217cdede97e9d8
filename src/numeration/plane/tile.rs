//! The tile of a base: all values 0.d₁d₂…, among the translates that touch it.

use num_complex::Complex64;

use super::lattice::{Lattice, corners};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::repeated::simple_factors;
use crate::numeration::algebra::ring::Ring;
use crate::numeration::base::definition::Base;
use crate::numeration::budget::Budget;
use crate::numeration::periodic::contacts::ShortElement;
use crate::numeration::periodic::neighbours::Neighbours;

#[derive(Clone)]
pub(crate) struct Tile {
    pub(crate) base: Base,
    pub(crate) neighbours: Vec<Number>,
    /// Of the boundary, where X acts as a similarity and the base is a number system.
    pub(crate) dimension: Option<f64>,
    offsets: Vec<ShortElement>,
}

impl Tile {
    pub(crate) fn new(base: &Base, budget: &Budget) -> Result<Self> {
        if !base.decide_expanding(budget)? {
            return Err(Error::invalid(format!(
                "base {} has no tile: it is not expanding, so digits after the point need not \
                 converge",
                base.brief()
            )));
        }
        let found = Neighbours::new(base.system(), &*base.contacts(budget)?, budget)?;
        let mut dimension = None;
        if is_similarity(base.ring()) && base.decide_cns(budget)?.holds() == Some(true) {
            let exact = base.ring().degree() as f64 * found.growth(budget)?.ln()
                / f64::from(base.digit_count()).ln();
            dimension = Some((exact * 1e9).round() / 1e9 + 0.0);
        }
        let mut offsets = found.members;
        offsets.sort_by(|a, b| base.small_number(a).listing_order(&base.small_number(b)));
        let neighbours = offsets
            .iter()
            .map(|offset| base.small_number(offset))
            .collect();
        Ok(Self {
            base: base.clone(),
            neighbours,
            dimension,
            offsets,
        })
    }

    /// The tile in a plane, if the base is quadratic.
    pub(crate) fn outline(&self) -> Option<Outline<'_>> {
        let &[p0, p1, 1] = self.base.coefficients() else {
            return None;
        };
        let root = Lattice::of_ring(&self.base)
            .ok()
            .map(|lattice| lattice.root());
        Some(Outline {
            tile: self,
            p0: p0 as f64,
            p1: p1 as f64,
            root,
        })
    }
}

/// Whether the roots are simple and lie on one circle.
fn is_similarity(ring: &Ring) -> bool {
    let roots = ring.roots();
    let on_one_circle = roots
        .iter()
        .all(|root| (root.norm() / roots[0].norm() - 1.0).abs() < 1e-11);
    on_one_circle && simple_factors(&ring.deflated().1).len() == 1
}

/// A quadratic tile in floating point. A pair (a, b) stands for a + b·X.
pub(crate) struct Outline<'a> {
    tile: &'a Tile,
    p0: f64,
    p1: f64,
    /// Where X lies. With real roots it has no place, and the axes are a and b.
    pub(crate) root: Option<Complex64>,
}

impl Outline<'_> {
    fn position(&self, [a, b]: [f64; 2]) -> Complex64 {
        a + b * self.root.unwrap_or(Complex64::i())
    }

    fn over_x(&self, [a, b]: [f64; 2]) -> [f64; 2] {
        [b - a * self.p1 / self.p0, -a / self.p0]
    }

    fn digit(&self, code: u32) -> [f64; 2] {
        self.tile
            .base
            .system()
            .unusual(code)
            .map_or([code.into(), 0.0], |digit| {
                [digit[0] as f64, digit[1] as f64]
            })
    }

    /// Where each neighbour has its 0.
    pub(crate) fn offsets(&self) -> Vec<Complex64> {
        self.tile
            .offsets
            .iter()
            .map(|offset| self.position([offset[0] as f64, offset[1] as f64]))
            .collect()
    }

    /// The lower left and the upper right corner of the box around the tile.
    pub(crate) fn bounds(&self) -> (Complex64, Complex64) {
        let mut digits: Vec<_> = self
            .tile
            .base
            .system()
            .outermost()
            .into_iter()
            .map(|code| self.digit(code))
            .collect();
        let mut low = Complex64::default();
        let mut high = Complex64::default();
        for _ in 0..(1 << 24) / digits.len() {
            digits = digits.into_iter().map(|digit| self.over_x(digit)).collect();
            let (below, above) = corners(digits.iter().map(|&digit| self.position(digit)));
            low += below;
            high += above;
            if (above - below).norm() < 1e-9 * (high - low).norm() {
                break;
            }
        }
        (low, high)
    }

    /// Points spread evenly over the tile, without end: each is the last with one more digit in
    /// front.
    pub(crate) fn points(&self) -> impl Iterator<Item = Complex64> {
        let radix = u64::from(self.tile.base.digit_count());
        // The digits come from Marsaglia's xorshift, so that a picture is the same every time.
        let mut noise = 0x2545_f491_4f6c_dd1d_u64;
        let mut point = [0.0; 2];
        std::iter::repeat_with(move || {
            noise ^= noise << 13;
            noise ^= noise >> 7;
            noise ^= noise << 17;
            // The high half of the product is below the radix.
            let digit = self.digit((((noise >> 32) * radix) >> 32) as u32);
            point = self.over_x([point[0] + digit[0], point[1] + digit[1]]);
            self.position(point)
        })
    }
}
