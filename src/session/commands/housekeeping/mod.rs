//! The commands about the session itself.

pub(crate) mod explore;
pub(crate) mod export;
pub(crate) mod help;
pub(crate) mod history;
pub(crate) mod replay;
pub(crate) mod save;
pub(crate) mod tour;
pub(crate) mod vars;
