//! Which quantifiers and sums a program has.

use crate::language::eval::program::Fold;
use crate::language::syntax::tree::Folding;
use crate::language::{Node, Operation, Program};

impl Fold {
    pub(super) fn is_existence(&self) -> bool {
        self.kind == Folding::Exists
    }
}

impl Program {
    /// Whether it has a quantifier or a sum, in a place where the translation would meet one.
    pub(crate) fn has_folds(&self) -> bool {
        self.has_fold(&|_| true)
    }

    pub(super) fn has_fold(&self, is_wanted: &dyn Fn(&Fold) -> bool) -> bool {
        let bodies = self.functions.iter().map(|function| &function.body);
        (self.roots.iter().chain(bodies)).any(|node| has_fold(node, is_wanted))
    }
}

fn has_fold(node: &Node, is_wanted: &dyn Fn(&Fold) -> bool) -> bool {
    let has = |node: &Node| has_fold(node, is_wanted);
    match &node.operation {
        Operation::Fold(fold) => is_wanted(fold) || has(&fold.body) || fold.filter.iter().any(has),
        Operation::Invariant(invariant) => has(&invariant.node),
        Operation::Unary(_, operand) => has(operand),
        Operation::Power { base, exponent } => has(base) || has(exponent),
        Operation::Chain(chain) => chain.operands().any(has),
        Operation::If(parts) => parts.iter().any(has),
        Operation::Builtin(call) => call.arguments.iter().any(has),
        Operation::Call(call) => call.arguments.iter().any(has),
        _ => false,
    }
}
