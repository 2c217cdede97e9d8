//! `verify`: the claims of the paper.

pub(crate) mod claims;
pub(crate) mod native;
