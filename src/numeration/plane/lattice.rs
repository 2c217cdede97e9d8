//! The complex plane of a quadratic base: a lattice of points m + n·ω, where ω leads one row up.

use num_bigint::BigInt;
use num_complex::Complex64;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::polynomial::Polynomial;
use crate::numeration::base::definition::Base;
use crate::numeration::budget::Budget;
use crate::numeration::expansion::division;

#[derive(Clone, Debug)]
pub(crate) struct Lattice {
    base: Base,
    /// Where X lies.
    root: Complex64,
    /// Where ω lies: its real part is 0 or −1/2.
    up: Complex64,
    /// ω as a value.
    omega: Number,
}

impl Lattice {
    /// The elements of the ring, which are the values that need no radix point.
    pub(crate) fn of_ring(base: &Base) -> Result<Self> {
        let (c, b) = match *base.coefficients() {
            [c, b, 1] if b * b < 4 * c => (c, b),
            [_, 1] => {
                return Err(Self::refusal(
                    base,
                    "it is real, so its numbers lie on a line",
                ));
            }
            [_, _, 1] => {
                return Err(Self::refusal(
                    base,
                    "its roots are real, so its numbers lie on a line",
                ));
            }
            _ => {
                return Err(Self::refusal(
                    base,
                    "its numbers need more than two dimensions",
                ));
            }
        };
        let height = ((4 * c - b * b) as f64).sqrt() / 2.0;
        let turn = base.root().map_or(1, |(_, imaginary)| imaginary.signum());
        let root = Complex64::new(-b as f64 / 2.0, height * turn as f64);
        let omega = base.number([b.div_euclid(2) * turn, turn].map(BigInt::from).into());
        Ok(Self {
            base: base.clone(),
            root,
            up: Complex64::new(-b.rem_euclid(2) as f64 / 2.0, height),
            omega,
        })
    }

    /// All Gaussian integers where X is one, else the ring.
    pub(crate) fn of_view(base: &Base) -> Result<Self> {
        let ring = Self::of_ring(base)?;
        Ok(if base.root().is_some() {
            Self {
                up: Complex64::i(),
                omega: Number::gaussian(0, 1),
                ..ring
            }
        } else {
            ring
        })
    }

    fn refusal(base: &Base, why: &str) -> Error {
        let name = base.plain_name();
        Error::invalid(format!(
            "base {name} has no picture in the plane: {why}; it takes a quadratic with complex \
             roots"
        ))
    }

    pub(crate) fn base(&self) -> &Base {
        &self.base
    }

    /// Where X lies.
    pub(super) fn root(&self) -> Complex64 {
        self.root
    }

    /// The height of a row.
    pub(crate) fn row_height(&self) -> f64 {
        self.up.im
    }

    /// The value m + n·ω.
    pub(crate) fn point(&self, m: impl Into<BigInt>, n: impl Into<BigInt>) -> Number {
        let (real, imaginary, _) = self.omega.parts();
        let n = n.into();
        let constant = m.into() + real.coefficient(0) * &n;
        if imaginary.is_zero() {
            Number::polynomial([constant, n])
        } else {
            Number::gaussian(constant, imaginary.coefficient(0) * n)
        }
    }

    /// The length of the point (m, n) of the ring's own lattice, if it is at most `longest`.
    pub(crate) fn length_within(&self, (m, n): (i64, i64), longest: u32) -> Option<u32> {
        let linear = if self.root.im < 0.0 { -n } else { n };
        let constant = self.base.coefficients()[1]
            .div_euclid(2)
            .checked_mul(linear)?
            .checked_add(m)?;
        division::short_length(self.base.system(), &[constant, linear], longest)
    }

    /// The (m, n) of the point nearest to `z`, by rows.
    pub(crate) fn nearest(&self, z: Complex64) -> (i64, i64) {
        let n = (z.im / self.up.im + 0.5).floor();
        // The casts saturate, far outside any picture.
        ((z.re - n * self.up.re + 0.5).floor() as i64, n as i64)
    }

    /// The (m, n) of `value`, each rounded down.
    pub(crate) fn coordinates(&self, value: &Number) -> (BigInt, BigInt) {
        let (real, imaginary, denominator) = value.parts();
        let reduce = |part: &Polynomial| {
            self.base.number(Budget::unwatched(|budget| {
                self.base
                    .ring()
                    .reduce(part.coefficients().to_vec(), budget)
            }))
        };
        let real = reduce(real);
        let imaginary = reduce(imaginary);
        let (a, b, _) = real.parts();
        let (c, d, _) = imaginary.parts();
        let (m, n) = if self.base.root().is_some() {
            (
                a.coefficient(0) - d.coefficient(0),
                b.coefficient(0) + c.coefficient(0),
            )
        } else {
            (
                a.coefficient(0) - a.coefficient(1) * self.omega.parts().0.coefficient(0),
                a.coefficient(1).clone(),
            )
        };
        (m.div_floor(denominator), n.div_floor(denominator))
    }

    /// How many units the point n·ω lies to the left of the imaginary axis, rounded down.
    pub(crate) fn drift(&self, n: &BigInt) -> BigInt {
        if self.up.re == 0.0 {
            BigInt::ZERO
        } else {
            n >> 1
        }
    }

    /// Where the point (m, n) lies. Far coordinates become infinite.
    pub(crate) fn position(&self, m: &BigInt, n: &BigInt) -> Complex64 {
        let twice_real: BigInt = if self.up.re == 0.0 { m * 2 } else { m * 2 - n };
        let float = |z: &BigInt| z.to_f64().unwrap_or(f64::INFINITY);
        Complex64::new(float(&twice_real) / 2.0, float(n) * self.up.im)
    }

    /// The lower left and the upper right corner of the box around all numbers of at most `length`
    /// digits.
    pub(crate) fn bounds(&self, length: u32) -> (Complex64, Complex64) {
        let system = self.base.system();
        let position = |code| {
            system
                .digit(code)
                .iter()
                .rev()
                .fold(Complex64::default(), |sum, &c| sum * self.root + c as f64)
        };
        let digits: Vec<_> = system.outermost().into_iter().map(position).collect();
        let boxes = (0..length)
            .map(|place| corners(digits.iter().map(|digit| digit * self.root.powu(place))));
        boxes.fold(Default::default(), |(low, high), (below, above)| {
            (low + below, high + above)
        })
    }
}

/// The lower left and the upper right corner of the box around 0 and these points.
pub(crate) fn corners(points: impl Iterator<Item = Complex64>) -> (Complex64, Complex64) {
    points.fold(
        Default::default(),
        |(low, high): (Complex64, Complex64), z| {
            (
                Complex64::new(low.re.min(z.re), low.im.min(z.im)),
                Complex64::new(high.re.max(z.re), high.im.max(z.im)),
            )
        },
    )
}
