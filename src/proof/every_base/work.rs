//! The count of the work on one question.

use crate::numeration::Budget;
use crate::numeration::limits::MAX_EVERY_BASE_WORK;
use crate::proof::outcome::{Halt, Result};

pub(super) struct Work<'a> {
    pub(super) budget: &'a Budget,
    left: u64,
}

impl<'a> Work<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self {
            budget,
            left: MAX_EVERY_BASE_WORK,
        }
    }

    pub(super) fn spend(&mut self, operations: usize) -> Result<()> {
        self.budget.check()?;
        self.left = self
            .left
            .checked_sub(operations as u64)
            .ok_or_else(too_much)?;
        Ok(())
    }
}

pub(super) fn too_much() -> Halt {
    Halt::exhausted("the work for every base at once outgrew its limit")
        .hint("a range of at most 256 bases is decided base by base")
}
