//! From terminal events to actions.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};
use ratatui::layout::Position;
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

use super::table::{Section, TABLE};
use crate::tui::action::{Action, Edit};

/// What the keys depend on.
#[derive(Clone, Copy)]
pub(crate) struct Mode {
    pub(crate) is_editing: bool,
    pub(crate) is_counting: bool,
    /// The last key was the 0 that goes to 0.
    pub(crate) is_after_zero: bool,
    pub(crate) is_playing: bool,
}

pub(crate) fn action(event: &Event, mode: Mode) -> Option<Action> {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => {
            let control = key.modifiers == KeyModifiers::CONTROL;
            match key.code {
                KeyCode::Char('c') if control => Some(Action::Interrupt),
                KeyCode::Char('z') if control => Some(Action::Suspend),
                KeyCode::Esc => Some(Action::Back),
                _ if mode.is_editing => editing(key).map(Action::Edit),
                _ => browsing(key, mode),
            }
        }
        Event::Paste(text) => Some(Action::Paste(text.clone())),
        Event::Mouse(mouse) => {
            let position = Position::new(mouse.column, mouse.row);
            match mouse.kind {
                MouseEventKind::Down(MouseButton::Left) => Some(Action::Click(position)),
                MouseEventKind::ScrollDown => Some(Action::Wheel(position, 1)),
                MouseEventKind::ScrollUp => Some(Action::Wheel(position, -1)),
                _ => None,
            }
        }
        _ => None,
    }
}

fn editing(key: &KeyEvent) -> Option<Edit> {
    Some(match (key.code, key.modifiers == KeyModifiers::CONTROL) {
        (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => Edit::Submit,
        (KeyCode::Tab, _) => Edit::Complete,
        (KeyCode::Up, _) | (KeyCode::Char('p'), true) => Edit::Older,
        (KeyCode::Down, _) | (KeyCode::Char('n'), true) => Edit::Newer,
        (KeyCode::Char('r'), true) => Edit::Search,
        _ => Edit::Input(line_editing(key)?),
    })
}

/// The keys of a shell's line editor, of which tui-input lacks some.
fn line_editing(key: &KeyEvent) -> Option<InputRequest> {
    Some(match (key.code, key.modifiers == KeyModifiers::ALT) {
        (KeyCode::Home, _) => InputRequest::GoToStart,
        (KeyCode::End, _) => InputRequest::GoToEnd,
        (KeyCode::Left | KeyCode::Char('b'), true) => InputRequest::GoToPrevWord,
        (KeyCode::Right | KeyCode::Char('f'), true) => InputRequest::GoToNextWord,
        (KeyCode::Char('d'), true) => InputRequest::DeleteNextWord,
        _ => to_input_request(&Event::Key(*key))?,
    })
}

fn browsing(key: &KeyEvent, mode: Mode) -> Option<Action> {
    // AltGr arrives as Control and Alt together, and is how many keyboards reach the square
    // brackets.
    if key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT) {
        return (key.code == KeyCode::Char('d')).then_some(Action::Quit);
    }
    if let Some(digit) = key.code.as_char().and_then(|c| c.to_digit(10))
        && (digit > 0 || mode.is_counting)
    {
        return Some(Action::Count(digit));
    }
    match key.code {
        KeyCode::Enter if mode.is_counting => return Some(Action::GoToCount),
        KeyCode::Enter if !mode.is_playing => return Some(Action::Enter),
        KeyCode::Char(sign @ ('_' | '(')) if mode.is_counting => {
            return Some(Action::Continue(sign));
        }
        KeyCode::Char(sign @ ('b' | 'x')) if mode.is_after_zero => {
            return Some(Action::Continue(sign));
        }
        KeyCode::Char('.') => return Some(Action::Continue('.')),
        KeyCode::Char('(') => return Some(Action::OpenPrompt("(")),
        _ => {}
    }
    let active = TABLE
        .iter()
        .filter(|keys| mode.is_playing || keys.section != Section::Playing);
    let found = active
        .flat_map(|keys| keys.actions)
        .find(|(code, _)| *code == key.code);
    let Some((_, action)) = found else {
        // To drop it would turn `5%3` into 53.
        return key
            .code
            .as_char()
            .filter(|_| mode.is_counting)
            .map(Action::Continue);
    };
    Some(match action {
        Action::Arrow(direction) if key.modifiers.contains(KeyModifiers::SHIFT) => {
            Action::Page(*direction)
        }
        action => action.clone(),
    })
}
