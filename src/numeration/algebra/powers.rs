//! Powers: of an integer modulo another, and whether one of X is an integer.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::ring::Ring;
use crate::numeration::budget::Budget;
use crate::numeration::error::Fault;
use crate::numeration::integer::{Divisor, multiply};

const LONGEST_SEARCH: usize = 4096;

/// The least d for which X^d is an integer, and that integer. If none is found, the largest d that
/// was tried, unless that settles the matter.
pub(crate) fn integer_power(ring: &Ring) -> std::result::Result<(usize, BigInt), Option<usize>> {
    let p = ring.coefficients();
    let n = ring.degree();
    // All roots must lie on one circle, of radius r with r^n = |p₀|; then
    // |p_j| = |p_(n−j)|·r^(n−2j).
    let size = |j: usize, exponent: usize| num_traits::pow(BigInt::from(p[j]).abs(), exponent);
    if (1..n.div_ceil(2)).any(|j| size(j, n) != size(n - j, n) * size(0, n - 2 * j)) {
        return Err(None);
    }
    // d is at most the order of X²/r², and no rational matrix of size n has a finite order above
    // 2^(n/2+2).
    let enough = 4usize << (n / 2).min(16);
    let mut power = ring.constant(1.into());
    for d in 1..=enough.min(LONGEST_SEARCH) {
        ring.shift(&mut power, 0);
        if power[1..].iter().all(Zero::is_zero) {
            return Ok((d, power.swap_remove(0)));
        }
    }
    Err((enough > LONGEST_SEARCH).then_some(LONGEST_SEARCH))
}

/// `base`^`exponent` modulo a positive `modulus`. The exponent is not negative.
pub(crate) fn modular_power(
    base: &BigInt,
    exponent: &BigInt,
    modulus: &BigInt,
    budget: &Budget,
) -> Result<BigInt, Fault> {
    let divisor = Divisor::new(modulus.clone(), modulus.bits() + base.bits());
    let mut power = divisor.div_mod_floor(&1.into()).1;
    for bit in (0..exponent.bits()).rev() {
        budget.check()?;
        power = multiply(&power, &power);
        if exponent.bit(bit) {
            power = multiply(&power, base);
        }
        power = divisor.div_mod_floor(&power).1;
    }
    Ok(power)
}
