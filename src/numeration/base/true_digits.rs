//! The first digits of a constant in a number system, each of them certain.
//!
//! To get k places of v, look g places further. Every expansion of v, cut off there, spells a ring
//! element a with v·X^(k+g) = a + t, where t is worth some digits after the point. We can compute
//! only an element a₀ near a. The first k places are certain if all elements that near a₀ have the
//! same digits above their last g.
//!
//! There are too many of them to try. But each is a₀ plus at most m *witnesses*, where m bounds the
//! size of t, and the witnesses are ± a basis with all carries that these can turn into when they
//! are added to some digits. So add every witness to the last digits of a₀. If all carries have
//! died out after j places, then at that place a sum of m witnesses has turned into one of m − 1.
//! After m such stretches nothing is left, and the digits above are the same for all.
//!
//! In base 10 the witnesses are 1 and −1, and a stretch ends once it has seen a digit other than 9
//! and one other than 0.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use rustc_hash::FxHashSet;

use super::definition::{Base, Shape};
use crate::numeration::algebra::error::{Error, Kind, Result};
use crate::numeration::algebra::ring::{Element, height_bits};
use crate::numeration::budget::Budget;
use crate::numeration::constants::constant::Constant;
use crate::numeration::constants::{admit_places, guards, undecided_digit};
use crate::numeration::digits::string::Digits;
use crate::numeration::digits::writing::{Part, Writing};
use crate::numeration::expansion::division::Stuck;
use crate::numeration::integer::div_mod_floor;

/// The most coefficients in all witnesses.
const MAX_COEFFICIENTS: usize = 1 << 20;
/// The most places that a digit may need to lose half its worth.
const SLOWEST_HALVING: usize = 1 << 12;

type Carries = FxHashSet<Vec<i64>>;

impl Base {
    /// The digits to this many `places` that all expansions of `value` start with.
    pub(crate) fn true_digits(
        &self,
        value: &Constant,
        places: usize,
        budget: &Budget,
    ) -> Result<Writing> {
        admit_places(places, budget)?;
        if !self.decide_expanding(budget)? {
            return Err(Error::invalid(format!(
                "{} has no digits in base {}: endless digits have no value there, since it is not \
                 expanding",
                value.brief(),
                self.brief()
            )));
        }
        if !self.is_integer() {
            return Ok(self
                .leading_digits(value, places, &self.brief(), budget)?
                .into());
        }
        let mut parts = Vec::new();
        for (part, unit) in [
            (value.real_part(budget)?, ""),
            (value.imaginary_part(budget)?, self.imaginary_unit()),
        ] {
            if part.is_zero() {
                continue;
            }
            let is_negative = self.has_signs() && part.sign(budget)?.is_lt();
            let size = if is_negative { part.neg() } else { part };
            // The 1 of 1 + πi is also 0.999…, so only its first expansion can say what to write.
            let digits = match size.as_number().filter(|_| value.as_number().is_none()) {
                Some(exact) => self.write(&exact, budget)?[0].parts[0].digits.cut(places),
                None => self.leading_digits(&size, places, &self.brief(), budget)?,
            };
            parts.push(Part {
                digits: digits.into(),
                is_negative,
                unit,
            });
        }
        Ok(Writing { parts })
    }

    /// The same as one string. An error calls the base `name`.
    fn leading_digits(
        &self,
        value: &Constant,
        places: usize,
        name: &str,
        budget: &Budget,
    ) -> Result<Digits> {
        // In p(X^k) a real value has its digits in p at every k-th place, and zeros between.
        if let (Shape::Spread { inner, stride }, true) = (self.shape(), value.is_real()) {
            let inner = inner.leading_digits(value, places.div_ceil(*stride), name, budget)?;
            let stride = *stride as i64;
            let exponents = -(places as i64)..=(inner.whole_length() as i64 - 1) * stride;
            let code = |exponent: i64| match exponent % stride {
                0 => inner.at_power(exponent / stride),
                _ => 0,
            };
            return Ok(self.string(exponents.rev().map(code)).with_point(places));
        }
        let witnesses = self.witnesses(budget)?;
        // Rounding each coefficient and the enclosure itself add to the distance from a₀ to a.
        let distance = self.fraction_bound(budget)? + self.ring().degree() as u64 + 1;
        for guard in guards(budget) {
            let element = self.element_near(value, places + guard, budget)?;
            // So close to 0 even the sign may be wrong.
            let is_tiny = element.iter().all(|c| c.abs() <= distance.into());
            let digits = match self.element_digits(element, budget) {
                Ok(digits) => digits,
                Err(stuck) if stuck.is_proof() && is_tiny => continue,
                Err(stuck) if stuck.is_proof() => {
                    return Err(Error::invalid(format!(
                        "{} has no digits in base {name}, since the fractions near it have none; \
                         info tells why",
                        value.brief()
                    )));
                }
                Err(Stuck::Failed(error)) => return Err(error),
                Err(_) => return Err(Kind::OutOfBudget.into()),
            };
            let last_digits = (0..guard).map(|place| digits.at(place));
            if self.absorbs(last_digits, &witnesses, distance, budget)? {
                let certain = digits.whole_part(-(guard as i64));
                return Ok(certain.with_point(places).in_set(self.set()));
            }
        }
        Err(undecided_digit(value, name))
    }

