//! Cards, digit strings and calculations for LaTeX's math mode.

use std::io::Write;

use super::markup::{LINE, escape, math, pieces, stacked};
use super::tabular::Tabular;
use crate::language::{Result, Value};
use crate::numeration::{Base, Budget, Digits, Writing, shorten};
use crate::render::sheet::{Sheet, SheetRow};
use crate::session::{Calculation, Card, Column};

/// The places across one array.
const PLACES: usize = 20;

fn symbol(digits: &Digits, code: u32) -> String {
    match digits.symbol(code) {
        symbol if digits.is_spaced() => math(&symbol),
        symbol if symbol.chars().all(|c| c.is_ascii_alphanumeric()) => symbol,
        symbol => format!("\\mbox{{{}}}", escape(&symbol)),
    }
}

/// The lines of a writing, with a bar over each period.
fn lines(writing: &Writing) -> Vec<String> {
    let mut lines = vec![String::new()];
    let mut used = 0;
    for (before, digits, after) in writing.affixes() {
        let mut line = lines.pop().unwrap_or_default() + &before;
        for place in (0..digits.length()).rev() {
            let is_barred = place + 1 < digits.period();
            if used >= LINE {
                lines.push(std::mem::take(&mut line) + if is_barred { "}" } else { "" });
                used = 0;
            }
            if place + 1 == digits.period() || is_barred && used == 0 {
                line += "\\overline{";
            }
            let symbol = symbol(digits, digits.at(place));
            used += if digits.is_spaced() {
                symbol.len() + 1
            } else {
                1
            };
            line += &if symbol.contains(['-', '+']) && digits.is_spaced() {
                format!("{{{symbol}}}")
            } else {
                symbol
            };
            let gap = if digits.is_spaced() && place > 0 {
                "\\;"
            } else {
                ""
            };
            line += gap;
            if place > 0 && place == digits.fraction_length() {
                line += &format!(".{gap}");
            }
        }
        lines.push(
            line + if digits.period() > 0 { "}" } else { "" } + &after.replace('*', "\\cdot "),
        );
    }
    lines
}

/// `820 = (1303030)_{-4} = (…)_p`.
pub(crate) fn equation(card: &Card, budget: &Budget) -> Result<String> {
    let spelled = |writing: &Writing, base: &Base| {
        let subscript = match base.set() {
            _ if !base.is_integer() && !card.is_elsewhere => "p".to_owned(),
            None => format!("{{{}}}", math(&base.name())),
            Some(_) => format!(
                "{{{}\\mbox{{\\scriptsize{{}}{}}}}}",
                math(&base.plain_name()),
                escape(&shorten(&base.digits_clause(), 40, "…"))
            ),
        };
        let mut lines = lines(writing);
        lines[0].insert_str(0, "= (");
        let last = lines.len() - 1;
        lines[last] += &format!(")_{subscript}");
        lines
    };
    let mut parts = pieces(&card.value.to_string(), LINE, math);
    if let Some(penney) = card.base.penney() {
        let integer = card.decomposition(budget)?.map(|outer| outer.digits);
        let fraction = card
            .components(budget)?
            .into_iter()
            .find(|part| part.name.is_empty())
            .map(|part| part.outer);
        parts.extend(
            integer
                .or(fraction)
                .iter()
                .flat_map(|outer| spelled(&outer.clone().into(), penney.negabase())),
        );
    }
    parts.extend(
        card.writings
            .iter()
            .flat_map(|writing| spelled(writing, &card.base)),
    );
    Ok(stacked(&parts))
}

pub(crate) fn value(value: &Value) -> String {
    stacked(&match value {
        Value::Digits(spelling) => lines(&spelling.writing),
        Value::Base(base) if base.set().is_some() => {
            vec![format!("\\mbox{{{}}}", escape(&base.name()))]
        }
        _ => pieces(&value.bare(), LINE, math),
    })
}

pub(crate) fn expansions(card: &Card, out: &mut dyn Write) -> Result<()> {
    let mut tabular = Tabular::new(&[Column::new("digits", "digits")]);
    tabular.start(out)?;
    for writing in card.writings.iter() {
        tabular.lines(
            &[lines(writing)
                .iter()
                .map(|line| format!("${line}$"))
                .collect()],
            out,
        )?;
    }
    Ok(tabular.finish(out)?)
}

/// The sheet as an array, or as several, the highest places first.
pub(crate) fn calculation(calculation: &Calculation) -> String {
    let sheet = Sheet::new(calculation, 32);
    let places: Vec<_> = (0..sheet.places).rev().collect();
    let array = |band: &[usize]| {
        let mut array = format!("\\begin{{array}}{{r{}}}\n", "@{\\;}c".repeat(band.len()));
        for row in &sheet.rows {
            let cell = |&place: &usize| match (row, row.digit(place)) {
                (SheetRow::Carries, _) => sheet
                    .carry(place)
                    .map(|carry| format!("{{\\scriptscriptstyle {}}}", math(&carry.to_string())))
                    .unwrap_or_default(),
                (_, Some((digits, code))) => {
                    symbol(digits, code)
                        + if row.has_point(place) {
                            "\\rlap{.}"
                        } else {
                            ""
                        }
                }
                (_, None) => String::new(),
            };
            let cells = band.iter().map(cell).collect::<Vec<_>>().join(" & ");
            array += &match row {
                SheetRow::Rule => "\\hline\n".to_owned(),
                SheetRow::Gap(_) => "\\vdots \\\\\n".to_owned(),
                SheetRow::Digits { sign, .. } => {
                    format!("{} & {cells} \\\\\n", sign.replace('×', "\\times"))
                }
                SheetRow::Carries => format!(" & {cells} \\\\\n"),
            };
        }
        array + "\\end{array}"
    };
    let bands: Vec<_> = places.rchunks(PLACES).rev().map(array).collect();
    match &bands[..] {
        [only] => only.clone(),
        // One below another, the highest places first.
        _ => format!(
            "\\begin{{array}}{{r}}\n{}\n\\end{{array}}",
            bands.join(" \\\\[2ex]\n")
        ),
    }
}
