//! The digits of base −c, and under each of them its block of p-digits.

use ratatui::layout::Rect;

use super::strip::Strip;
use crate::numeration::{Base, Digits, Neighbour, Penney};
use crate::render::marks::{block, punctuation};
use crate::render::style::{self, ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::render::typeset;
use crate::session::browse::written::{Lane, Written};
use crate::tui::canvas::Canvas;
use crate::tui::layout::take_rows;

const NO_OUTER: &str = "Base −c digits";

pub(super) fn draw(
    canvas: &mut Canvas,
    strip: &Strip,
    written: &Written,
    before: Option<&Neighbour>,
) {
    let card = &written.card;
    let penney = card.base.penney().filter(|_| written.has_blocks);
    // In an integer base each digit is its own block, so both panes show it.
    let outer_base = penney
        .map(Penney::negabase)
        .or(Some(&card.base).filter(|base| base.is_integer()));
    let size = match &written.lanes[..] {
        [only] if only.digits.period() > 0 => format!("period {}", only.digits.period()),
        [only] if only.name.is_empty() => format!("ℓ = {}", only.digits.length()),
        _ => "a+bi".to_owned(),
    };
    let title = outer_base.map_or(NO_OUTER.to_owned(), |base| {
        format!("Base {} digits · {size}", typeset(&base.plain_name()))
    });
    let upper = canvas.pane(strip.panes[0], &title);
    let title = match (written.length(), card.writing().period()) {
        (Some(length), _) => format!("p-digits · {length}"),
        (None, 0) => "p-digits".to_owned(),
        (None, period) => format!("p-digits · period {period}"),
    };
    let lower = canvas.pane(strip.panes[1], &title);
    if outer_base.is_none() {
        canvas.paragraph(upper, 0, "none: the digits below come from division", FAINT);
    }
    let panes = [outer_base.map(|_| (upper, None)), Some((lower, penney))];
    // Only a single string of digits can be compared with the one before.
    let before = before.filter(|_| {
        written.length().is_some()
            && written.lanes.len() == 1
            && (penney.is_none() || written.decomposition.is_some())
    });
    for (inner, penney) in panes.into_iter().flatten() {
        for (row, lane) in written.lanes.iter().enumerate() {
            let area = Rect {
                y: inner.y + row as u16,
                height: inner.height.saturating_sub(row as u16),
                ..inner
            };
            draw_lane(canvas, area, strip, lane, penney, before);
        }
        let last = (
            usize::from(inner.width).saturating_sub(1),
            strip.position(strip.places.start).1,
        );
        canvas.write(
            inner,
            (0, 0),
            (strip.places.end < strip.length).then_some(("‹", STRONG)),
        );
        canvas.write(
            inner,
            last,
            (strip.places.start > 0).then_some(("›", STRONG)),
        );
    }
    if penney.is_some() && written.lanes.len() > 1 {
        let sum = card
            .writing()
            .abridged(usize::from(lower.width).saturating_sub(12));
        canvas.write(
            lower,
            (1, 2),
            [("a+b·i = ".to_owned(), FAINT), (sum, STRONG)],
        );
    }
    if let Some(before) = before {
        mark_changes(
            canvas,
            strip.panes[usize::from(outer_base.is_none())],
            strip,
            &written.lanes[0].digits,
            before,
        );
    }
    if let Some(outer) = written
        .decomposition
        .as_ref()
        .filter(|_| strip.places.end == strip.length && lower.height == 1)
    {
        let column = strip.position(strip.length - 1).0;
        canvas.write(
            strip.panes[1],
            (column, 2),
            [(format!(" λ = {} ", outer.lambda), STRONG)],
        );
    }
    if let Some(remark) = remark(strip, written, outer_base.unwrap_or(&card.base)) {
        canvas.write_right(
            strip.panes[1],
            (canvas.look.measure(&title) + 4, 0),
            &format!(" {remark} "),
            PLAIN,
        );
    }
}

/// The digits of a lane, or with `penney` their blocks.
fn draw_lane(
    canvas: &mut Canvas,
    area: Rect,
    strip: &Strip,
    lane: &Lane,
    penney: Option<&Penney>,
    before: Option<&Neighbour>,
) {
    let look = canvas.look;
    let digits = &lane.digits;
    let gap = if lane.name.is_empty() { "" } else { " " };
    canvas.write(
        area,
        (1, 0),
        [
            (format!("{}{gap}", lane.name), ACCENT),
            (if lane.is_negative { "−" } else { "" }.to_owned(), STRONG),
        ],
    );
    for place in strip.places.clone() {
        let Some(own) = strip.place_in(digits, place) else {
            continue;
        };
        let digit = digits.at(own);
        let leads = own + 1 == digits.length();
        let mut style = style::digit(digit);
        if leads {
            style = style.bold();
        }
        if strip.selected == Some(place) {
            style = style.invert();
        }
        if before.is_some_and(|before| before.at(own) != digit) {
            style = style.underline();
        }
        let text = penney.map_or_else(
            || digits.symbol(digit),
            |penney| block(penney, digit, leads, look),
        );
        let text = look.right(&look.fit(&text, strip.width), strip.width);
        let significant = text.trim_start().trim_start_matches(look.dot());
        let padding = &text[..text.len() - significant.len()];
        let (open, close) = punctuation(digits, own);
        let (column, row) = strip.position(place);
        canvas.write(
            area,
            (column - open.len(), row),
            [
                (open, STRONG),
                (padding, FAINT),
                (significant, style),
                (close, STRONG),
            ],
        );
    }
}

/// Marks in the bottom border of `pane`, under the digits of its last row that the last step
/// changed.
fn mark_changes(
    canvas: &mut Canvas,
    pane: Rect,
    strip: &Strip,
    digits: &Digits,
    before: &Neighbour,
) {
    for place in strip
        .places
        .clone()
        .filter(|&place| before.at(place) != digits.at(place))
    {
        let (column, row) = strip.position(place);
        if row + 3 == usize::from(pane.height) {
            canvas.write(pane, (column + strip.width, row + 2), [("▴", NOTICE)]);
        }
    }
}

/// What the selected digit is worth, or else that not all digits are shown.
fn remark(strip: &Strip, written: &Written, base: &Base) -> Option<String> {
    let Some(place) = strip.selected else {
        let which = if strip.places.start == 0 {
            "the last "
        } else {
            ""
        };
        return (strip.capacity() < strip.length).then(|| {
            format!(
                "{which}{} of {}; ← and Home scroll",
                strip.capacity(),
                strip.length
            )
        });
    };
    let exponent = place as i64 - strip.fraction as i64;
    let radix = base
        .root_number()
        .map_or("X".to_owned(), |root| format!("({root})"));
    let power = if exponent < 0 {
        format!("/{radix}^{}", -exponent)
    } else {
        format!("·{radix}^{exponent}")
    };
    let digit = match &written.lanes[..] {
        [only] => only
            .digits
            .value_of(only.digits.at_power(exponent))
            .to_string(),
        _ => return Some(format!("place {exponent}")),
    };
    let digit = if digit[1..].contains(['+', '-']) {
        format!("({digit})")
    } else {
        digit
    };
    Some(typeset(&format!("place {exponent}: {digit}{power}")))
}

/// The two panes for a value without digits. They are taken off the top of `area`.
pub(crate) fn draw_without(canvas: &mut Canvas, area: &mut Rect, base: &Base, reason: &str) {
    let title = base.penney().map_or(NO_OUTER.to_owned(), |penney| {
        format!("Base −{} digits", penney.c())
    });
    let upper = canvas.pane(take_rows(area, 3), &title);
    canvas.paragraph(upper, 0, "none", FAINT);
    let rows = canvas
        .look
        .wrap(reason, usize::from(area.width).saturating_sub(4))
        .len()
        .min(6);
    let lower = canvas.pane(
        take_rows(area, u16::try_from(rows).unwrap_or(1) + 2),
        "p-digits",
    );
    canvas.paragraph(lower, 0, reason, NOTICE);
}
