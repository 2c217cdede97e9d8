//! The lengths or the digit sums in a window around the cursor: how many values have each.

use num_bigint::BigInt;
use num_traits::Zero;
use ratatui::layout::Rect;

use super::length::interval;
use super::{profile, rule};
use crate::language::Value;
use crate::render::marks::{bar, count_text};
use crate::render::style::{ACCENT, FAINT, PLAIN};
use crate::render::{counted, style};
use crate::session::Signs;
use crate::session::browse::known::Absence;
use crate::session::browse::rule::Rule;
use crate::session::browse::window::{Survey, Window};
use crate::tui::canvas::Canvas;
use crate::tui::layout::take_rows;

/// A count of more digits than this is rounded.
const COUNT_WIDTH: usize = 7;

pub(super) fn draw(canvas: &mut Canvas, area: Rect, window: &Window, rule: Option<&Rule>) {
    let what = match window.counts {
        Survey::Profile(_) => "Length along",
        Survey::Counts { .. } if window.by_sums => "Digit sums of",
        Survey::Counts {
            sampled: Some(_), ..
        } => "Sampled lengths of",
        Survey::Counts { .. } => "Lengths of",
    };
    let ends = interval(
        &window.ends,
        usize::from(area.width).saturating_sub(what.len() + 6),
        canvas.look,
    );
    let mut inner = canvas.pane(area, &format!("{what} {ends}"));
    // A rule that is cut short would be false.
    if let Some(words) = rule.map(rule::in_words)
        && words.len() + 2 <= inner.width.into()
        && inner.height > 2
    {
        canvas.write(take_rows(&mut inner, 1), (1, 0), [(words, ACCENT)]);
    }

    match &window.counts {
        Survey::Profile(columns) => profile::draw(
            canvas,
            inner,
            columns,
            window.own.as_ref().and_then(|own| {
                if let Ok(Value::Word(length)) = own {
                    u64::try_from(*length).ok()
                } else {
                    None
                }
            }),
        ),
        Survey::Counts {
            bins,
            missing,
            undecided,
            has_more,
            sampled,
        } => {
            let mut bars: Vec<_> = bins
                .iter()
                .map(|bin| Bar {
                    label: bin.value.bare(),
                    count: &bin.count,
                    signs: Some(bin.signs),
                })
                .collect();
            for (absence, count) in [(Absence::Undecided, undecided), (Absence::None, missing)] {
                if !count.is_zero() {
                    let label = absence.word().to_owned();
                    bars.insert(
                        0,
                        Bar {
                            label,
                            count,
                            signs: None,
                        },
                    );
                }
            }
            let own = match &window.own {
                Some(Ok(value)) => value.bare(),
                Some(Err(absence)) => absence.word().to_owned(),
                None => String::new(),
            };
            let rows = usize::from(inner.height);
            // Most digit sums lie near the middle, and the last ones would show nothing.
            let tallest = (0..bars.len())
                .max_by_key(|&index| bars[index].count)
                .filter(|_| window.by_sums);
            let end = tallest.map_or(bars.len(), |tallest| {
                (tallest + rows / 2).max(rows).min(bars.len())
            });
            draw_bars(canvas, inner, &bars, end, &own, *has_more);
            if let Some(count) = sampled {
                canvas.caption(
                    area,
                    &format!("a sample of {}", counted(*count, "point")),
                    FAINT,
                );
            }
        }
    }
}

struct Bar<'a> {
    label: String,
    count: &'a BigInt,
    /// `None` for the values without digits.
    signs: Option<Signs>,
}

/// The bars up to `end`: for lengths the last, which are the ones that a wider window changes. The
/// cursor's own stays in view.
fn draw_bars(
    canvas: &mut Canvas,
    inner: Rect,
    bars: &[Bar],
    end: usize,
    own: &str,
    has_more: bool,
) {
    let look = canvas.look;
    let first = end.saturating_sub(inner.height.into());
    let mut shown: Vec<_> = bars[first..end].iter().map(Some).collect();
    if let Some(index) = bars
        .iter()
        .position(|bar| bar.label == own)
        .filter(|index| !(first..end).contains(index))
    {
        let mut slots: Vec<_> = shown.iter_mut().collect();
        if index >= end {
            slots.reverse();
        }
        // A mark for the gap is worth a row only if a bar is left beyond it.
        let taken = if slots.len() > 2 { 2 } else { 1 };
        for (slot, bar) in slots
            .into_iter()
            .zip([Some(&bars[index]), None])
            .take(taken)
        {
            *slot = bar;
        }
    }
    let Some(peak) = shown.iter().flatten().map(|bar| bar.count).max() else {
        return;
    };
    let widest = |text: fn(&Bar) -> String| {
        shown
            .iter()
            .flatten()
            .map(|bar| text(bar).len())
            .max()
            .unwrap_or(0)
    };
    let label_width = widest(|bar| bar.label.clone());
    let count_width = widest(|bar| count_text(bar.count, COUNT_WIDTH));
    let room = usize::from(inner.width)
        .saturating_sub(label_width + count_width + 9)
        .max(1);
    for (row, entry) in shown.iter().enumerate() {
        let Some(Bar {
            label,
            count,
            signs,
        }) = entry
        else {
            canvas.write(inner, (label_width + 1, row), [("⋮", FAINT)]);
            continue;
        };
        let (marker, style) = if label == own {
            ("▶", ACCENT.bold())
        } else {
            (" ", PLAIN)
        };
        let pieces = [
            (
                format!("{marker} {} ", look.right(label, label_width)),
                style,
            ),
            (bar(count, peak, room), signs.map_or(FAINT, style::signs)),
            (format!(" {}", count_text(count, COUNT_WIDTH)), PLAIN),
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
    let edge = usize::from(inner.width).saturating_sub(1);
    if first > 0 || has_more {
        canvas.write(inner, (edge, 0), [("▴", FAINT)]);
    }
    if end < bars.len() {
        canvas.write(inner, (edge, shown.len() - 1), [("▾", FAINT)]);
    }
}
