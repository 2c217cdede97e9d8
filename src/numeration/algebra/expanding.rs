//! The exact test that all roots lie outside the unit circle: by a certificate where the case is
//! clear, and else by the rule of Schur and Cohn.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::error::Result;
use super::growth::InnerRoot;
use super::roots;
use crate::numeration::budget::Budget;
use crate::numeration::integer::{Divisor, multiply};

/// Up to this degree the full test is as quick as a certificate for a clear case.
const CHEAP_DEGREE: usize = 32;
const LONGEST_INVERSE: usize = 1 << 17;

pub(crate) fn is_expanding(p: &[i64], budget: &Budget) -> Result<bool> {
    // On the closed disc a dominant constant term outweighs the others, and so does p₀ in (1 − X)·p
    // if p falls strictly.
    let dominant = p[0].abs() > p[1..].iter().map(|c| c.abs()).sum();
    if dominant || p.is_sorted_by(|a, b| a > b) {
        return Ok(true);
    }
    if p.len() > CHEAP_DEGREE {
        if has_near_inverse(p, budget)? {
            return Ok(true);
        }
        if InnerRoot::certify(p, &roots::approximate(p, 1)).is_some() {
            return Ok(false);
        }
    }
    schur_cohn(p, budget)
}

/// Whether some polynomial g makes the constant term of p·g outweigh all the others. Then p·g has
/// no root in the closed disc, and neither has p. The power series of 1/p, scaled and rounded, is
/// tried at ever greater lengths; the product is exact.
pub(crate) fn has_near_inverse(p: &[i64], budget: &Budget) -> Result<bool> {
    let constant = i128::from(p[0]);
    let mut g = vec![1i64 << 40];
    // The coefficient of X^power in p·g.
    let product = |g: &[i64], power: usize| -> i128 {
        let last = power.min(g.len() - 1);
        g[..=last]
            .iter()
            .rev()
            .zip(&p[power - last..])
            .map(|(&g, &p)| i128::from(g) * i128::from(p))
            .sum()
    };
    let mut margin = constant.abs() << 40;
    while g.len() < LONGEST_INVERSE {
        let rest = product(&g, g.len());
        let Ok(next) = i64::try_from(-rest / constant) else {
            break;
        };
        margin -= (rest + constant * i128::from(next)).abs();
        g.push(next);
        if g.len().is_power_of_two() {
            budget.check()?;
            let tail: i128 = (g.len()..g.len() + p.len() - 1)
                .map(|power| product(&g, power).abs())
                .sum();
            if tail < margin {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

pub(crate) fn schur_cohn(p: &[i64], budget: &Budget) -> Result<bool> {
    // f has no root in the closed disc exactly when |f₀| > |f_n| and f₀·f − f_n·reverse(f), one
    // degree lower, has none.
    let mut f: Vec<BigInt> = p.iter().map(|&c| c.into()).collect();
    // From the third round on, the constant term of two rounds before divides every coefficient, as
    // in Bareiss's rule.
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
