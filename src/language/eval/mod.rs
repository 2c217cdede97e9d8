//! Values, names, the compiler and the evaluators.

mod bases;
pub(crate) mod columns;
pub(crate) mod compile;
pub(crate) mod edges;
pub(crate) mod evaluate;
mod fold;
pub(crate) mod frame;
pub(crate) mod functions;
pub(crate) mod meaning;
pub(crate) mod notes;
pub(crate) mod program;
pub(crate) mod region;
pub(crate) mod scope;
#[cfg(test)]
mod tests;
pub(crate) mod values;
#[cfg(feature = "cli")]
pub(crate) mod words;
