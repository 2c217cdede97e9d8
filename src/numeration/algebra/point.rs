//! The radix point: the least k for which v·X^k is a ring element.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::error::Result;
use super::ring::{Element, Ring};
use crate::numeration::budget::Budget;
use crate::numeration::integer::{Divisor, gcd, size};

/// For v = `numerator`/`denominator`, the element v·X^k and the least k, if there is one.
pub(crate) fn clear_denominator(
    ring: &Ring,
    numerator: Element,
    denominator: &BigInt,
    budget: &Budget,
) -> Result<Option<(Element, usize)>> {
    if denominator.is_one() {
        return Ok(Some((numerator, 0)));
    }
    let divisor = Divisor::new(denominator.clone(), denominator.bits() + 64);
    let modulo = |element: &[BigInt]| {
        element
            .iter()
            .map(|c| divisor.div_mod_floor(c).1)
            .collect::<Element>()
    };
    let vanishes = |element: &[BigInt]| element.iter().all(Zero::is_zero);
    let mut rest = modulo(&numerator);
    let mut places = 0u64;
    if !vanishes(&rest) {
        if gcd(denominator, &ring.radix().into(), budget)?.is_one() {
            return Ok(None);
        }
        // The ring modulo the denominator has no chain of ideals longer than this, so no later
        // power can help.
        let most = ring.degree() as u64 * denominator.bits();
        let mut squares = vec![modulo(&ring.x())];
        while let Some(last) = squares
            .last()
            .filter(|last| 1 << squares.len() <= most && !vanishes(last))
        {
            squares.push(modulo(&ring.mul(last, last, budget)?));
        }
        // The largest k that is not enough, bit by bit.
        for (bit, square) in squares.iter().enumerate().rev() {
            let product = modulo(&ring.mul(&rest, square, budget)?);
            if !vanishes(&product) {
                rest = product;
                places += 1 << bit;
            }
        }
        ring.shift(&mut rest, 0);
        if !vanishes(&modulo(&rest)) {
            return Ok(None);
        }
        places += 1;
    }
    budget.admit_expansion(places + 1)?;
    let scaled = ring.mul(&numerator, &ring.pow(&ring.x(), places, budget)?, budget)?;
    // An admitted length is at most 2^28.
    Ok(Some((
        scaled.iter().map(|c| divisor.div_mod_floor(c).0).collect(),
        places as usize,
    )))
}

/// `element`/X^places as a numerator and a denominator.
pub(crate) fn shift_right(
    ring: &Ring,
    element: Element,
    places: usize,
    budget: &Budget,
) -> Result<(Element, BigInt)> {
    if places == 0 {
        return Ok((element, BigInt::one()));
    }
    let denominator = size::power(&ring.coefficients()[0].into(), &places.into(), budget)?;
    Ok((
        ring.mul(
            &element,
            &ring.pow(&ring.cofactor(), places as u64, budget)?,
            budget,
        )?,
        denominator,
    ))
}
