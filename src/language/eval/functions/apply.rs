//! What each function gives for its arguments.

use std::cmp::Ordering;

use super::{bases, calculator, digits};
use crate::language::catalog::Builtin;
use crate::language::eval::program::{BaseArgument, BuiltinCall};
use crate::language::eval::values::value::Value;
use crate::language::problem::{Problem, Result};
use crate::numeration::algebra::divisors::{common_divisor, common_multiple};
use crate::numeration::{AnyBase, Budget, Error, Number};

/// The compiler has checked the number of `arguments`.
pub(crate) fn apply(
    call: &BuiltinCall,
    arguments: &[Value],
    base: &AnyBase,
    budget: &Budget,
) -> Result<Value> {
    let number = || arguments[0].number_in(base, budget);
    // Without a base of its own, a function takes a digit string as it is written.
    let written = match arguments.first() {
        Some(Value::Digits(spelling)) if matches!(call.base, BaseArgument::Implied(_)) => {
            Some(&**spelling)
        }
        _ => None,
    };
    let first_writing = || Ok::<_, Problem>(base.write(&*number()?, budget)?.swap_remove(0));
    Ok(match call.builtin {
        Builtin::Digits => digits::finite(&*number()?, base, budget)?,
        Builtin::Division => {
            let system = base.system("division")?;
            Value::digits(system.expand_stepwise(&*number()?, budget)?, base)
        }
        Builtin::Expansion => Value::digits(first_writing()?, base),
        Builtin::Approx => digits::approximation(&arguments[0], &arguments[1], base, budget)?,
        Builtin::Period => match written {
            Some(spelling) => (spelling.writing.period() as u64).into(),
            None => (first_writing()?.period() as u64).into(),
        },
        Builtin::Digit => {
            let place = arguments[1].integer("the place", budget)?;
            match written {
                Some(spelling) => digits::digit(&spelling.writing, &place)?.into(),
                None => digits::digit_of(&arguments[0], &place, base, budget)?.into(),
            }
        }
        Builtin::Shift => {
            let places = arguments[1].integer("the number of places", budget)?;
            match written {
                Some(own) => digits::shifted(own.writing.clone(), &places, &own.base, budget)?,
                None => {
                    let writing = digits::reaching(&arguments[0], &places, base, budget)?;
                    digits::shifted(writing, &places, base, budget)?
                }
            }
        }
        Builtin::HasDigits => Value::Truth(digits::exist(&arguments[0], base, budget)?),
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
        Builtin::Lambda => {
            let penney = digits::lemma(base.system("lambda")?)?;
            let z = arguments[0].integer("the argument of lambda", budget)?;
            (penney.lambda(&z) as u64).into()
        }
        Builtin::Value => {
            let writing = &digits::spelling(&arguments[0])?.writing;
            Value::spelled(base.evaluate_writing(writing, budget)?, base, budget)?
        }
        Builtin::Reverse => {
            let spelling = digits::spelling(&arguments[0])?;
            Value::digits(spelling.finite()?.reversed(), &spelling.base)
        }
        Builtin::Trinomial => bases::trinomial(&arguments[0].integer("m", budget)?)?.into(),
        Builtin::Balanced => {
            Value::Base(bases::balanced(arguments[0].base(budget)?.system("balanced")?)?.into())
        }
        Builtin::Bijective => {
            let b = arguments[0].integer("a bijective base", budget)?;
            Value::Base(AnyBase::bijective(b)?)
        }
        Builtin::Naf => Value::Base(bases::non_adjacent(arguments, budget)?),
        Builtin::Greedy => Value::Base(AnyBase::greedy_from(
            &arguments[0].constant(budget)?,
            budget,
        )?),
        Builtin::IsCns => Value::Truth(bases::is_cns(base.system("is_cns")?, budget)?),
        Builtin::IsExpanding => {
            Value::Truth(base.system("is_expanding")?.decide_expanding(budget)?)
        }
        Builtin::HasPenney => Value::Truth(bases::has_penney(base)?),
        Builtin::If => arguments[if arguments[0].truth()? { 1 } else { 2 }].clone(),
        Builtin::Sign => Value::Word(arguments[0].order(&Value::Word(0), budget)? as i64),
        Builtin::Min => calculator::extreme(arguments, Ordering::Less, budget)?,
        Builtin::Max => calculator::extreme(arguments, Ordering::Greater, budget)?,
        Builtin::Gcd => fold(arguments, common_divisor, budget)?,
        Builtin::Lcm => fold(arguments, common_multiple, budget)?,
        Builtin::Abs
        | Builtin::Sqrt
        | Builtin::Floor
        | Builtin::Ceil
        | Builtin::Re
        | Builtin::Im
        | Builtin::Norm
        | Builtin::Conj => calculator::of_one(call.builtin, &arguments[0], budget)?,
    })
}

/// A single argument is combined with itself, which brings it to its normal form.
fn fold(
    arguments: &[Value],
    combine: fn(Number, Number, &Budget) -> std::result::Result<Number, Error>,
    budget: &Budget,
) -> Result<Value> {
    let mut known = arguments[0].number(budget)?.into_owned();
    let others = if arguments.len() > 1 {
        &arguments[1..]
    } else {
        arguments
    };
    for argument in others {
        known = combine(known, argument.number(budget)?.into_owned(), budget)?;
    }
    Ok(known.into())
}
