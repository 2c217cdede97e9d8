//! One whole frame.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::{footer, header, help, script};
use crate::tui::canvas::Canvas;
use crate::tui::state::State;

/// Returns where the terminal's cursor belongs, if anywhere.
pub(crate) fn draw_frame(state: &State, buffer: &mut Buffer) -> Option<Position> {
    let areas = state.areas();
    let canvas = &mut Canvas {
        buffer,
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
    cursor
}
