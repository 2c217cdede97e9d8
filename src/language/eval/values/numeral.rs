//! The value of a numeral.

use num_bigint::BigInt;

use crate::language::problem::Result;
use crate::language::syntax::tree::Numeral;
use crate::numeration::integer::size;
use crate::numeration::{Budget, Number, Radix};

pub(crate) fn numeral_value(numeral: &Numeral, budget: &Budget) -> Result<Number> {
    let integer = |digits: &str| {
        let digit = |place: usize| {
            char::from(digits.as_bytes()[digits.len() - 1 - place])
                .to_digit(numeral.radix)
                .map_or(0, i64::from)
        };
        Radix::new(numeral.radix, false).value(digits.len(), digit, budget)
    };
    let ten_to = |exponent: BigInt| Number::from(10).pow(&exponent, budget);
    let whole = integer(&numeral.digits)?;
    size::admit_logarithm(size::log10(&whole) + numeral.exponent as f64, budget)?;
    let mut mantissa = Number::from(whole);
    if !numeral.period.is_empty() {
        let nines = ten_to(numeral.period.len().into())?.plus(&BigInt::from(-1));
        mantissa = mantissa.add(
            &Number::from(integer(&numeral.period)?).div(&nines, budget)?,
            budget,
        )?;
    }
    if numeral.exponent == 0 || mantissa.is_zero() {
        return Ok(mantissa);
    }
    Ok(mantissa.mul(&ten_to(numeral.exponent.into())?, budget)?)
}
