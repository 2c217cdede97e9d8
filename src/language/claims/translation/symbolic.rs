//! What an expression stands for when its variables have no values.

use crate::language::{Problem, Result, Value};
use crate::numeration::{Base, Budget};
use crate::proof::{Formula, Linear, Term};

#[derive(Clone, Debug)]
pub(crate) enum Symbolic {
    /// It does not depend on them.
    Known(Value),
    Number(Term),
    Truth(Formula),
    /// The digit string of a number.
    Digits(Term, Base),
    /// The one product of two forms.
    Product,
}

/// The one product of two forms in a statement, as far as the translation has met it.
pub(crate) struct Product {
    pub(crate) factors: [Linear; 2],
    /// The bases that it is measured in.
    pub(crate) bases: Vec<Base>,
    /// Whether a measure of it may do so, and is not only added in.
    pub(crate) decides_a_condition: bool,
}

impl Symbolic {
    pub(crate) fn term(&self) -> Result<Term> {
        match self {
            Self::Known(value @ (Value::Word(_) | Value::Number(_) | Value::Base(_))) => {
                let number = value
                    .number(&Budget::default())
                    .map_err(Problem::into_obstacle)?;
                Ok(Linear::constant(number.into_owned()).into())
            }
            Self::Number(term) => Ok(term.clone()),
            Self::Product => Err(Problem::undecided(
                "a product of variables is decided only with two factors, and by itself in len, in \
                 lambda, or against 0",
            )),
            Self::Known(Value::Truth(_)) | Self::Truth(_) => Err(Problem::undecided(
                "a condition stands where a number should",
            )),
            Self::Known(value) if !matches!(value, Value::Digits(_)) => Err(Problem::undecided(
                "only exact numbers can stand beside a variable",
            )),
            Self::Known(_) | Self::Digits(..) => Err(Problem::undecided(
                "digit strings are decided only through len and digitsum",
            )),
        }
    }

    pub(crate) fn formula(&self) -> Result<Formula> {
        match self {
            Self::Known(value) => Ok(Formula::Constant(
                value.truth().map_err(Problem::into_obstacle)?,
            )),
            Self::Truth(formula) => Ok(formula.clone()),
            _ => Err(Problem::undecided(
                "a number stands where a condition should",
            )),
        }
    }

    pub(super) fn is_truth(&self) -> bool {
        matches!(self, Self::Known(Value::Truth(_)) | Self::Truth(_))
    }
}
