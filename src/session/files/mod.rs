//! Files that the user names: reading scripts, and writing results.

pub(crate) mod draft;
pub(crate) mod names;
pub(crate) mod reader;
pub(crate) mod script;
pub(crate) mod write;
