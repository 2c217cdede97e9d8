//! `add` and `multiply`: a calculation as on paper.

use std::sync::Arc;

use crate::language::Result;
use crate::language::syntax::tree::Operands;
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
        let calculation = work(base.system("working in columns")?, values, call.budget)?;
        let answer = calculation.result.value.clone().into();
        self.result(Report::Calculation(Arc::new(calculation)))?;
        Ok(Change::Answer(answer))
    }
}
