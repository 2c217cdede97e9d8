//! LaTeX that needs no package.

pub(crate) mod equations;
pub(crate) mod glyphs;
pub(crate) mod markup;
pub(crate) mod tabular;
