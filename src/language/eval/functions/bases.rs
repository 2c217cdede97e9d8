//! The functions that make a base, or ask about one.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::language::eval::values::value::Value;
use crate::language::problem::{Problem, Result};
use crate::numeration::limits::MAX_DEGREE;
use crate::numeration::{AnyBase, Base, Budget, Limit, Number, Obstacle};

pub(super) fn trinomial(m: &BigInt) -> Result<Number> {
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

pub(super) fn balanced(base: &Base) -> Result<Base> {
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

/// `naf(base)` or `naf(base, width)`.
pub(super) fn non_adjacent(arguments: &[Value], budget: &Budget) -> Result<AnyBase> {
    let width = match arguments.get(1) {
        // Any width that does not fit is refused like 0.
        Some(width) => width.integer("the width", budget)?.to_u32().unwrap_or(0),
        None => 2,
    };
    let base = arguments[0].base(budget)?;
    Ok(AnyBase::non_adjacent(base.system("naf")?, width)?)
}

pub(super) fn is_cns(base: &Base, budget: &Budget) -> Result<bool> {
    base.decide_cns(budget)?.holds().ok_or_else(|| {
        Problem::new(format!(
            "undecided whether {} is a number system: its witness set outgrew the budget",
            base.brief()
        ))
    })
}

pub(super) fn has_penney(base: &AnyBase) -> Result<bool> {
    match base.as_system().map(Base::lemma) {
        Some(Err(obstacle @ Obstacle::Undecided { .. })) => Err(Problem::new(obstacle.to_string())),
        _ => Ok(base.penney().is_some()),
    }
}
