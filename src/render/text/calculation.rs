//! Column sums as on paper, and the table of an adder.

use super::card::MOST_BANDS;
use crate::language::Result;
use crate::numeration::Number;
use crate::render::look::{base_title, counted};
use crate::render::page::{INDENT, Pen};
use crate::render::sheet::{Sheet, SheetRow};
use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::session::{Calculation, CarryTable, WrittenValue};

/// The columns on the left, for `carry` and the signs.
const MARGIN: usize = 8;
/// More partial products than this would not be read, however long the page.
const MOST_ROWS: usize = 200;

pub(super) fn calculation(pen: &mut Pen, calculation: &Calculation) -> Result<()> {
    let operand = |operand: &WrittenValue| match operand.value.abridged(30) {
        text if text.contains(['+', '-', '/']) => format!("({text})"),
        text => text,
    };
    let [first, second] = calculation.operands.each_ref().map(operand);
    let sign = if calculation.rows.is_some() {
        "×"
    } else {
        "+"
    };
    let equation = format!(
        "{first} {sign} {second} = {}",
        calculation.result.value.abridged(30)
    );
    let place = format!("in base {}", base_title(&calculation.base));
    if pen.look.measure(&equation) + 1 + pen.look.measure(&place) <= pen.look.width() {
        pen.line([(equation, STRONG), (format!(" {place}"), PLAIN)])?;
    } else {
        pen.paragraph(&equation, STRONG)?;
        pen.paragraph(&place, PLAIN)?;
    }
    columns(pen, calculation)?;
    let digits = &calculation.result.digits;
    let room = pen.look.width().saturating_sub(INDENT + 3);
    pen.labelled(
        "digits",
        [(
            if pen.look.screen.is_some() {
                digits.abridged(room)
            } else {
                digits.to_string()
            },
            STRONG,
        )],
    )
}

/// The sheet, in bands as wide as the page, the highest places first.
pub(super) fn columns(pen: &mut Pen, calculation: &Calculation) -> Result<()> {
    let look = pen.look;
    let sheet = Sheet::new(
        calculation,
        if look.screen.is_some() { 32 } else { MOST_ROWS },
    );
    let text = |row: &SheetRow, place: usize| match row {
        SheetRow::Carries => sheet
            .carry(place)
            .map(|carry| carry.abridged(30))
            .unwrap_or_default(),
        _ => row
            .digit(place)
            .map(|(digits, code)| digits.symbol(code))
            .unwrap_or_default(),
    };
    let own_width = |place| {
        sheet
            .rows
            .iter()
            .map(|row| look.measure(&text(row, place)))
            .max()
            .unwrap_or(0)
            + 1
    };
    // Even columns read best, if the whole sheet then fits one band.
    let even = (sheet.places < look.width())
        .then(|| (0..sheet.places).map(own_width).max())
        .flatten();
    let even = even.filter(|width| MARGIN + width * sheet.places + 4 < look.width());
    let width = |place| even.unwrap_or_else(|| own_width(place));
    let mut bands = vec![Vec::new()];
    let mut used = MARGIN;
    for place in 0..sheet.places {
        let needed = width(place) + usize::from(sheet.has_point(place));
        if used + needed >= look.width() && used > MARGIN {
            bands.push(Vec::new());
            used = MARGIN;
        }
        used += needed;
        let last = bands.len() - 1;
        bands[last].insert(0, place);
    }
    let count = bands.len();
    let is_cut = look.screen.is_some() && count > MOST_BANDS;
    for (index, band) in bands
        .iter()
        .enumerate()
        .rev()
        .filter(|(index, _)| !is_cut || [0, count - 1].contains(index))
    {
        if is_cut && index == 0 {
            pen.say(
                format!(
                    "  … {} left out …",
                    counted(
                        (bands[count - 1][bands[count - 1].len() - 1] - band.len()) as u64,
                        "place"
                    )
                ),
                FAINT,
            )?;
        }
        if count > 1 {
            let exponent = |place: usize| place as i64 - calculation.total.fraction_length() as i64;
            pen.say(
                format!(
                    "  places {} to {}",
                    exponent(band[0]),
                    exponent(band[band.len() - 1])
                ),
                FAINT,
            )?;
        }
        let widths: Vec<_> = band.iter().map(|&place| width(place)).collect();
        let mut has_begun = false;
        for (index, row) in sheet.rows.iter().enumerate() {
            let cell = |(&place, &width): (&usize, &usize)| {
                let point = if row.has_point(place) {
                    "."
                } else if sheet.has_point(place) {
                    " "
                } else {
                    ""
                };
                look.right(&text(row, place), width) + point
            };
            let cells: String = band.iter().zip(&widths).map(cell).collect();
            let (label, line, style) = match *row {
                SheetRow::Carries => ("carry".to_owned(), cells, ACCENT),
                SheetRow::Digits { sign, number, .. } => {
                    let label = match number {
                        // Numbers let a partial product be followed from band to band.
                        Some(number) if count > 1 => format!("({number}) {sign:1}"),
                        _ => sign.to_owned(),
                    };
                    let is_total = index + 1 == sheet.rows.len();
                    (label, cells, if is_total { STRONG } else { PLAIN })
                }
                SheetRow::Rule => (String::new(), "─".repeat(look.measure(&cells)), FAINT),
                SheetRow::Gap(rows) => (
                    String::new(),
                    format!(" … {} left out …", counted(rows as u64, "row")),
                    FAINT,
                ),
            };
            // A rule needs something above it.
            if !line.trim().is_empty() && (has_begun || !matches!(row, SheetRow::Rule)) {
                has_begun = true;
                pen.line([
                    (look.right(&label, MARGIN - 1) + " ", FAINT),
                    (line.trim_end().to_owned(), style),
                ])?;
            }
        }
    }
    Ok(())
}

