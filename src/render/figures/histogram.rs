//! A histogram as a bar chart.

use num_bigint::BigInt;
use num_traits::Zero;

use super::figure::{FRAME, Figure, ticks};
use super::shape::{Anchor, Area, Colour, Lettering};
use crate::language::{Problem, Result, Value};
use crate::numeration::Budget;
use crate::numeration::integer::{decimal, power};
use crate::render::look::{Look, base_title, typeset};
use crate::render::marks::{count_text, ratio};
use crate::session::{Histogram, Signs};

const MOST_BARS: usize = 10_000;
/// Up to this many slots, each bar has its own label and its count.
const LABELLED: f64 = 32.0;

struct Share {
    value: Value,
    /// Of the largest count.
    share: f64,
    count: String,
    signs: Signs,
}

fn colour(signs: Signs) -> (Colour, &'static str) {
    match signs {
        Signs::NonNegative => (Colour(0x274690), "n ≥ 0"),
        Signs::Negative => (Colour(0xf2b134), "n < 0"),
        Signs::Mixed => (Colour(0x16837a), "any sign"),
    }
}

/// Only a number is typeset. In a digit string, `-` and `^` may be symbols of digits.
fn label(value: &Value) -> String {
    let text = Look::FILE.fit(&value.brief(), 11);
    match value {
        Value::Word(_) | Value::Number(_) => typeset(&text),
        _ => text,
    }
}

pub(super) fn histogram(histogram: &Histogram, budget: &Budget) -> Result<Figure> {
    if histogram.peak.is_zero() {
        return Err(Problem::new(
            "there are no bars to draw, since the domain has no point",
        ));
    }
    let mut bins = Vec::new();
    for bin in histogram.bins() {
        budget.check()?;
        if bins.len() == MOST_BARS {
            return Err(
                Problem::new("too many bars for a picture: the limit is 10,000")
                    .hint("export them as .csv"),
            );
        }
        bins.push(Share {
            share: ratio(&bin.count, &histogram.peak),
            count: count_text(&bin.count, 7),
            value: bin.value,
            signs: bin.signs,
        });
    }
    // Integers stand on a true scale, so that gaps show. Other values stand side by side.
    let words: Option<Vec<_>> = bins
        .iter()
        .map(|bin| {
            if let Value::Word(word @ -1_000_000_000..1_000_000_000) = bin.value {
                Some(word as f64)
            } else {
                None
            }
        })
        .collect();
    let positions = words
        .clone()
        .unwrap_or_else(|| (0..bins.len()).map(|index| index as f64).collect());
    let first = positions[0];
    let last = positions[positions.len() - 1];
    let slots = last - first + 1.0;
    let slot = FRAME.width / (slots + 1.0);
    let x = |position: f64| FRAME.left + (position - first + 1.0) * slot;
    let y = |share: f64| FRAME.top + FRAME.height * (1.0 - 0.95 * share);

    let name = histogram.key.as_deref().unwrap_or("length");
    let subject = histogram.key.as_deref().unwrap_or("Lengths");
    let mut figure = Figure::new(&format!(
        "{subject} over {} in base {}",
        histogram.domain,
        base_title(&histogram.base)
    ));
    // Large counts are given in units of a power of ten.
    let exponent = Some(decimal::length(&histogram.peak) - 1)
        .filter(|&exponent| exponent > 4)
        .map_or(0, |exponent| exponent - 1);
    let peak = 1.0 / ratio(&power(&BigInt::from(10), exponent as u64), &histogram.peak);
    let up: Vec<_> = ticks(0.0, peak / 0.95)
        .map(|(count, label)| (y(count / peak), label))
        .collect();
    for (y, _) in up.iter() {
        figure.line((FRAME.left, *y), (FRAME.width, 0.0), Colour(0xe4e4e4));
    }
    for (
        Share {
            share,
            count,
            signs,
            ..
        },
        &position,
    ) in bins.iter().zip(&positions)
    {
        let width = (slot * 0.8).max(0.6);
        let height = (y(0.0) - y(*share)).max(1.0);
        figure.rectangle(
            Area {
                left: x(position) - width / 2.0,
                top: y(0.0) - height,
                width,
                height,
            },
            colour(*signs).0,
        );
        if slots <= LABELLED && count.len() as f64 * 6.5 < 1.2 * slot {
            figure.text(
                (x(position), y(0.0) - height - 5.0),
                Lettering::new(12.0, Anchor::Middle),
                count,
            );
        }
    }
    let across: Vec<_> = if words.is_some() && slots > LABELLED {
        ticks(first, last)
            .map(|(position, label)| (x(position), label))
            .collect()
    } else {
        let every = if words.is_some() {
            1
        } else {
            bins.len().div_ceil(8)
        };
        bins.iter()
            .zip(&positions)
            .step_by(every)
            .map(|(bin, &position)| (x(position), label(&bin.value)))
            .collect()
    };
    let unit = if exponent == 0 {
        "count".to_owned()
    } else {
        typeset(&format!("count, in units of 10^{exponent}"))
    };
    figure.axes(FRAME, [name, &unit], &across, &up);
    let present = [Signs::NonNegative, Signs::Negative, Signs::Mixed]
        .into_iter()
        .filter(|signs| bins.iter().any(|bin| bin.signs == *signs));
    figure.legend(
        FRAME,
        "points",
        &present
            .map(colour)
            .map(|(colour, name)| (colour, name.into()))
            .collect::<Vec<_>>(),
    );
    Ok(figure)
}
