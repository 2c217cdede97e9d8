//! The explorer without a terminal: events go in, and the frame is compared.

mod commands;
mod keys;
mod screens;

use std::time::Duration;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use proptest::prelude::*;
use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier};

use crate::numeration::Base;
use crate::render::Look;
use crate::session::Session;
use crate::tui::chrome::frame::draw_frame;
use crate::tui::runtime::explorer::Explorer;
use crate::tui::state::State;
use crate::tui::update::Effect;

const COLOUR: Look = Look {
    colour: true,
    ..Look::FILE
};

impl Explorer {
    fn open(width: u16, height: u16, look: Look) -> Self {
        let mut explorer = Self::new(State::new(
            &Session::new(Base::default(), None),
            look,
            Vec::new(),
        ));
        explorer.send(Event::Resize(width, height));
        explorer
    }

    fn at(cursor: &str) -> Self {
        let mut explorer = Self::open(80, 24, COLOUR);
        explorer.keys(&format!("g{cursor}\n"));
        explorer
    }

    /// Applies the event, and waits for all that it sets off.
    fn send(&mut self, event: Event) -> Option<Effect> {
        let effect = self.handle(&event).unwrap();
        loop {
            self.settle(Duration::from_millis(50)).unwrap();
            let is_working = self.jobs.is_running() && !self.state.views.output.lines.is_full()
                || !self.state.queue.is_empty();
            if self.jobs.wants_quit || !is_working && !self.is_looking() {
                return effect;
            }
        }
    }

    /// Keys that are no characters are written as pictures of them.
    fn keys(&mut self, keys: &str) -> Option<Effect> {
        let event = |key| {
            let code = match key {
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '⎋' => KeyCode::Esc,
                '⌫' => KeyCode::Backspace,
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                '←' => KeyCode::Left,
                '→' => KeyCode::Right,
                '⇞' => KeyCode::PageUp,
                '⇟' => KeyCode::PageDown,
                '⇱' => KeyCode::Home,
                '⇲' => KeyCode::End,
                '©' | '®' => {
                    return KeyEvent::new(
                        KeyCode::Char(if key == '©' { 'c' } else { 'r' }),
                        KeyModifiers::CONTROL,
                    );
                }
                _ => KeyCode::Char(key),
            };
            KeyEvent::from(code)
        };
        keys.chars()
            .fold(None, |_, key| self.send(Event::Key(event(key))))
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) {
        self.send(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
    }

    fn frame(&self) -> Buffer {
        let mut buffer = Buffer::empty(self.state.stage.screen);
        draw_frame(&self.state, &mut buffer);
        buffer
    }

    fn text(&self) -> String {
        let frame = self.frame();
        let rows = frame.content.chunks(usize::from(frame.area.width).max(1));
        rows.map(|row| {
            row.iter()
                .map(|cell| cell.symbol())
                .collect::<String>()
                .trim_end()
                .to_owned()
                + "\n"
        })
        .collect()
    }

    fn cursor_after(&mut self, keys: &str) -> String {
        self.keys(keys);
        self.state.stage.cursor.to_string()
    }

    fn line_after(&mut self, keys: &str) -> String {
        self.keys(keys);
        self.state
            .prompt
            .as_ref()
            .map_or("closed".into(), |prompt| prompt.input.value().to_owned())
    }
}
