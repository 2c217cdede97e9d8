//! What surrounds a view: the header, the footer, the help and the script that is played.

pub(crate) mod footer;
pub(crate) mod frame;
pub(crate) mod header;
pub(crate) mod help;
pub(crate) mod script;
