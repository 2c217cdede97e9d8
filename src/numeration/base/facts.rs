//! A base: its polynomial, the root that X stands for, and the facts that are worked out on first use.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::cns::Cns;
use super::ruler::Ruler;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::expanding;
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Ring;
use crate::numeration::budget::{Budget, MAX_BASE_DEGREE};
use crate::numeration::error::Limit;
use crate::numeration::expansion::blocks::{Blocks, Obstacle};
use crate::numeration::expansion::radix::Radix;
use crate::numeration::shorten::shorten;

/// A monic integer polynomial p with |p(0)| > 1, as a base with the digits 0, …, |p(0)| − 1.
///
/// The default is X² + 2X + 2, whose root is −1 + i. Clones are cheap and share what has been worked out.
///
/// ```
/// use penney::{Base, Number};
///
/// let base = Base::default();
/// let digits = base.digits(820)?;
/// assert_eq!(digits.to_string(), "1110100001101000011010000");
/// assert_eq!(base.value(&digits)?, Number::from(820));
///
/// assert_eq!(Base::polynomial(&[8, 4, 1])?.digits(56)?.to_string(), "1470140");
/// assert_eq!(Base::gaussian(0, 2)?.digits(Number::gaussian(0, 7))?.to_string(), "103000.2");
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone)]
pub struct Base(Arc<Facts>);

struct Facts {
    ring: Ring,
    /// The real and the imaginary part of X, where X is a Gaussian integer off the real axis.
    root: Option<(i64, i64)>,
    shape: Shape,
    lemma: OnceLock<std::result::Result<Penney, Obstacle>>,
    ruler: OnceLock<Option<Ruler>>,
    expanding: OnceLock<bool>,
    cns: OnceLock<Cns>,
}

/// What decides the algorithm.
pub(crate) enum Shape {
    /// X ∓ b.
    Radix(Radix),
    /// p(X^stride), where `inner` is p.
    Spread { inner: Base, stride: usize },
    /// Penney's blocks where Lemma 6 applies, else division.
    Primitive,
}

impl Default for Base {
    fn default() -> Self {
        Self::from_checked(vec![2, 2, 1], Some((-1, 1)))
    }
}

impl Base {
    /// Base `b`, which is the polynomial X − b.
    ///
    /// # Errors
    ///
    /// Unless 1 < |b| < 2^31.
    pub fn integer(b: i64) -> Result<Self> {
        Self::from_number(&b.into())
    }

    /// The minimal polynomial of `real + imaginary·i`, with X standing for that number.
    ///
    /// # Errors
    ///
    /// If the number is 0 or a unit, or a coefficient reaches 2^31.
    pub fn gaussian(real: i64, imaginary: i64) -> Result<Self> {
        Self::from_number(&Number::gaussian(real, imaginary))
    }

    /// The polynomial with these coefficients, from the constant term up to the leading 1.
    ///
    /// If its roots are Gaussian integers off the real axis, X stands for the one above it.
    ///
    /// # Errors
    ///
    /// Unless it is monic, |p(0)| > 1, its degree is 1 to 1,000 and its coefficients are below 2^31 in size.
    pub fn polynomial(coefficients: &[i64]) -> Result<Self> {
        let p = Number::polynomial(coefficients.iter().copied());
        Self::from_coefficients(p.parts().0.coefficients(), None)
    }

    /// The number of digits, |p(0)|.
    pub fn digit_count(&self) -> u32 {
        self.ring().radix()
    }

    /// The coefficients of p, from the constant term up to the leading 1.
    pub fn coefficients(&self) -> &[i64] {
        self.ring().coefficients()
    }

    /// Penney's substitution, if Lemma 6 applies.
    pub fn penney(&self) -> Option<&Penney> {
        self.lemma().as_ref().ok()
    }

    /// Whether all roots lie outside the unit circle. The test is exact.
    pub fn is_expanding(&self) -> bool {
        Budget::unwatched(|budget| self.decide_expanding(budget))
    }

    /// Whether every element of the ring has digits, with the evidence.
    pub fn cns(&self) -> Cns {
        Budget::unwatched(|budget| self.decide_cns(budget))
    }

