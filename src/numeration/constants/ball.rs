//! Arithmetic on enclosures of real numbers.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::numeration::algebra::square_roots::near_root;
use crate::numeration::integer::{div_mod_floor, multiply};

/// All numbers within `radius` of `middle`, in units of 2^−`bits`. The result of an operation holds
/// the results for all points of its operands.
#[derive(Clone)]
pub(super) struct Ball {
    pub(super) middle: BigInt,
    pub(super) radius: BigInt,
    pub(super) bits: u64,
}

impl Ball {
    pub(super) fn new(middle: BigInt, radius: u32, bits: u64) -> Self {
        Self {
            middle,
            radius: radius.into(),
            bits,
        }
    }

    pub(super) fn one(bits: u64) -> Self {
        Self::new(BigInt::one() << bits, 0, bits)
    }

    pub(super) fn square_root(radicand: &BigInt, bits: u64) -> Self {
        Self::new(near_root(&(radicand << (2 * bits))), 1, bits)
    }

    pub(super) fn add(self, other: &Self) -> Self {
        Self {
            middle: self.middle + &other.middle,
            radius: self.radius + &other.radius,
            ..self
        }
    }

    /// Times `above`/`below`, where `below` is positive.
    pub(super) fn scale(&self, above: &BigInt, below: &BigInt) -> Self {
        Self {
            middle: div_mod_floor(&multiply(&self.middle, above), below).0,
            radius: (multiply(&self.radius, &above.abs()) >> (below.bits() - 1)) + 2,
            bits: self.bits,
        }
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let spread = multiply(&self.middle.abs(), &other.radius)
            + multiply(&(other.middle.abs() + &other.radius), &self.radius);
        Self {
            middle: multiply(&self.middle, &other.middle) >> self.bits,
            radius: (spread >> self.bits) + 2,
            bits: self.bits,
        }
    }

    /// `exponent` is at least 1.
    pub(super) fn pow(&self, exponent: u32) -> Self {
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.mul(&power);
            if exponent >> bit & 1 == 1 {
                power = power.mul(self);
            }
        }
        power
    }

    /// `None` if the divisor may be 0.
    pub(super) fn div(&self, other: &Self) -> Option<Self> {
        let least = other.middle.abs() - &other.radius;
        if !least.is_positive() {
            return None;
        }
        let middle = div_mod_floor(&(&self.middle << self.bits), &other.middle).0;
        let spread = (&self.radius << self.bits) + multiply(&(middle.abs() + 1), &other.radius);
        Some(Self {
            middle,
            radius: (spread >> (least.bits() - 1)) + 2,
            bits: self.bits,
        })
    }
}
