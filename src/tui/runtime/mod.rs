//! What runs the explorer: its loop, the threads that work for it, and the terminal.

pub(crate) mod explorer;
pub(crate) mod jobs;
#[cfg(unix)]
mod keyboard;
mod relay;
pub(crate) mod scenery;
pub(crate) mod screen;

/// Elsewhere keys do not come as escape sequences.
#[cfg(not(unix))]
mod keyboard {
    use crossterm::event::{Event, poll, read};

    #[derive(Default)]
    pub(super) struct Keyboard;

    impl Keyboard {
        pub(super) fn next(
            &mut self,
            patience: std::time::Duration,
        ) -> std::io::Result<Option<Event>> {
            poll(patience)?.then(read).transpose()
        }
    }
}
