//! An expression with its names resolved, ready to be evaluated at many points.

use std::sync::{Arc, OnceLock};

use super::catalog::Builtin;
use super::problem::Span;
use super::syntax::{Chain, Definition, Text, Unary};
use super::value::Value;
use crate::numeration::Base;

#[derive(Debug)]
pub(crate) struct Program {
    /// The expressions that were compiled together.
    pub(super) roots: Vec<Node>,
    /// The user's functions that they call, directly or not.
    pub(super) functions: Vec<(Arc<Definition>, Node)>,
}

#[derive(Debug)]
pub(super) struct Node {
    pub(super) operation: Operation,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Operation {
    Constant(Value),
    /// A parameter, or a variable of the domain.
    Local(usize),
    /// The same at every point, so it is worked out when first needed and then kept.
    Invariant(Box<(Node, OnceLock<Value>)>),
    /// A digit string, as a value or, if the flag is set, as the digits themselves.
    DigitString(Box<(Text, BaseArgument, bool)>),
    Unary(Unary, Box<Node>),
    Power(Box<[Node; 2]>),
    Chain(Box<Chain<Node>>),
    Builtin(Box<BuiltinCall>),
    Call(usize, Box<[Node]>),
}

#[derive(Debug)]
pub(super) struct BuiltinCall {
    pub(super) builtin: Builtin,
    pub(super) arguments: Vec<Node>,
    pub(super) base: BaseArgument,
}

#[derive(Debug)]
pub(super) enum BaseArgument {
    /// None was written, so it is the current base.
    Implied(Base),
    /// `p`, which keeps the choice of root.
    Current(Base),
    Invariant(Node, OnceLock<Base>),
    Varying(Node),
}

impl BaseArgument {
    /// The base, if it takes no evaluation.
    #[inline]
    pub(super) fn known(&self) -> Option<&Base> {
        match self {
            Self::Implied(base) | Self::Current(base) => Some(base),
            Self::Invariant(_, base) => base.get(),
            Self::Varying(_) => None,
        }
    }
}

impl Program {
    /// Whether any of the expressions, compiled over some variables, depends on them.
    pub(crate) fn varies(&self) -> bool {
        self.roots.iter().any(|root| {
            !matches!(
                root.operation,
                Operation::Constant(_) | Operation::Invariant(_)
            )
        })
    }
}
