//! An integer base with other digits: the usual digits first, and then one pass of carries.

use num_bigint::BigInt;

use super::division::{Stuck, Walk};
use super::radix::Radix;
use super::system::System;
use crate::numeration::budget::Budget;

/// The digits of `z`, least significant first. `radix` is the base of `system`.
pub(crate) fn expand(
    system: &System,
    radix: Radix,
    z: &BigInt,
    budget: &Budget,
) -> std::result::Result<Vec<u32>, Stuck> {
    let sign = if radix.reaches(z) { 1 } else { -1 };
    let usual = radix.digits(&(z * sign), budget)?;
    // What the digit of each class carries out, beyond what the usual one would.
    let surplus: Vec<_> = (0..radix.size())
        .map(|code| {
            (i64::from(code) - system.unusual(code).map_or(0, |digit| digit[0])) / radix.signed()
        })
        .collect();
    let size = i64::from(radix.size());
    let direction = radix.signed().signum();
    let mut carry = 0;
    let recode = |digit: u32| {
        let mut code = carry + sign * i64::from(digit);
        // Most carries are too small to be worth a division.
        let mut multiple = i64::from(code >= size) - i64::from(code < 0);
        if !(-size..2 * size).contains(&code) {
            multiple = code.div_euclid(size);
        }
        code -= multiple * size;
        carry = multiple * direction + surplus[code as usize];
        // A remainder of the radix.
        code as u32
    };
    let mut codes = usual.iter().rev().map(recode).collect();
    Walk::Words(vec![carry]).finish(system, &mut codes, budget)?;
    Ok(codes)
}
