//! The functions that any calculator has.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::language::eval::values::surd::Surd;
use crate::language::eval::values::value::Value;
use crate::language::problem::{Problem, Result};
use crate::numeration::integer::multiply;
use crate::numeration::{Budget, Number, div_mod_floor};

pub(super) fn real<'a>(z: &'a Number, function: &str) -> Result<&'a Number> {
    z.as_fraction().map(|_| z).ok_or_else(|| {
        Problem::new(format!(
            "{function} takes a real number, but this is {}",
            z.brief()
        ))
    })
}

pub(super) fn norm(z: &Number, budget: &Budget) -> Result<Number> {
    Ok(z.mul(&z.conjugate(), budget)?)
}

/// The root of the size of a rational number, if that is rational too.
fn rational_root(z: &Number) -> Option<Number> {
    let (above, below) = z.as_fraction()?;
    Number::from(exact_root(&above.abs())?)
        .over(exact_root(below)?)
        .ok()
}

fn exact_root(square: &BigInt) -> Option<BigInt> {
    Some(near_root(square)).filter(|root| multiply(root, root) == *square)
}

/// The root if `square` is one, and else within 1 of it: one step of Newton's method from the root
/// of the leading half.
fn near_root(square: &BigInt) -> BigInt {
    if square.bits() < 1 << 10 {
        return square.sqrt();
    }
    let dropped = square.bits() / 4 - 8;
    let rough = near_root(&(square >> (2 * dropped))) << dropped;
    (div_mod_floor(square, &rough).0 + rough) >> 1
}

pub(super) fn absolute(z: &Number, budget: &Budget) -> Result<Number> {
    if let Some((numerator, _)) = z.as_fraction() {
        return Ok(if numerator.is_negative() {
            z.neg()
        } else {
            z.clone()
        });
    }
    rational_root(&norm(z, budget)?).ok_or_else(|| {
        Problem::new(format!(
            "the absolute value of {} is not rational",
            z.brief()
        ))
        .hint("norm(z) is its square")
    })
}

/// Only `as_base` may the root be irrational.
pub(super) fn square_root(z: &Number, as_base: bool) -> Result<Value> {
    let above = real(z, "sqrt")?.parts().0.coefficient(0);
    match rational_root(z) {
        Some(root) if above.is_negative() => Ok(root
            .mul(&Number::gaussian(0, 1), &Budget::default())?
            .into()),
        Some(root) => Ok(root.into()),
        None if as_base => Ok(Surd::root(above, z.denominator())?.into()),
        None => Err(Problem::new(format!(
            "the square root of {} is not rational, and values are exact",
            z.brief()
        ))
        .hint("such a root can only name a base, as in 5 in sqrt(2); X then stands for it")),
    }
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
