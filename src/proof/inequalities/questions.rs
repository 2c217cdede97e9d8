//! From a claim without digits to inequalities among integers, and from their answer back.

use num_bigint::BigInt;

use super::affine::Affine;
use super::conditions::Condition;
use crate::numeration::Number;
use crate::numeration::limits::MAX_OPERATIONS;
use crate::proof::building::{Builder, too_many_cases};
use crate::proof::claim::Atom;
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
    // Each sum is at least 0 where its test holds.
    let mut sums = Vec::new();
    let mut meanings = Vec::new();
    // The list of atoms grows on the way, by the definitions of those variables.
    while let Some(atom) = builder.claim.atoms.get(meanings.len()).cloned() {
        let first = sums.len();
        match atom {
            Atom::Within(form, [low, high]) => {
                sums.extend(low.map(|low| form.plus(-low)));
                sums.extend(high.map(|high| form.neg().plus(high)));
            }
            Atom::AtLeastZero(sum) => sums.push(builder.without_residues(&sum)?),
            // A goal that has one of these is refused below.
            Atom::HasDigits(_) | Atom::Exists { .. } => {}
        }
        let tests = (first..sums.len()).map(|test| Formula::Test(test, true));
        meanings.push(Formula::all(tests));
    }
    let claim = &builder.claim;
    let variables = claim.variables.len();
    if (sums.len() * variables) as u64 > MAX_OPERATIONS {
        return Err(too_many_cases());
    }
    let (_, goal) = claim.complete(goal);
    let is_linear =
        |test: usize| matches!(claim.atoms[test], Atom::Within(..) | Atom::AtLeastZero(_));
    if !goal.tests().into_iter().all(is_linear) {
        return Err(not_integers());
    }
    let inequalities = sums.iter().map(|sum| affine(sum, variables));
    Ok(Condition {
        variables,
        inequalities: inequalities.collect::<Result<_>>()?,
        formula: goal.with_tests(&meanings),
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
