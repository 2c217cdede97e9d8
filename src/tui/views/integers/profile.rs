//! The length of each integer along the line.

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use crate::render::style;
use crate::render::style::{ACCENT, FAINT};
use crate::session::Signs;
use crate::session::browse::known::Absence;
use crate::session::browse::window::Sample;
use crate::tui::canvas::Canvas;

/// The columns on the left, for the scale.
const SCALE: usize = 8;

pub(super) fn columns(area: Rect) -> usize {
    usize::from(area.width).saturating_sub(SCALE + 3).max(1)
}

pub(super) fn draw(canvas: &mut Canvas, inner: Rect, profile: &[Sample], own: Option<u64>) {
    let look = canvas.look;
    let rows = usize::from(inner.height).saturating_sub(1);
    let lengths: BTreeSet<_> = profile
        .iter()
        .filter_map(|sample| sample.length.ok())
        .collect();
    let (Some(&lowest), Some(&highest), 1..) = (lengths.first(), lengths.last(), rows) else {
        return;
    };
    // The shortest length gets one row, and the others rise in proportion from there.
    let eighths = |length: u64| {
        (8 + (8 * (rows - 1)) as u64 * (length - lowest) / (highest - lowest).max(1)) as usize
    };
    for (column, sample) in profile.iter().enumerate() {
        let height = sample.length.map_or(0, eighths);
        let style = style::signs(Signs::of(sample.is_negative));
        for row in 0..rows {
            let glyph = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"]
                [height.saturating_sub(8 * row).min(8)];
            canvas.write(inner, (SCALE + column, rows - 1 - row), [(glyph, style)]);
        }
    }
    let own = own
        .filter(|own| (lowest..=highest).contains(own))
        .map(|own| (own, ACCENT.bold()));
    for (length, style) in lengths.iter().map(|&length| (length, FAINT)).chain(own) {
        let label = look.right(&look.fit(&length.to_string(), SCALE - 1), SCALE - 1);
        canvas.write(
            inner,
            (0, rows - eighths(length).div_ceil(8)),
            [(label, style)],
        );
    }
    let axis: String = profile
        .iter()
        .map(|sample| match sample.length {
            Err(Absence::Undecided | Absence::TooLong) => '?',
            _ if sample.is_negative => '−',
            _ => '+',
        })
        .collect();
    canvas.write(inner, (SCALE, rows), [(axis, FAINT)]);
    canvas.write(
        inner,
        (SCALE + profile.len() / 2, rows),
        [("▲", ACCENT.bold())],
    );
}
