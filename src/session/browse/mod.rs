//! Everything that the explorer draws about its cursor. The explorer asks, and computes no digits
//! itself.

pub(crate) mod known;
pub(crate) mod line;
pub(crate) mod plane;
pub(crate) mod rule;
mod runs;
pub(crate) mod scene;
pub(crate) mod window;
pub(crate) mod worth;
pub(crate) mod written;
