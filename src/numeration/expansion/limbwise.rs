//! The steps of backward division on numbers of a few hundred digits, in place.
//!
//! Each coefficient is held in two's complement, and all have the same number of limbs. Before a step
//! the top limbs hold only the signs, which leaves room for what the step adds.

use num_bigint::BigInt;
use num_traits::Signed;

use super::system::System;
use crate::numeration::algebra::ring::Element;

/// Past this many limbs in all, allocation no longer matters.
const MAX_LIMBS: u64 = 256;
/// What is left after so many steps may be a cycle.
const MAX_STEPS: usize = 1 << 16;

/// Takes steps while the element is longer than a word, appends their digits, and returns the quotient.
pub(crate) fn shorten(system: &System, element: Element, codes: &mut Vec<u32>) -> Element {
    let width = element.iter().map(BigInt::bits).max().unwrap_or(0) / 64 + 2;
    if width <= 2 || width * element.len() as u64 > MAX_LIMBS || !system.has_usual_digits() {
        return element;
    }
    let width = width as usize;
    let p = system.ring.coefficients();
    let mut rows: Vec<_> = element.iter().map(|c| limbs(c, width)).collect();
    let is_sign = |limb: u64| limb == 0 || limb == u64::MAX;
    let mut length = width;
    while (3..=width + 1).contains(&length) && codes.len() < MAX_STEPS {
        rows.rotate_left(1);
        let Some((quotient, others)) = rows.split_last_mut() else {
            break;
        };
        codes.push(divide(quotient, system.ring.radix()));
        for (row, c) in others.iter_mut().zip(&p[1..]) {
            combine(row, quotient, -c * p[0].signum());
        }
        if p[0] > 0 {
            negate(quotient);
        }
        if rows.iter().any(|row| !is_sign(row[length - 1])) {
            rows.iter_mut()
                .for_each(|row| row.push((row[length - 1].cast_signed() >> 63).cast_unsigned()));
            length += 1;
        } else if rows.iter().all(|row| row[length - 1] == row[length - 2]) {
            length -= 1;
            rows.iter_mut().for_each(|row| row.truncate(length));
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
        negate(&mut row);
    }
    row
}

fn negate(row: &mut [u64]) {
    let mut carry = true;
    for limb in row {
        (*limb, carry) = (!*limb).overflowing_add(carry.into());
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

/// Rounds down, and returns the remainder. The top limb is a sign, and stays so.
fn divide(row: &mut [u64], divisor: u32) -> u32 {
    let divisor = u64::from(divisor);
    let Some((sign, rest)) = row.split_last_mut() else {
        return 0;
    };
    let mut remainder = *sign & (divisor - 1);
    if divisor.is_power_of_two() {
        let bits = divisor.ilog2();
        for limb in rest.iter_mut().rev() {
            (*limb, remainder) = (
                remainder << (64 - bits) | *limb >> bits,
                *limb & (divisor - 1),
            );
        }
    } else {
        for limb in rest.iter_mut().rev() {
            let high = remainder << 32 | *limb >> 32;
            let low = (high % divisor) << 32 | *limb & 0xFFFF_FFFF;
            (*limb, remainder) = (((high / divisor) << 32) | (low / divisor), low % divisor);
        }
    }
    // It is below the divisor.
    remainder as u32
}
