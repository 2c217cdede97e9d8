//! Lengths and digit sums at many points at once. `None` means that some point needs a slower way.

use super::definition::Base;
use crate::numeration::integer::column::WordColumn;
use crate::numeration::lengths::lanes;

impl Base {
    /// The lengths of the polynomials in X with these coefficients.
    pub(crate) fn column_lengths(&self, mut coefficients: Vec<WordColumn>) -> Option<WordColumn> {
        match self.ruler() {
            Some(ruler) if coefficients.len() == 1 => ruler.column_lengths(coefficients.pop()?),
            _ if self.system().has_usual_digits() => {
                lanes::measure(self.coefficients(), &coefficients).map(|[lengths, _]| lengths)
            }
            _ => self.add_over_digits(&coefficients, |_| Some(1)),
        }
    }

    pub(crate) fn column_digit_sums(&self, coefficients: &[WordColumn]) -> Option<WordColumn> {
        match self.set() {
            None => lanes::measure(self.coefficients(), coefficients).map(|[_, sums]| sums),
            Some(set) => self.add_over_digits(coefficients, |code| set.word(code)),
        }
    }

    /// The coefficients of 1 and X in `real + imaginary·i`, if they are integers.
    pub(crate) fn column_element(
        &self,
        real: WordColumn,
        imaginary: WordColumn,
    ) -> Option<Vec<WordColumn>> {
        let (a, b) = self.root()?;
        let (linear, rest) = imaginary.div_mod(&b.into())?;
        if rest.constant() != Some(0) {
            return None;
        }
        Some(vec![real.minus(&linear.clone().times(&a.into())?)?, linear])
    }

    /// Divides at one point after another, and adds up a weight for each digit.
    fn add_over_digits(
        &self,
        coefficients: &[WordColumn],
        weight: impl Fn(u32) -> Option<i64>,
    ) -> Option<WordColumn> {
        let mut words = vec![0; self.ring().degree()];
        let mut total_at = |point| {
            for (word, column) in words
                .get_mut(..coefficients.len())?
                .iter_mut()
                .zip(coefficients)
            {
                *word = Some(column.at(point)).filter(|c| c.unsigned_abs() < 1 << 61)?;
            }
            let mut total = 0i64;
            for _ in 0..lanes::LONGEST {
                total = total.checked_add(weight(self.system().step(&mut words)?)?)?;
                if words.iter().all(|&word| word == 0) {
                    return Some(total);
                }
            }
            None
        };
        let points = coefficients.iter().map(WordColumn::points).max()?;
        (0..points)
            .map(&mut total_at)
            .collect::<Option<_>>()
            .map(WordColumn::new)
    }
}
