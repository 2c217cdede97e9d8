//! `verify`: the claims of the paper.

use crate::language::Result;
use crate::language::syntax::tree::Text;
use crate::numeration::Base;
use crate::session::commands::call::Change;
use crate::session::report::Report;
use crate::session::run::Run;
use crate::session::verify::claims::{Finding, verify};

impl Run<'_> {
    pub(crate) fn verify(&mut self, statement: Option<&Text>) -> Result<Change> {
        let findings = verify(statement, Base::default(), self.task)?;
        self.judge(findings.iter().all(Finding::stands));
        self.result(Report::Verify {
            findings: findings.into(),
            detailed: statement.is_some(),
        })
    }
}
