//! The digits of base −c, and under each of them its block of p-digits.

use anstyle::Style;
use ratatui::layout::Rect;

use super::strip::Strip;
use crate::numeration::{Base, Digits, Neighbour, symbol};
use crate::render::marks::block;
use crate::render::style::{self, FAINT, NOTICE, PLAIN, STRONG};
use crate::render::{base_title, typeset};
use crate::session::browse::written::Written;
use crate::tui::canvas::Canvas;
use crate::tui::layout::take_rows;

const NO_OUTER: &str = "Base −c digits";

/// The digits that the strip's places count.
fn places_of(written: &Written) -> &Digits {
    written
        .decomposition
        .as_ref()
        .map_or(&written.card.digits, |outer| &outer.digits)
}

pub(crate) fn draw(
    canvas: &mut Canvas,
    strip: &Strip,
    written: &Written,
    before: Option<&Neighbour>,
) {
    let card = &written.card;
    let digits = places_of(written);
    let look = canvas.look;
    let lemma = written.decomposition.as_ref().zip(card.base.penney());
    // In an integer base each digit is its own block, so both panes show it.
    let outer_base = lemma
        .map(|(_, penney)| penney.negabase())
        .or(Some(&card.base).filter(|base| base.is_integer()));
    let title = outer_base.map_or(NO_OUTER.to_owned(), |base| {
        format!("Base {} digits · ℓ = {}", base_title(base), digits.length())
    });
    let upper = canvas.pane(strip.panes[0], &title);
    let lower = canvas.pane(
        strip.panes[1],
        &format!("p-digits · {}", card.digits.length()),
    );
    if outer_base.is_none() {
        canvas.paragraph(upper, 0, "none: the digits below come from division", FAINT);
    }
    for place in strip.places.clone() {
        let digit = digits.at(place);
        let (column, row) = strip.position(place);
        let leads = place + 1 == strip.length;
        let has_changed = before.is_some_and(|before| before.at(place) != digit);
        let when = |condition: bool, style: Style, change: fn(Style) -> Style| {
            if condition { change(style) } else { style }
        };
        let style = when(
            strip.selected == Some(place),
            when(leads, style::digit(digit), Style::bold),
            Style::invert,
        );
        let marked = when(has_changed, style, Style::underline);
        let text = symbol(digit, digits.is_spaced());
        let indent = column + strip.width.saturating_sub(text.len());
        let point = (place > 0 && place == digits.fraction_length()).then_some((".", STRONG));
        for pane in [outer_base.map(|_| upper), lemma.is_none().then_some(lower)]
            .into_iter()
            .flatten()
        {
            canvas.write(
                pane,
                (indent, row),
                [(text.as_str(), marked)].into_iter().chain(point),
            );
        }
        if let Some((_, penney)) = lemma {
            let text = look.right(
                &look.fit(&block(penney, digit, leads, look), strip.width),
                strip.width,
            );
            let (padding, significant) =
                text.split_at(text.find(|c: char| c.is_ascii_alphanumeric()).unwrap_or(0));
            canvas.write(
                lower,
                (column, row),
                [(padding, FAINT), (significant, marked)],
            );
        }
        if has_changed && row + 1 == usize::from(lower.height) {
            canvas.write(
                strip.panes[usize::from(outer_base.is_none())],
                (indent + 1, row + 2),
                [("▴", NOTICE)],
            );
        }
    }
    if let Some((outer, _)) =
        lemma.filter(|_| strip.places.end == strip.length && lower.height == 1)
    {
        canvas.write(
            strip.panes[1],
            (strip.position(strip.length - 1).0, 2),
            [(format!(" λ = {} ", outer.lambda), STRONG)],
        );
    }
    for inner in [Some(lower), outer_base.map(|_| upper)]
        .into_iter()
        .flatten()
    {
        let last = (
            usize::from(inner.width).saturating_sub(1),
            usize::from(inner.height).saturating_sub(1),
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
    let remark = match strip.selected {
        Some(place) => {
            let radix = outer_base
                .unwrap_or(&card.base)
                .root_number()
                .map_or("X".to_owned(), |root| format!("({root})"));
            let exponent = place as i128 - digits.fraction_length() as i128;
            let power = if exponent < 0 {
                format!("/{radix}^{}", -exponent)
            } else {
                format!("·{radix}^{exponent}")
            };
            typeset(&format!("place {exponent}: {}{power}", digits.at(place)))
        }
        None if strip.capacity() < strip.length => {
            format!(
                "the last {} of {}; ← and Home scroll",
                strip.capacity(),
                strip.length
            )
        }
        None => return,
    };
    canvas.write_right(
        strip.panes[1],
        (16 + card.digits.length().ilog10() as usize, 0),
        &format!(" {remark} "),
        PLAIN,
    );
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
