//! From a compiled expression to a claim: the program is run on variables that have no values.
//!
//! What does not depend on them goes to the evaluator. For the rest, each operation is either
//! mirrored exactly or refused.

mod functions;
mod gaps;
mod operations;
mod quantifiers;
mod symbolic;
mod translator;
mod variable_base;
mod way;

pub(super) use gaps::Gap;
pub(super) use operations::reduced;
pub(super) use symbolic::{Product, Symbolic};
pub(super) use translator::{Locals, Parts, Translator};
pub(super) use way::Way;
