//! LaTeX that needs no package.

use crate::language::Result;
use crate::numeration::{Base, Budget, Digits};
use crate::render::look::Look;
use crate::session::{Card, Column};

pub(crate) const END_OF_TABULAR: &str = "\\end{tabular}\n";

/// `820 = (1303030)_{-4} = (…)_p`, for math mode.
pub(crate) fn equation(card: &Card, budget: &Budget) -> Result<String> {
    let spelled = |digits: &Digits, base: &Base| {
        let subscript = if base.is_integer() || card.is_elsewhere {
            format!("{{{}}}", math(&base.name()))
        } else {
            "p".to_owned()
        };
        format!(" = ({})_{subscript}", math(&digits.to_string()))
    };
    let outer = card
        .decomposition(budget)?
        .zip(card.base.penney())
        .map(|(outer, penney)| spelled(&outer.digits, penney.negabase()));
    Ok(format!(
        "{}{}{}",
        math(&card.value.to_string()),
        outer.unwrap_or_default(),
        spelled(&card.digits, &card.base)
    ))
}

/// A value that the program wrote, for math mode.
pub(crate) fn math(value: &str) -> String {
    let mut pieces = value.split('^');
    let mut math = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (exponent, rest) = piece.split_at(
            piece
                .find(|c: char| !c.is_ascii_digit())
                .unwrap_or(piece.len()),
        );
        math += &if exponent.len() == 1 {
            format!("^{piece}")
        } else {
            format!("^{{{exponent}}}{rest}")
        };
    }
    math.replace('*', "").replace(' ', "\\;")
}

pub(crate) fn start_of_tabular(columns: &[Column]) -> String {
    let titles: Vec<_> = columns.iter().map(|column| escape(&column.title)).collect();
    format!(
        "\\begin{{tabular}}{{{}}}\n{} \\\\\n\\hline\n",
        "r".repeat(columns.len()),
        titles.join(" & ")
    )
}

/// Numbers and polynomials are set as mathematics, and anything else as text.
pub(crate) fn cell(text: &str) -> String {
    let is_value = text.contains(['-', 'i', 'X'])
        && text
            .chars()
            .all(|c| c.is_ascii_digit() || "+-*/^iX".contains(c));
    if is_value {
        format!("${}$", math(text))
    } else {
        escape(text)
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for piece in text.split_inclusive(['ℓ', 'λ', '−', '≤', '≥', '≠']) {
        let symbols = [
            ('ℓ', "\\ell"),
            ('λ', "\\lambda"),
            ('−', "-"),
            ('≤', "\\le"),
            ('≥', "\\ge"),
            ('≠', "\\ne"),
        ];
        let symbol = symbols
            .into_iter()
            .find_map(|(symbol, command)| Some((piece.strip_suffix(symbol)?, command)));
        for c in Look::ASCII
            .clean(symbol.map_or(piece, |(before, _)| before))
            .chars()
        {
            match c {
                '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
                '\\' => escaped += "\\textbackslash{}",
                '^' => escaped += "\\textasciicircum{}",
                '~' => escaped += "\\textasciitilde{}",
                '<' | '>' | '|' => escaped.extend(['$', c, '$']),
                // After the \\ that ends a row, these would be read as its arguments.
                '[' | '*' => escaped.extend(['{', c, '}']),
                _ => escaped.push(c),
            }
        }
        escaped.extend(symbol.map(|(_, command)| format!("${command}$")));
    }
    escaped
}
