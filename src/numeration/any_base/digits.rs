//! From a value to its digits, in a base of any kind.

use num_bigint::BigInt;

use super::definition::{AnyBase, Other, Sort};
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::base::endless::Expansion;
use crate::numeration::budget::Budget;
use crate::numeration::constants::admit_places;
use crate::numeration::constants::constant::Constant;
use crate::numeration::digits::string::Digits;
use crate::numeration::digits::writing::Writing;
use crate::numeration::kinds::kind::Direction;

impl AnyBase {
    /// The digits of `value`, with a radix point if it needs one.
    ///
    /// # Errors
    ///
    /// If the digits do not end or would need a sign, or as for [`Base::digits`](crate::Base::digits).
    pub fn digits(&self, value: impl Into<Number>) -> Result<Digits> {
        self.digits_within(value, &Budget::default())
    }

    /// The same as [`digits`](Self::digits), under a budget that limits the work or cancels it.
    ///
    /// # Errors
    ///
    /// As for `digits`, and if the budget runs out or is cancelled.
    pub fn digits_within(&self, value: impl Into<Number>, budget: &Budget) -> Result<Digits> {
        budget.check()?;
        self.expand(&value.into(), budget)
    }

    /// The digits of `value` even if they never end: in a number system the first of its
    /// [expansions](crate::Base::expansions).
    ///
    /// ```
    /// use penney::{AnyBase, Number};
    ///
    /// let half = AnyBase::golden().expansion(Number::from(1).over(2)?)?;
    /// assert_eq!(half.to_string(), "0.(010)");
    /// # Ok::<(), penney::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is none without a sign, or its period has more than 2^24 digits.
    pub fn expansion(&self, value: impl Into<Number>) -> Result<Expansion> {
        let first = self
            .write(&value.into(), &Budget::default())?
            .swap_remove(0);
        first.into_unsigned(&self.brief()).map(Expansion)
    }

    /// `value` to this many `places` after the point: rounded as by
    /// [`Base::approx`](crate::Base::approx), but cut off in a greedy base.
    ///
    /// # Errors
    ///
    /// If the result has no digits without a sign, or is past the limits.
    pub fn approx(&self, value: impl Into<Number>, places: usize) -> Result<Digits> {
        self.approximate(&value.into().into(), places, &Budget::default())?
            .into_unsigned(&self.brief())
    }

    /// The digits of `value`, if they end and need no sign.
    pub(crate) fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        let other = match &self.0 {
            Sort::System(base) => return base.expand(value, budget),
            Sort::Other(other) => other,
        };
        let (size, is_negative) = other.unsigned(value, budget)?;
        if is_negative {
            return Err(other
                .kind
                .no_digits(value, "in which a negative number takes a sign"));
        }
        Ok(other.alphabet.adopt(other.kind.expand(&size, budget)?))
    }

    /// The number of those digits.
    #[cfg(feature = "language")]
    pub(crate) fn measure(&self, value: &Number, budget: &Budget) -> Result<u64> {
        match &self.0 {
            Sort::System(base) => base.measure(value, budget),
            Sort::Other(_) => Ok(self.expand(value, budget)?.length() as u64),
        }
    }

    /// The finite digits if there are any, and else every way to write `value`, in order.
    pub(crate) fn write(&self, value: &Number, budget: &Budget) -> Result<Vec<Writing>> {
        match &self.0 {
            Sort::System(base) => base.write(value, budget),
            Sort::Other(other) => Ok(vec![other.write(value, budget)?]),
        }
    }

    /// Every way to write `value`, in order. The rule of another kind allows only one.
    #[cfg(feature = "cli")]
    pub(crate) fn writings(&self, value: &Number, budget: &Budget) -> Result<Vec<Writing>> {
        match &self.0 {
            Sort::System(base) => base.writings(value, budget),
            Sort::Other(_) => self.write(value, budget),
        }
    }

    /// `value` to this many `places`: rounded, or cut off where the first digit is found first.
    pub(crate) fn approximate(
        &self,
        value: &Constant,
        places: usize,
        budget: &Budget,
    ) -> Result<Writing> {
        match (&self.0, value.as_number()) {
            (Sort::System(base), Some(exact)) => base.approximate(&exact, places, budget),
            (Sort::System(base), None) => base.approximate_constant(value, places, budget),
            (Sort::Other(other), exact) => {
                match exact {
                    Some(_) => budget.admit_expansion(places as u64)?,
                    None => admit_places(places, budget)?,
                }
                match other.kind.direction() {
                    Direction::Upward => other.rounded(value, places, budget),
                    Direction::Downward => other.true_digits(value, places, budget),
                }
            }
        }
    }

    /// The digits of `value` to this many `places`, each of them certain.
    #[cfg(feature = "language")]
    pub(crate) fn true_digits(
        &self,
        value: &Constant,
        places: usize,
        budget: &Budget,
    ) -> Result<Writing> {
        match &self.0 {
            Sort::System(base) => base.true_digits(value, places, budget),
            Sort::Other(other) => {
                admit_places(places, budget)?;
                other.true_digits(value, places, budget)
            }
        }
    }
}

