//! A base: its polynomial, the root that X stands for, and the facts that are worked out on first
//! use.

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use num_bigint::BigInt;

use super::cns::Cns;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::expanding;
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::ring::Ring;
use crate::numeration::budget::Budget;
use crate::numeration::digits::set::DigitSet;
#[cfg(feature = "language")]
use crate::numeration::digits::string::Digits;
use crate::numeration::expansion::blocks::{Blocks, Obstacle};
use crate::numeration::expansion::radix::Radix;
use crate::numeration::expansion::system::System;
use crate::numeration::lengths::ruler::Ruler;
use crate::numeration::periodic::contacts::Contacts;

/// A monic integer polynomial p with |p(0)| > 1, as a base with |p(0)| digits: 0, 1, 2 and so on,
/// unless [`with_digits`](Self::with_digits) has chosen others.
///
/// The default is X² + 2X + 2, whose root is −1 + i. Clones are cheap and share what has been
/// worked out.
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
    system: System,
    /// `None` for the usual digits with the usual symbols.
    set: Option<Arc<DigitSet>>,
    contacts: OnceLock<Result<Arc<Contacts>>>,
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
    /// X ∓ b with other digits.
    Recoded(Radix),
    /// p(X^stride), where `inner` is p.
    Spread { inner: Base, stride: usize },
    /// Penney's blocks where Lemma 6 applies, else division.
    Primitive,
}

impl Default for Base {
    fn default() -> Self {
        Self::from_checked(vec![2, 2, 1], Some((-1, 1)), None)
    }
}

impl Base {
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

    /// The same as [`cns`](Self::cns), under a budget that limits the search or cancels it.
    ///
    /// # Errors
    ///
    /// If the budget is cancelled. One that runs out gives the verdict "undecided".
    pub fn cns_within(&self, budget: &Budget) -> Result<Cns> {
        budget.check()?;
        self.decide_cns(budget)
    }

    /// How many integers of `range` have each length, ascending, without a scan.
    ///
    /// That takes a closed form, which exists under Lemma 6 and for X^k ± b. The answer is `None`
    /// in other bases, and if some of the integers have no digits.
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

    pub(crate) fn from_checked(
        p: Vec<i64>,
        root: Option<(i64, i64)>,
        set: Option<Arc<DigitSet>>,
    ) -> Self {
        let system = System::new(Ring::new(p), set.as_ref());
        let radix = || Radix::new(system.ring.radix(), system.ring.coefficients()[0] > 0);
        let shape = match (system.ring.deflated(), system.has_usual_digits()) {
            ((1, p), true) if p.len() == 2 => Shape::Radix(radix()),
            ((1, p), false) if p.len() == 2 => Shape::Recoded(radix()),
            ((stride @ 2.., inner), true) => Shape::Spread {
                inner: Self::from_checked(inner, None, None),
                stride,
            },
            _ => Shape::Primitive,
        };
        Self(Arc::new(Facts {
            system,
            set,
            root,
            shape,
            contacts: OnceLock::new(),
            lemma: OnceLock::new(),
            ruler: OnceLock::new(),
            expanding: OnceLock::new(),
            cns: OnceLock::new(),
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

    pub(crate) fn system(&self) -> &System {
        &self.0.system
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.system.ring
    }

    pub(crate) fn set(&self) -> Option<&Arc<DigitSet>> {
        self.0.set.as_ref()
    }

    /// A string of these codes with this base's symbols.
    #[cfg(feature = "language")]
    pub(crate) fn string(&self, codes: impl IntoIterator<Item = u32>) -> Digits {
        Digits::new(self.digit_count(), codes).in_set(self.set())
    }

    /// One digit as it is written.
    #[cfg(feature = "cli")]
    pub(crate) fn symbol(&self, code: u32) -> String {
        self.string([code]).to_string()
    }

    /// The base must be expanding.
    pub(crate) fn contacts(&self, budget: &Budget) -> Result<Arc<Contacts>> {
        if let Some(known) = self.0.contacts.get() {
            return known.clone();
        }
        match Contacts::new(self.system(), budget) {
            Err(error) if error.is_interrupt() || !budget.is_full() => Err(error),
            found => self.0.contacts.get_or_init(|| found.map(Arc::new)).clone(),
        }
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
            Shape::Radix(radix) | Shape::Recoded(radix) => Some(radix.signed().into()),
            _ => self
                .root()
                .map(|(real, imaginary)| Number::gaussian(real, imaginary)),
        }
    }

    /// Whether p has degree 1.
    pub(crate) fn is_integer(&self) -> bool {
        self.ring().degree() == 1
    }

    /// p itself.
    pub(crate) fn as_number(&self) -> Number {
        Number::polynomial(self.coefficients().iter().copied())
    }

    pub(crate) fn lemma(&self) -> &std::result::Result<Penney, Obstacle> {
        self.0.lemma.get_or_init(|| {
            let blocks = match self.shape() {
                Shape::Spread { inner, stride } => {
                    Blocks::spread(inner.lemma().as_ref().map(|penney| &penney.blocks), *stride)
                }
                _ => Blocks::find(self.system()),
            };
            blocks.map(|blocks| blocks.in_set(self.set()).into())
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

/// Equal when the polynomial, the root that X stands for, and the digits are the same.
impl PartialEq for Base {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients() == other.coefficients()
            && self.root() == other.root()
            && self.set() == other.set()
    }
}

impl Eq for Base {}

/// Penney's substitution for a base p that divides X^d + c: each digit of base −c stands for a
/// block of d digits.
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
        let negabase = Base::from_checked(vec![blocks.blocks.len() as i64, 1], None, None);
        Self { negabase, blocks }
    }
}
