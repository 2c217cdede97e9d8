//! The variables of one call, and where their values came from.

use super::program::{Depth, Node, UserCall};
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
        Self::at_depth(values, Depth::default())
    }

    /// For a call whose caller is not known.
    pub(super) fn at_depth(values: &'a [Value], depth: Depth) -> Self {
        Self {
            values,
            caller: None,
            depth,
        }
    }

    /// The frame of a call from this one, unless that is nested too deep.
    pub(super) fn enter(&'a self, call: &'a UserCall, values: &'a [Value]) -> Option<Self> {
        Some(Self {
            values,
            caller: Some((&call.arguments, self)),
            depth: self.depth.plus(call.depth)?,
        })
    }
}
