//! Sums of terms c·π^a·e^b·√r, with exact coefficients c.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::square_roots::{exact_root, is_small_radicand, split_square};
use crate::numeration::budget::Budget;
use crate::numeration::error::Limit;
use crate::numeration::integer::{div_mod_floor, gcd, multiply, size};

const MAX_TERMS: usize = 512;

/// π^a·e^b·√r.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial {
    /// The exponents of π and of e.
    pub(super) powers: [u32; 2],
    /// Positive, and 1 or no square.
    pub(super) radicand: BigInt,
}

impl Monomial {
    pub(super) fn root(radicand: BigInt) -> Self {
        Self {
            powers: [0, 0],
            radicand,
        }
    }

    /// The product, as an integer times a monomial.
    fn mul(&self, other: &Self, budget: &Budget) -> Result<(BigInt, Self)> {
        let powers = [0, 1].map(|index| self.powers[index] + other.powers[index]);
        // Each factor π or e adds more than 0.4 decimal digits.
        if u64::from(powers[0] + powers[1]) * 2 / 5 > budget.decimal_digits {
            return Err(Limit::Number.into());
        }
        let mut outside = gcd(&self.radicand, &other.radicand, budget)?;
        let [a, b] = [self, other].map(|factor| div_mod_floor(&factor.radicand, &outside).0);
        let mut radicand = size::product(&a, &b, budget)?;
        if !is_small_radicand(&self.radicand) || !is_small_radicand(&other.radicand) {
            let (more, inside) = split_square(radicand);
            outside *= more;
            radicand = inside;
        }
        Ok((outside, Self { powers, radicand }))
    }

    /// This monomial over `other`, if that is rational although they differ. It can be only where a
    /// radicand is too large for its square factors to be found.
    fn hidden_ratio(&self, other: &Self) -> Option<Number> {
        if self.powers != other.powers
            || is_small_radicand(&self.radicand) && is_small_radicand(&other.radicand)
        {
            return None;
        }
        let root = exact_root(&multiply(&self.radicand, &other.radicand))?;
        Number::from(root).over(other.radicand.clone()).ok()
    }
}

/// No coefficient is 0, and no monomial is a rational multiple of another.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Terms(BTreeMap<Monomial, Number>);

impl From<Number> for Terms {
    fn from(number: Number) -> Self {
        Self::single(Monomial::root(BigInt::one()), number)
    }
}

impl Terms {
    pub(super) fn one() -> Self {
        Number::from(1).into()
    }

    pub(super) fn single(monomial: Monomial, coefficient: Number) -> Self {
        let mut terms = Self::default();
        if !coefficient.is_zero() {
            terms.0.insert(monomial, coefficient);
        }
        terms
    }

    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (&Monomial, &Number)> {
        self.0.iter()
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn coefficient(&self, monomial: &Monomial) -> Number {
        self.0.get(monomial).cloned().unwrap_or_else(|| 0.into())
    }

    /// The value, if neither π, e nor a root is left in it.
    pub(super) fn as_number(&self) -> Option<Number> {
        let one = Monomial::root(BigInt::one());
        self.0
            .keys()
            .all(|key| *key == one)
            .then(|| self.coefficient(&one))
    }

    fn push(&mut self, mut monomial: Monomial, mut term: Number, budget: &Budget) -> Result<()> {
        let alike = |known: &Monomial| Some((known.clone(), monomial.hidden_ratio(known)?));
        if !self.0.contains_key(&monomial)
            && let Some((known, ratio)) = self.0.keys().find_map(alike)
        {
            monomial = known;
            term = term.mul(&ratio, budget)?;
        }
        if let Some(earlier) = self.0.remove(&monomial) {
            term = term.add(&earlier, budget)?;
        }
        if !term.is_zero() {
            self.0.insert(monomial, term);
        }
        if self.0.len() > MAX_TERMS {
            return Err(Error::invalid(format!(
                "the constant has too many terms: the limit is {MAX_TERMS}, when multiplied out"
            )));
        }
        Ok(())
    }

    pub(super) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut sum = self.clone();
        for (monomial, coefficient) in other.iter() {
            sum.push(monomial.clone(), coefficient.clone(), budget)?;
        }
        Ok(sum)
    }

    pub(super) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut product = Self::default();
        for (a, x) in self.iter() {
            for (b, y) in other.iter() {
                budget.check()?;
                let (factor, monomial) = a.mul(b, budget)?;
                let coefficient = x.mul(y, budget)?.mul(&factor.into(), budget)?;
                product.push(monomial, coefficient, budget)?;
            }
        }
        Ok(product)
    }

    /// The same monomials with other coefficients, of which those that are 0 go.
    pub(super) fn map(&self, change: impl Fn(&Monomial, &Number) -> Number) -> Self {
        let changed = self.iter().map(|(key, c)| (key.clone(), change(key, c)));
        Self(changed.filter(|(_, c)| !c.is_zero()).collect())
    }

    pub(super) fn try_map(&self, change: impl Fn(&Number) -> Result<Number>) -> Result<Self> {
        let mut changed = BTreeMap::new();
        for (monomial, coefficient) in self.iter() {
            changed.insert(monomial.clone(), change(coefficient)?);
        }
        changed.retain(|_, coefficient| !coefficient.is_zero());
        Ok(Self(changed))
    }

    /// The exponents of the highest powers of π and of e that divide every term.
    pub(super) fn common_powers(&self) -> [u32; 2] {
        [0, 1].map(|index| {
            self.0
                .keys()
                .map(|key| key.powers[index])
                .min()
                .unwrap_or(0)
        })
    }

    /// Divided by powers of π and e that divide every term.
    pub(super) fn without_powers(self, common: [u32; 2]) -> Self {
        let lower = |(mut monomial, coefficient): (Monomial, Number)| {
            monomial.powers = [0, 1].map(|index| monomial.powers[index] - common[index]);
            (monomial, coefficient)
        };
        Self(self.0.into_iter().map(lower).collect())
    }

    /// The conjugate in which the root of one prime has the other sign; `None` if there is no root.
    /// The product with it lacks that root.
    pub(super) fn conjugate_root(&self, budget: &Budget) -> Result<Option<Self>> {
        let radicands = || self.0.keys().map(|key| &key.radicand);
        let Some(mut factor) = radicands().find(|radicand| !radicand.is_one()).cloned() else {
            return Ok(None);
        };
        // A factor that divides each radicand wholly or not at all serves as well as a prime.
        for radicand in radicands() {
            let shared = gcd(&factor, radicand, budget)?;
            if !shared.is_one() {
                factor = shared;
            }
        }
        Ok(Some(self.map(|monomial, coefficient| {
            if div_mod_floor(&monomial.radicand, &factor).1.is_zero() {
                coefficient.neg()
            } else {
                coefficient.clone()
            }
        })))
    }
}
