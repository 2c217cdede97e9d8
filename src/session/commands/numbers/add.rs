//! `add` and `multiply`: a calculation as on paper.

use std::sync::Arc;

use crate::language::syntax::tree::{Form, Numeral, Operands};
use crate::language::{Result, quote};
use crate::numeration::{Base, Budget, Number};
use crate::session::commands::call::{Call, Change};
use crate::session::report::Report;
use crate::session::report::calculation::Calculation;
use crate::session::run::Run;

impl Run<'_> {
    pub(crate) fn add(&mut self, operands: &Operands, call: &Call) -> Result<Change> {
        self.calculate(operands, Calculation::sum, call)
    }

    pub(crate) fn multiply(&mut self, operands: &Operands, call: &Call) -> Result<Change> {
        self.calculate(operands, Calculation::product, call)
    }

    fn calculate(
        &mut self,
        operands: &Operands,
        work: fn(&Base, [Number; 2], &Budget) -> Result<Calculation>,
        call: &Call,
    ) -> Result<Change> {
        let values = [
            call.number(&operands.values[0])?,
            call.number(&operands.values[1])?,
        ];
        let base = call.base(operands.base.as_ref())?;
        if let Some(warning) = other_reading(operands, &base, call) {
            self.front.warn(&warning);
        }
        let calculation = work(&base, values, call.budget)?;
        let answer = calculation.result.value.clone().into();
        self.result(Report::Calculation(Arc::new(calculation)))?;
        Ok(Change::Answer(answer))
    }
}

/// What someone who typed these operands may have meant instead.
fn other_reading(operands: &Operands, base: &Base, call: &Call) -> Option<String> {
    match operands.values.each_ref().map(|operand| &operand.form) {
        [Form::Numeral(a), Form::Numeral(b)] => {
            let could_be_digits = |numeral: &Numeral| {
                numeral.is_bare && numeral.exponent == 0 && numeral.digits.chars().all(|c| c <= '1')
            };
            let longest = if a.digits.len() < b.digits.len() {
                &b.digits
            } else {
                &a.digits
            };
            (could_be_digits(a)
                && could_be_digits(b)
                && longest.len() >= 3
                && base.digit_count() < 10)
                .then(|| {
                    format!(
                        "the operands are read in decimal; for digits write ({})_{{{}}}",
                        quote(longest),
                        base.brief()
                    )
                })
        }
        [
            Form::DigitString { base: a, .. },
            Form::DigitString { base: b, .. },
        ] if operands.base.is_none() => {
            let own = call.base(Some(a)).ok().filter(|own| own != base)?;
            (call.base(Some(b)).ok()? == own).then(|| {
                format!(
                    "the columns are in the current base; for those of the operands, end with: in \
                     {}",
                    own.brief()
                )
            })
        }
        _ => None,
    }
}
