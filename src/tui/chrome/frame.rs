//! One whole frame.

use ratatui::Frame;

use super::{footer, header, help, script};
use crate::tui::canvas::Canvas;
use crate::tui::state::State;

pub(crate) fn draw_frame(state: &State, frame: &mut Frame) {
    let areas = state.areas();
    let canvas = &mut Canvas {
        buffer: frame.buffer_mut(),
        look: state.stage.look,
    };
    header::draw(canvas, &areas, state);
    state.views.current().draw(canvas, &areas, &state.stage);
    if let Some(player) = &state.player {
        script::draw(canvas, areas.side, player);
    }
    let cursor = footer::draw(canvas, &areas, state);
    if let Some(scroll) = state.help {
        help::draw(canvas, state.stage.screen, scroll);
    }
    if let Some(position) = cursor {
        frame.set_cursor_position(position);
    }
}
