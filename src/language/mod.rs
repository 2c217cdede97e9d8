//! The language: a line of text becomes commands, and an expression becomes a value.

mod builtins;
pub(crate) mod catalog;
mod compile;
mod evaluate;
pub(crate) mod line;
mod parser;
mod problem;
mod program;
mod scope;
pub(crate) mod syntax;
#[cfg(test)]
mod tests;
mod value;
mod words;

pub(crate) use compile::compile;
pub(crate) use evaluate::{Evaluator, STACK_SIZE, Sides, base_of, value_of};
pub(crate) use parser::{is_name_part, is_name_start, parse, parse_expression};
pub(crate) use problem::{At, Cause, Problem, Result, Span, quote};
pub(crate) use program::Program;
pub(crate) use scope::{Binding, Scope};
pub(crate) use value::Value;
pub(crate) use words::WordEvaluator;
