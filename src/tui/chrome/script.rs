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
        let wrapped = |text: &str, width, style| {
            look.wrap(&look.fit(text, 2000), width)
                .into_iter()
                .map(move |line| (line, style))
        };
        let prose = (!step.prose.is_empty())
            .then(|| wrapped(&step.prose, width + 1, PLAIN).chain([(String::new(), PLAIN)]));
        let command = wrapped(&step.line, width, ACCENT.bold())
            .enumerate()
            .map(|(row, (line, style))| (if row == 0 { "✓ " } else { "  " }, line, style));
        let prose: Vec<_> = prose
            .into_iter()
            .flatten()
            .map(|(line, style)| (" ", line, style))
            .collect();
        let gap = (!prose.is_empty()).then(|| ("", String::new(), PLAIN));
        command.chain(gap).chain(prose).collect()
    };
    let present = done.saturating_sub(1);
    let earlier = present.min(
        rows.saturating_sub(lines_of(present).len() + 1)
            .div_ceil(2)
            .max(rows.saturating_sub(lines_of(present).len() + steps.len() - present - 1)),
    );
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
