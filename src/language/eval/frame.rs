//! The variables of one call, and where their values came from.

use super::program::{Depth, Node, Operation, Program};
use super::values::value::Value;

#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub(super) values: &'a [Value],
    /// The arguments that gave the values, and the frame of the call. A point of a domain has none.
    pub(super) caller: Option<(&'a [Node], &'a Frame<'a>)>,
    pub(super) depth: Depth,
}

impl<'a> Frame<'a> {
    pub(super) fn of_point(values: &'a [Value]) -> Self {
        Self {
            values,
            caller: None,
            depth: Depth::default(),
        }
    }

    /// Whether `node`, which has a value, is a bare numeral, perhaps handed in or out of functions.
    pub(super) fn is_figures(&self, node: &Node, program: &Program) -> bool {
        match &node.operation {
            Operation::Figures(_) => true,
            Operation::Invariant(invariant) => self.is_figures(&invariant.node, program),
            Operation::Local(index) => self
                .caller
                .is_some_and(|(arguments, outer)| outer.is_figures(&arguments[*index], program)),
            Operation::Call(call) => self.depth.plus(call.depth).is_some_and(|depth| {
                let inner = Frame {
                    values: &[],
                    caller: Some((&call.arguments, self)),
                    depth,
                };
                inner.is_figures(&program.functions[call.function].body, program)
            }),
            _ => false,
        }
    }
}
