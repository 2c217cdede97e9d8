//! Repeated roots, which an iteration would find only to a few digits.

use num_integer::Integer;

const PRIME: i128 = (1 << 61) - 1;

/// Monic factors whose product is `p`, each without a repeated root as far as one prime can tell.
pub(crate) fn simple_factors(p: &[i64]) -> Vec<Vec<i128>> {
    let mut rest: Vec<_> = p.iter().map(|&c| i128::from(c)).collect();
    let mut factors = Vec::new();
    loop {
        let common = with_derivative(&rest);
        match exact_quotient(&rest, &common).filter(|_| common.len() > 1) {
            Some(simple) => factors.push(simple),
            None => break,
        }
        rest = common;
    }
    factors.push(rest);
    factors
}

/// The monic gcd of `p` and its derivative modulo the prime, with coefficients of least size.
fn with_derivative(p: &[i128]) -> Vec<i128> {
    let mut a: Vec<_> = p.iter().map(|c| c.rem_euclid(PRIME)).collect();
    let mut b: Vec<_> = (1..)
        .zip(&a[1..])
        .map(|(power, c)| power * c % PRIME)
        .collect();
    while let Some(&leading) = b.last() {
        let inverse = leading.extended_gcd(&PRIME).x.rem_euclid(PRIME);
        for c in &mut b {
            *c = *c * inverse % PRIME;
        }
        while a.len() >= b.len() {
            let factor = PRIME - a[a.len() - 1];
            for (c, other) in a.iter_mut().rev().zip(b.iter().rev()) {
                *c = (*c + factor * other) % PRIME;
            }
            while a.pop_if(|c| *c == 0).is_some() {}
        }
        std::mem::swap(&mut a, &mut b);
    }
    a.into_iter()
        .map(|c| if c > PRIME / 2 { c - PRIME } else { c })
        .collect()
}

/// `p`/`divisor`, if that leaves no remainder in the integers.
fn exact_quotient(p: &[i128], divisor: &[i128]) -> Option<Vec<i128>> {
    let mut rest = p.to_vec();
    let mut quotient = vec![0; p.len() + 1 - divisor.len()];
    for power in (0..quotient.len()).rev() {
        quotient[power] = rest[power + divisor.len() - 1];
        for (c, other) in rest[power..].iter_mut().zip(divisor) {
            *c = c.checked_sub(other.checked_mul(quotient[power])?)?;
        }
    }
    if rest.iter().any(|&c| c != 0) {
        return None;
    }
    Some(quotient)
}
