//! The one table of keys. The key map, the footer and the help are all drawn from it.

pub(crate) mod events;
pub(crate) mod table;
