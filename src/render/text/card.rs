//! The card of a value.

use crate::language::Result;
use crate::numeration::{Budget, Digits, Number, Penney, Writing};
use crate::render::look::{Look, base_title, counted};
use crate::render::marks::{block, block_width, length_formula, not_canonical, punctuation};
use crate::render::page::{INDENT, Pen};
use crate::render::style;
use crate::render::style::{FAINT, PLAIN, STRONG};
use crate::session::report::card::ConstantCard;
use crate::session::{Card, Component};

/// On a screen, longer numbers are shortened in the middle.
const LONGEST_ON_SCREEN: usize = 1200;
/// Of more bands of blocks than this, only the first and the last are shown.
pub(super) const MOST_BANDS: usize = 4;

/// How a card shows digits: whole, or on a screen by their ends if they are long.
#[derive(Clone, Copy)]
struct Shortening(Option<usize>);

impl Shortening {
    fn of(card: &Card, look: Look) -> Self {
        let digits: usize = card.writings.iter().map(Writing::length).sum();
        Self(
            (look.screen.is_some() && digits > LONGEST_ON_SCREEN)
                .then(|| look.width().saturating_sub(INDENT + 3)),
        )
    }

    fn digits(self, writing: &Writing) -> String {
        self.0
            .map_or_else(|| writing.to_string(), |room| writing.abridged(room))
    }

    fn value(self, value: &Number) -> String {
        self.0
            .map_or_else(|| value.to_string(), |room| value.abridged(room / 2))
    }

    fn value_of(self, card: &Card) -> String {
        self.0.map_or_else(
            || card.base.spell(&card.value),
            |room| card.abridged_value(room / 2),
        )
    }

    fn explain(self, pen: &mut Pen) -> Result<()> {
        let advice = "shortened in the middle; export FILE and --format plain give every digit";
        if self.0.is_some() {
            pen.hanging(("  ", PLAIN), advice, FAINT)
        } else {
            Ok(())
        }
    }
}

pub(super) fn card(pen: &mut Pen, card: &Card, budget: &Budget) -> Result<()> {
    let shortening = Shortening::of(card, pen.look);
    pen.line([
        (shortening.value_of(card), STRONG),
        (format!(" in base {}", base_title(&card.base)), PLAIN),
    ])?;
    match card.decomposition(budget)?.zip(card.base.penney()) {
        Some((outer, penney)) => {
            pen.labelled(
                &format!("base −{}", outer.c),
                [(shortening.digits(&outer.digits.clone().into()), PLAIN)],
            )?;
            pen.labelled("p-digits", [(shortening.digits(card.writing()), STRONG)])?;
            blocks(pen, "blocks", penney, &outer.digits)?;
            pen.labelled(
                "length",
                [
                    (length_formula(&outer), PLAIN),
                    (card.writing().length().to_string(), STRONG),
                ],
            )?;
        }
        None => without_formula(pen, card, shortening, budget)?,
    }
    if let Some(digits) = card.finite() {
        pen.labelled("digit sum", [(digits.total().to_string(), PLAIN)])?;
        if card.base.kind().is_some() {
            pen.labelled("weight", [(digits.weight().to_string(), PLAIN)])?;
        }
    }
    if let Some(remark) = not_canonical(card.writing()) {
        pen.hanging(("  ", PLAIN), remark, FAINT)?;
    }
    if let Some(reason) = card.why_endless(budget) {
        let value = card.value.brief();
        let remark = format!("{value} has no finite digits in this base: {reason}");
        pen.hanging(("  ", PLAIN), &remark, FAINT)?;
    }
    shortening.explain(pen)
}

/// The first digits of a constant, with an ellipsis after each part.
pub(super) fn constant(pen: &mut Pen, card: &ConstantCard) -> Result<()> {
    pen.line([
        (card.value.brief(), STRONG),
        (format!(" in base {}", base_title(&card.base)), PLAIN),
    ])?;
    let is_long = pen.look.screen.is_some() && card.writing.length() > LONGEST_ON_SCREEN;
    let mut text = String::new();
    for (before, digits, after) in card.writing.affixes() {
        let gap = if digits.is_spaced() { " " } else { "" };
        let digits = if is_long {
            digits.abridged(pen.look.width().saturating_sub(INDENT + 4))
        } else {
            digits.to_string()
        };
        text += &format!("{before}{digits}{gap}…{after}");
    }
    pen.labelled("digits", [(text, STRONG)])?;
    let remark = format!(
        "the first {} places, none rounded; approx(z, k, base) gives k places",
        ConstantCard::PLACES
    );
    pen.hanging(("  ", PLAIN), &remark, FAINT)
}