pub(super) fn adder(pen: &mut Pen, table: &CarryTable) -> Result<()> {
    let count = table.carries.len();
    let carries = if count == 1 {
        "1 carry".to_owned()
    } else {
        format!("{count} carries")
    };
    pen.line([
        (
            format!("Addition in base {} has ", base_title(&table.base)),
            PLAIN,
        ),
        (carries, STRONG),
    ])?;
    pen.paragraph(
        "For each carry and each sum of two digits: the digit written → the next carry.",
        FAINT,
    )?;
    let look = pen.look;
    let carries: Vec<_> = table.carries.iter().map(Number::brief).collect();
    let carry_width = carries
        .iter()
        .map(|carry| look.measure(carry))
        .max()
        .unwrap_or(0);
    let cell = |&(code, next): &(u32, usize)| {
        format!(
            "{} → {}",
            table.base.symbol(code),
            look.left(&carries[next], carry_width)
        )
    };
    let titles: Vec<_> = table
        .sums
        .iter()
        .map(|sum| format!("sum {}", sum.brief()))
        .collect();
    let widest_cell = table
        .moves
        .iter()
        .flatten()
        .map(|step| look.measure(&cell(step)))
        .max()
        .unwrap_or(0);
    let width = titles.iter().map(String::len).fold(widest_cell, usize::max);
    let margin = carry_width.max(5) + 2;
    let per_band = (look.width().saturating_sub(margin) / (width + 3)).max(1);
    for (band, titles) in titles.chunks(per_band).enumerate() {
        let line = |first: &str, cells: Vec<String>| {
            let cells: String = cells
                .iter()
                .map(|cell| format!("   {}", look.left(cell, width)))
                .collect();
            format!("{}{}", look.right(first, margin), cells.trim_end())
        };
        pen.blank()?;
        pen.say(line("carry", titles.to_vec()), STRONG)?;
        for (carry, moves) in carries.iter().zip(&table.moves) {
            let cells = moves[band * per_band..][..titles.len()]
                .iter()
                .map(|step| look.right(&cell(step), widest_cell));
            pen.say(line(carry, cells.collect()), PLAIN)?;
        }
    }
    Ok(())
}
