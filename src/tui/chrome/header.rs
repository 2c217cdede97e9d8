//! The top line: the base, and the views.

use crate::render::base_title;
use crate::render::style::{ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::tui::action::TABS;
use crate::tui::canvas::Canvas;
use crate::tui::layout::Areas;
use crate::tui::stage::Lag;
use crate::tui::state::State;

pub(crate) fn draw(canvas: &mut Canvas, areas: &Areas, state: &State) {
    let tabs = areas.tabs();
    let lag = match state.stage.lag {
        Some(Lag::Working(_)) => "  computing…",
        Some(Lag::Stopped) => "  stopped",
        None => "",
    };
    let room = tabs
        .first()
        .map_or(areas.header.width, |(_, tab)| tab.x - areas.header.x);
    let base = canvas.look.fit(
        &base_title(&state.stage.base),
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
    for ((view, tab), (_, name)) in tabs.into_iter().zip(TABS) {
        canvas.write(
            tab,
            (0, 0),
            [(
                format!(" {name} "),
                if view == state.views.tab {
                    STRONG.invert()
                } else {
                    FAINT
                },
            )],
        );
    }
}
