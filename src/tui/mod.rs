//! The explorer. A key becomes an action, `update` applies it to the state, and the views draw
//! that.

mod action;
mod canvas;
mod chrome;
mod keys;
mod layout;
mod player;
mod prompt;
mod runtime;
mod stage;
mod state;
#[cfg(test)]
mod tests;
mod update;
mod views;

pub(crate) use keys::table::key_help;
pub(crate) use runtime::explorer::run;
pub(crate) use runtime::screen::leave_full_screen;