    /// How many integers of `range` have each length, ascending, without a scan.
    ///
    /// That takes a closed form, which exists under Lemma 6 and for X^k ± b. The answer is `None` in other bases, and if
    /// some of the integers have no digits.
    ///
    /// ```
    /// use penney::{Base, BigInt};
    ///
    /// let counts = Base::default().length_counts(BigInt::from(-1)..=BigInt::from(3));
    /// assert_eq!(counts, Some(vec![(1, 2.into()), (4, 2.into()), (5, 1.into())]));
    /// ```
    pub fn length_counts(&self, range: RangeInclusive<BigInt>) -> Option<Vec<(u64, BigInt)>> {
        let ruler = self.ruler()?;
        let first = range.start();
        let last = range.end();
        Some(
            ruler
                .counts(first, last, ruler.places(first, last)?)
                .map(|row| (row.length, row.count))
                .collect(),
        )
    }

    /// The base that a value names: an integer or a Gaussian integer as the root, or a polynomial as itself.
    pub(crate) fn from_number(value: &Number) -> Result<Self> {
        let (real, imaginary, denominator) = value.parts();
        if !denominator.is_one() || value.degree() > 0 && !imaginary.is_zero() {
            let name = value.brief();
            return Err(Error::invalid(format!(
                "{name} is no base: a base is an integer, a Gaussian integer or a monic polynomial with integer coefficients"
            )));
        }
        if value.degree() > 0 {
            return Self::from_coefficients(real.coefficients(), None);
        }
        let part = |z: &BigInt| z.to_i32().map(i64::from).ok_or(Limit::BaseCoefficient);
        match (part(real.coefficient(0))?, part(imaginary.coefficient(0))?) {
            (b, 0) => Self::from_coefficients(&[-b, 1].map(BigInt::from), None),
            (a, b) => Self::from_coefficients(
                &[BigInt::from(a * a) + b * b, (-2 * a).into(), 1.into()],
                Some((a, b)),
            ),
        }
    }

    fn from_coefficients(p: &[BigInt], root: Option<(i64, i64)>) -> Result<Self> {
        if p.len() > MAX_BASE_DEGREE + 1 {
            return Err(Limit::BaseDegree.into());
        }
        let refuse = |why| {
            Err(Error::invalid(format!(
                "{} is no base: {why}",
                Number::polynomial(p.to_vec()).brief()
            )))
        };
        if p.len() < 2 || !p[p.len() - 1].is_one() {
            return refuse("a base must be monic, with 1 as its leading coefficient");
        }
        if p[0].bits() < 2 {
            return refuse(
                "the digits are 0 to |p(0)|-1, so the constant term p(0) must be at least 2 in size",
            );
        }
        let small = |c: &BigInt| {
            c.to_i64()
                .filter(|_| c.bits() <= 31)
                .ok_or(Limit::BaseCoefficient)
        };
        let p = p
            .iter()
            .map(small)
            .collect::<std::result::Result<Vec<_>, _>>()?;
        let root = root.or_else(|| gaussian_root(&p));
        Ok(Self::from_checked(p, root))
    }

    pub(crate) fn from_checked(p: Vec<i64>, root: Option<(i64, i64)>) -> Self {
        let ring = Ring::new(p);
        let shape = match ring.deflated() {
            (1, p) if p.len() == 2 => Shape::Radix(Radix::new(ring.radix(), p[0] > 0)),
            (1, _) => Shape::Primitive,
            (stride, inner) => Shape::Spread {
                inner: Self::from_checked(inner, None),
                stride,
            },
        };
        let (lemma, ruler, expanding, cns) = Default::default();
        Self(Arc::new(Facts {
            ring,
            root,
            shape,
            lemma,
            ruler,
            expanding,
            cns,
        }))
    }

