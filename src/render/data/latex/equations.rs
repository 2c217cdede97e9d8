//! Cards, digit strings and calculations for LaTeX's math mode.

use std::io::Write;

use super::markup::{LINE, escape, math, pieces, stacked};
use super::tabular::Tabular;
use crate::language::{Result, Value};
use crate::numeration::{AnyBase, Budget, Digits, Writing, shorten};
use crate::render::sheet::{Sheet, SheetRow};
use crate::session::report::card::ConstantCard;
use crate::session::{Calculation, Card, Column};

/// The places across one array.
const PLACES: usize = 20;

fn symbol(digits: &Digits, code: u32) -> String {
    match digits.symbol(code) {
        symbol if digits.is_spaced() => math(&symbol),
        symbol if symbol.chars().all(|c| c.is_ascii_digit()) => symbol,
        // In italics a letter would pass for a variable.
        symbol if symbol.chars().all(|c| c.is_ascii_alphabetic()) => {
            format!("\\mathrm{{{symbol}}}")
        }
        symbol => format!("\\mbox{{{}}}", escape(&symbol)),
    }
}

/// The lines of a writing, with a bar over each period and `tail` after the digits of each part.
fn lines_with(writing: &Writing, tail: &str) -> Vec<String> {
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
            line + if digits.period() > 0 { "}" } else { "" }
                + tail
                + &after.replace('*', "\\cdot "),
        );
    }
    lines.iter().map(|line| upright_runs(line)).collect()
}

fn lines(writing: &Writing) -> Vec<String> {
    lines_with(writing, "")
}

/// Joins upright letters that stand side by side.
fn upright_runs(line: &str) -> String {
    let mut pieces = line.split("\\mathrm{");
    let mut joined = pieces.next().unwrap_or_default().to_owned();
    let mut ends_upright = false;
    for piece in pieces {
        if ends_upright {
            joined.pop();
        } else {
            joined += "\\mathrm{";
        }
        joined += piece;
        // Nothing follows the letter and its closing brace.
        ends_upright = piece.len() == 2;
    }
    joined
}

/// A value that may have constants in it, in runs that fit a line.
fn formula(text: &str) -> Vec<String> {
    if !text.contains("sqrt") && !text.contains("pi") && !text.contains("phi") {
        return pieces(text, LINE, math);
    }
    // A run ends only before a sign, so that no name and no root is cut.
    let mut runs = vec![String::new()];
    for term in text.split_inclusive(['+', '-']) {
        let mut roots = term.split("sqrt(");
        let mut set = roots.next().unwrap_or_default().to_owned();
        for root in roots {
            set += &format!("\\sqrt{{{}", root.replacen(')', "}", 1));
        }
        let set = math(&set)
            .replace("phi", "\\varphi{}")
            .replace("pi", "\\pi{}");
        match runs.last_mut() {
            Some(run) if run.len() < LINE => *run += &set,
            _ => runs.push(set),
        }
    }
    runs
}

/// The name of a base that is no number system, with its word upright.
fn kind_name(base: &AnyBase) -> String {
    let name = base.plain_name();
    match name.split_once('(') {
        Some((word, rest))
            if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic()) =>
        {
            format!("\\mathrm{{{word}}}({}", formula(rest).concat())
        }
        _ => formula(&name).concat(),
    }
}

/// `= (1303030)_{-4}`, from the `lines` of the digits. The current base is `p` unless it is short.
fn spelled(mut lines: Vec<String>, base: &AnyBase, is_elsewhere: bool) -> Vec<String> {
    let subscript = match base.as_system() {
        None => format!("{{{}}}", kind_name(base)),
        Some(system) if !system.is_integer() && !is_elsewhere => "p".to_owned(),
        Some(system) if system.set().is_none() => format!("{{{}}}", math(&system.name())),
        Some(system) => format!(
            "{{{}\\mbox{{\\scriptsize{{}}{}}}}}",
            math(&system.plain_name()),
            escape(&shorten(&system.digits_clause(), 40, "…"))
        ),
    };
    lines[0].insert_str(0, "= (");
    let last = lines.len() - 1;
    lines[last] += &format!(")_{subscript}");
    lines
}

/// `\pi = (3.14\ldots)_{10}`.
pub(crate) fn constant(card: &ConstantCard) -> String {
    let mut parts = formula(&card.value.to_string());
    let digits = lines_with(&card.writing, "\\ldots{}");
    parts.extend(spelled(digits, &card.base, card.is_elsewhere));
    stacked(&parts)
}

/// `820 = (1303030)_{-4} = (…)_p`.
pub(crate) fn equation(card: &Card, budget: &Budget) -> Result<String> {
    let spelled =
        |writing: &Writing, base: &AnyBase| spelled(lines(writing), base, card.is_elsewhere);
    let mut parts = formula(&card.base.spell(&card.value));
    if let Some(penney) = card.base.penney() {
        let integer = card.decomposition(budget)?.map(|outer| outer.digits);
        let fraction = card
            .components(budget)?
            .into_iter()
            .find(|part| part.name.is_empty())
            .map(|part| part.outer);
        parts.extend(
            integer.or(fraction).iter().flat_map(|outer| {
                spelled(&outer.clone().into(), &penney.negabase().clone().into())
            }),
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
        Value::Base(base) if !base.is_plain() => {
            vec![format!("\\mbox{{{}}}", escape(&base.name()))]
        }
        _ => formula(&value.bare()),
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
