//! Sums of integer variables times integers, plus an integer.

use num_bigint::BigInt;
use num_traits::Zero;

/// Among inequalities it stands for the claim that its value is at least 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Affine {
    /// One for each variable.
    pub(crate) coefficients: Vec<BigInt>,
    pub(crate) constant: BigInt,
}

impl Affine {
    pub(crate) fn constant(variables: usize, constant: impl Into<BigInt>) -> Self {
        Self {
            coefficients: vec![BigInt::ZERO; variables],
            constant: constant.into(),
        }
    }

    /// One of this many variables.
    pub(crate) fn variable(variables: usize, index: usize) -> Self {
        let mut variable = Self::constant(variables, 0);
        variable.coefficients[index] = 1.into();
        variable
    }

    pub(crate) fn at(&self, point: &[BigInt]) -> BigInt {
        let terms = self.coefficients.iter().zip(point).map(|(c, x)| c * x);
        terms.sum::<BigInt>() + &self.constant
    }

    pub(crate) fn plus(&self, step: impl Into<BigInt>) -> Self {
        Self {
            coefficients: self.coefficients.clone(),
            constant: &self.constant + step.into(),
        }
    }

    pub(crate) fn times(&self, factor: &BigInt) -> Self {
        Self {
            coefficients: self.coefficients.iter().map(|c| c * factor).collect(),
            constant: &self.constant * factor,
        }
    }

    /// The inequality that holds exactly where this one does not.
    pub(crate) fn opposite(&self) -> Self {
        self.times(&BigInt::from(-1)).plus(-1)
    }

    /// The same sum with the constant 0.
    pub(super) fn slope(&self) -> Self {
        self.plus(-&self.constant)
    }

    pub(crate) fn add_multiple(&mut self, other: &Self, factor: &BigInt) {
        for (own, c) in self.coefficients.iter_mut().zip(&other.coefficients) {
            *own += c * factor;
        }
        self.constant += &other.constant * factor;
    }

    /// Puts `value`, which may name `variable` itself, in the place of `variable`.
    pub(super) fn substitute(&mut self, variable: usize, value: &Self) {
        let factor = std::mem::take(&mut self.coefficients[variable]);
        if !factor.is_zero() {
            self.add_multiple(value, &factor);
        }
    }

    /// About the time that arithmetic on it takes, in operations on small integers.
    pub(super) fn cost(&self) -> u64 {
        let size = |z: &BigInt| 1 + z.bits() / 256;
        let products = self.coefficients.iter().map(|c| size(c).pow(2));
        products.sum::<u64>() + size(&self.constant)
    }
}