    /// The default base with other blocks for the digits of base −4, to see that a check can fail.
    #[cfg(test)]
    pub(crate) fn with_blocks(blocks: [&str; 4]) -> Self {
        let base = Self::default();
        let blocks = blocks.map(|block| base.parse_digits(block).unwrap()).into();
        base.0
            .lemma
            .get_or_init(|| Ok(Blocks::new(2, 4, blocks).into()));
        base
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    /// The real and the imaginary part of X, where X is a Gaussian integer off the real axis.
    pub(crate) fn root(&self) -> Option<(i64, i64)> {
        self.0.root
    }

    /// The number that X stands for, where it is an integer or a Gaussian integer.
    pub(crate) fn root_number(&self) -> Option<Number> {
        match self.shape() {
            Shape::Radix(radix) => Some(radix.signed().into()),
            _ => self
                .root()
                .map(|(real, imaginary)| Number::gaussian(real, imaginary)),
        }
    }

    /// Whether p has degree 1.
    pub(crate) fn is_integer(&self) -> bool {
        matches!(self.shape(), Shape::Radix(_))
    }

    /// p itself.
    pub(crate) fn as_number(&self) -> Number {
        Number::polynomial(self.coefficients().iter().copied())
    }

    /// The shortest text that names this base again, root included: `-4`, `-2-i`, `X^2+2X+2`.
    pub(crate) fn name(&self) -> String {
        let needs_root =
            self.is_integer() || self.root().is_some_and(|(_, imaginary)| imaginary < 0);
        self.root_number()
            .filter(|_| needs_root)
            .unwrap_or_else(|| self.as_number())
            .to_string()
    }

    /// The name, short enough for a message.
    pub(crate) fn brief(&self) -> String {
        shorten(&self.name(), 60, "…")
    }

    pub(crate) fn lemma(&self) -> &std::result::Result<Penney, Obstacle> {
        self.0.lemma.get_or_init(|| {
            let blocks = match self.shape() {
                Shape::Spread { inner, stride } => {
                    Blocks::spread(inner.lemma().as_ref().map(|penney| &penney.blocks), *stride)
                }
                _ => Blocks::find(self.ring()),
            };
            blocks.map(Penney::from)
        })
    }

    /// The closed form for the lengths of integers, where there is one.
    pub(crate) fn ruler(&self) -> Option<&Ruler> {
        let radix_of = |base: &Self| {
            if let Shape::Radix(radix) = base.shape() {
                Some(*radix)
            } else {
                None
            }
        };
        let make = || match (self.shape(), self.penney()) {
            (_, Some(penney)) => {
                let heads = penney.blocks().iter().map(|block| block.length()).collect();
                Some(Ruler::new(
                    radix_of(penney.negabase())?,
                    penney.d(),
                    Some(heads),
                ))
            }
            (Shape::Spread { inner, stride }, None) => {
                Some(Ruler::new(radix_of(inner)?, *stride, None))
            }
            _ => Some(Ruler::new(radix_of(self)?, 1, None)),
        };
        self.0.ruler.get_or_init(make).as_ref()
    }

    pub(crate) fn decide_expanding(&self, budget: &Budget) -> Result<bool> {
        if let Some(&known) = self.0.expanding.get() {
            return Ok(known);
        }
        let verdict = expanding::is_expanding(&self.ring().deflated().1, budget)?;
        Ok(*self.0.expanding.get_or_init(|| verdict))
    }

    pub(crate) fn decide_cns(&self, budget: &Budget) -> Result<Cns> {
        if let Some(known) = self.0.cns.get() {
            return Ok(known.clone());
        }
        let verdict = self.find_cns(budget)?;
        Ok(if budget.is_full() {
            self.0.cns.get_or_init(|| verdict).clone()
        } else {
            verdict
        })
    }
}

fn gaussian_root(p: &[i64]) -> Option<(i64, i64)> {
    let &[c, b, 1] = p else { return None };
    let real = -b / 2;
    let imaginary = (c - real * real).checked_isqrt()?;
    (b % 2 == 0 && imaginary > 0 && real * real + imaginary * imaginary == c)
        .then_some((real, imaginary))
}

/// The polynomial, such as `X^2+2X+2`.
impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_number().fmt(f)
    }
}

impl fmt::Debug for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Base({})", self.name())
    }
}

/// Equal when the polynomial and the root that X stands for are the same.
impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients() == other.coefficients() && self.root() == other.root()
    }
}

impl Eq for Base {}

/// Penney's substitution for a base p that divides X^d + c: each digit of base −c stands for a block of d digits.
///
/// ```
/// use penney::Base;
///
/// let base = Base::default();
/// let penney = base.penney().expect("Lemma 6 applies to X^2+2X+2");
/// assert_eq!((penney.c(), penney.d()), (4, 4));
/// assert_eq!(penney.blocks()[2].to_string(), "1100");
/// assert_eq!(penney.negabase().digits(820)?.to_string(), "1303030");
/// assert_eq!(penney.lambda(&820.into()), 1);
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Debug)]
pub struct Penney {
    pub(super) negabase: Base,
    pub(super) blocks: Blocks,
}

impl From<Blocks> for Penney {
    fn from(blocks: Blocks) -> Self {
        // There are at most 2^16 blocks.
        let negabase = Base::from_checked(vec![blocks.blocks.len() as i64, 1], None);
        Self { negabase, blocks }
    }
}
