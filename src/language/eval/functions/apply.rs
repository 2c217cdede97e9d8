//! What each function gives for its arguments.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::divisors::{common_divisor, common_multiple};
use super::{calculator, digits};
use crate::language::catalog::Builtin;
use crate::language::eval::program::{BaseArgument, BuiltinCall};
use crate::language::eval::values::value::Value;
use crate::language::problem::{Problem, Result};
use crate::numeration::budget::MAX_DEGREE;
use crate::numeration::{Base, Budget, Limit, Number, Obstacle};

/// The compiler has checked the number of `arguments`.
pub(crate) fn apply(
    call: &BuiltinCall,
    arguments: &[Value],
    base: &Base,
    budget: &Budget,
) -> Result<Value> {
    let number = || arguments[0].number(budget);
    // Without a base of its own, a function takes a digit string as it is written.
    let written = match arguments.first() {
        Some(Value::Digits(spelling)) if matches!(call.base, BaseArgument::Implied(_)) => {
            Some(&**spelling)
        }
        _ => None,
    };
    let writing = || match written {
        Some(spelling) => Ok::<_, Problem>(spelling.writing.clone()),
        None => Ok(base.write(&*number()?, budget)?.swap_remove(0)),
    };
    Ok(match call.builtin {
        Builtin::Digits => digits::finite(&*number()?, base, budget)?,
        Builtin::Division => Value::digits(base.expand_stepwise(&*number()?, budget)?, base),
        Builtin::Expansion => Value::digits(base.write(&*number()?, budget)?.swap_remove(0), base),
        Builtin::Approx => digits::approximation(&*number()?, &arguments[1], base, budget)?,
        Builtin::Period => (writing()?.period() as u64).into(),
        Builtin::Digit => {
            let place = arguments[1].integer("the place", budget)?;
            match written {
                Some(spelling) => digits::digit(&spelling.writing, &place)?.into(),
                None => digits::digit_of(&*number()?, &place, base, budget)?.into(),
            }
        }
        Builtin::Shift => {
            let places = arguments[1].integer("the number of places", budget)?;
            let base = written.map_or(base, |spelling| &spelling.base);
            digits::shifted(writing()?, &places, base, budget)?.into()
        }
        Builtin::HasDigits => Value::Truth(match base.measure(&*number()?, budget) {
            Ok(_) => true,
            Err(error) if error.is_no_expansion() => false,
            Err(error) => return Err(error.into()),
        }),
        Builtin::Weight => match written {
            Some(spelling) => (spelling.finite()?.weight() as u64).into(),
            None => (base.expand(&*number()?, budget)?.weight() as u64).into(),
        },
        Builtin::Listed => digits::listed(arguments, base, budget)?,
        Builtin::Len => match written {
            Some(spelling) => (spelling.finite()?.length() as u64).into(),
            None => base.measure(&*number()?, budget)?.into(),
        },
        Builtin::DigitSum => match written {
            Some(spelling) => spelling.finite()?.total().into(),
            None => base.expand(&*number()?, budget)?.total().into(),
        },
        Builtin::Lambda => (digits::lemma(base)?
            .lambda(&arguments[0].integer("the argument of lambda", budget)?)
            as u64)
            .into(),
        Builtin::Value => base
            .evaluate_writing(&digits::spelling(&arguments[0])?.writing, budget)?
            .into(),
        Builtin::Reverse => {
            let spelling = digits::spelling(&arguments[0])?;
            Value::digits(spelling.finite()?.reversed(), &spelling.base)
        }
        Builtin::Trinomial => trinomial(&arguments[0].integer("m", budget)?)?.into(),
        Builtin::Balanced => Value::Base(balanced(&arguments[0].base(budget)?)?),
        Builtin::IsCns => Value::Truth(base.decide_cns(budget)?.holds().ok_or_else(|| {
            Problem::new(format!(
                "undecided whether {} is a number system: its witness set outgrew the budget",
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
        Builtin::If => arguments[if arguments[0].truth()? { 1 } else { 2 }].clone(),
        Builtin::Abs => calculator::absolute(&*number()?, budget)?.into(),
        Builtin::Sqrt => calculator::square_root(&*number()?, call.as_base)?,
        Builtin::Floor => calculator::real(&*number()?, "floor")?.floor().into(),
        Builtin::Ceil => calculator::real(&*number()?, "ceil")?
            .neg()
            .floor()
            .neg()
            .into(),
        Builtin::Sign => Value::Word(arguments[0].order(&Value::Word(0), budget)? as i64),
        Builtin::Min => calculator::extreme(arguments, Ordering::Less, budget)?,
        Builtin::Max => calculator::extreme(arguments, Ordering::Greater, budget)?,
        Builtin::Gcd => fold(arguments, common_divisor, budget)?,
        Builtin::Lcm => fold(arguments, common_multiple, budget)?,
        Builtin::Re => number()?.real_part(budget)?.into(),
        Builtin::Im => number()?.imaginary_part(budget)?.into(),
        Builtin::Norm => calculator::norm(&*number()?, budget)?.into(),
        Builtin::Conj => number()?.conjugate().into(),
    })
}

/// The first argument meets itself, which brings a single one to its normal form.
fn fold(
    arguments: &[Value],
    combine: fn(Number, Number, &Budget) -> Result<Number>,
    budget: &Budget,
) -> Result<Value> {
    let first = arguments[0].number(budget)?.into_owned();
    let with =
        |known, argument: &Value| combine(known, argument.number(budget)?.into_owned(), budget);
    Ok(arguments[usize::from(arguments.len() > 1)..]
        .iter()
        .try_fold(first, with)?
        .into())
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

fn balanced(base: &Base) -> Result<Base> {
    let half = i64::from(base.digit_count() / 2);
    if !base.is_integer() || base.digit_count().is_multiple_of(2) {
        let problem = Problem::new(format!(
            "balanced takes an odd integer, but this is {}",
            base.plain_name()
        ));
        return Err(problem.hint("name any other digits yourself, as in 4 with -1..2"));
    }
    Ok(base.with_digits(-half..=half, None)?)
}
