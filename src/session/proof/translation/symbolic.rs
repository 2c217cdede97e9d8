//! What an expression stands for when its variables have no values.

use super::linear::Linear;
use super::term::Term;
use crate::language::{Problem, Result, Value};
use crate::numeration::{Base, Budget};
use crate::proof::formula::Formula;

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

impl Symbolic {
    pub(crate) fn term(&self) -> Result<Term> {
        match self {
            Self::Known(value @ (Value::Word(_) | Value::Number(_))) => {
                Ok(Linear::constant(value.number(&Budget::default())?.into_owned()).into())
            }
            Self::Number(term) => Ok(term.clone()),
            Self::Product => Err(Problem::new(
                "a product of variables is decided only with two factors, and by itself in len, in \
                 lambda, or against 0",
            )),
            Self::Known(Value::Truth(_)) | Self::Truth(_) => {
                Err(Problem::new("a condition stands where a number should"))
            }
            Self::Known(_) | Self::Digits(..) => Err(Problem::new(
                "digit strings are decided only through len and digitsum",
            )),
        }
    }

    pub(crate) fn formula(&self) -> Result<Formula> {
        match self {
            Self::Known(value) => Ok(Formula::Constant(value.truth()?)),
            Self::Truth(formula) => Ok(formula.clone()),
            _ => Err(Problem::new("a number stands where a condition should")),
        }
    }

    pub(crate) fn is_truth(&self) -> bool {
        matches!(self, Self::Known(Value::Truth(_)) | Self::Truth(_))
    }
}
