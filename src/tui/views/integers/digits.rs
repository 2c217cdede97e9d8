//! The two digit panes: the digits of base −c over their blocks of p-digits, or where there are
//! no blocks, the digits over what their places are worth.

use ratatui::layout::Rect;

use super::strip::Strip;
use super::worth;
use crate::numeration::{AnyBase, Digits, Error, Neighbour, Penney};
use crate::render::marks::{block, punctuation};
use crate::render::style::{self, ACCENT, FAINT, NOTICE, PLAIN, STRONG};
use crate::render::typeset;
use crate::session::browse::known::Absence;
use crate::session::browse::worth::as_power;
use crate::session::browse::written::{Lane, Written};
use crate::tui::canvas::Canvas;
use crate::tui::layout::{Areas, take_rows};

pub(super) fn draw(
    canvas: &mut Canvas,
    strip: &Strip,
    written: &Written,
    before: Option<&Neighbour>,
) {
    let card = &written.card;
    let penney = card.base.penney().filter(|_| written.has_blocks());
    // Only a single string of digits can be compared with the one before.
    let before = before.filter(|_| {
        written.length().is_some()
            && written.lanes.len() == 1
            && (penney.is_none() || written.decomposition.is_some())
    });
    let size = match (written.length(), card.writing().period()) {
        (Some(length), _) => format!(" · {length}"),
        (None, 0) => String::new(),
        (None, period) => format!(" · period {period}"),
    };
    let title = heading(&card.base) + &size;
    let pane = strip.panes[usize::from(penney.is_some())];
    let inner = canvas.pane(pane, &title);
    draw_lanes(canvas, inner, strip, written, penney, before);
    let lanes_base = penney.map_or(card.base.clone(), |penney| penney.negabase().clone().into());
    if let Some(remark) = remark(strip, written, &lanes_base) {
        let start = canvas.look.measure(&title) + 4;
        canvas.write_right(pane, (start, 0), &format!(" {remark} "), PLAIN);
    }
    if let Some(penney) = penney {
        draw_outer(canvas, strip, written, penney, before);
    }
    if let Some(table) = &strip.table {
        worth::draw(canvas, strip.panes[1], table, strip, written);
    }
    if let Some(before) = before {
        mark_changes(
            canvas,
            strip.panes[0],
            strip,
            &written.lanes[0].digits,
            before,
        );
    }
}

/// The paper's p-digits, unless the base is no polynomial.
fn heading(base: &AnyBase) -> String {
    match base.as_system() {
        Some(base) if base.is_integer() => format!("Base {} digits", typeset(&base.plain_name())),
        Some(_) => "p-digits".to_owned(),
        None => "Digits".to_owned(),
    }
}

fn outer_heading(penney: &Penney) -> String {
    format!("Base −{} digits", penney.c())
}

/// The digits of base −c, and what ties them to the blocks below.
fn draw_outer(
    canvas: &mut Canvas,
    strip: &Strip,
    written: &Written,
    penney: &Penney,
    before: Option<&Neighbour>,
) {
    let size = match &written.lanes[..] {
        [only] if only.digits.period() > 0 => format!("period {}", only.digits.period()),
        [only] if only.name.is_empty() => format!("ℓ = {}", only.digits.length()),
        _ => "a+bi".to_owned(),
    };
    let upper = canvas.pane(
        strip.panes[0],
        &format!("{} · {size}", outer_heading(penney)),
    );
    draw_lanes(canvas, upper, strip, written, None, before);
    let lower = Areas::inside(strip.panes[1]);
    if written.lanes.len() > 1 {
        let sum = written
            .card
            .writing()
            .abridged(usize::from(lower.width).saturating_sub(12));
        canvas.write(
            lower,
            (1, 2),
            [("a+b·i = ".to_owned(), FAINT), (sum, STRONG)],
        );
    }
    if let Some(outer) = &written.decomposition
        && strip.places.end == strip.length
        && lower.height == 1
    {
        let column = strip.position(strip.length - 1).0;
        canvas.write(
            strip.panes[1],
            (column, 2),
            [(format!(" λ = {} ", outer.lambda), STRONG)],
        );
    }
}

/// All lanes, with a mark on each side that has more places.
fn draw_lanes(
    canvas: &mut Canvas,
    inner: Rect,
    strip: &Strip,
    written: &Written,
    penney: Option<&Penney>,
    before: Option<&Neighbour>,
) {
    let mut area = inner;
    for lane in &written.lanes {
        draw_lane(canvas, area, strip, lane, penney, before);
        take_rows(&mut area, 1);
    }
    if strip.places.end < strip.length {
        canvas.write(inner, (0, 0), [("‹", STRONG)]);
    }
    if strip.places.start > 0 {
        let last = (
            usize::from(inner.width).saturating_sub(1),
            strip.position(strip.places.start).1,
        );
        canvas.write(inner, last, [("›", STRONG)]);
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
    canvas.write(area, (1, 0), [(lane.name, ACCENT)]);
    if digits.length() == 0 {
        canvas.write(area, (1, 0), [("0 is the empty string", FAINT)]);
    }
    if lane.is_negative {
        let first = strip
            .places
            .clone()
            .rfind(|&place| strip.place_in(digits, place).is_some());
        let (column, row) = strip.position(first.unwrap_or(strip.places.end - 1));
        canvas.write(area, (column - 1, row), [("−", STRONG)]);
    }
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
        if before.is_some_and(|before| has_changed(strip, digits, place, before)) {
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

/// A place that was not there before has changed, unless it is 0.
fn has_changed(strip: &Strip, digits: &Digits, place: usize, before: &Neighbour) -> bool {
    let Some(digit) = strip.place_in(digits, place).map(|own| digits.at(own)) else {
        return false;
    };
    match before.at_power(strip.exponent(place)) {
        Some(earlier) => earlier != digit,
        None => !digits.value_of(digit).is_zero(),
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
        .filter(|&place| has_changed(strip, digits, place, before))
    {
        let (column, row) = strip.position(place);
        if row + 3 == usize::from(pane.height) {
            canvas.write(pane, (column + strip.width, row + 2), [("▴", NOTICE)]);
        }
    }
}

/// What the selected digit is worth, or else that not all digits are shown.
fn remark(strip: &Strip, written: &Written, base: &AnyBase) -> Option<String> {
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
    let exponent = strip.exponent(place);
    Some(super::worth_table::typeset_power(
        &match &written.lanes[..] {
            [only] => format!(
                "place {exponent}: {}",
                as_power(base, &only.value_at(exponent), exponent)
            ),
            _ => format!("place {exponent}"),
        },
    ))
}

/// The two panes for a value without digits. They are taken off the top of `area`.
pub(crate) fn draw_without(canvas: &mut Canvas, area: &mut Rect, base: &AnyBase, error: &Error) {
    let reason = error.to_string();
    let word = Absence::of(error).word();
    let panes = match base.penney().filter(|_| !base.is_integer()) {
        Some(penney) => [
            (outer_heading(penney), word, FAINT),
            (heading(base), &reason, NOTICE),
        ],
        None => [
            (heading(base), &*reason, NOTICE),
            (worth::TITLE.to_owned(), "nothing to show", FAINT),
        ],
    };
    for (title, text, style) in panes {
        let lines = canvas
            .look
            .wrap(text, usize::from(area.width).saturating_sub(4));
        let inner = canvas.pane(take_rows(area, lines.len().min(6) as u16 + 2), &title);
        canvas.paragraph(inner, 0, text, style);
    }
}
