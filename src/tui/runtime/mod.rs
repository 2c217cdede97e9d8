//! What runs the explorer: its loop, the threads that work for it, and the terminal.

pub(crate) mod explorer;
pub(crate) mod jobs;
mod keyboard;
mod relay;
mod rule;
pub(crate) mod scenery;
pub(crate) mod screen;
