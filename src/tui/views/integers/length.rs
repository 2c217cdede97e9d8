//! The length, with the numbers of d(ℓ−1)+λ filled in.

use ratatui::layout::Rect;

use crate::render::marks::{length_formula, length_in_figures, no_decomposition, not_canonical};
use crate::render::style::{ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::render::{Look, counted, typeset};
use crate::session::browse::known::Absence;
use crate::session::browse::scene::Scene;
use crate::session::browse::written::Written;
use crate::tui::canvas::Canvas;
use crate::tui::layout::take_rows;

/// `first … last`, shortened to `width`.
pub(crate) fn interval([first, last]: &[String; 2], width: usize, look: Look) -> String {
    let each = width.saturating_sub(look.measure(" … ")) / 2;
    format!(
        "{} … {}",
        look.fit(&typeset(first), each),
        look.fit(&typeset(last), each)
    )
}

/// The pane is taken off the top of `area`.
pub(crate) fn draw(canvas: &mut Canvas, area: &mut Rect, scene: &Scene) {
    let look = canvas.look;
    let width = usize::from(area.width).saturating_sub(4);
    let written = match &scene.digits {
        Ok(written) => written,
        Err(error) => {
            let inner = canvas.pane(take_rows(area, 3), "Length");
            canvas.paragraph(inner, 0, Absence::of(error).word(), FAINT);
            return;
        }
    };
    let mut remarks = Vec::new();
    if let Some(line) = scene.line() {
        remarks.extend(line.run.as_ref().map(|run| {
            (
                format!(
                    "same length: {}",
                    interval(run, width.saturating_sub(13), look)
                ),
                PLAIN,
            )
        }));
    }
    let others = written.card.writings[1..].iter().take(2);
    remarks.extend(others.map(|other| {
        (
            format!("or {}", other.abridged(width.saturating_sub(3))),
            PLAIN,
        )
    }));
    // Nobody looks for blocks in an integer base.
    let is_ordinary =
        written.card.base.is_integer() && not_canonical(written.card.writing()).is_none();
    if written.decomposition.is_none() && !is_ordinary {
        remarks.extend(
            look.wrap(&no_decomposition(&written.card), width)
                .into_iter()
                .take(3)
                .map(|line| (line, FAINT)),
        );
    }
    let (mut formula, length) = headline(written);
    if let Some(outer) = &written.decomposition
        && look.measure(&formula) + length.len() > width
    {
        formula = length_in_figures(outer);
    }
    let sum = match (&written.digit_sum, written.card.writings.len()) {
        (Some(sum), _) => format!("digit sum {sum}"),
        (None, 1) => String::new(),
        (None, count) => counted(count as u64, "expansion"),
    };
    let pane = take_rows(area, u16::try_from(remarks.len()).unwrap_or(0) + 3);
    let inner = canvas.pane(pane, "Length");
    let end = canvas.write(inner, (1, 0), [(&formula, PLAIN), (&length, ACCENT.bold())]);
    if end + sum.len() + 3 <= inner.width.into() {
        canvas.write_right(inner, (end, 0), &sum, PLAIN);
    } else {
        canvas.caption(pane, &sum, PLAIN);
    }
    for (row, remark) in remarks.into_iter().enumerate() {
        canvas.write(inner, (1, row + 1), [remark]);
    }
}

/// The value, its digits and its length on bare lines, for a screen with no room for panes.
pub(crate) fn summary(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let look = canvas.look;
    let width = usize::from(area.width);
    canvas.write(
        area,
        (0, 0),
        [(look.fit(&typeset(&scene.value), width), ACCENT.bold())],
    );
    match &scene.digits {
        Ok(written) => {
            let (formula, length) = headline(written);
            let outer = written
                .lanes
                .iter()
                .filter(|_| written.has_blocks())
                .map(|lane| (lane.digits.abridged(width), PLAIN));
            let lines = outer.chain([
                (written.card.writing().abridged(width), STRONG),
                (formula + &length, PLAIN),
            ]);
            for (row, (text, style)) in lines.enumerate() {
                canvas.write(area, (0, row + 1), [(look.fit(&text, width), style)]);
            }
        }
        Err(reason) => {
            canvas.paragraph(area, 1, &reason.to_string(), NOTICE);
        }
    }
}

/// The size of the digits: some words, and the number that they lead up to.
pub(crate) fn headline(written: &Written) -> (String, String) {
    match (written.length(), written.card.writing().period()) {
        (Some(length), _) => (
            written
                .decomposition
                .as_ref()
                .map_or("length ".to_owned(), length_formula),
            length.to_string(),
        ),
        (None, 0) => ("no length".to_owned(), String::new()),
        (None, period) => ("endless, with period ".to_owned(), period.to_string()),
    }
}