impl Other {
    /// `value` as the kind takes it, and whether a sign was set aside for that.
    fn unsigned(&self, value: &Number, budget: &Budget) -> Result<(Number, bool)> {
        let root = self.kind.root();
        let value = root.reduced(value, budget)?;
        if !value.imaginary_numerator().is_empty() {
            return Err(self.kind.no_digits(&value, "which has no i"));
        }
        let is_negative = self.kind.has_signs()
            && match value.compare(&0.into()) {
                Some(order) => order.is_lt(),
                None => root.as_constant(&value, budget)?.sign(budget)?.is_lt(),
            };
        Ok((if is_negative { value.neg() } else { value }, is_negative))
    }

    fn write(&self, value: &Number, budget: &Budget) -> Result<Writing> {
        let (size, is_negative) = self.unsigned(value, budget)?;
        let digits = self.alphabet.adopt(self.kind.expansion(&size, budget)?);
        Ok(Writing::signed(digits, is_negative))
    }

    fn demand_real(&self, value: &Constant) -> Result<()> {
        if value.is_real() {
            return Ok(());
        }
        Err(Error::invalid(format!(
            "{} has no digits in base {}: it is {}, which has no i",
            value.brief(),
            self.kind.name(),
            self.kind.noun()
        )))
    }

    fn true_digits(&self, value: &Constant, places: usize, budget: &Budget) -> Result<Writing> {
        self.demand_real(value)?;
        let (size, is_negative) = match value.as_number() {
            Some(exact) => {
                let (size, is_negative) = self.unsigned(&exact, budget)?;
                (size.into(), is_negative)
            }
            None if self.kind.has_signs() && value.sign(budget)?.is_lt() => (value.neg(), true),
            None => (value.clone(), false),
        };
        let digits = self.kind.true_digits(&size, places, budget)?;
        Ok(Writing::signed(self.alphabet.adopt(digits), is_negative))
    }

    /// The digits of `value`·X^`places` with each coefficient rounded, and the point put back.
    fn rounded(&self, value: &Constant, places: usize, budget: &Budget) -> Result<Writing> {
        self.demand_real(value)?;
        if places > 0 && !self.kind.has_point() {
            return Err(Error::invalid(format!(
                "base {} is {}, which has no places after the point",
                self.kind.name(),
                self.kind.noun()
            )));
        }
        let root = self.kind.root();
        let power = root.power(places as i64, budget)?;
        // An exact value may have X in it, and then mixes the coefficients of the power.
        let (factor, multiple) = match value.as_number() {
            Some(exact) => (
                Number::from(1).into(),
                root.product(&exact, &power, budget)?,
            ),
            None => (value.clone(), power),
        };
        let factor: Constant = factor.div(&Number::from(multiple.denominator()).into(), budget)?;
        let round = |c: &BigInt| factor.times(c, budget)?.round(budget);
        let rounded: Vec<_> = multiple
            .real_numerator()
            .iter()
            .map(round)
            .collect::<Result<_>>()?;
        let (size, is_negative) = self.unsigned(&Number::polynomial(rounded), budget)?;
        let mut digits = self.kind.expand(&size, budget)?;
        if places > 0 {
            digits = digits.with_point(places);
        }
        Ok(Writing::signed(self.alphabet.adopt(digits), is_negative))
    }
}
