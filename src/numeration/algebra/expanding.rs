//! The exact test that all roots lie outside the unit circle (Schur and Cohn).

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::error::Result;
use crate::numeration::budget::Budget;
use crate::numeration::integer::{Divisor, multiply};

pub(crate) fn is_expanding(p: &[i64], budget: &Budget) -> Result<bool> {
    // On the closed disc a dominant constant term outweighs the others, and so does p₀ in (1 − X)·p if p falls strictly.
    let dominant = p[0].abs() > p[1..].iter().map(|c| c.abs()).sum();
    if dominant || p.is_sorted_by(|a, b| a > b) {
        return Ok(true);
    }
    // f has no root in the closed disc exactly when |f₀| > |f_n| and f₀·f − f_n·reverse(f), one degree lower, has none.
    let mut f: Vec<BigInt> = p.iter().map(|&c| c.into()).collect();
    // From the third round on, the constant term of two rounds before divides every coefficient, as in Bareiss's rule.
    let mut common = BigInt::one();
    for round in 0..p.len() - 1 {
        budget.check()?;
        let n = f.len() - 1;
        if f[0].magnitude() <= f[n].magnitude() {
            return Ok(false);
        }
        let divisor = Divisor::new(common, 2 * f.iter().map(BigInt::bits).max().unwrap_or(0));
        let next = (0..n)
            .map(|j| {
                divisor
                    .div_mod_floor(&(multiply(&f[0], &f[j]) - multiply(&f[n], &f[n - j])))
                    .0
            })
            .collect();
        common = if round == 0 {
            BigInt::one()
        } else {
            f[0].abs()
        };
        f = next;
    }
    Ok(true)
}
