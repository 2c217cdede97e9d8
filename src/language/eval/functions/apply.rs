//! What each function gives for its arguments.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::divisors::common_divisor;
use crate::language::catalog::Builtin;
use crate::language::eval::value::{Spelling, Value};
use crate::language::problem::{Problem, Result};
use crate::numeration::budget::MAX_DEGREE;
use crate::numeration::integer::multiply;
use crate::numeration::{Base, Budget, Limit, Number, Obstacle};

/// The compiler has checked the number of `arguments`. The base is `implied` if the call names none.
pub(crate) fn apply(
    builtin: Builtin,
    arguments: &[Value],
    base: &Base,
    implied: bool,
    budget: &Budget,
) -> Result<Value> {
    let number = || arguments[0].number(budget);
    let written = || match &arguments[0] {
        Value::Digits(spelling) if implied => Some(&spelling.digits),
        _ => None,
    };
    Ok(match builtin {
        Builtin::Digits => Value::digits(base.expand(&*number()?, budget)?, base),
        Builtin::Division => Value::digits(base.expand_plainly(&*number()?, budget)?, base),
        Builtin::Len => match written() {
            Some(digits) => (digits.length() as u64).into(),
            None => base.measure(&*number()?, budget)?.into(),
        },
        Builtin::DigitSum => match written() {
            Some(digits) => digits.sum().into(),
            None => base.expand(&*number()?, budget)?.sum().into(),
        },
        Builtin::Lambda => {
            let penney = base.lemma().as_ref().map_err(|obstacle| {
                Problem::new(format!(
                    "lambda needs Lemma 6, which does not apply to base {}: {obstacle}",
                    base.brief()
                ))
            })?;
            (penney.lambda(&arguments[0].integer("the argument of lambda", budget)?) as u64).into()
        }
        Builtin::Value => base
            .evaluate(&spelling(&arguments[0])?.digits, budget)?
            .into(),
        Builtin::Reverse => spelling(&arguments[0])
            .map(|spelling| Value::digits(spelling.digits.reversed(), &spelling.base))?,
        Builtin::Trinomial => trinomial(&arguments[0].integer("m", budget)?)?.into(),
        Builtin::IsCns => Value::Truth(base.decide_cns(budget)?.holds().ok_or_else(|| {
            Problem::new(format!(
                "undecided whether {} is a CNS polynomial: its witness set outgrew the budget",
                base.brief()
            ))
        })?),
        Builtin::IsExpanding => Value::Truth(base.decide_expanding(budget)?),
        Builtin::HasPenney => match base.lemma() {
            Err(obstacle @ Obstacle::Undecided { .. }) => {
                return Err(Problem::new(obstacle.to_string()));
            }
            lemma => Value::Truth(lemma.is_ok()),
        },
        Builtin::Abs => absolute(&*number()?, budget)?.into(),
        Builtin::Min => extreme(arguments, Ordering::Less, budget)?,
        Builtin::Max => extreme(arguments, Ordering::Greater, budget)?,
        Builtin::Gcd => {
            let with = |common, argument: &Value| {
                common_divisor(common, argument.number(budget)?.into_owned(), budget)
            };
            arguments.iter().try_fold(Number::from(0), with)?.into()
        }
        Builtin::Re => number()?.real_part(budget)?.into(),
        Builtin::Im => number()?.imaginary_part(budget)?.into(),
        Builtin::Norm => norm(&*number()?, budget)?.into(),
        Builtin::Conj => number()?.conjugate().into(),
    })
}

fn spelling(value: &Value) -> Result<&Spelling> {
    match value {
        Value::Digits(spelling) => Ok(spelling),
        _ => Err(Problem::new(format!(
            "expected a digit string, but this is {}",
            value.brief()
        ))
        .hint("digits(z) and digits(z, base) give one")),
    }
}

fn trinomial(m: &BigInt) -> Result<Number> {
    if !m.is_positive() {
        return Err(Problem::new("the m of trinomial(m) must be at least 1"));
    }
    let m = m
        .to_usize()
        .filter(|&m| m <= MAX_DEGREE / 2)
        .ok_or(Limit::Degree)?;
    Ok(Number::polynomial((0..=2 * m).map(|power| {
        if power % m == 0 {
            [2, 2, 1][power / m]
        } else {
            0
        }
    })))
}

fn norm(z: &Number, budget: &Budget) -> Result<Number> {
    Ok(z.mul(&z.conjugate(), budget)?)
}

fn absolute(z: &Number, budget: &Budget) -> Result<Number> {
    if let Some((numerator, _)) = z.as_fraction() {
        return Ok(if numerator.is_negative() {
            z.neg()
        } else {
            z.clone()
        });
    }
    let square = norm(z, budget)?;
    let root = |z: &BigInt| Some(z.sqrt()).filter(|root| multiply(root, root) == *z);
    match square
        .as_fraction()
        .and_then(|(above, below)| Some((root(above)?, root(below)?)))
    {
        Some((above, below)) => Ok(Number::from(above).over(below)?),
        None => Err(Problem::new(format!(
            "the absolute value of {} is not rational",
            z.brief()
        ))
        .hint("norm(z) is its square")),
    }
}

fn extreme(arguments: &[Value], wanted: Ordering, budget: &Budget) -> Result<Value> {
    let mut best = &arguments[0];
    for argument in arguments {
        if argument.order(best, budget)? == wanted {
            best = argument;
        }
    }
    Ok(best.clone())
}
