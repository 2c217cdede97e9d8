//! The fractional part of a value, as it is multiplied by X again and again.
//!
//! In Brunotte's basis that is a shift register modulo the denominator, and each step sheds one
//! integer. So the fractional part is the sum of those integers e_j·X^−j, and they repeat.

use std::collections::VecDeque;
use std::hash::BuildHasher;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring::{Element, Ring};
use crate::numeration::budget::Budget;
use crate::numeration::error::Limit;
use crate::numeration::integer::{Divisor, div_mod_floor};

/// A long denominator gets this many steps before its period is sought in strides of this length.
const STRIDE: u64 = 1 << 13;

pub(super) struct Register<'a> {
    ring: &'a Ring,
    denominator: &'a BigInt,
    /// The coordinates of the numerator, from that of the basis element of highest degree.
    start: Vec<BigInt>,
}

impl<'a> Register<'a> {
    pub(super) fn new(ring: &'a Ring, numerator: &[BigInt], denominator: &'a BigInt) -> Self {
        let p = ring.coefficients();
        let mut start: Vec<BigInt> = Vec::new();
        for coefficient in numerator.iter().rev() {
            let known: BigInt = start
                .iter()
                .rev()
                .zip(p.iter().rev().skip(1))
                .map(|(y, &p)| y * p)
                .sum();
            start.push(div_mod_floor(&(coefficient - known), denominator).1);
        }
        Self {
            ring,
            denominator,
            start,
        }
    }

    /// The numerator of the fractional part.
    pub(super) fn numerator(&self) -> Element {
        let p = self.ring.coefficients();
        (1..p.len())
            .map(|first| {
                self.start
                    .iter()
                    .zip(&p[first..])
                    .map(|(y, &p)| y * p)
                    .sum()
            })
            .collect()
    }

    /// The integers that are shed until the fractional part comes back. It must do so at all.
    pub(super) fn shed(&self, budget: &Budget) -> Result<Vec<i64>> {
        // A coefficient has 31 bits, and there are at most 2^10 of them.
        if self.denominator.bits() <= 22 {
            return self.run(|z| z.to_i64(), budget);
        }
        if self.denominator.bits() <= 86 {
            return self.run(|z| z.to_i128(), budget);
        }
        self.admit(budget)?;
        self.run(|z| Some(z.clone()), budget)
    }

    fn run<T: Word>(
        &self,
        convert: impl Fn(&BigInt) -> Option<T>,
        budget: &Budget,
    ) -> Result<Vec<i64>> {
        let convert = |z| convert(z).expect("the type holds the denominator");
        let start: VecDeque<_> = self.start.iter().map(convert).collect();
        let denominator = convert(self.denominator);
        let mut register = start.clone();
        let mut shed = Vec::new();
        while shed.is_empty() || register[0] != start[0] || register != start {
            budget.check()?;
            shed.push(self.step(&mut register, &denominator));
            budget.admit_period(shed.len() as u64)?;
        }
        Ok(shed)
    }

    #[inline]
    fn step<T: Word>(&self, register: &mut VecDeque<T>, denominator: &T) -> i64 {
        let terms = self.ring.terms();
        let mut sum = T::zero();
        for &(power, coefficient) in &terms[..terms.len() - 1] {
            sum = sum - register[power].clone() * T::from(coefficient);
        }
        let oldest = register.pop_front().unwrap_or_else(T::zero);
        let (shed, rest) =
            (sum - oldest * T::from(self.ring.coefficients()[0])).div_mod_floor(denominator);
        register.push_back(rest);
        shed.to_i64()
            .expect("it is at most the sum of the coefficients")
    }

    /// Refuses a period past the limit without walking it, by baby steps and giant steps.
    fn admit(&self, budget: &Budget) -> Result<()> {
        let mut register = VecDeque::from(self.start.clone());
        let mut near = FxHashSet::default();
        for _ in 0..STRIDE {
            budget.check()?;
            if !near.insert(FxBuildHasher.hash_one(Vec::from(register.clone()))) {
                return Ok(());
            }
            self.step(&mut register, self.denominator);
        }
        let divisor = Divisor::new(self.denominator.clone(), self.denominator.bits() + 64);
        let times = |a: &[BigInt], b: &[BigInt]| -> Result<Element> {
            Ok(self
                .ring
                .mul(a, b, budget)?
                .iter()
                .map(|c| divisor.div_mod_floor(c).1)
                .collect())
        };
        let stride =
            (0..STRIDE.ilog2()).try_fold(self.ring.x(), |power, _| times(&power, &power))?;
        let mut numerator = self.numerator();
        for _ in 0..budget.steps / STRIDE {
            budget.check()?;
            numerator = times(&numerator, &stride)?;
            if near.contains(
                &FxBuildHasher.hash_one(Self::new(self.ring, &numerator, self.denominator).start),
            ) {
                return Ok(());
            }
        }
        Err(Limit::Period.into())
    }
}

trait Word: Integer + Clone + From<i64> + ToPrimitive {}

impl<T: Integer + Clone + From<i64> + ToPrimitive> Word for T {}
