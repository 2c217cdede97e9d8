//! The keys, over whatever view is open.

use ratatui::layout::{Constraint, Rect};

use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::render::term_and_meaning;
use crate::tui::canvas::Canvas;
use crate::tui::keys::table::key_help;

const WIDTH: u16 = 72;

fn height() -> u16 {
    u16::try_from(key_help().lines().count()).unwrap_or(0) + 2
}

/// The lines that do not fit on this screen.
pub(crate) fn overflow(screen: Rect) -> u16 {
    height().saturating_sub(screen.height)
}

pub(crate) fn draw(canvas: &mut Canvas, screen: Rect, scroll: u16) {
    // A narrow margin would only show scraps of the view.
    let width = if screen.width < WIDTH + 20 {
        screen.width
    } else {
        WIDTH
    };
    let area = screen.centered(Constraint::Length(width), Constraint::Length(height()));
    let look = canvas.look;
    let inner = canvas.pane(area, "Keys");
    for (row, line) in key_help()
        .lines()
        .skip(scroll.min(overflow(screen)).into())
        .enumerate()
    {
        match term_and_meaning(line) {
            Some((keys, meaning)) => canvas.write(
                inner,
                (3, row),
                [(look.left(keys, 18), ACCENT), (meaning.to_owned(), PLAIN)],
            ),
            None => canvas.write(inner, (1, row), [(line, STRONG)]),
        };
    }
    canvas.caption(
        area,
        if overflow(screen) > 0 {
            "↓ scrolls; Esc closes"
        } else {
            ":help lists the commands; any key closes"
        },
        FAINT,
    );
}
