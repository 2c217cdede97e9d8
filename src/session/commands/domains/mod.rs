//! The commands that run over a domain.

pub(crate) mod bound;
pub(crate) mod check;
pub(crate) mod find;
pub(crate) mod hist;
pub(crate) mod prove;
pub(crate) mod sum;
pub(crate) mod table;
pub(crate) mod verify;
