//! From a claim without digits to inequalities among integers, and from their answer back.

use num_bigint::BigInt;

use super::affine::Affine;
use super::conditions::Condition;
use crate::numeration::Number;
use crate::numeration::limits::MAX_OPERATIONS;
use crate::proof::building::{Builder, Inequalities, too_many_cases};
use crate::proof::formula::Formula;
use crate::proof::linear::{Linear, Unknown};
use crate::proof::outcome::{Halt, Maximum, Result};

/// The values of the claim's variables at some point that meets `goal`, if there is any.
pub(crate) fn find(mut builder: Builder, goal: &Formula) -> Result<Option<Vec<Number>>> {
    let point = condition(&mut builder, goal)?.point(&builder.budget)?;
    Ok(point.map(|point| point.into_iter().map(Number::from).collect()))
}

/// The greatest value of a real `sum` among the points that meet `goal`, if there are any.
pub(crate) fn maximum(
    mut builder: Builder,
    goal: &Formula,
    sum: &Linear,
) -> Result<Option<Maximum>> {
    let budget = &builder.budget.clone();
    let sum = builder.without_residues(sum)?;
    let condition = condition(&mut builder, goal)?;
    let objective = affine(&sum.primitive(budget)?.1, condition.variables)?;
    let Some(highest) = condition.highest(&objective, budget)? else {
        return Ok(None);
    };
    let point: Vec<_> = highest.point.into_iter().map(Number::from).collect();
    Ok(Some(Maximum {
        value: sum.at(&point, budget)?,
        point,
        is_unbounded: highest.is_unbounded,
    }))
}

/// `goal` with the definitions. Each remainder takes one more variable, after the claim's own.
fn condition(builder: &mut Builder, goal: &Formula) -> Result<Condition> {
    let Inequalities { sums, meanings } = builder.inequalities()?;
    let claim = &builder.claim;
    let variables = claim.variables.len();
    if (sums.len() * variables) as u64 > MAX_OPERATIONS {
        return Err(too_many_cases());
    }
    let formula = claim.complete(goal).1.with_tests(&meanings);
    if formula.tests().iter().any(|&test| sums[test].is_none()) {
        return Err(not_integers());
    }
    let unasked = Linear::constant(0);
    let inequalities = sums
        .iter()
        .map(|sum| affine(sum.as_ref().unwrap_or(&unasked), variables));
    Ok(Condition {
        variables,
        inequalities: inequalities.collect::<Result<_>>()?,
        formula,
    })
}

fn affine(sum: &Linear, variables: usize) -> Result<Affine> {
    let integer = |number: &Number| number.as_integer().cloned().ok_or_else(not_integers);
    let mut coefficients = vec![BigInt::ZERO; variables];
    for (unknown, coefficient) in &sum.terms {
        let Unknown::Variable(index) = unknown else {
            return Err(not_integers());
        };
        coefficients[*index] = integer(coefficient)?;
    }
    Ok(Affine {
        coefficients,
        constant: integer(&sum.constant)?,
    })
}

fn not_integers() -> Halt {
    Halt::undecided("elimination takes only inequalities among integers")
}
