//! Column sums as on paper, and the table of an adder.

use std::ops::Range;

use super::card::MOST_BANDS;
use crate::language::Result;
use crate::numeration::Number;
use crate::render::look::{Look, base_title, counted};
use crate::render::page::{INDENT, Pen};
use crate::render::sheet::{Sheet, SheetRow};
use crate::render::style::{ACCENT, FAINT, PLAIN, STRONG};
use crate::session::{Calculation, CarryTable, WrittenValue};

/// The columns on the left, for `carry` and the signs.
const MARGIN: usize = 8;
/// More partial products than this would not be read, however long the page.
const MOST_ROWS: usize = 200;
/// In a product with more rows than this, those that are 0 are left out.
const FEW_ROWS: usize = 12;
/// For wide carries. X and T mean something else.
const LETTERS: &str = "ABCDEFGHJKLMNPQRS";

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

/// A sheet as this page shows it.
struct SheetLayout<'a> {
    sheet: Sheet<'a>,
    /// The carries that are written as letters, to keep the columns of a long sheet narrow.
    letters: Vec<Number>,
}

/// Some consecutive places of a sheet, which share the width of the page.
struct Band {
    places: Range<usize>,
    /// Of each place, unless each is as narrow as it can be.
    width: Option<usize>,
}

/// The sheet, in bands no wider than the page, the highest places first.
pub(super) fn columns(pen: &mut Pen, calculation: &Calculation) -> Result<()> {
    let look = pen.look;
    let mut sheet = Sheet::new(
        calculation,
        if look.screen.is_some() { 32 } else { MOST_ROWS },
    );
    let all_rows = sheet.rows.len();
    if calculation
        .rows
        .as_ref()
        .is_some_and(|rows| rows.len() > FEW_ROWS)
    {
        sheet.rows.retain(|row| !is_zero_product(row));
    }
    let lacks_zeros = sheet.rows.len() < all_rows;
    let mut layout = SheetLayout {
        sheet,
        letters: Vec::new(),
    };
    let mut bands = layout.bands(look);
    if bands.len() > 1 && !calculation.total.is_spaced() {
        layout.letters = wide_carries(calculation);
        bands = layout.bands(look);
    }
    let has_several = bands.len() > 1;
    if look.screen.is_some() && bands.len() > MOST_BANDS {
        bands.drain(1..bands.len() - 1);
    }
    let mut next = layout.sheet.places;
    for band in bands.iter().rev() {
        if band.places.end < next {
            let places = counted((next - band.places.end) as u64, "place");
            pen.say(format!("  … {places} left out …"), FAINT)?;
        }
        next = band.places.start;
        if has_several {
            let exponent = |place: usize| place as i64 - calculation.total.fraction_length() as i64;
            let (high, low) = (exponent(band.places.end - 1), exponent(band.places.start));
            pen.say(format!("  places {high} to {low}"), FAINT)?;
        }
        layout.write_band(pen, band, has_several || lacks_zeros)?;
    }
    if !layout.letters.is_empty() {
        let meanings = LETTERS.chars().zip(&layout.letters);
        let key: Vec<_> = meanings
            .map(|(letter, carry)| format!("{letter}={}", carry.abridged(30)))
            .collect();
        pen.labelled_prose("carries", &key.join(", "))?;
    }
    if lacks_zeros {
        let key = "row (k) is for the kth digit from the right; rows that are 0 are left out";
        pen.hanging(("  ", PLAIN), key, FAINT)?;
    }
    Ok(())
}

fn is_zero_product(row: &SheetRow) -> bool {
    match row {
        SheetRow::Digits {
            digits,
            number: Some(_),
            ..
        } => digits.length() == 1 && digits.at(0) == 0,
        _ => false,
    }
}

/// The carries of more than one character, from the lowest place. If there are too many to name,
/// there are none.
fn wide_carries(calculation: &Calculation) -> Vec<Number> {
    let mut carries = Vec::new();
    for carry in calculation
        .carries()
        .filter(|carry| !matches!(carry.as_word(), Some(0..=9)))
    {
        if !carries.contains(carry) {
            carries.push(carry.clone());
        }
        if carries.len() > LETTERS.len() {
            return Vec::new();
        }
    }
    carries
}

impl SheetLayout<'_> {
    fn cell(&self, row: &SheetRow, place: usize) -> String {
        let text = match row {
            SheetRow::Carries => self.sheet.carry(place).map(|carry| {
                match self.letters.iter().position(|named| named == carry) {
                    Some(index) => LETTERS[index..=index].to_owned(),
                    None => carry.abridged(30),
                }
            }),
            _ => row.digit(place).map(|(digits, code)| digits.symbol(code)),
        };
        text.unwrap_or_default()
    }

    /// The widest cell of a place, with a space before it.
    fn least_width(&self, place: usize, look: Look) -> usize {
        let sheet = &self.sheet;
        let widths = sheet
            .rows
            .iter()
            .map(|row| look.measure(&self.cell(row, place)));
        widths.max().unwrap_or(0) + 1
    }

    /// The lowest band first. Places of one width read best, and give way only if that saves a
    /// sheet from being broken. Bands differ by at most one place.
    fn bands(&self, look: Look) -> Vec<Band> {
        let sheet = &self.sheet;
        let places = sheet.places;
        let widths: Vec<_> = (0..places)
            .map(|place| self.least_width(place, look))
            .collect();
        let widest = widths.iter().copied().max().unwrap_or(1);
        let points = (0..places).filter(|&place| sheet.has_point(place)).count();
        let room = look.width().saturating_sub(MARGIN + points + 1);
        let count = places.div_ceil((room / widest).max(1));
        if count > 1 && widths.iter().sum::<usize>() <= room {
            return vec![Band {
                places: 0..places,
                width: None,
            }];
        }
        let start = |band: usize| band * (places / count) + band.min(places % count);
        (0..count)
            .map(|band| Band {
                places: start(band)..start(band + 1),
                width: Some(widest),
            })
            .collect()
    }

    /// Numbers let a partial product be followed from band to band.
    fn write_band(&self, pen: &mut Pen, band: &Band, is_numbered: bool) -> Result<()> {
        let sheet = &self.sheet;
        let look = pen.look;
        let width = |place| band.width.unwrap_or_else(|| self.least_width(place, look));
        let widths: Vec<_> = band
            .places
            .clone()
            .map(|place| (place, width(place)))
            .collect();
        let mut has_begun = false;
        for (index, row) in sheet.rows.iter().enumerate() {
            let mut cells = String::new();
            for &(place, width) in widths.iter().rev() {
                cells += &look.right(&self.cell(row, place), width);
                if sheet.has_point(place) {
                    cells.push(if row.has_point(place) { '.' } else { ' ' });
                }
            }
            let (label, line, style) = match *row {
                SheetRow::Carries => ("carry".to_owned(), cells, ACCENT),
                SheetRow::Digits { sign, number, .. } => {
                    let label = match number {
                        Some(number) if is_numbered => format!("({number}) {sign:1}"),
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
        Ok(())
    }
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
