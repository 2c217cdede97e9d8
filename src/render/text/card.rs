//! The card of a value.

use crate::language::Result;
use crate::numeration::{Budget, Digits, Penney, symbol};
use crate::render::look::{base_title, counted};
use crate::render::marks::{block, length_formula};
use crate::render::page::{INDENT, Pen};
use crate::render::style::{self, FAINT, PLAIN, STRONG};
use crate::session::Card;

/// On a screen, longer numbers are shortened in the middle.
const LONGEST_ON_SCREEN: usize = 1200;
/// Of more bands of blocks than this, only the first and the last are shown.
const MOST_BANDS: usize = 4;

pub(super) fn card(pen: &mut Pen, card: &Card, budget: &Budget) -> Result<()> {
    let is_shortened = pen.look.screen.is_some() && card.digits.length() > LONGEST_ON_SCREEN;
    let room = pen.look.width().saturating_sub(INDENT + 3);
    let digits = |digits: &Digits| {
        if is_shortened {
            digits.abridged(room)
        } else {
            digits.to_string()
        }
    };
    let value = if is_shortened {
        card.value.abridged(room / 2)
    } else {
        card.value.to_string()
    };
    pen.line([
        (value, STRONG),
        (format!(" in base {}", base_title(&card.base)), PLAIN),
    ])?;
    let length = (card.digits.length().to_string(), STRONG);
    match card.decomposition(budget)?.zip(card.base.penney()) {
        Some((outer, penney)) => {
            pen.labelled(
                &format!("base −{}", outer.c),
                [(digits(&outer.digits), PLAIN)],
            )?;
            pen.labelled("p-digits", [(digits(&card.digits), STRONG)])?;
            blocks(pen, "blocks", penney, &outer.digits)?;
            pen.labelled("length", [(length_formula(&outer), PLAIN), length])?;
        }
        None => {
            pen.labelled("digits", [(digits(&card.digits), STRONG)])?;
            pen.labelled("length", [length])?;
        }
    }
    pen.labelled("digit sum", [(card.digits.sum().to_string(), PLAIN)])?;

    if is_shortened {
        pen.hanging(
            ("  ", PLAIN),
            "shortened in the middle; print digits(ans), export FILE and --format plain give every digit",
            FAINT,
        )?;
    }
    Ok(())
}

/// Each digit of base −c above its block, in bands as wide as the page.
pub(super) fn blocks(
    pen: &mut Pen,
    mut label: &str,
    penney: &Penney,
    outer: &Digits,
) -> Result<()> {
    let look = pen.look;
    let room = pen.look.width().saturating_sub(INDENT);
    let widest = (0..penney.c())
        .map(|digit| block(penney, digit, false, look).len())
        .max()
        .unwrap_or(1)
        .min(room - 1);
    let per_band = (room + 1) / (widest + 1);
    let bands = outer.length().div_ceil(per_band);
    let shown: Vec<_> = if bands > MOST_BANDS {
        vec![0, bands - 1]
    } else {
        (0..bands).collect()
    };
    for band in shown {
        if band > 0 && bands > MOST_BANDS {
            pen.labelled(
                "",
                [(
                    format!(
                        "… {} left out …",
                        counted(((bands - 2) * per_band) as u64, "block")
                    ),
                    FAINT,
                )],
            )?;
        }
        let mut above = Vec::new();
        let mut below = Vec::new();
        for (index, digit) in outer
            .iter()
            .enumerate()
            .skip(band * per_band)
            .take(per_band)
        {
            let style = if index == 0 {
                style::digit(digit).bold()
            } else {
                style::digit(digit)
            };
            let width = widest + usize::from(!above.is_empty());
            above.push((look.right(&symbol(digit, outer.is_spaced()), width), style));
            below.push((
                look.right(
                    &look.fit(&block(penney, digit, index == 0, look), widest),
                    width,
                ),
                style,
            ));
        }
        pen.labelled(std::mem::take(&mut label), above)?;
        pen.labelled("", below)?;
    }
    Ok(())
}
