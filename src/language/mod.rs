//! The language: a line of text becomes commands, and an expression becomes a value.
//!
//! Each of these imports only from those before it: `problem`, `catalog`, `syntax`, `eval`,
//! `doubts`, `claims`.

pub(crate) mod catalog;
pub(crate) mod claims;
pub(crate) mod doubts;
pub(crate) mod eval;
mod problem;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use eval::columns::evaluate::ColumnEvaluator;
pub(crate) use eval::columns::small::Small;
#[cfg(feature = "cli")]
pub(crate) use eval::compile::compile;
pub(crate) use eval::evaluate::{Evaluator, STACK_SIZE, Sides, base_of, value_of};
pub(crate) use eval::program::{
    BaseArgument, BuiltinCall, Depth, Function, Node, Operation, Program,
};
pub(crate) use eval::scope::{Binding, Scope};
pub(crate) use eval::values::value::Value;
#[cfg(feature = "cli")]
pub(crate) use eval::words::WordEvaluator;
pub(crate) use problem::{At, Cause, Problem, Result, Span, quote};
pub(crate) use syntax::token::is_name_part;
#[cfg(feature = "cli")]
pub(crate) use syntax::token::is_name_start;
pub(crate) use syntax::{parse, parse_expression};
