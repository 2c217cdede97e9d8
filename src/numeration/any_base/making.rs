//! The ways to make a base of any kind, and the refusal of numbers that name none.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::definition::{AnyBase, Other, Sort};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::base::definition::Base;
use crate::numeration::budget::Budget;
use crate::numeration::constants::constant::Constant;
use crate::numeration::kinds::bijective::Bijective;
use crate::numeration::kinds::greedy::Greedy;
use crate::numeration::kinds::kind::BaseKind;
use crate::numeration::kinds::non_adjacent::NonAdjacent;
use crate::numeration::kinds::rational::Rational;

const GREEDY_BASES: &str = "a greedy base is a real quadratic integer above 1 whose conjugate is \
                            below 1 in size, such as phi or 1+sqrt(3)";

impl AnyBase {
    fn of_kind(kind: impl BaseKind + 'static) -> Self {
        Self(Sort::Other(Other {
            alphabet: kind.alphabet(),
            kind: Arc::new(kind),
        }))
    }

    /// Base `p`/`q`, in which place k is worth (p/q)^k. In lowest terms its digits are 0 to |p| − 1.
    ///
    /// ```
    /// assert_eq!(penney::AnyBase::rational(3, 2)?.digits(10)?.to_string(), "2101");
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless the fraction is above 1 in size, and its numerator below 2^31.
    pub fn rational(p: i64, q: i64) -> Result<Self> {
        Self::from_number(&Number::from(p).over(q)?)
    }

    /// Base `b` with the digits 1 to `b`, which are `A` to `Z` if `b` is 26. Zero has no digits.
    ///
    /// ```
    /// let columns = penney::AnyBase::bijective(26)?;
    /// assert_eq!(columns.digits(703)?.to_string(), "AAA");
    /// assert_eq!(columns.digits(0)?.length(), 0);
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless 1 ≤ `b` < 2^31.
    pub fn bijective(b: impl Into<BigInt>) -> Result<Self> {
        Bijective::new(&b.into()).map(Self::of_kind)
    }

    /// The non-adjacent form in `base`: at most one digit in any `width` places is not 0.
    ///
    /// ```
    /// use penney::{AnyBase, Base};
    ///
    /// let binary = AnyBase::non_adjacent(&Base::integer(2)?, 2)?;
    /// assert_eq!(binary.digits(7)?.to_string(), "100T");
    /// let koblitz = AnyBase::non_adjacent(&Base::polynomial(&[2, -1, 1])?, 2)?;
    /// assert_eq!(koblitz.digits(9)?.weight(), 3);
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless `base` is 2 with a width from 2 to 16, or X² ± X + 2 with the width 2.
    pub fn non_adjacent(base: &Base, width: u32) -> Result<Self> {
        NonAdjacent::new(base, width).map(Self::of_kind)
    }

    /// Greedy expansions in the larger root of a monic quadratic, whose coefficients are given from
    /// the constant term up. Values call that root X.
    ///
    /// ```
    /// let silver = penney::AnyBase::greedy(&[-1, -2, 1])?;
    /// assert_eq!(silver.to_string(), "1+sqrt(2)");
    /// assert_eq!(silver.digits(3)?.to_string(), "10.11");
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless that root is above 1, the other is below 1 in size and not 0, and the coefficients
    /// are below 2^31 in size.
    pub fn greedy(coefficients: &[i64]) -> Result<Self> {
        Self::greedy_from(
            &Number::polynomial(coefficients.iter().copied()).into(),
            &Budget::default(),
        )
    }

    /// Greedy expansions in the golden ratio.
    ///
    /// ```
    /// assert_eq!(penney::AnyBase::golden().digits(5)?.to_string(), "1000.1001");
    /// # Ok::<(), penney::Error>(())
    /// ```
    pub fn golden() -> Self {
        Self::of_kind(Greedy::new(-1, -1))
    }

