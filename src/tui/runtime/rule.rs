//! The rule for the lengths is sought once for each base, on a thread of its own. No frame waits
//! for it.

use std::io;
use std::sync::mpsc::{self, Receiver, TryRecvError};

use crate::numeration::{AnyBase, Budget};
use crate::session::browse::rule::Rule;
use crate::terminal::spawn;
use crate::tui::stage::Stage;

#[derive(Default)]
pub(crate) struct RuleSearch {
    /// The base that the search is for, or was.
    base: Option<AnyBase>,
    running: Option<(Budget, Receiver<Option<Rule>>)>,
}

impl RuleSearch {
    pub(crate) fn is_pending(&self) -> bool {
        self.running.is_some()
    }

    /// Follows the base, and takes in the rule once it is found. True if the screen changes.
    pub(crate) fn refresh(&mut self, stage: &mut Stage) -> io::Result<bool> {
        if self.base.as_ref() != Some(&stage.base) {
            self.start(&stage.base)?;
            return Ok(stage.rule.take().is_some());
        }
        let Some((_, result)) = &self.running else {
            return Ok(false);
        };
        stage.rule = match result.try_recv() {
            Err(TryRecvError::Empty) => return Ok(false),
            found => found.ok().flatten(),
        };
        self.running = None;
        Ok(stage.rule.is_some())
    }

    fn start(&mut self, base: &AnyBase) -> io::Result<()> {
        let (sender, result) = mpsc::channel();
        let budget = Budget::default();
        if let Some((earlier, _)) = self.running.replace((budget.clone(), result)) {
            earlier.cancel();
        }
        self.base = Some(base.clone());
        let base = base.clone();
        // The explorer may have gone on to another base, and hung up.
        spawn(move || drop(sender.send(Rule::find(&base, &budget))))?;
        Ok(())
    }
}
