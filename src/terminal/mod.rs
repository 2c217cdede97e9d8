//! What the three front ends share: signals, threads for commands, and the standard streams.

mod console;
pub(crate) mod device;
pub(crate) mod signals;
mod worker;

pub(crate) use console::Console;
pub(crate) use worker::{spawn, spawn_or_run};
