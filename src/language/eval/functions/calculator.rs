//! The functions that any calculator has.

use std::cmp::Ordering;

use num_traits::Signed;

use crate::language::catalog::Builtin;
use crate::language::eval::values::value::Value;
use crate::language::problem::{Problem, Result};
use crate::numeration::algebra::square_roots::rational_root;
use crate::numeration::{Budget, Constant, Number};

/// What a function of one number, such as `floor` or `conj`, gives for `value`.
pub(super) fn of_one(builtin: Builtin, value: &Value, budget: &Budget) -> Result<Value> {
    let value = value.evaluated(budget)?;
    if value.is_irrational() {
        return of_constant(builtin, &value, budget);
    }
    let z = &*value.number(budget)?;
    Ok(match builtin {
        Builtin::Abs => absolute(z, budget)?.into(),
        Builtin::Sqrt => square_root(z, budget)?.into(),
        Builtin::Floor => real(z, "floor")?.floor().into(),
        Builtin::Ceil => real(z, "ceil")?.neg().floor().neg().into(),
        Builtin::Re => z.real_part(budget)?.into(),
        Builtin::Im => z.imaginary_part(budget)?.into(),
        Builtin::Norm => z.mul(&z.conjugate(), budget)?.into(),
        _ => z.conjugate().into(),
    })
}

fn of_constant(builtin: Builtin, value: &Value, budget: &Budget) -> Result<Value> {
    let z = value.constant(budget)?;
    let real = || value.real_constant(budget);
    Ok(match builtin {
        Builtin::Abs if real()?.sign(budget)?.is_lt() => z.neg().into(),
        Builtin::Abs => value.clone(),
        Builtin::Floor => real()?.floor(budget)?.into(),
        Builtin::Ceil => (-real()?.neg().floor(budget)?).into(),
        Builtin::Re => z.real_part(budget)?.into(),
        Builtin::Im => z.imaginary_part(budget)?.into(),
        Builtin::Norm => z.mul(&z.conjugate(), budget)?.into(),
        Builtin::Conj => z.conjugate().into(),
        _ => {
            return Err(Problem::new(format!(
                "sqrt takes a rational number, but {} is irrational; approx(z, k) gives a rational \
                 one near it",
                z.brief()
            )));
        }
    })
}

fn real<'a>(z: &'a Number, function: &str) -> Result<&'a Number> {
    z.as_fraction().map(|_| z).ok_or_else(|| {
        Problem::new(format!(
            "{function} takes a real number, but this is {}",
            z.brief()
        ))
    })
}

fn absolute(z: &Number, budget: &Budget) -> Result<Number> {
    if let Some((numerator, _)) = z.as_fraction() {
        return Ok(if numerator.is_negative() {
            z.neg()
        } else {
            z.clone()
        });
    }
    rational_root(&z.mul(&z.conjugate(), budget)?).ok_or_else(|| {
        Problem::new(format!(
            "the absolute value of {} is not rational",
            z.brief()
        ))
        .hint("norm(z) is its square, so sqrt(norm(z)) gives it as a constant")
    })
}

fn square_root(z: &Number, budget: &Budget) -> Result<Constant> {
    let above = real(z, "sqrt")?.parts().0.coefficient(0);
    // A square of any length is known as one without a search for its factors.
    Ok(match rational_root(z) {
        Some(root) if above.is_negative() => root.mul(&Number::gaussian(0, 1), budget)?.into(),
        Some(root) => root.into(),
        None => Constant::square_root(above, z.denominator(), budget)?,
    })
}

pub(super) fn extreme(arguments: &[Value], wanted: Ordering, budget: &Budget) -> Result<Value> {
    let mut best = &arguments[0];
    for argument in arguments {
        if argument.order(best, budget)? == wanted {
            best = argument;
        }
    }
    Ok(best.clone())
}