fn without_formula(
    pen: &mut Pen,
    card: &Card,
    shortening: Shortening,
    budget: &Budget,
) -> Result<()> {
    for (index, writing) in card.writings.iter().enumerate() {
        let (label, style) = if index == 0 {
            ("digits", STRONG)
        } else {
            ("or", PLAIN)
        };
        let piece = match writing.length() {
            0 => ("none: 0 is the empty string".to_owned(), FAINT),
            _ => (shortening.digits(writing), style),
        };
        pen.labelled(label, [piece])?;
    }
    let components = card.components(budget)?;
    if let Some(penney) = card.base.penney() {
        for Component { name, value, outer } in &components {
            let digits = shortening.digits(&outer.clone().into());
            if name.is_empty() {
                pen.labelled(&format!("base −{}", penney.c()), [(digits, PLAIN)])?;
            } else {
                pen.labelled(
                    name,
                    [(
                        format!(
                            "{} is {digits} in base −{}",
                            shortening.value(value),
                            penney.c()
                        ),
                        PLAIN,
                    )],
                )?;
            }
            blocks(pen, "blocks", penney, outer)?;
        }
    }
    if let [_, b] = &components[..] {
        let [i, turned] = card.turned(&b.value, budget)?;
        pen.labelled(
            "b·i",
            [
                (shortening.digits(&turned), PLAIN),
                (format!("  b times i, which is {i}"), FAINT),
            ],
        )?;
        pen.labelled("a + b·i", [(shortening.digits(card.writing()), STRONG)])?;
    }
    if let period @ 1.. = card.writing().period() {
        return pen.labelled("period", [(period.to_string(), STRONG)]);
    }
    let Some(digits) = card.finite() else {
        return Ok(());
    };
    let remark = (!components.is_empty()).then(|| {
        (
            "  counted: Theorem 1's formula is for integers".to_owned(),
            FAINT,
        )
    });
    pen.labelled(
        "length",
        [(digits.length().to_string(), STRONG)]
            .into_iter()
            .chain(remark),
    )
}

pub(super) fn expansions(pen: &mut Pen, card: &Card) -> Result<()> {
    let shortening = Shortening::of(card, pen.look);
    pen.say("digits", STRONG)?;
    for writing in card.writings.iter() {
        pen.say(shortening.digits(writing), PLAIN)?;
    }
    shortening.explain(pen)
}

/// Each digit of base −c above its block, in bands as wide as the page.
pub(super) fn blocks(
    pen: &mut Pen,
    mut label: &str,
    penney: &Penney,
    outer: &Digits,
) -> Result<()> {
    let look = pen.look;
    // The point and the brackets take up to three columns more.
    let room = look
        .width()
        .saturating_sub(INDENT + if outer.fraction_length() > 0 { 3 } else { 0 });
    let widest = block_width(penney, look).min(room - 1);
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
        let mut rows = [Vec::new(), Vec::new()];
        for index in (band * per_band..outer.length()).take(per_band) {
            let place = outer.length() - 1 - index;
            let digit = outer.at(place);
            let style = if index == 0 {
                style::digit(digit).bold()
            } else {
                style::digit(digit)
            };
            let (before, after) = punctuation(outer, place);
            let gap = if index == band * per_band { "" } else { " " };
            for (row, text) in rows
                .iter_mut()
                .zip([outer.symbol(digit), block(penney, digit, index == 0, look)])
            {
                let cell = look.right(&look.fit(&text, widest), widest);
                row.extend([
                    (format!("{gap}{before}"), STRONG),
                    (cell, style),
                    (after.to_owned(), STRONG),
                ]);
            }
        }
        for row in rows {
            pen.labelled(
                std::mem::take(&mut label),
                row.into_iter().filter(|(text, _)| !text.is_empty()),
            )?;
        }
    }
    Ok(())
}
