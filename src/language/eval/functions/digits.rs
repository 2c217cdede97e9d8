//! The functions on digit strings.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::language::eval::values::value::{Spelling, Value};
use crate::language::problem::{Problem, Result};
use crate::numeration::{AnyBase, Base, Budget, Fault, Kind, Limit, Number, Part, Penney, Writing};

pub(super) fn spelling(value: &Value) -> Result<&Spelling> {
    match value {
        Value::Digits(spelling) => Ok(spelling),
        _ => Err(Problem::new(format!(
            "expected a digit string, but this is {}",
            value.brief()
        ))
        .hint("digits(z) and digits(z, base) give one")),
    }
}

pub(super) fn finite(value: &Number, base: &AnyBase, budget: &Budget) -> Result<Value> {
    match base.expand(value, budget) {
        Ok(digits) => Ok(Value::digits(digits, base)),
        Err(error)
            if error.is_no_expansion()
                && let Ok(writings) = base.write(value, &budget.glance()) =>
        {
            Err(Problem::from(error).hint(format!(
                "expansion() in place of digits() gives {}",
                writings[0].abridged(30)
            )))
        }
        Err(error) => Err(error.into()),
    }
}

pub(super) fn lemma(base: &Base) -> Result<&Penney> {
    base.lemma().as_ref().map_err(|obstacle| {
        Problem::new(format!(
            "lambda needs Penney's blocks (Lemma 6), and base {} has none: {obstacle}",
            base.brief()
        ))
    })
}

pub(super) fn approximation(
    value: &Value,
    places: &Value,
    base: &AnyBase,
    budget: &Budget,
) -> Result<Value> {
    let places = places.integer("the number of places", budget)?;
    if places.is_negative() {
        return Err(Problem::new("the number of places cannot be negative"));
    }
    Ok(Value::digits(
        base.approximate(
            &value.constant(budget)?,
            places.to_usize().ok_or(Limit::Expansion)?,
            budget,
        )?,
        base,
    ))
}

/// The string that has these `values` as its digits, the most significant first.
pub(super) fn listed(values: &[Value], base: &AnyBase, budget: &Budget) -> Result<Value> {
    if values.is_empty() {
        return Err(Problem::new("there are no digits"));
    }
    let alphabet = base.alphabet();
    let mut codes = Vec::new();
    for value in values {
        let code = alphabet.code_of(&*value.number(budget)?).ok_or_else(|| {
            Problem::new(format!(
                "{} is not a digit of base {}",
                value.brief(),
                base.brief()
            ))
            .hint("a list stands for digits of the current base; base BASE sets another")
        })?;
        codes.push(code);
    }
    Ok(Value::digits(alphabet.string(codes), base))
}

/// The value of what stands before the point once that has moved `places` to the right.
pub(super) fn shifted(
    mut writing: Writing,
    places: &BigInt,
    base: &AnyBase,
    budget: &Budget,
) -> Result<Value> {
    // Any more to the left leave nothing, and any more to the right are refused.
    let far = if places.is_negative() { -1 } else { 1 } << 40;
    let places = places.to_i32().map_or(far, i64::from);
    budget.admit_expansion(places.max(0).unsigned_abs())?;
    for part in &mut writing.parts {
        part.digits = part.digits.whole_part(places).into();
    }
    Value::spelled(base.evaluate_writing(&writing, budget)?, base, budget)
}

/// Whether `value` has finite digits.
pub(super) fn exist(value: &Value, base: &AnyBase, budget: &Budget) -> Result<bool> {
    let value = value.seen_from(base, budget)?;
    if value.is_irrational() {
        return Ok(false);
    }
    match base.measure(&*value.number(budget)?, budget) {
        Ok(_) => Ok(true),
        Err(error) if error.is_no_expansion() => Ok(false),
        Err(error) => Err(error.into()),
    }
}

/// Digits of `value` that are right to at least this many `places` after the point.
pub(super) fn reaching(
    value: &Value,
    places: &BigInt,
    base: &AnyBase,
    budget: &Budget,
) -> Result<Writing> {
    let places = if places.is_negative() {
        0
    } else {
        places.to_usize().unwrap_or(usize::MAX)
    };
    let value = value.seen_from(base, budget)?;
    if let Value::Irrational(irrational) = &*value {
        return irrational.digits(places, base, budget);
    }
    let number = value.number(budget)?;
    // A long period is not worked out if the digits that are wanted can be had without it.
    if number.as_fraction().is_some() && number.as_integer().is_none() {
        match base.write(&number, &budget.impatient()) {
            Ok(mut writings) => return Ok(writings.swap_remove(0)),
            Err(error) if matches!(error.kind(), Kind::Fault(Fault::Limit(Limit::Period))) => {
                if let Ok(writing) = base.true_digits(&(*number).clone().into(), places, budget) {
                    return Ok(writing);
                }
            }
            Err(_) => {}
        }
    }
    Ok(base.write(&number, budget)?.swap_remove(0))
}

/// One digit of a value.
pub(super) fn digit_of(
    value: &Value,
    place: &BigInt,
    base: &AnyBase,
    budget: &Budget,
) -> Result<Number> {
    if let (Value::Number(number), Some(system)) = (value, base.as_system())
        && let Some(digit) = system.fraction_digit(number, place, budget)?
    {
        return Ok(digit.into());
    }
    digit(&reaching(value, &-place, base, budget)?, place)
}

/// A sign is no digit, and is passed over.
pub(super) fn digit(writing: &Writing, place: &BigInt) -> Result<Number> {
    let [
        Part {
            digits, unit: "", ..
        },
    ] = &writing.parts[..]
    else {
        return Err(Problem::new("in an integer base this value has two parts")
            .hint("take the digit of re(z) or of im(z)"));
    };
    // A place too far out for a word is replaced by one nearer that has the same digit: above the
    // first digit, or as many places into the period.
    let laps = BigInt::from(digits.period().max(1) * (digits.length() + 1));
    let near = if place.is_negative() {
        -(-place % &laps) - &laps
    } else {
        laps
    };
    let place = place
        .to_i32()
        .map(i64::from)
        .or(near.to_i64())
        .unwrap_or(i64::MAX);
    Ok(digits.value_of(digits.at_power(place)))
}
