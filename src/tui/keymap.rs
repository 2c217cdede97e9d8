//! From terminal events to actions. `assets/help/keys.txt` describes these keys.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind,
};
use ratatui::layout::Position;
use tui_input::backend::crossterm::to_input_request;

use super::action::{Action, Direction, Edit, Play};
use super::state::State;

pub(super) fn action(event: &Event, state: &State) -> Option<Action> {
    match event {
        Event::Key(key) if key.kind != KeyEventKind::Release => {
            let control = key.modifiers == KeyModifiers::CONTROL;
            match key.code {
                KeyCode::Char('c') if control => Some(Action::Interrupt),
                KeyCode::Char('z') if control => Some(Action::Suspend),
                KeyCode::Esc => Some(Action::Back),
                _ if state.prompt.is_some() => editing(key).map(Action::Edit),
                _ => browsing(key, state),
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
        _ => Edit::Input(to_input_request(&Event::Key(*key))?),
    })
}

fn browsing(key: &KeyEvent, state: &State) -> Option<Action> {
    use KeyCode::{
        BackTab, Backspace, Char, Down, End, Enter, F, Home, Left, PageDown, PageUp, Right, Tab, Up,
    };
    // AltGr arrives as Control and Alt together, and is how many keyboards reach the square brackets.
    if key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT) {
        return (key.code == Char('d')).then_some(Action::Quit);
    }
    let arrow = if key.modifiers.contains(KeyModifiers::SHIFT) {
        Action::Page
    } else {
        Action::Arrow
    };
    let playing = state.player.is_some();
    Some(match key.code {
        Char('0') if state.count.is_none() => Action::Zero,
        Char(digit @ '0'..='9') => Action::Count(digit.to_digit(10)?),
        Down | Char('j' | 'J') => arrow(Direction::Down),
        Up | Char('k' | 'K') => arrow(Direction::Up),
        Left | Char('h' | 'H') => arrow(Direction::Left),
        Right | Char('l' | 'L') => arrow(Direction::Right),
        PageDown => Action::Page(Direction::Down),
        PageUp => Action::Page(Direction::Up),
        Home => Action::Home,
        End | Char('G') => Action::End,
        Char(']') => Action::OtherLength(1),
        Char('[') => Action::OtherLength(-1),
        Char('n') => Action::Negate,
        Char('u') => Action::Undo,
        Char('+' | '=') => Action::Zoom(1),
        Char('-' | '_') => Action::Zoom(-1),
        Char('m' | 'c') => Action::Mode,
        Tab => Action::View(1),
        BackTab => Action::View(-1),
        Char(letter @ ('y' | 'Y')) => Action::Copy {
            outer: letter == 'Y',
        },
        Char(':') => Action::OpenPrompt(""),
        Char('g') => Action::OpenPrompt("goto "),
        Char('b') => Action::OpenPrompt("base "),
        Char('?') | F(1) => Action::Help,
        Char('q') => Action::Quit,
        Char(' ') | Enter if playing => Action::Play(Play::Next),
        Backspace if playing => Action::Play(Play::Previous),
        Char('p') if playing => Action::Play(Play::Toggle),
        _ => return None,
    })
}