    /// `value`·X^`places`, from an approximation that is off by less than 1 in all coefficients
    /// together, with each of them rounded down.
    fn element_near(&self, value: &Constant, places: usize, budget: &Budget) -> Result<Element> {
        let power = self.place_element(places, budget)?;
        let (unit, denominator) = self.unit_for(value, budget)?;
        // The margin covers a thousand coefficients, and the product with i.
        let bits = height_bits(&power) + 96;
        let real = value.scaled(bits, budget)?;
        let imaginary = value.imaginary_part(budget)?.scaled(bits, budget)?;
        let mut near: Element = unit.iter().map(|c| c * &imaginary).collect();
        near[0] += real * &denominator;
        let product = self.ring().mul(&near, &power, budget)?;
        Ok(product
            .iter()
            .map(|c| div_mod_floor(&(c >> bits), &denominator).0)
            .collect())
    }

    /// What is carried on when `carry` meets the digit with this `code`.
    fn carry_on(&self, carry: &[i64], code: u32) -> Result<Vec<i64>> {
        let mut next = carry.to_vec();
        self.system().add_digit(&mut next, code);
        self.system().step(&mut next).ok_or(Kind::OutOfBudget)?;
        Ok(next)
    }

    fn witnesses(&self, budget: &Budget) -> Result<Carries> {
        let degree = self.ring().degree();
        let mut pending = Vec::new();
        for (power, sign) in (0..degree).flat_map(|power| [(power, 1), (power, -1)]) {
            let mut unit = vec![0; degree];
            unit[power] = sign;
            pending.push(unit);
        }
        let mut witnesses: Carries = pending.iter().cloned().collect();
        let codes = self.system().outermost();
        while let Some(witness) = pending.pop() {
            budget.check()?;
            for &code in &codes {
                let next = self.carry_on(&witness, code)?;
                if witnesses.insert(next.clone()) {
                    pending.push(next);
                }
            }
            if witnesses.len() * degree > MAX_COEFFICIENTS {
                return Err(Kind::OutOfBudget.into());
            }
        }
        Ok(witnesses)
    }

    /// Whether all `witnesses` die out in these `codes`, `count` times in a row.
    fn absorbs(
        &self,
        codes: impl Iterator<Item = u32>,
        witnesses: &Carries,
        mut count: u64,
        budget: &Budget,
    ) -> Result<bool> {
        let mut alive = witnesses.clone();
        for code in codes {
            budget.check()?;
            let carried = alive.iter().map(|carry| self.carry_on(carry, code));
            alive = carried.collect::<Result<_>>()?;
            alive.retain(|carry| carry.iter().any(|&c| c != 0));
            if alive.is_empty() {
                count -= 1;
                if count == 0 {
                    return Ok(true);
                }
                alive.clone_from(witnesses);
            }
        }
        Ok(false)
    }

    /// A bound on the size of any value 0.…, where the size is the sum of the coefficients' sizes.
    ///
    /// It adds up the most that each place can give, until dividing by that power of X halves the
    /// size of everything. All later places then give at most as much again.
    fn fraction_bound(&self, budget: &Budget) -> Result<u64> {
        let ring = self.ring();
        let mut largest = vec![0; ring.degree()];
        for code in self.system().outermost() {
            for (largest, c) in largest.iter_mut().zip(self.system().digit(code)) {
                *largest = c.unsigned_abs().max(*largest);
            }
        }
        // 1/X^j is ±inverse/scale.
        let mut inverse = ring.constant(BigInt::one());
        let mut scale = BigInt::one();
        let mut sum = BigInt::ZERO;
        for _ in 0..SLOWEST_HALVING {
            budget.check()?;
            inverse = ring.mul(&inverse, &ring.cofactor(), budget)?;
            scale *= ring.radix();
            let mut image = inverse.clone();
            let mut halves_all = true;
            let mut place = BigInt::ZERO;
            for &largest in &largest {
                let size: BigInt = image.iter().map(Signed::abs).sum();
                halves_all &= &size * 2 <= scale;
                place += size * largest;
                ring.shift(&mut image, 0);
            }
            sum += place / &scale + 1;
            if halves_all && let Some(sum) = sum.to_u32() {
                return Ok(2 * u64::from(sum));
            }
        }
        Err(Kind::OutOfBudget.into())
    }
}
