//! The top line: the base, and the views.

use super::canvas::Canvas;
use crate::render::base_title;
use crate::render::style::{ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::tui::layout::Areas;
use crate::tui::state::{State, VIEWS};

pub(super) fn draw(canvas: &mut Canvas, areas: &Areas, state: &State) {
    let tabs = areas.tabs();
    let is_behind = state.query().is_some_and(|query| {
        state
            .scene
            .as_ref()
            .is_some_and(|scene| scene.query != query)
    });
    let lag = if is_behind { "  computing…" } else { "" };
    let room = tabs
        .first()
        .map_or(areas.header.width, |(_, tab)| tab.x - areas.header.x);
    let base = canvas.look.fit(
        &base_title(&state.base),
        usize::from(room).saturating_sub(16 + lag.len()),
    );
    canvas.write(
        areas.header,
        (0, 0),
        [
            (" penney", ACCENT.bold()),
            ("   base ", PLAIN),
            (&base, STRONG),
            (lag, NOTICE),
        ],
    );
    for ((view, tab), (_, name)) in tabs.into_iter().zip(VIEWS) {
        canvas.write(
            tab,
            (0, 0),
            [(
                format!(" {name} "),
                if view == state.view {
                    STRONG.invert()
                } else {
                    FAINT
                },
            )],
        );
    }
}
