//! Sums of square roots, which can only name a base.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::language::problem::{Problem, Result};
use crate::numeration::{Base, Budget, Number};

/// The most square roots in one sum, and the largest number under one.
const MAX_TERMS: usize = 64;
const MAX_RADICAND: u64 = 1 << 40;

/// The coefficient of the root of each positive number without a square factor, 1 included.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Surd(BTreeMap<u64, Number>);

impl From<Number> for Surd {
    fn from(number: Number) -> Self {
        Self(
            (!number.is_zero())
                .then_some((1, number))
                .into_iter()
                .collect(),
        )
    }
}

fn too_large() -> Problem {
    Problem::new("the square roots are too large or too many to name a base")
}

/// The primes of `n`, each as often as it divides it.
fn primes(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    let mut prime = 2;
    while prime * prime <= n {
        while n.is_multiple_of(prime) {
            primes.push(prime);
            n /= prime;
        }
        prime += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

impl Surd {
    /// The root of `above`/`below`.
    pub(crate) fn root(above: &BigInt, below: &BigInt) -> Result<Self> {
        let size = (above * below)
            .magnitude()
            .to_u64()
            .filter(|&size| size <= MAX_RADICAND)
            .ok_or_else(too_large)?;
        let outside: u64 = primes(size)
            .chunk_by(|a, b| a == b)
            .map(|same| same[0].pow(same.len() as u32 / 2))
            .product();
        let factor = if above.is_negative() {
            Number::gaussian(0, outside)
        } else {
            outside.into()
        };
        Ok(Self(
            [(size / (outside * outside), factor.over(below.clone())?)].into(),
        ))
    }

    /// The value, if no root is left in it.
    pub(crate) fn as_number(&self) -> Option<Number> {
        self.0
            .keys()
            .all(|&radicand| radicand == 1)
            .then(|| self.0.get(&1).cloned().unwrap_or(0.into()))
    }

    fn push(&mut self, radicand: u64, coefficient: &Number, budget: &Budget) -> Result<()> {
        let sum = self
            .0
            .remove(&radicand)
            .unwrap_or(0.into())
            .add(coefficient, budget)?;
        if !sum.is_zero() {
            self.0.insert(radicand, sum);
        }
        if self.0.len() > MAX_TERMS || radicand > MAX_RADICAND {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut sum = self.clone();
        for (&radicand, coefficient) in &other.0 {
            sum.push(radicand, coefficient, budget)?;
        }
        Ok(sum)
    }

    pub(crate) fn neg(&self) -> Self {
        Self(
            self.0
                .iter()
                .map(|(&radicand, coefficient)| (radicand, coefficient.neg()))
                .collect(),
        )
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut product = Self::default();
        for (a, x) in &self.0 {
            for (b, y) in &other.0 {
                budget.check()?;
                let common = a.gcd(b);
                product.push(
                    (a / common).saturating_mul(b / common),
                    &x.mul(y, budget)?.mul(&common.into(), budget)?,
                    budget,
                )?;
            }
        }
        Ok(product)
    }

    /// The product of all its other conjugates, and the product with itself too, which has no root.
    fn norm(&self, budget: &Budget) -> Result<(Self, Number)> {
        let mut others = Self::from(Number::from(1));
        let mut all = self.clone();
        while let Some(&radicand) = all.0.keys().find(|&&radicand| radicand > 1) {
            let prime = primes(radicand)[0];
            let flip = |(&radicand, c): (&u64, &Number)| {
                (
                    radicand,
                    if radicand % prime == 0 {
                        c.neg()
                    } else {
                        c.clone()
                    },
                )
            };
            let conjugate = Self(all.0.iter().map(flip).collect());
            others = others.mul(&conjugate, budget)?;
            all = all.mul(&conjugate, budget)?;
        }
        Ok((others, all.as_number().unwrap_or(0.into())))
    }

    pub(crate) fn inverse(&self, budget: &Budget) -> Result<Self> {
        let (others, norm) = self.norm(budget)?;
        others.mul(&Number::from(1).div(&norm, budget)?.into(), budget)
    }

    pub(crate) fn pow(&self, exponent: &BigInt, budget: &Budget) -> Result<Self> {
        let factor = if exponent.is_negative() {
            self.inverse(budget)?
        } else {
            self.clone()
        };
        let count = exponent.magnitude().to_u8().ok_or_else(too_large)?;
        (0..count).try_fold(Number::from(1).into(), |power: Self, _| {
            power.mul(&factor, budget)
        })
    }

    /// The base that has this number as a root.
    pub(crate) fn base(&self, budget: &Budget) -> Result<Base> {
        if self.0.values().any(|coefficient| coefficient.degree() > 0) {
            return Err(Problem::new(
                "a polynomial with square roots in it is no base: its coefficients must be \
                 integers",
            ));
        }
        let (_, mut p) = Self::from(Number::polynomial([0, 1]))
            .add(&self.neg(), budget)?
            .norm(budget)?;
        if !p.imaginary_numerator().is_empty() {
            p = p.mul(&p.conjugate(), budget)?;
        }
        if !p.denominator().is_one() {
            let message = format!(
                "this is no base here: its minimal polynomial is {}, so it is no algebraic integer",
                p.brief()
            );
            return Err(
                Problem::new(message).hint("penney has no rational or other fractional bases")
            );
        }
        if p.real_numerator()[0].bits() < 2 {
            let message = format!(
                "this is no base here: as a root of {} it is a unit, like the golden ratio, and \
                 penney has no beta expansions, which such bases need",
                p.brief()
            );
            return Err(Problem::new(message).hint("the constant term must be at least 2 in size"));
        }
        Ok(Base::from_number(&p)?)
    }
}
