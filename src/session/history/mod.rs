//! What a session has done: its record in memory, and the history file that sessions share.

pub(crate) mod commands;
pub(crate) mod format;
pub(crate) mod journal;
pub(crate) mod logbook;
pub(crate) mod reading;
#[cfg(test)]
mod tests;
