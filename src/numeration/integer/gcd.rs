//! The half-gcd method: the leading bits of a pair decide the first half of Euclid's steps.
//!
//! Every matrix here has determinant ±1, so the gcd is kept even where the leading bits misjudge a quotient.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::product::multiply;
use super::quotient::div_mod_floor;
use crate::numeration::budget::Budget;
use crate::numeration::error::Result;

/// Up to this many bits, num-bigint's binary method is faster.
const THRESHOLD: u64 = 1 << 14;
/// Fewer leading bits than this are not worth a recursion.
const LEAST_LEAD: u64 = 128;

pub(crate) fn gcd(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    let mut pair = Pair::new(a.abs(), b.abs());
    while pair.rows[1].value.bits() > THRESHOLD {
        pair.halve(budget)?;
        pair.euclid_step();
        let [larger, smaller] = pair.rows;
        pair = Pair::new(larger.value, smaller.value);
    }
    let [larger, smaller] = pair.rows.map(|row| row.value);
    Ok(if smaller.is_zero() {
        larger
    } else {
        (larger % &smaller).gcd(&smaller)
    })
}

/// A value, and the combination of the first pair that gives it.
struct Combination {
    value: BigInt,
    factors: [BigInt; 2],
}

/// Two non-negative rows, the larger first.
struct Pair {
    rows: [Combination; 2],
}

impl Pair {
    fn new(a: BigInt, b: BigInt) -> Self {
        let first = Combination {
            value: a,
            factors: [BigInt::one(), BigInt::zero()],
        };
        let second = Combination {
            value: b,
            factors: [BigInt::zero(), BigInt::one()],
        };
        Self::sorted([first, second])
    }

    fn sorted(mut rows: [Combination; 2]) -> Self {
        if rows[0].value < rows[1].value {
            rows.swap(0, 1);
        }
        Self { rows }
    }

    fn euclid_step(&mut self) {
        let [larger, smaller] = &mut self.rows;
        if smaller.value.is_zero() {
            return;
        }
        let (quotient, remainder) = div_mod_floor(&larger.value, &smaller.value);
        larger.value = remainder;
        for (factor, other) in larger.factors.iter_mut().zip(&smaller.factors) {
            *factor -= multiply(&quotient, other);
        }
        self.rows.swap(0, 1);
    }

    /// Goes on until the smaller value has half the bits that the larger has now.
    fn halve(&mut self, budget: &Budget) -> Result<()> {
        let target = self.rows[0].value.bits() / 2;
        while self.rows[1].value.bits() > target {
            let bits = self.rows[0].value.bits();
            let lead = target.min(2 * (bits - target));
            if lead >= LEAST_LEAD {
                budget.check()?;
                let mut leading = Self::new(
                    &self.rows[0].value >> (bits - lead),
                    &self.rows[1].value >> (bits - lead),
                );
                leading.halve(budget)?;
                *self = Self::sorted(leading.rows.map(|row| self.combine(&row.factors)));
            }
            if self.rows[1].value.bits() > target {
                self.euclid_step();
            }
        }
        Ok(())
    }

    fn combine(&self, [x, y]: &[BigInt; 2]) -> Combination {
        let [first, second] = &self.rows;
        let mix = |a, b| multiply(x, a) + multiply(y, b);
        let value = mix(&first.value, &second.value);
        let factors = [0, 1].map(|column| mix(&first.factors[column], &second.factors[column]));
        if value.is_negative() {
            Combination {
                value: -value,
                factors: factors.map(|f| -f),
            }
        } else {
            Combination { value, factors }
        }
    }
}
