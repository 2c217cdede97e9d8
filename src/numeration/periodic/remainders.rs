//! The fractional part of a value, as it is multiplied by X again and again.
//!
//! This is long division. For r/D, let y_j be the leading coefficient of r·X^j, modulo D. Since
//! p(X) is 0, the sum p₀·y_j + p₁·y_(j+1) + … + y_(j+d) is a multiple of D, say −e_j·D. Then the
//! fractional part of r/D is the sum of the e_j·X^−(j+1). In base 10 the y_j are the remainders
//! that one writes down, and the quotients e_j are the digits; in other bases the e_j are small
//! integers that have yet to be turned into digits. They repeat when d remainders in a row do.
//!
//! Any choice of each y_j within its class modulo D gives a true sum, as long as it repeats too.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::long_denominators::Residues;
use crate::numeration::algebra::error::Result;
use crate::numeration::algebra::ring::{Element, Ring};
use crate::numeration::budget::Budget;
use crate::numeration::integer::div_mod_floor;

pub(super) struct LongDivision<'a> {
    ring: &'a Ring,
    denominator: &'a BigInt,
    /// y₀ to y_(d−1), each from 0 to D − 1.
    start: Vec<BigInt>,
}

impl<'a> LongDivision<'a> {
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

    /// The quotients e_j until the fractional part comes back. It must do so at all.
    pub(super) fn quotients(&self, budget: &Budget) -> Result<Vec<i64>> {
        // A coefficient has 31 bits, and there are at most 2^10 of them.
        match self.denominator.bits() {
            ..=22 => self.step_by_step(BigInt::to_i64, budget),
            23..=86 => self.step_by_step(BigInt::to_i128, budget),
            _ => self.by_leading_bits(budget),
        }
    }

    fn step_by_step<T: Integer + Clone + From<i64> + ToPrimitive>(
        &self,
        convert: impl Fn(&BigInt) -> Option<T>,
        budget: &Budget,
    ) -> Result<Vec<i64>> {
        let convert = |z| convert(z).expect("the type holds the denominator");
        let start: VecDeque<_> = self.start.iter().map(convert).collect();
        let denominator = convert(self.denominator);
        let terms = self.ring.terms();
        let mut window = start.clone();
        let mut quotients = Vec::new();
        while quotients.is_empty() || window[0] != start[0] || window != start {
            budget.check()?;
            let mut sum = T::zero() - window[0].clone() * T::from(self.ring.coefficients()[0]);
            for &(power, coefficient) in &terms[..terms.len() - 1] {
                sum = sum - window[power].clone() * T::from(coefficient);
            }
            let (quotient, remainder) = sum.div_mod_floor(&denominator);
            window.pop_front();
            window.push_back(remainder);
            let quotient = quotient.to_i64();
            quotients.push(quotient.expect("it is at most the sum of the coefficients"));
            budget.admit_period(quotients.len() as u64)?;
        }
        Ok(quotients)
    }

    /// Each quotient is an integer, so 64 bits of each y_j/D are more than enough to tell it.
    fn by_leading_bits(&self, budget: &Budget) -> Result<Vec<i64>> {
        let residues = Residues::new(self.ring, self.denominator, budget)?;
        let numerator = self.numerator();
        let period = residues.period(&numerator)?;
        let mut fractions = residues.leading_bits(&numerator, period)?;
        // A fraction near 0 or 1 may have come out at the other end, which picks another y_j of its
        // class. Only the first ones are not free, since the numerator is made of them.
        for (fraction, y) in fractions.iter_mut().zip(&self.start) {
            let exact = div_mod_floor(&(y << 64), self.denominator).0;
            *fraction = exact.to_u64().expect("y is below the denominator");
        }
        for index in 0..self.ring.degree() {
            fractions.push(fractions[index]);
        }
        for j in 0..period {
            budget.check()?;
            let mut sum = i128::from(fractions[j]) * i128::from(self.ring.coefficients()[0]);
            for &(power, coefficient) in self.ring.terms() {
                sum += i128::from(fractions[j + power]) * i128::from(coefficient);
            }
            // The nearest integer is small. It takes the place of a fraction that is used up.
            fractions[j] = (((1 << 63) - sum) >> 64) as u64;
        }
        fractions.truncate(period);
        Ok(fractions.into_iter().map(u64::cast_signed).collect())
    }
}

