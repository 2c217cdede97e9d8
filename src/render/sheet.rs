//! A calculation laid out in rows and places, for the text and for LaTeX.

use crate::numeration::{Digits, Number};
use crate::session::Calculation;

pub(crate) struct Sheet<'a> {
    calculation: &'a Calculation,
    pub(crate) rows: Vec<SheetRow<'a>>,
    pub(crate) places: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum SheetRow<'a> {
    /// Each carry over the place that it goes into.
    Carries,
    Digits {
        sign: &'static str,
        digits: &'a Digits,
        shift: usize,
        /// Partial products are counted from 1.
        number: Option<usize>,
    },
    Rule,
    /// So many rows are left out.
    Gap(usize),
}

impl<'a> Sheet<'a> {
    /// Of more than `most_rows` partial products, only the first and the last few are kept.
    pub(crate) fn new(calculation: &'a Calculation, most_rows: usize) -> Self {
        let [first, second] = calculation
            .operands
            .each_ref()
            .map(|operand| &*operand.digits);
        let row = |sign, digits, shift| SheetRow::Digits {
            sign,
            digits,
            shift,
            number: None,
        };
        let total = &calculation.total;
        let mut rows = match &calculation.rows {
            None => {
                let shift = |digits: &Digits| total.fraction_length() - digits.fraction_length();
                vec![
                    SheetRow::Carries,
                    row("", first, shift(first)),
                    row("+", second, shift(second)),
                ]
            }
            Some(products) => {
                let mut partial: Vec<_> = products
                    .iter()
                    .zip(0..)
                    .map(|(digits, shift)| SheetRow::Digits {
                        sign: if shift == 0 { "" } else { "+" },
                        digits,
                        shift,
                        number: Some(shift + 1),
                    })
                    .collect();
                if partial.len() > most_rows {
                    let middle = most_rows / 2..partial.len() - most_rows / 2;
                    partial.splice(middle.clone(), [SheetRow::Gap(middle.len())]);
                }
                [
                    vec![
                        row("", first, 0),
                        row("×", second, 0),
                        SheetRow::Rule,
                        SheetRow::Carries,
                    ],
                    partial,
                ]
                .concat()
            }
        };
        rows.extend([SheetRow::Rule, row("", total, 0)]);
        let reach = |row: &SheetRow| {
            if let SheetRow::Digits { digits, shift, .. } = row {
                digits.length() + shift
            } else {
                0
            }
        };
        let places = rows
            .iter()
            .map(reach)
            .max()
            .unwrap_or(1)
            .max(calculation.carries().len());
        Self {
            calculation,
            rows,
            places,
        }
    }

    /// The carry into `place`, unless it is 0.
    pub(crate) fn carry(&self, place: usize) -> Option<&Number> {
        self.calculation
            .carry_into(place)
            .filter(|carry| !carry.is_zero())
    }

    /// Whether any row has its point after `place`.
    pub(crate) fn has_point(&self, place: usize) -> bool {
        self.rows.iter().any(|row| row.has_point(place))
    }
}

impl SheetRow<'_> {
    pub(crate) fn digit(&self, place: usize) -> Option<(&Digits, u32)> {
        let Self::Digits { digits, shift, .. } = self else {
            return None;
        };
        let place = place
            .checked_sub(*shift)
            .filter(|&place| place < digits.length())?;
        Some((digits, digits.at(place)))
    }

    pub(crate) fn has_point(&self, place: usize) -> bool {
        let Self::Digits { digits, shift, .. } = self else {
            return false;
        };
        digits.fraction_length() > 0 && digits.fraction_length() + shift == place
    }
}
