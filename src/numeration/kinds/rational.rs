//! The bases p/q and −p/q, with the digits 0 to p − 1.
//!
//! One step takes the digit r = a mod p, and goes on with ±(a − r)·q/p. The last k digits of a
//! depend only on a mod p^k, and k steps turn a multiple h·p^k into h·(±q)^k. So a long number is
//! split at p^k, and only the remainder is stepped through, by halves again.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::kind::{BaseKind, shared_by_both_ends};
use super::root::Root;
use crate::numeration::algebra::error::{Error, Result};
use crate::numeration::algebra::number::Number;
use crate::numeration::algebra::powers::modular_power;
use crate::numeration::algebra::square_roots::remove_factor;
use crate::numeration::budget::Budget;
use crate::numeration::constants::constant::Constant;
use crate::numeration::digits::alphabet::Alphabet;
use crate::numeration::digits::string::Digits;
use crate::numeration::error::Limit;
use crate::numeration::integer::{Divisor, div_mod_floor, multiply, power, size};

pub(crate) struct Rational {
    p: i64,
    /// With the sign of the base.
    q: i64,
    root: Root,
}

/// What it takes to make some number k of steps at once.
struct Stride {
    steps: usize,
    /// p^k.
    divisor: BigInt,
    /// The same, for dividends up to its square.
    prepared: Divisor,
    /// q^k.
    factor: BigInt,
}

impl Rational {
    /// The base `above`/`below`, a fraction in lowest terms with `below` above 1.
    pub(crate) fn new(above: &BigInt, below: &BigInt) -> Result<Self> {
        if above.abs() < *below {
            return Err(Error::invalid(format!(
                "{} is no base: a rational base p/q must be above 1 in size",
                Number::from(above).over(below.clone())?.brief()
            )));
        }
        let small = |z: &BigInt| z.abs().to_i32().ok_or(Limit::BaseCoefficient);
        let sign = if above.is_negative() { -1 } else { 1 };
        let (p, q) = (i64::from(small(above)?), small(below)?);
        Ok(Self {
            p,
            q: sign * i64::from(q),
            root: Root::Fraction {
                above: sign * p,
                below: q.unsigned_abs(),
            },
        })
    }

    /// Appends the last digit of `a`, and returns what is left.
    fn step(&self, a: i64, codes: &mut Vec<u32>) -> i64 {
        // A remainder of p, which is below 2^31.
        codes.push(a.rem_euclid(self.p) as u32);
        a.div_euclid(self.p) * self.q
    }

    /// Strides that double in length, from one that fits a word up to one of `steps` or just less.
    fn strides(&self, steps: usize, budget: &Budget) -> Result<Vec<Stride>> {
        let stride = |steps, divisor: BigInt, factor| Stride {
            steps,
            prepared: Divisor::new(divisor.clone(), divisor.bits() + 2),
            divisor,
            factor,
        };
        let shortest = (1i64 << 62).ilog(self.p);
        let [divisor, factor] = [self.p, self.q].map(|base| base.pow(shortest).into());
        let mut strides = vec![stride(shortest as usize, divisor, factor)];
        while let Some(last) = strides.last().filter(|last| 2 * last.steps <= steps) {
            budget.check()?;
            let [divisor, factor] = [&last.divisor, &last.factor].map(|z| multiply(z, z));
            strides.push(stride(2 * last.steps, divisor, factor));
        }
        Ok(strides)
    }

