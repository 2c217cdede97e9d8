//! From a compiled expression to a model: its variables, its measures and the tests on them.

pub(crate) mod linear;
pub(crate) mod measures;
pub(crate) mod model;
pub(crate) mod operations;
pub(crate) mod product;
pub(crate) mod symbolic;
pub(crate) mod term;
pub(crate) mod translator;
