//! The script that is played: the steps around the present one, and what its comments say.

use ratatui::layout::Rect;

use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::tui::canvas::Canvas;
use crate::tui::state::Player;

pub(crate) fn draw(canvas: &mut Canvas, area: Rect, player: &Player) {
    let steps = &player.script.steps;
    let done = player.before.len();
    let look = canvas.look;
    let inner = canvas.pane(
        area,
        &format!("{} · {done}/{}", player.script.name, steps.len()),
    );
    let width = usize::from(inner.width).saturating_sub(3);
    let rows = usize::from(inner.height);
    // Only the step that has just run shows its prose and its whole command.
    let lines_of = |index: usize| {
        let step = &steps[index];
        if index + 1 != done {
            let (mark, style) = if index == done {
                ("▶ ", STRONG)
            } else if index < done {
                ("✓ ", FAINT)
            } else {
                ("  ", FAINT)
            };
            return vec![(mark, look.fit(&step.line, width), style)];
        }
        let wrapped = |text: &str, width| look.wrap(&look.fit(text, 2000), width);
        let mut lines = Vec::new();
        for line in wrapped(&step.line, width) {
            let mark = if lines.is_empty() { "✓ " } else { "  " };
            lines.push((mark, line, ACCENT.bold()));
        }
        if !step.prose.is_empty() {
            let blank = ("", String::new(), PLAIN);
            lines.push(blank.clone());
            lines.extend(
                wrapped(&step.prose, width + 1)
                    .into_iter()
                    .map(|line| (" ", line, PLAIN)),
            );
            lines.push(blank);
        }
        lines
    };
    let present = done.saturating_sub(1);
    // The present step stands in the middle, or lower if the steps after it would leave rows empty.
    let spare = rows.saturating_sub(lines_of(present).len());
    let later = steps.len().saturating_sub(present + 1);
    let earlier = present.min((spare / 2).max(spare.saturating_sub(later)));
    for (row, (mark, text, style)) in (present - earlier..steps.len())
        .flat_map(lines_of)
        .take(rows)
        .enumerate()
    {
        canvas.write(inner, (0, row), [(mark, style), (&text, style)]);
    }
    if player.due.is_some() {
        canvas.caption(area, "playing", ACCENT);
    }
}
