//! From a model without measures to inequalities among integers, and from their answer back.

use num_bigint::BigInt;

use super::assembly::Summit;
use super::translation::linear::{Linear, Unknown};
use super::translation::model::{Atom, Model};
use super::translation::term::too_many_cases;
use crate::language::{Problem, Result};
use crate::numeration::Number;
use crate::proof::formula::Formula;
use crate::proof::inequalities::affine::Affine;
use crate::proof::inequalities::conditions::{Condition, MAX_OPERATIONS};

/// The values of the model's variables at some point that meets `goal`, if there is any.
pub(super) fn find(model: &Model, goal: &Formula) -> Result<Option<Vec<Number>>> {
    let point = condition(model.clone(), goal)?.point(&model.budget)?;
    Ok(point.map(|point| point.into_iter().map(Number::from).collect()))
}

/// The greatest value of a real `sum` among the points that meet `goal`, if there are any.
pub(super) fn summit(model: &Model, goal: &Formula, sum: &Linear) -> Result<Option<Summit>> {
    let budget = &model.budget;
    let mut model = model.clone();
    let sum = model.without_residues(sum)?;
    let condition = condition(model, goal)?;
    let objective = affine(&sum.primitive(budget)?.1, condition.variables)?;
    let Some(top) = condition.top(&objective, budget)? else {
        return Ok(None);
    };
    let variables: Vec<_> = top.point.into_iter().map(Number::from).collect();
    Ok(Some(Summit {
        value: sum.at(&variables, budget)?,
        variables,
        is_unbounded: top.is_unbounded,
    }))
}

/// `goal` with the model's givens. Each residue becomes one more variable, after the model's own.
fn condition(mut model: Model, goal: &Formula) -> Result<Condition> {
    // Each sum is at least 0 where its test holds.
    let mut sums = Vec::new();
    let mut meanings = Vec::new();
    // The list of atoms grows on the way, by the definitions of those variables.
    while let Some(atom) = model.atoms.get(meanings.len()).cloned() {
        let first = sums.len();
        match atom {
            Atom::Within(form, [low, high]) => {
                sums.extend(low.map(|low| form.plus(-low)));
                sums.extend(high.map(|high| form.neg().plus(high)));
            }
            Atom::AtLeastZero(sum) => sums.push(model.without_residues(&sum)?),
            Atom::HasDigits(_) => return Err(not_integers()),
        }
        meanings.push(Formula::all(
            (first..sums.len()).map(|test| Formula::Test(test, true)),
        ));
    }
    let variables = model.sizes.len();
    if (sums.len() * variables) as u64 > MAX_OPERATIONS {
        return Err(too_many_cases());
    }
    let goal = Formula::all(model.givens.iter().chain([goal]).cloned());
    Ok(Condition {
        variables,
        inequalities: sums
            .iter()
            .map(|sum| affine(sum, variables))
            .collect::<Result<_>>()?,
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

fn not_integers() -> Problem {
    Problem::new("elimination takes only sums of integers")
}