    /// Takes as many steps as the last of `strides` has, and returns what is left of `a`.
    fn advance(
        &self,
        a: &BigInt,
        strides: &[Stride],
        codes: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<BigInt> {
        let (stride, shorter) = strides.split_last().expect("there is a stride");
        let (high, low) = if a.bits() <= 2 * stride.divisor.bits() + 2 {
            stride.prepared.div_mod_floor(a)
        } else {
            div_mod_floor(a, &stride.divisor)
        };
        let rest = match low.to_i64().filter(|_| shorter.is_empty()) {
            Some(low) => (0..stride.steps)
                .fold(low, |a, _| self.step(a, codes))
                .into(),
            None => {
                budget.check()?;
                let halfway = self.advance(&low, shorter, codes, budget)?;
                self.advance(&halfway, shorter, codes, budget)?
            }
        };
        Ok(multiply(&high, &stride.factor) + rest)
    }

    /// Appends the digits of an integer, the last one first, perhaps with zeros after them.
    fn expand_integer(&self, mut a: BigInt, codes: &mut Vec<u32>, budget: &Budget) -> Result<()> {
        // A step takes off less than q more than the exact quotient would, so |a| + c shrinks by no
        // more than the size of the base, where c is the reach of the digits after a point.
        let shrinkage = size::log10(&(a.abs() / self.fraction_reach() + 1));
        budget.admit_expansion((shrinkage / self.root.size().log10()) as u64)?;
        let steps_in = |a: &BigInt| (a.bits() as f64 / (self.p as f64).log2()) as usize;
        if a.bits() > 62 {
            let strides = self.strides(steps_in(&a), budget)?;
            while a.bits() > 62 {
                budget.check()?;
                let count = strides.partition_point(|stride| stride.steps <= steps_in(&a));
                a = self.advance(&a, &strides[..count.max(1)], codes, budget)?;
            }
        }
        let mut word = a.to_i64().expect("62 bits fit a word");
        while word != 0 {
            if codes.len().is_multiple_of(1 << 16) {
                budget.check()?;
                budget.admit_expansion(codes.len() as u64)?;
            }
            word = self.step(word, codes);
        }
        Ok(())
    }

    /// At least the size of any value 0.….
    fn fraction_reach(&self) -> BigInt {
        (self.q.abs() * (self.p - 1) / (self.p - self.q.abs()) + 1).into()
    }

    /// Takes `steps` steps on `numerator`/q^`steps`, and returns the integer that is then left.
    ///
    /// Each step cancels one q below. The digits are those of an integer that is congruent to the
    /// fraction modulo p^`steps`.
    fn clear_denominator(
        &self,
        numerator: &BigInt,
        steps: u64,
        codes: &mut Vec<u32>,
        budget: &Budget,
    ) -> Result<BigInt> {
        let modulus = size::power(&self.p.into(), &steps.into(), budget)?;
        let q = self.q.abs();
        // 1 + t·modulus is a multiple of q for this t, and the quotient is 1/q.
        let residue = (&modulus % q).to_i64().unwrap_or(0);
        let t = (-residue.extended_gcd(&q).x).rem_euclid(q);
        let inverse: BigInt = (&modulus * t + 1) / self.q;
        let inverse = modular_power(&inverse, &steps.into(), &modulus, budget)?;
        let congruent = div_mod_floor(&multiply(numerator, &inverse), &modulus).1;
        self.expand_integer(congruent, codes, budget)?;
        codes.resize(steps as usize, 0);
        // What is left is the value less those digits, over the worth of the next place.
        let taken = self
            .root
            .sum(codes.len(), |place| codes[place].into(), budget)?;
        let taken = taken.mul(&power(&self.q.into(), steps).into(), budget)?;
        Ok(div_mod_floor(&(numerator - taken.parts().0.coefficient(0)), &modulus).0)
    }
}

/// The least k for which `base`^k holds all the primes of `base` in `n`, and `n` without them.
fn power_to_clear(mut n: BigInt, mut base: i64) -> (u64, BigInt) {
    let mut exponent = 0;
    let mut prime = 2;
    while base > 1 && !n.is_one() {
        if prime * prime > base {
            prime = base;
        }
        let mut in_base = 0;
        while base % prime == 0 {
            base /= prime;
            in_base += 1;
        }
        if in_base > 0 {
            let (count, rest) = remove_factor(n, &prime.into());
            exponent = count.div_ceil(in_base).max(exponent);
            n = rest;
        }
        prime += 1;
    }
    (exponent, n)
}

impl BaseKind for Rational {
    fn name(&self) -> String {
        format!("{}/{}", self.p * self.q.signum(), self.q.abs())
    }

    fn noun(&self) -> &'static str {
        "a rational base"
    }

    #[cfg(feature = "cli")]
    fn rule(&self) -> String {
        format!(
            "place k is worth ({})^k; {} carries as {}",
            self.name(),
            self.p,
            self.q
        )
    }

    #[cfg(feature = "cli")]
    fn reach(&self) -> String {
        let integers = if self.has_signs() {
            "every integer, a negative one with a sign"
        } else {
            "every integer, with no sign"
        };
        format!("{integers}; a fraction only if it is a finite sum of digits times places")
    }

    #[cfg(feature = "cli")]
    fn method(&self) -> String {
        format!(
            "Divide a by {}. The remainder is a digit, the last one first, and the next a is the \
             quotient times {}.",
            self.p, self.q
        )
    }

    fn root(&self) -> &Root {
        &self.root
    }

    fn alphabet(&self) -> Alphabet {
        // p is below 2^31.
        Alphabet::new(0..self.p as u32, None)
    }

    fn has_signs(&self) -> bool {
        self.q > 0
    }

    fn lengths_grow(&self) -> bool {
        true
    }

    fn expand(&self, value: &Number, budget: &Budget) -> Result<Digits> {
        let (places, rest) = power_to_clear(value.denominator().clone(), self.p);
        let (steps, rest) = power_to_clear(rest, self.q.abs());
        if !rest.is_one() {
            let reason = format!(
                "and no place has the factor {} in its denominator; approx(z, k) gives k places",
                Number::from(rest).brief()
            );
            return Err(self.no_digits(value, &reason));
        }
        let mut codes = Vec::new();
        let mut whole = value.parts().0.coefficient(0).clone();
        if places + steps > 0 {
            // The value times X^places, as an integer over q^(places + steps).
            let scale = size::product(
                &size::power(&self.p.into(), &places.into(), budget)?,
                &size::power(&self.q.into(), &steps.into(), budget)?,
                budget,
            )?;
            let numerator = multiply(&whole, &div_mod_floor(&scale, value.denominator()).0);
            whole = self.clear_denominator(&numerator, places + steps, &mut codes, budget)?;
        }
        if self.has_signs() && whole.is_negative() {
            let reason = "and its division leaves a negative number, which never reaches 0; \
                          approx(z, k) gives k places";
            return Err(self.no_digits(value, reason));
        }
        if !whole.is_zero() {
            self.expand_integer(whole, &mut codes, budget)?;
        }
        Ok(Digits::from_division(self.p as u32, &codes).with_point(places as usize))
    }

    fn true_digits(&self, value: &Constant, places: usize, budget: &Budget) -> Result<Digits> {
        shared_by_both_ends(self, value, places, &self.fraction_reach(), budget)
    }
}
