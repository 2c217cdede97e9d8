//! Keys, clicks and pastes from the terminal.
//!
//! On Unix they come as bytes, which [`sequences`] cuts into events and [`unix`] waits for. A
//! Windows console gives whole events but marks no paste, so [`bursts`] tells pastes from typing.

#[cfg(any(not(unix), test))]
mod bursts;
#[cfg(unix)]
mod sequences;
#[cfg(unix)]
mod unix;

#[cfg(not(unix))]
pub(super) use bursts::Keyboard;
#[cfg(unix)]
pub(super) use unix::Keyboard;
