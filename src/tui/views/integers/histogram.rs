//! The lengths in a window around the cursor: how many have each, or each one's along the line.

use num_bigint::BigInt;
use ratatui::layout::Rect;

use super::length::interval;
use crate::numeration::integer::decimal;
use crate::render::marks::bar;
use crate::render::style::{self, ACCENT, FAINT, PLAIN};
use crate::session::Signs;
use crate::session::browse::line::NumberLine;
use crate::session::browse::scene::Scene;
use crate::tui::canvas::Canvas;

/// The columns left of the length profile, for its scale.
const PROFILE_SCALE: u16 = 8;

pub(super) fn profile_columns(area: Rect) -> u16 {
    area.width.saturating_sub(PROFILE_SCALE + 3).max(1)
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, line: &NumberLine) {
    let what = if line.profile.is_empty() {
        "Lengths of"
    } else {
        "Length along"
    };
    let window = interval(
        &line.window,
        usize::from(area.width).saturating_sub(18),
        canvas.look,
    );
    let inner = canvas.pane(area, &format!("{what} {window}"));
    let own = scene
        .digits
        .as_ref()
        .ok()
        .map(|written| written.card.digits.length() as u64);
    if line.profile.is_empty() {
        counts(canvas, inner, line, own)
    } else {
        profile(canvas, inner, line, own)
    }
}

fn counts(canvas: &mut Canvas, inner: Rect, line: &NumberLine, own: Option<u64>) {
    let look = canvas.look;
    let own = own.map(|length| length.to_string());
    let missing = (line.missing != BigInt::ZERO).then(|| ("none".to_owned(), &line.missing, None));
    let bins: Vec<_> = missing
        .into_iter()
        .chain(
            line.bins
                .iter()
                .map(|bin| (bin.value.bare(), &bin.count, Some(bin.signs))),
        )
        .collect();
    let current = bins
        .iter()
        .position(|(label, _, signs)| own.as_ref().map_or(signs.is_none(), |own| own == label));
    let rows = usize::from(inner.height);
    let first = current
        .unwrap_or(0)
        .saturating_sub(rows / 2)
        .min(bins.len().saturating_sub(rows));
    let shown = &bins[first..bins.len().min(first + rows)];
    let Some(peak) = shown.iter().map(|(_, count, _)| *count).max() else {
        return;
    };
    let count_text = |count| look.fit(&decimal::abridged(count, 8), 15);
    let label_width = shown
        .iter()
        .map(|(label, _, _)| label.len())
        .max()
        .unwrap_or(0);
    let bar_width = usize::from(inner.width)
        .saturating_sub(label_width + look.measure(&count_text(peak)) + 9)
        .max(1);
    for (row, (label, count, signs)) in shown.iter().enumerate() {
        let is_current = current == Some(first + row);
        let pieces = [
            (
                format!(
                    "{} {} ",
                    if is_current { "▶" } else { " " },
                    look.right(label, label_width)
                ),
                if is_current { ACCENT.bold() } else { PLAIN },
            ),
            (
                bar(count, peak, bar_width),
                signs.map_or(FAINT, style::signs),
            ),
            (format!(" {}", count_text(count)), PLAIN),
            (
                if *signs == Some(Signs::Negative) {
                    " (−)"
                } else {
                    ""
                }
                .to_owned(),
                FAINT,
            ),
        ];
        canvas.write(inner, (0, row), pieces);
    }
    let last = (usize::from(inner.width).saturating_sub(1), rows - 1);
    canvas.write(inner, (last.0, 0), (first > 0).then_some(("▴", FAINT)));
    canvas.write(
        inner,
        last,
        (first + rows < bins.len()).then_some(("▾", FAINT)),
    );
}

fn profile(canvas: &mut Canvas, inner: Rect, line: &NumberLine, own: Option<u64>) {
    let look = canvas.look;
    let rows = usize::from(inner.height).saturating_sub(1);
    let scale = usize::from(PROFILE_SCALE);
    let lengths = || line.profile.iter().filter_map(|(length, _)| *length);
    let (Some(lowest), Some(highest), 1..) = (lengths().min(), lengths().max(), rows) else {
        return;
    };
    // The shortest length gets one row, and the others rise in proportion from there.
    let eighths =
        |length: u64| 8 + (8 * (rows - 1)) as u64 * (length - lowest) / (highest - lowest).max(1);
    for (column, (length, negative)) in line.profile.iter().enumerate() {
        let height = length.map_or(0, eighths) as usize;
        for row in 0..rows {
            let glyph = [" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"]
                [height.saturating_sub(8 * row).min(8)];
            let style = style::signs(if *negative {
                Signs::Negative
            } else {
                Signs::NonNegative
            });
            canvas.write(inner, (scale + column, rows - 1 - row), [(glyph, style)]);
        }
    }
    let labels = lengths()
        .collect::<std::collections::BTreeSet<_>>()
        .into_iter()
        .map(|length| (length, FAINT));
    for (length, style) in labels.chain(
        own.filter(|own| (lowest..=highest).contains(own))
            .map(|own| (own, ACCENT.bold())),
    ) {
        let label = look.right(&look.fit(&length.to_string(), scale - 1), scale - 1);
        canvas.write(
            inner,
            (0, rows - eighths(length).div_ceil(8) as usize),
            [(label, style)],
        );
    }
    let axis: String = line
        .profile
        .iter()
        .map(|(_, negative)| if *negative { '−' } else { '+' })
        .collect();
    canvas.write(inner, (scale, rows), [(axis, FAINT)]);
    canvas.write(
        inner,
        (scale + line.profile.len() / 2, rows),
        [("▲", ACCENT.bold())],
    );
}
