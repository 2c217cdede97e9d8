//! The commands that run over a domain.

pub(crate) mod check;
pub(crate) mod claims;
pub(crate) mod find;
pub(crate) mod hist;
pub(crate) mod sum;
pub(crate) mod table;
#[cfg(test)]
mod tests;
pub(crate) mod verify;
