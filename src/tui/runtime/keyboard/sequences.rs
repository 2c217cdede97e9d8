//! The bytes that a terminal sends: where one key, click or paste ends, and what it means.

use crossterm::event::{Event, KeyModifiers};

const ESCAPE: u8 = 0x1b;
const CTRL_C: u8 = 0x03;
const CTRL_Z: u8 = 0x1a;
pub(super) const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";

/// The length of the first key, character or paste in `bytes`, if all of it is there.
pub(super) fn sequence_length(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [] | [ESCAPE] | [ESCAPE, ESCAPE] => None,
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
        [ESCAPE, b'[', b'['] => None,
        [ESCAPE, b'[', b'M', ..] => (bytes.len() >= 6).then_some(6),
        // rxvt ends a key with $ where Shift is held. In the standard, that byte ends nothing.
        [ESCAPE, b'[', b'0'..=b'9', b'$', ..] => Some(4),
        [ESCAPE, b'[', b'0'..=b'9', b'0'..=b'9', b'$', ..] => Some(5),
        [ESCAPE, b'[' | b'O', rest @ ..] => {
            // A byte that cannot end a sequence breaks it off, and is a key of its own.
            let end = rest.iter().position(|byte| !(b' '..=b'?').contains(byte))?;
            Some(2 + end + usize::from((b'@'..=b'~').contains(&rest[end])))
        }
        [ESCAPE, rest @ ..] if takes_alt(rest) => Some(1 + sequence_length(rest)?),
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
    }
}

/// Whether an escape in front of these bytes stands for Alt, and not for the key Esc.
fn takes_alt(bytes: &[u8]) -> bool {
    match bytes {
        // These two must work whatever came before.
        [CTRL_C | CTRL_Z, ..] => false,
        [ESCAPE, b'[', b'<' | b'M', ..] => false,
        [ESCAPE, b'[' | b'O', ..] => !bytes.starts_with(PASTE_START),
        [ESCAPE, ..] => false,
        _ => true,
    }
}

/// How much to take as one event of `bytes` whose end has not come in time.
pub(super) fn unfinished_length(bytes: &[u8]) -> usize {
    match bytes {
        [ESCAPE, ESCAPE, ..] => 1,
        _ => bytes.len(),
    }
}

/// The event for one whole sequence, unless it is unknown.
pub(super) fn decode(sequence: &[u8]) -> Option<Event> {
    if let Some(text) = sequence.strip_prefix(PASTE_START) {
        let text = text.strip_suffix(PASTE_END).unwrap_or(text);
        return Some(Event::Paste(String::from_utf8_lossy(text).into_owned()));
    }
    // rxvt has its own ways to say that Alt, Shift or Ctrl is held.
    let (plain, held) = match sequence {
        [ESCAPE, ESCAPE, ..] => (sequence[1..].to_vec(), KeyModifiers::ALT),
        [ESCAPE, b'[', arrow @ b'a'..=b'd'] => (arrow_key(*arrow), KeyModifiers::SHIFT),
        [ESCAPE, b'O', arrow @ b'a'..=b'd'] => (arrow_key(*arrow), KeyModifiers::CONTROL),
        [ESCAPE, b'[', number @ .., end @ (b'$' | b'^' | b'@')]
            if number.iter().all(u8::is_ascii_digit) =>
        {
            let held = match end {
                b'$' => KeyModifiers::SHIFT,
                b'^' => KeyModifiers::CONTROL,
                _ => KeyModifiers::SHIFT | KeyModifiers::CONTROL,
            };
            ([b"\x1b[", number, b"~"].concat(), held)
        }
        _ => {
            let event = terminput::Event::parse_from(sequence).ok()??;
            return terminput_crossterm::to_crossterm(event).ok();
        }
    };
    let mut key = decode(&plain)?.as_key_event()?;
    key.modifiers |= held;
    Some(Event::Key(key))
}

fn arrow_key(letter: u8) -> Vec<u8> {
    vec![ESCAPE, b'[', letter.to_ascii_uppercase()]
}

#[cfg(test)]
mod tests {
    use crossterm::event::{KeyCode, KeyEvent};

    use super::*;

    #[test]
    fn an_unfinished_sequence_leaves_the_next_key_alone() {
        let cases: [(&[u8], Option<usize>); 13] = [
            (b"\x1bO\x03", Some(2)),
            (b"\x1b[\x03", Some(2)),
            (b"\x1b\x03", Some(1)),
            (b"\x1b[1;\x1b[A", Some(4)),
            (b"\x1b[Ej", Some(3)),
            (b"\x1b[7$j", Some(4)),
            (b"\x1b[<0;5;7Mq", Some(9)),
            (b"\x1b[1;", None),
            (b"\xc3", None),
            (b"\xc3q", Some(1)),
            (b"\x1b[200~a\x1b[201~q", Some(13)),
            (b"\x1b\x1b[200~a\x1b[201~", Some(1)),
            (b"\x1b\x1bq", Some(1)),
        ];
        for (bytes, length) in cases {
            assert_eq!(sequence_length(bytes), length, "{bytes:?}");
        }
    }

    #[test]
    fn each_key_is_one_event_wherever_it_is_cut() {
        let cases = [
            ("\x1b[A", KeyCode::Up, KeyModifiers::NONE),
            ("\x1b[[A", KeyCode::F(1), KeyModifiers::NONE),
            ("\x1b[7~", KeyCode::Home, KeyModifiers::NONE),
            ("\x1b[7$", KeyCode::Home, KeyModifiers::SHIFT),
            ("\x1b[8^", KeyCode::End, KeyModifiers::CONTROL),
            ("\x1b[b", KeyCode::Down, KeyModifiers::SHIFT),
            ("\x1bOd", KeyCode::Left, KeyModifiers::CONTROL),
            ("\x1b\x1b[8~", KeyCode::End, KeyModifiers::ALT),
            ("\x1b\x1b[D", KeyCode::Left, KeyModifiers::ALT),
            ("\x1b\r", KeyCode::Enter, KeyModifiers::ALT),
            ("\x1bé", KeyCode::Char('é'), KeyModifiers::ALT),
        ];
        for (text, code, held) in cases {
            let bytes = text.as_bytes();
            for cut in 0..bytes.len() {
                assert_eq!(sequence_length(&bytes[..cut]), None, "{text:?} at {cut}");
            }
            assert_eq!(sequence_length(bytes), Some(bytes.len()), "{text:?}");
            assert_eq!(decode(bytes), Some(Event::Key(KeyEvent::new(code, held))));
        }
    }
}
