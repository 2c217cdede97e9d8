//! What a computation may spend, and the flag that stops it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::error::{Fault, Limit, Result};

/// The most decimal digits of a number.
pub(crate) const MAX_DECIMAL_DIGITS: u64 = 10_000_000;
/// The most digits of an expansion.
pub(crate) const MAX_EXPANSION: u64 = 1 << 28;
/// The highest degree of a base.
pub(crate) const MAX_BASE_DEGREE: usize = 1_000;
/// The highest degree of a polynomial as a value.
pub(crate) const MAX_DEGREE: usize = 10_000;

const FULL_STEPS: u64 = 1 << 24;

/// The allowance of one computation. Clones share the flag, so one of them can stop the others from
/// any thread.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    stopped: Arc<AtomicBool>,
    /// When the test for a number system that is under way began, and the witnesses that it has
    /// found.
    witnesses: Arc<Mutex<Option<(Instant, u64)>>>,
    /// How far a search that may never end is followed.
    pub(crate) steps: u64,
    /// The most decimal digits of any number on the way.
    pub(crate) decimal_digits: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            stopped: Arc::default(),
            witnesses: Arc::default(),
            steps: FULL_STEPS,
            decimal_digits: MAX_DECIMAL_DIGITS,
        }
    }
}

impl Budget {
    /// For work that can fail only by being stopped, where nobody is there to stop it.
    pub(crate) fn unwatched<T, E: std::fmt::Debug>(
        work: impl FnOnce(&Self) -> std::result::Result<T, E>,
    ) -> T {
        work(&Self::default()).expect("nobody else holds this budget")
    }

    /// The same flag with short searches, for work that is repeated at thousands of points.
    pub(crate) fn impatient(&self) -> Self {
        Self {
            steps: 1 << 13,
            ..self.clone()
        }
    }

    /// The same flag with short searches and small numbers, for an answer that is worth having only
    /// if it is instant.
    pub(crate) fn glance(&self) -> Self {
        Self {
            decimal_digits: 2_000,
            ..self.impatient()
        }
    }

    /// The most digits of an expansion, in proportion to the size of the numbers.
    pub(crate) fn expansion(&self) -> u64 {
        MAX_EXPANSION * self.decimal_digits / MAX_DECIMAL_DIGITS
    }

    pub(crate) fn admit_expansion(&self, length: u64) -> Result<()> {
        if length > self.expansion() {
            Err(Limit::Expansion.into())
        } else {
            Ok(())
        }
    }

    /// A period may have as many digits as a search has steps.
    pub(crate) fn admit_period(&self, length: u64) -> Result<()> {
        if length > self.steps {
            Err(Limit::Period.into())
        } else {
            Ok(())
        }
    }

    /// Whether a search that ran out under this budget would run out under any.
    pub(crate) fn is_full(&self) -> bool {
        self.steps == FULL_STEPS
    }

    /// `None` ends the count.
    pub(crate) fn report_witnesses(&self, count: Option<u64>) {
        if let Ok(mut known) = self.witnesses.lock() {
            *known = count.map(|count| {
                (
                    known.map_or_else(Instant::now, |(started, _)| started),
                    count,
                )
            });
        }
    }

    pub(crate) fn witnesses(&self) -> Option<(Instant, u64)> {
        *self.witnesses.lock().ok()?
    }

    pub(crate) fn stop(&self) {
        self.stopped.store(true, Ordering::SeqCst);
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// Every loop that can be long calls this.
    pub(crate) fn check(&self) -> Result<()> {
        if self.is_stopped() {
            Err(Fault::Interrupted)
        } else {
            Ok(())
        }
    }
}
