//! The prover's mathematics. It imports only `numeration`.

pub(crate) mod automata;
pub(crate) mod formula;
pub(crate) mod inequalities;
