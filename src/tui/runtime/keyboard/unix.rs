//! Waiting for bytes, so that a sequence may come in pieces and an unfinished one blocks nothing.

use std::collections::VecDeque;
use std::io;
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use nix::errno::Errno;
use nix::sys::select::{FdSet, select};
use nix::sys::time::{TimeVal, TimeValLike};

use super::sequences::{PASTE_START, decode, sequence_length, unfinished_length};

/// The rest of a sequence or of a character comes within this time, or it is none. A network may
/// deliver the two parts separately, and the key Esc is the first byte of every sequence.
const SEQUENCE_GAP: Duration = Duration::from_millis(100);
const PASTE_GAP: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Keyboard {
    bytes: VecDeque<u8>,
    arrived: Option<Instant>,
}

impl Keyboard {
    /// The next event, if there is one within `patience`. A signal ends the wait.
    pub(crate) fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        let mut patience = Some(patience);
        loop {
            let bytes = self.bytes.make_contiguous();
            let gap = if bytes.starts_with(PASTE_START) {
                PASTE_GAP
            } else {
                SEQUENCE_GAP
            };
            let left = self.arrived.map_or(Duration::ZERO, |arrived| {
                gap.saturating_sub(arrived.elapsed())
            });
            let length = match sequence_length(bytes) {
                Some(length) => length,
                None if bytes.is_empty() => match patience.take() {
                    Some(patience) if self.read(patience)? => continue,
                    _ => return Ok(None),
                },
                None if self.read(left)? || !left.is_zero() => continue,
                None => unfinished_length(self.bytes.make_contiguous()),
            };
            let sequence: Vec<_> = self.bytes.drain(..length).collect();
            if let Some(event) = decode(&sequence) {
                return Ok(Some(event));
            }
        }
    }

    /// False if nothing has come.
    fn read(&mut self, patience: Duration) -> io::Result<bool> {
        let input = io::stdin();
        let microseconds = patience.as_micros().try_into().map_err(io::Error::other)?;
        let mut timeout = TimeVal::microseconds(microseconds);
        let mut ready = FdSet::new();
        ready.insert(input.as_fd());
        let mut buffer = [0; 1 << 16];
        // On macOS `poll` does not work on /dev/tty, and `select` does.
        let count = match select(None, &mut ready, None, None, &mut timeout) {
            Ok(0) => return Ok(false),
            ready => ready.and_then(|_| nix::unistd::read(&input, &mut buffer)),
        };
        match count {
            Ok(0) => return Err(io::Error::other("it has been closed")),
            Ok(count) => self.bytes.extend(&buffer[..count]),
            Err(Errno::EINTR | Errno::EAGAIN) => return Ok(false),
            Err(error) => return Err(error.into()),
        }
        self.arrived = Some(Instant::now());
        Ok(true)
    }
}