#[cfg(test)]
mod tests {
    use num_traits::Zero;
    use proptest::prelude::*;

    use super::*;

    const BASES: [&[i64]; 7] = [
        &[-10, 1],
        &[2, 1],
        &[2, 2, 1],
        &[5, 3, 2, 1],
        &[-3, 0, 1],
        &[1_000_003, -999, 1],
        &[2, 4, 5, 5, 5, 4, 3, 2, 1],
    ];

    /// Whether `numerator`/`denominator` is 0.(e₀ e₁ …), that is, whether D times the string is
    /// r·X^L − r.
    fn spell(ring: &Ring, quotients: &[i64], numerator: &[BigInt], denominator: &BigInt) -> bool {
        let mut rest = numerator.to_vec();
        for &quotient in quotients {
            ring.shift(&mut rest, 0);
            rest[0] -= denominator * quotient;
        }
        rest == numerator
    }

    proptest! {
        #![proptest_config(crate::seeded(150))]

        #[test]
        fn leading_bits_find_the_period_that_single_steps_find(
            p in prop::sample::select(&BASES[..]),
            numerator in prop::collection::vec(-50..50i64, 8),
            denominator in prop_oneof![1..60i64, 1..20_000i64],
        ) {
            prop_assume!(denominator.gcd(&p[0]) == 1);
            let ring = Ring::new(p.to_vec());
            let numerator: Vec<_> = numerator[..ring.degree()].iter().map(|&c| c.into()).collect();
            let denominator = denominator.into();
            let division = LongDivision::new(&ring, &numerator, &denominator);
            let budget = Budget::default().impatient();
            let found = division.by_leading_bits(&budget).ok();
            let plain = division.step_by_step(BigInt::to_i64, &budget).ok();
            prop_assert_eq!(found.as_ref().map(Vec::len), plain.as_ref().map(Vec::len));
            for quotients in found.iter().chain(&plain) {
                prop_assert!(spell(&ring, quotients, &division.numerator(), &denominator));
            }
        }
    }

    /// 1/(X^L − 1) has the period L, and its remainders lie very close to 0 or to the denominator.
    #[test]
    fn long_denominators_have_their_periods() {
        let budget = Budget::default();
        for (p, period) in BASES
            .into_iter()
            .zip([9001, 20_000, 6001, 1500, 5000, 400, 900])
        {
            let ring = Ring::new(p.to_vec());
            let mut element = ring.pow(&ring.x(), period, &budget).unwrap();
            element[0] -= 1;
            let (numerator, norm) = ring.invert(&element, &budget).unwrap().unwrap();
            let denominator = norm.magnitude().clone().into();
            let division = LongDivision::new(&ring, &numerator, &denominator);
            let quotients = division.quotients(&budget).unwrap();
            assert_eq!(quotients.len() as u64, period, "{p:?}");
            assert!(quotients.iter().any(|quotient| !quotient.is_zero()));
            assert!(spell(
                &ring,
                &quotients,
                &division.numerator(),
                &denominator
            ));
        }
    }

    #[test]
    fn the_limit_on_a_period_is_exact() {
        let ring = Ring::new(vec![-2, 1]);
        let budget = Budget::default().impatient();
        for (period, is_admitted) in [(budget.steps, true), (budget.steps + 1, false)] {
            let denominator = (BigInt::from(1) << period) - 1;
            let division = LongDivision::new(&ring, &[1.into()], &denominator);
            assert_eq!(division.quotients(&budget).is_ok(), is_admitted);
        }
    }
}
