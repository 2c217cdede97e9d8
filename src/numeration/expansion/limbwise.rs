//! The steps of backward division on numbers of a few hundred digits, in place.
//!
//! Each coefficient is held in two's complement, and all have the same number of limbs. Before a
//! step the top limbs hold only the signs, which leaves room for what the step adds.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_traits::Signed;

use super::system::System;
use crate::numeration::algebra::ring::Element;

/// With more limbs than this in all, num-bigint is as fast: its allocations no longer stand out.
const MAX_LIMBS: u64 = 256;
/// A division that has not ended by then may be in a cycle, which only the caller can detect.
const MAX_STEPS: usize = 1 << 16;

/// Takes steps while the element is longer than a word, appends their digits, and returns the
/// quotient.
pub(crate) fn shorten(system: &System, element: Element, codes: &mut Vec<u32>) -> Element {
    let width = element.iter().map(BigInt::bits).max().unwrap_or(0) / 64 + 2;
    if width <= 2 || width * element.len() as u64 > MAX_LIMBS || !system.has_usual_digits() {
        return element;
    }
    let width = width as usize;
    let p = system.ring.coefficients();
    let mut rows: VecDeque<_> = element.iter().map(|c| limbs(c, width)).collect();
    let is_sign = |limb: u64| limb == 0 || limb == u64::MAX;
    let mut length = width;
    while (3..=width + 1).contains(&length) && codes.len() < MAX_STEPS {
        let Some(mut last) = rows.pop_front() else {
            break;
        };
        // The new last coefficient is the quotient by −p₀.
        codes.push(divide(&mut last, system.ring.radix(), p[0] > 0));
        for (row, &c) in rows.iter_mut().zip(&p[1..]).filter(|(_, c)| **c != 0) {
            combine(row, &last, c);
        }
        rows.push_back(last);
        if rows.iter().any(|row| !is_sign(row[length - 1])) {
            for row in &mut rows {
                row.push((row[length - 1].cast_signed() >> 63).cast_unsigned());
            }
            length += 1;
        } else if rows.iter().all(|row| row[length - 1] == row[length - 2]) {
            length -= 1;
            for row in &mut rows {
                row.truncate(length);
            }
        }
    }
    let bytes = |row: &Vec<u64>| {
        row.iter()
            .flat_map(|limb| limb.to_le_bytes())
            .collect::<Vec<_>>()
    };
    rows.iter()
        .map(|row| BigInt::from_signed_bytes_le(&bytes(row)))
        .collect()
}

fn limbs(z: &BigInt, width: usize) -> Vec<u64> {
    let mut row: Vec<_> = z.iter_u64_digits().collect();
    row.resize(width, 0);
    if z.is_negative() {
        for limb in &mut row {
            *limb = !*limb;
        }
        increment(&mut row);
    }
    row
}

fn increment(row: &mut [u64]) {
    for limb in row {
        *limb = limb.wrapping_add(1);
        if *limb != 0 {
            break;
        }
    }
}

/// Adds `factor` times `other`.
fn combine(row: &mut [u64], other: &[u64], factor: i64) {
    let mut carry = 0;
    for (limb, &term) in row.iter_mut().zip(other) {
        carry += i128::from(*limb) + i128::from(term) * i128::from(factor);
        *limb = carry as u64;
        carry >>= 64;
    }
}

/// Rounds down, negates the quotient if it is told to, and returns the remainder. The top limb is a
/// sign.
fn divide(row: &mut [u64], divisor: u32, negates: bool) -> u32 {
    let divisor = u64::from(divisor);
    let Some((sign, rest)) = row.split_last_mut() else {
        return 0;
    };
    // To negate is to flip every bit and add 1.
    let flip = if negates { u64::MAX } else { 0 };
    let mut remainder = *sign & (divisor - 1);
    *sign ^= flip;
    if divisor.is_power_of_two() {
        let bits = divisor.ilog2();
        for limb in rest.iter_mut().rev() {
            let quotient = remainder << (64 - bits) | *limb >> bits;
            remainder = *limb & (divisor - 1);
            *limb = quotient ^ flip;
        }
    } else {
        for limb in rest.iter_mut().rev() {
            let both = u128::from(remainder) << 64 | u128::from(*limb);
            // The remainder was below the divisor, so the quotient fits a limb.
            let quotient = (both / u128::from(divisor)) as u64;
            remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
            *limb = quotient ^ flip;
        }
    }
    if negates {
        increment(row);
    }
    // It is below the divisor.
    remainder as u32
}
