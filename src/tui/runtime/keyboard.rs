//! Events from the terminal, read so that no unfinished escape sequence can block or swallow a key.

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use crossterm::event::Event;

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// The rest of a sequence or of a character comes within this time, or it is none.
const SEQUENCE_GAP: Duration = Duration::from_millis(40);
const PASTE_GAP: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Keyboard {
    bytes: VecDeque<u8>,
    arrived: Option<Instant>,
}

impl Keyboard {
    /// The next event, if there is one within `patience`. A signal ends the wait.
    pub(super) fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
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
                None => self.bytes.len(),
            };
            let sequence: Vec<_> = self.bytes.drain(..length).collect();
            if let Some(event) = decode(&sequence) {
                return Ok(Some(event));
            }
        }
    }

    /// False if nothing has come.
    fn read(&mut self, patience: Duration) -> io::Result<bool> {
        use rustix::event::{PollFd, PollFlags, poll};
        use rustix::io::Errno;
        let input = io::stdin();
        let timeout = patience.try_into().map_err(io::Error::other)?;
        let mut buffer = [0; 1 << 16];
        let count = match poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&timeout)) {
            Ok(0) => return Ok(false),
            ready => ready.and_then(|_| rustix::io::read(&input, &mut buffer)),
        };
        match count {
            Ok(0) => return Err(io::Error::other("it has been closed")),
            Ok(count) => self.bytes.extend(&buffer[..count]),
            Err(Errno::INTR | Errno::AGAIN) => return Ok(false),
            Err(error) => return Err(error.into()),
        }
        self.arrived = Some(Instant::now());
        Ok(true)
    }
}

/// The length of the first key, character or paste in `bytes`, if all of it is there.
fn sequence_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        // A terminal sends nothing in the middle of a paste, so its end is among the last bytes.
        _ if bytes.starts_with(PASTE_START) => {
            let from = bytes.len().saturating_sub(1 << 17);
            let end = bytes[from..]
                .windows(PASTE_END.len())
                .position(|window| window == PASTE_END)?;
            Some(from + end + PASTE_END.len())
        }
        // The function keys of the Linux console, and the mouse in its oldest form.
        [ESCAPE, b'[', b'[', b'A'..=b'E', ..] => Some(4),
        [ESCAPE, b'[', b'M', ..] => (bytes.len() >= 6).then_some(6),
        [ESCAPE, b'[' | b'O', rest @ ..] => {
            // A byte that cannot end a sequence breaks it off, and is a key of its own.
            let end = rest.iter().position(|byte| !(b' '..=b'?').contains(byte))?;
            Some(2 + end + usize::from((b'@'..=b'~').contains(&rest[end])))
        }
        [ESCAPE, b' '..=b'~' | 0x7f, ..] => Some(2),
        // The key Esc: a sequence comes in one piece.
        [ESCAPE, ..] => Some(1),
        [first, rest @ ..] => {
            let following = (first.leading_ones() as usize).saturating_sub(1).min(3);
            let found = rest
                .iter()
                .take(following)
                .take_while(|byte| byte.leading_ones() == 1)
                .count();
            (found == following || found < rest.len()).then_some(1 + found)
        }
        [] => None,
    }
}

fn decode(sequence: &[u8]) -> Option<Event> {
    if let Some(text) = sequence.strip_prefix(PASTE_START) {
        let text = text.strip_suffix(PASTE_END).unwrap_or(text);
        return Some(Event::Paste(String::from_utf8_lossy(text).into_owned()));
    }
    terminput_crossterm::to_crossterm(terminput::Event::parse_from(sequence).ok()??).ok()
}

#[cfg(test)]
#[test]
fn an_unfinished_sequence_leaves_the_next_key_alone() {
    let cases: [(&[u8], Option<usize>); 9] = [
        (b"\x1bO\x03", Some(2)),
        (b"\x1b[\x03", Some(2)),
        (b"\x1b[1;\x1b[A", Some(4)),
        (b"\x1b[Ej", Some(3)),
        (b"\x1b[<0;5;7Mq", Some(9)),
        (b"\x1b[1;", None),
        (b"\xc3", None),
        (b"\xc3q", Some(1)),
        (b"\x1b[200~a\x1b[201~q", Some(13)),
    ];
    for (bytes, length) in cases {
        assert_eq!(sequence_length(bytes), length, "{bytes:?}");
    }
}
