//! The keys, over whatever view is open.

use ratatui::layout::{Constraint, Rect};

use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::render::{Line, Look, term_and_meaning};
use crate::tui::canvas::Canvas;
use crate::tui::keys::table::key_help;

const WIDTH: u16 = 76;
/// The columns of the keys, with the space on both sides.
const KEYS: usize = 20;

fn width(screen: Rect) -> u16 {
    // A narrow margin would only show scraps of the view.
    if screen.width < WIDTH + 20 {
        screen.width
    } else {
        WIDTH
    }
}

/// The page, with each meaning wrapped to the screen.
fn lines(screen: Rect, look: Look) -> Vec<Line> {
    let room = usize::from(width(screen)).saturating_sub(KEYS + 3);
    let mut lines = Vec::new();
    for line in key_help().lines() {
        let Some((keys, meaning)) = term_and_meaning(line) else {
            lines.push(vec![(format!(" {line}"), STRONG)]);
            continue;
        };
        let mut keys = format!("  {keys}");
        for part in look.wrap(meaning, room) {
            lines.push(vec![
                (look.left(&std::mem::take(&mut keys), KEYS), ACCENT),
                (part, PLAIN),
            ]);
        }
    }
    lines
}

fn height(lines: &[Line]) -> u16 {
    u16::try_from(lines.len() + 2).unwrap_or(u16::MAX)
}

/// The lines that do not fit on this screen.
pub(crate) fn overflow(screen: Rect, look: Look) -> u16 {
    height(&lines(screen, look)).saturating_sub(screen.height)
}

pub(crate) fn draw(canvas: &mut Canvas, screen: Rect, scroll: u16) {
    let lines = lines(screen, canvas.look);
    let overflow = height(&lines).saturating_sub(screen.height);
    let area = screen.centered(
        Constraint::Length(width(screen)),
        Constraint::Length(height(&lines)),
    );
    let inner = canvas.pane(area, "Keys");
    for (row, line) in lines
        .into_iter()
        .skip(scroll.min(overflow).into())
        .enumerate()
    {
        canvas.write(inner, (0, row), line);
    }
    let caption = match overflow.saturating_sub(scroll) {
        _ if overflow == 0 => ":help lists the commands; any key closes".to_owned(),
        0 => "↑ scrolls back; Esc closes".to_owned(),
        more => format!("↓ {more} more; Esc closes"),
    };
    canvas.caption(area, &caption, FAINT);
}
