//! Values, names, the compiler and the evaluators.

pub(crate) mod columns;
pub(crate) mod compile;
pub(crate) mod evaluate;
pub(crate) mod frame;
pub(crate) mod functions;
pub(crate) mod meaning;
pub(crate) mod program;
pub(crate) mod scope;
#[cfg(test)]
mod tests;
pub(crate) mod values;
pub(crate) mod words;
