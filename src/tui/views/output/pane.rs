//! The results of commands.

use ratatui::layout::Rect;

use super::lines::Transcript;
use crate::render::style::{FAINT, STRONG};
use crate::tui::canvas::Canvas;

pub(crate) fn draw(canvas: &mut Canvas, area: Rect, output: &Transcript) {
    let inner = canvas.pane(area, "Output");
    if output.end() == 0 {
        canvas.paragraph(
            inner,
            1,
            "The results of commands come here. Press : and try steps 820, table 1..100, verify \
             or help.",
            FAINT,
        );
        return;
    }
    let width = usize::from(inner.width);
    let rows = usize::from(inner.height);
    let top = output.top(rows);
    for (row, line) in output.since(top).take(rows).enumerate() {
        let characters = || {
            line.iter()
                .flat_map(|(text, style)| text.chars().map(move |c| (c, *style)))
                .skip(output.left)
        };
        let shown: Vec<_> = characters().take(width).collect();
        let pieces = shown
            .chunk_by(|a, b| a.1 == b.1)
            .map(|run| (run.iter().map(|(c, _)| c).collect::<String>(), run[0].1));
        canvas.write(inner, (1, row), pieces);
        if shown.len() == width {
            canvas.write(area, (width + 1, row + 1), [("›", STRONG)]);
        }
    }
    if top > 0 || output.end() > rows {
        canvas.caption(
            area,
            &format!(
                "lines {}–{} of {}",
                top + 1,
                output.end().min(top + rows),
                output.end()
            ),
            FAINT,
        );
    }
}
