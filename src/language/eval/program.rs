//! An expression with its names resolved, ready to be evaluated at many points.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use super::notes::Notes;
use super::values::value::Value;
use crate::language::catalog::Builtin;
use crate::language::problem::{Result, Span};
use crate::language::syntax::tree::{
    Chain, Definition, DigitChoice, Folding, Listing, Set, Text, Unary,
};
use crate::numeration::limits::MAX_DEPTH;
use crate::numeration::{AnyBase, Base, Budget};

#[derive(Debug)]
pub(crate) struct Program {
    /// The expressions that were compiled together.
    pub(crate) roots: Vec<Node>,
    /// The root that says at which points the others are wanted.
    pub(crate) filter: Option<usize>,
    /// The user's functions that they call, directly or not.
    pub(crate) functions: Vec<Function>,
    /// In a claim with a `ring` variable, the base whose ring its values lie in.
    pub(crate) ring: Option<Base>,
    pub(super) decider: Decider,
    pub(super) notes: Arc<Notes>,
}

/// Decides a quantifier in a call at this depth, whose variables have these values.
pub(crate) type Decider = fn(&Program, &Fold, &[Value], Depth, &Budget) -> Result<bool>;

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
    /// A bare numeral of two or more figures, which could be meant as digits.
    Figures(Value),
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
    /// `if(condition, then, otherwise)`.
    If(Box<[Node; 3]>),
    /// `value([…], base)`.
    DigitList {
        digits: Vec<Node>,
        base: Box<BaseArgument>,
    },
    DigitSet(Box<DigitChoice<Node>>),
    Builtin(Box<BuiltinCall>),
    Call(Box<UserCall>),
    Fold(Box<Fold>),
}

/// A quantifier, or a sum inside an expression.
#[derive(Debug)]
pub(crate) struct Fold {
    pub(crate) kind: Folding,
    /// Its variables are the locals from this one on, after those around it.
    pub(crate) first_local: usize,
    pub(crate) variables: Vec<BoundVariable>,
    pub(crate) filter: Option<Node>,
    pub(crate) body: Node,
    /// The base that `ring` and `edges` speak of.
    pub(crate) base: AnyBase,
    /// What the decider has worked out for one point, and can use at the next.
    pub(crate) kept: OnceLock<Box<dyn Any + Send + Sync>>,
}

#[derive(Debug)]
pub(crate) struct BoundVariable {
    pub(crate) name: String,
    /// It may use any earlier local. A reversed range is empty.
    pub(crate) set: Set<Node>,
    pub(crate) span: Span,
}

/// The same at every point, so it is worked out when first needed and then kept.
#[derive(Debug)]
pub(crate) struct Invariant {
    pub(crate) node: Node,
    /// The value, and how much deeper its evaluation went.
    pub(super) kept: OnceLock<(Value, Depth)>,
}

/// The most nodes under evaluation at once, which deep bodies in deep calls would otherwise
/// multiply.
const MAX_NODES: usize = 16 * MAX_DEPTH;

/// How deep the calls are nested. Every evaluator counts alike, so all refuse the same recursions.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Depth {
    pub(super) calls: usize,
    pub(super) nodes: usize,
}

impl Depth {
    /// `extra` deeper than this, unless that is past the limits.
    #[inline]
    pub(crate) fn plus(self, extra: Self) -> Option<Self> {
        let sum = Self {
            calls: self.calls + extra.calls,
            nodes: self.nodes + extra.nodes,
        };
        (sum.calls <= MAX_DEPTH && sum.nodes <= MAX_NODES).then_some(sum)
    }
}

impl Invariant {
    /// The value, if it is known and working it out again at this depth would succeed.
    #[inline]
    pub(super) fn kept_at(&self, depth: Depth) -> Option<&Value> {
        let (value, extra) = self.kept.get()?;
        depth.plus(*extra).map(|_| value)
    }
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
    /// Whether it stands where a base is named.
    pub(crate) as_base: bool,
}

#[derive(Debug)]
pub(crate) struct UserCall {
    /// The index in [`Program::functions`].
    pub(crate) function: usize,
    /// One call, and the nodes above it in its own expression.
    pub(crate) depth: Depth,
    pub(crate) arguments: Vec<Node>,
}

#[derive(Debug)]
pub(crate) enum BaseArgument {
    /// None was written, so it is the current base.
    Implied(AnyBase),
    Invariant(Node, OnceLock<AnyBase>),
    Varying(Node),
}

impl BaseArgument {
    pub(crate) fn uses(&self, is_wanted: &dyn Fn(usize) -> bool) -> bool {
        matches!(self, Self::Varying(node) if node.uses(is_wanted))
    }

    /// The base, if it takes no evaluation and is a number system, as the fast evaluators need.
    #[inline]
    pub(super) fn known(&self) -> Option<&Base> {
        match self {
            Self::Implied(base) => base.as_system(),
            Self::Invariant(_, base) => base.get()?.as_system(),
            Self::Varying(_) => None,
        }
    }
}

impl Node {
    /// Whether it names a variable for which `is_wanted` holds.
    pub(crate) fn uses(&self, is_wanted: &dyn Fn(usize) -> bool) -> bool {
        let any = |nodes: &[Self]| nodes.iter().any(|node| node.uses(is_wanted));
        match &self.operation {
            Operation::Constant(_) | Operation::Figures(_) | Operation::Invariant(_) => false,
            Operation::Local(index) => is_wanted(*index),
            Operation::DigitString(literal) => literal.base.uses(is_wanted),
            Operation::Unary(_, operand) => operand.uses(is_wanted),
            Operation::Power { base, exponent } => base.uses(is_wanted) || exponent.uses(is_wanted),
            Operation::Chain(chain) => chain.operands().any(|operand| operand.uses(is_wanted)),
            Operation::If(parts) => any(&**parts),
            Operation::DigitList { digits, base } => any(digits) || base.uses(is_wanted),
            Operation::DigitSet(choice) => {
                choice.base.uses(is_wanted)
                    || match &choice.digits {
                        Some(Listing::Range { first, last }) => {
                            first.uses(is_wanted) || last.uses(is_wanted)
                        }
                        Some(Listing::List(digits)) => any(digits),
                        None => false,
                    }
            }
            Operation::Builtin(call) => any(&call.arguments) || call.base.uses(is_wanted),
            Operation::Call(call) => any(&call.arguments),
            Operation::Fold(fold) => {
                let is_outer = |index| index < fold.first_local && is_wanted(index);
                let sets = fold.variables.iter().flat_map(|bound| bound.set.parts());
                sets.chain(&fold.filter)
                    .chain([&fold.body])
                    .any(|part| part.uses(&is_outer))
            }
        }
    }
}

#[cfg(feature = "cli")]
impl Program {
    /// Whether any of the expressions, compiled over some variables, depends on them.
    pub(crate) fn varies(&self) -> bool {
        self.roots.iter().any(|root| {
            !matches!(
                root.operation,
                Operation::Constant(_) | Operation::Figures(_) | Operation::Invariant(_)
            )
        })
    }
}
