//! Lengths in an integer base that is past the limit on bases.
//!
//! A claim about every base may fail only in such a one, and its counterexample must be confirmed.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::language::eval::values::value::Value;
use crate::language::problem::{Problem, Result};
use crate::numeration::Budget;

/// Plain backward division takes quadratic time.
const MAX_BITS: u64 = 1 << 20;

/// None unless `z` and `base` are integers, and `base` is at least 2^31 in size.
pub(crate) fn length_in_huge_base(
    z: &Value,
    base: &Value,
    budget: &Budget,
) -> Result<Option<Value>> {
    let integer = |value: &Value| match value {
        Value::Word(word) => Some(BigInt::from(*word)),
        Value::Number(number) => number.as_integer().cloned(),
        _ => None,
    };
    let base = integer(base).filter(|base| base.bits() >= 32);
    let Some((base, mut z)) = base.and_then(|base| Some((base, integer(z)?))) else {
        return Ok(None);
    };
    if z.bits() > MAX_BITS {
        return Ok(None);
    }
    if z.is_negative() && base.is_positive() {
        return Err(Problem::new(
            "a negative number has no digits in a positive base",
        ));
    }
    let size: BigInt = base.abs();
    let mut length = 0u64;
    while length == 0 || !z.is_zero() {
        budget.check()?;
        z = z.div_floor(&size) * base.signum();
        length += 1;
    }
    Ok(Some(length.into()))
}