    /// The greedy base that a surd or its polynomial names.
    pub(crate) fn greedy_from(value: &Constant, budget: &Budget) -> Result<Self> {
        let polynomial = match value.as_number() {
            Some(polynomial) => Some(polynomial),
            None if is_real_surd_above_one(value, budget)? => {
                Some(value.minimal_polynomial(budget)?)
            }
            None => None,
        };
        polynomial
            .as_ref()
            .and_then(greedy_root)
            .map(Self::of_kind)
            .ok_or_else(|| {
                Error::invalid(format!(
                    "{} is no greedy base: {GREEDY_BASES}",
                    value.brief()
                ))
            })
    }

    /// The base that an exact value names, as its root or as its polynomial.
    pub(crate) fn from_number(value: &Number) -> Result<Self> {
        let is_real = value.imaginary_numerator().is_empty();
        match value.real_numerator() {
            [above] if is_real && !value.denominator().is_one() => {
                return Rational::new(above, value.denominator()).map(Self::of_kind);
            }
            [constant, linear] if is_real => {
                let root = Number::from(-constant).over(linear.clone())?;
                // 4X − 6 has the same root as 2X − 3, but would have other digits.
                if root.as_integer().is_none()
                    && root.denominator().magnitude() == linear.magnitude()
                {
                    return Self::from_number(&root);
                }
            }
            [constant, _, _]
                if constant.bits() == 1
                    && let Some(greedy) = greedy_root(value) =>
            {
                return Ok(Self::of_kind(greedy));
            }
            _ => {}
        }
        Ok(Base::from_number(value)?.into())
    }

    /// The base that has a constant as its root.
    #[cfg(feature = "language")]
    pub(crate) fn from_constant(value: &Constant, budget: &Budget) -> Result<Self> {
        let refuse = |why: &str| {
            Err(Error::invalid(format!(
                "{} is no base: {why}",
                value.brief()
            )))
        };
        if value.has_x() {
            return refuse("the coefficients of a polynomial must be integers");
        }
        if !value.is_surd() {
            return refuse(
                "the powers of a transcendental number, such as pi or e, give no exact digits; \
                 penney's bases are algebraic",
            );
        }
        let polynomial = value.minimal_polynomial(budget)?;
        let name = polynomial.brief();
        if !polynomial.denominator().is_one() {
            return refuse(&format!(
                "its minimal polynomial is {name}, so it is neither an algebraic integer nor a \
                 fraction"
            ));
        }
        if polynomial.real_numerator()[0].bits() > 1 {
            return Ok(Base::from_number(&polynomial)?.into());
        }
        match greedy_root(&polynomial) {
            Some(greedy) if is_real_surd_above_one(value, budget)? => Ok(Self::of_kind(greedy)),
            _ => refuse(&format!(
                "as a root of {name} it is a unit, which only a greedy base can be; {GREEDY_BASES}"
            )),
        }
    }

    /// The same digits with these symbols, one character for each.
    #[cfg(feature = "language")]
    pub(crate) fn with_symbols(&self, symbols: &str) -> Result<Self> {
        match &self.0 {
            Sort::System(base) => Ok(base.with_symbols(symbols)?.into()),
            Sort::Other(other) => Ok(Self(Sort::Other(Other {
                kind: other.kind.clone(),
                alphabet: other.alphabet.with_symbols(symbols)?,
            }))),
        }
    }
}

fn is_real_surd_above_one(value: &Constant, budget: &Budget) -> Result<bool> {
    if !value.is_surd() || !value.is_real() || value.has_x() {
        return Ok(false);
    }
    Ok(value
        .sub(&Number::from(1).into(), budget)?
        .sign(budget)?
        .is_gt())
}

/// The greedy base that is the larger root of `polynomial`, if that is one.
fn greedy_root(polynomial: &Number) -> Option<Greedy> {
    let [constant, linear, leading] = polynomial.real_numerator() else {
        return None;
    };
    let [constant, linear] = [constant, linear].map(|c| c.to_i64().filter(|_| c.bits() <= 31));
    let (constant, linear) = (constant?, linear?);
    let is_monic = leading.is_one()
        && polynomial.denominator().is_one()
        && polynomial.imaginary_numerator().is_empty();
    (is_monic && Greedy::admits(linear, constant)).then(|| Greedy::new(linear, constant))
}
