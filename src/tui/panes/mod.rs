//! One file for each pane. They read the state and draw it.

mod canvas;
mod digits;
mod footer;
mod header;
mod help;
mod histogram;
mod length;
mod list;
mod output;
mod plane;
mod script;
mod strip;

use canvas::Canvas;
pub(super) use help::overflow as help_overflow;
use ratatui::Frame;
use ratatui::layout::Rect;
pub(super) use strip::Strip;

use super::layout::{Areas, take_rows};
use super::state::{State, View};
use crate::render::style::{ACCENT, FAINT};
use crate::session::browse::{Line, Scene, Surroundings};

pub(super) fn draw(state: &State, frame: &mut Frame) {
    let (areas, canvas) = (
        Areas::of(state),
        &mut Canvas {
            buffer: frame.buffer_mut(),
            look: state.look,
        },
    );
    header::draw(canvas, &areas, state);
    match (
        state.view,
        state
            .scene
            .as_ref()
            .map(|scene| (scene, &scene.surroundings)),
    ) {
        (View::Output, _) => output::draw(canvas, areas.main, state),
        (View::Plane, Some((scene, Surroundings::Plane(plane)))) => {
            plane::draw(canvas, &areas, scene, plane)
        }
        (View::Integers, Some((scene, Surroundings::Line(line)))) => {
            list::draw(canvas, areas.side, line);
            if areas.is_cramped() {
                length::summary(canvas, areas.main, scene);
            } else {
                let rest = digits_and_length(canvas, areas.main, state, scene, line);
                histogram::draw(canvas, rest, scene, line);
            }
        }
        _ => drop(canvas.paragraph(areas.main, 1, "computing…", FAINT)),
    }
    match &state.player {
        Some(player) => script::draw(canvas, areas.side, player),
        None if state.is_new && state.view == View::Integers && !areas.is_cramped() => {
            canvas.caption(
                areas.main,
                "new here? press j, ] or Tab, or type :tour",
                ACCENT,
            );
        }
        None => {}
    }
    let cursor = footer::draw(canvas, &areas, state);
    if let Some(scroll) = state.help {
        help::draw(canvas, state.screen, scroll);
    }
    if let Some(position) = cursor {
        frame.set_cursor_position(position);
    }
}

/// The upper three panes. Returns the area that they leave.
fn digits_and_length(
    canvas: &mut Canvas,
    mut area: Rect,
    state: &State,
    scene: &Scene,
    line: &Line,
) -> Rect {
    match (&scene.digits, Strip::of(state)) {
        (Ok(written), Some(strip)) => {
            digits::draw(canvas, &strip, written, line.before.as_deref());
            take_rows(&mut area, strip.panes[0].height + strip.panes[1].height);
        }
        (digits, _) => digits::draw_without(
            canvas,
            &mut area,
            &scene.query.base,
            digits.as_ref().err().map_or("", String::as_str),
        ),
    }
    length::draw(canvas, &mut area, scene);
    area
}
