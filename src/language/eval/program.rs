//! An expression with its names resolved, ready to be evaluated at many points.

use std::sync::{Arc, OnceLock};

use super::value::Value;
use crate::language::catalog::Builtin;
use crate::language::problem::Span;
use crate::language::syntax::tree::{Chain, Definition, Text, Unary};
use crate::numeration::Base;

#[derive(Debug)]
pub(crate) struct Program {
    /// The expressions that were compiled together.
    pub(crate) roots: Vec<Node>,
    /// The user's functions that they call, directly or not.
    pub(crate) functions: Vec<Function>,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) definition: Arc<Definition>,
    pub(crate) body: Node,
}

#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) operation: Operation,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Operation {
    Constant(Value),
    /// A parameter, or a variable of the domain.
    Local(usize),
    Invariant(Box<Invariant>),
    DigitString(Box<Literal>),
    Unary(Unary, Box<Node>),
    Power {
        base: Box<Node>,
        exponent: Box<Node>,
    },
    Chain(Box<Chain<Node>>),
    Builtin(Box<BuiltinCall>),
    Call(Box<UserCall>),
}

/// The same at every point, so it is worked out when first needed and then kept.
#[derive(Debug)]
pub(crate) struct Invariant {
    pub(crate) node: Node,
    pub(super) kept: OnceLock<Value>,
}

#[derive(Debug)]
pub(crate) struct Literal {
    pub(super) digits: Text,
    pub(crate) base: BaseArgument,
    /// Whether it stands for the digits themselves, and not for the number that they spell.
    pub(super) as_digits: bool,
}

#[derive(Debug)]
pub(crate) struct BuiltinCall {
    pub(crate) builtin: Builtin,
    pub(crate) arguments: Vec<Node>,
    pub(crate) base: BaseArgument,
}

#[derive(Debug)]
pub(crate) struct UserCall {
    /// The index in [`Program::functions`].
    pub(crate) function: usize,
    pub(crate) arguments: Vec<Node>,
}

#[derive(Debug)]
pub(crate) enum BaseArgument {
    /// None was written, so it is the current base.
    Implied(Base),
    Invariant(Node, OnceLock<Base>),
    Varying(Node),
}

impl BaseArgument {
    /// The base, if it takes no evaluation.
    #[inline]
    pub(super) fn known(&self) -> Option<&Base> {
        match self {
            Self::Implied(base) => Some(base),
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
