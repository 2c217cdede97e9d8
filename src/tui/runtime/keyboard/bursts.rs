//! Pastes on a Windows console, which hands them over as if they had been typed.
//!
//! Taken as keys, a pasted `q` would quit and a line break would run what stands before it. But a
//! paste arrives all at once, and nobody types several different keys between two frames.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers};

/// Text that arrives at once is a paste if it has this many runs of equal characters. A key that is
/// held down makes one run, however long.
const LEAST_RUNS: usize = 4;
/// A long paste comes in parts, with pauses shorter than this.
const PASTE_GAP: Duration = Duration::from_millis(20);

#[derive(Default)]
pub(crate) struct Keyboard {
    waiting: VecDeque<Event>,
}

impl Keyboard {
    /// The next event, if there is one within `patience`.
    #[cfg(not(unix))]
    pub(crate) fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        use crossterm::event::{poll, read};
        self.next_from(patience, |wait| poll(wait)?.then(read).transpose())
    }

    fn next_from(
        &mut self,
        patience: Duration,
        mut read: impl FnMut(Duration) -> io::Result<Option<Event>>,
    ) -> io::Result<Option<Event>> {
        if !self.waiting.is_empty() {
            return Ok(self.waiting.pop_front());
        }
        let mut text = String::new();
        let mut runs = 0;
        let mut wait = patience;
        while let Some(event) = read(wait)? {
            if !event.is_key_release() {
                let Some(character) = typed(&event) else {
                    self.waiting.push_back(event);
                    break;
                };
                runs += usize::from(!text.ends_with(character));
                text.push(character);
                self.waiting.push_back(event);
            }
            wait = if runs < LEAST_RUNS {
                Duration::ZERO
            } else {
                PASTE_GAP
            };
        }
        if runs >= LEAST_RUNS {
            self.waiting.drain(..text.chars().count());
            return Ok(Some(Event::Paste(text)));
        }
        Ok(self.waiting.pop_front())
    }
}

/// The character that a pasted text would have in the place of this event.
fn typed(event: &Event) -> Option<char> {
    let key = event.as_key_event()?;
    // AltGr arrives as Control and Alt together.
    let is_shortcut =
        key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT);
    match key.code {
        KeyCode::Enter => Some('\n'),
        KeyCode::Tab => Some('\t'),
        KeyCode::Char(character) if !is_shortcut => Some(character),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::{KeyEvent, KeyEventKind};

    use super::*;

    fn key(character: char) -> KeyEvent {
        match character {
            '\n' => KeyCode::Enter.into(),
            '\x03' => KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL),
            _ => KeyCode::Char(character).into(),
        }
    }

    /// The events that come of `text`, when each of its keys is pressed and released at once.
    fn events(text: &str) -> Vec<Event> {
        let mut console = text.chars().map(key).flat_map(|press| {
            let kind = KeyEventKind::Release;
            [press, KeyEvent { kind, ..press }].map(Event::Key)
        });
        let mut keyboard = Keyboard::default();
        let next = || {
            keyboard
                .next_from(Duration::ZERO, |_| Ok(console.next()))
                .unwrap()
        };
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn a_burst_of_text_is_a_paste_and_a_held_key_is_not() {
        assert_eq!(
            events("sqrt(4)\nq\x03"),
            [Event::Paste("sqrt(4)\nq".into()), Event::Key(key('\x03'))]
        );
        for typing in ["q", "5j", "jjjjjjjjjjkkkkk"] {
            let keys: Vec<_> = typing.chars().map(key).map(Event::Key).collect();
            assert_eq!(events(typing), keys);
        }
    }
}
