//! What a computation may spend, and the flag that stops it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::error::{Fault, Limit, Result};
use crate::numeration::limits::{MAX_DECIMAL_DIGITS, MAX_EXPANSION, MAX_STEPS};

/// What a long search has done so far: when it began, and how many of what it has found.
type Progress = (Instant, u64, &'static str);

/// The limits of a computation, and the means to cancel it.
///
/// Clones share one flag, so any of them can cancel the work of the others, from any thread. The
/// limits count steps and digits, never time, so a result does not depend on the machine.
///
/// ```
/// use penney::{Base, BigInt, Budget};
///
/// let base = Base::integer(10)?;
/// let large = BigInt::from(10).pow(5000);
/// let small = Budget::default().with_decimal_digits(100);
/// assert!(base.digits_within(&large, &small).is_err());
///
/// let budget = Budget::default();
/// budget.clone().cancel();
/// assert!(base.digits_within(&large, &budget).unwrap_err().is_cancelled());
/// # Ok::<(), penney::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    stopped: Arc<AtomicBool>,
    /// How many more calls of [`check`](Self::check) succeed, if they are counted.
    meter: Option<Arc<AtomicU64>>,
    progress: Arc<Mutex<Option<Progress>>>,
    /// How far a search that may never end is followed.
    pub(crate) steps: u64,
    /// The most decimal digits of any number on the way.
    pub(crate) decimal_digits: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            stopped: Arc::default(),
            meter: None,
            progress: Arc::default(),
            steps: MAX_STEPS,
            decimal_digits: MAX_DECIMAL_DIGITS,
        }
    }
}

impl Budget {
    /// Gives up a search that may never end after this many steps, and allows a period as many
    /// digits. The default, 2^24, is also the most.
    #[must_use]
    pub fn with_steps(self, steps: u64) -> Self {
        Self {
            steps: steps.clamp(1, MAX_STEPS),
            ..self
        }
    }

    /// Refuses numbers of more than this many decimal digits, and expansions that are long in
    /// proportion. The default, 10,000,000, is also the most.
    #[must_use]
    pub fn with_decimal_digits(self, decimal_digits: u64) -> Self {
        Self {
            decimal_digits: decimal_digits.clamp(1, MAX_DECIMAL_DIGITS),
            ..self
        }
    }

    /// Makes all work under this budget or a clone of it end soon, with an error.
    pub fn cancel(&self) {
        self.stop();
    }

    /// The same flag, for work that is interrupted after this many calls of
    /// [`check`](Self::check). [`is_stopped`](Self::is_stopped) tells the two causes apart.
    #[cfg(feature = "language")]
    pub(crate) fn metered(&self, checks: u64) -> Self {
        Self {
            meter: Some(Arc::new(AtomicU64::new(checks))),
            ..self.clone()
        }
    }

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
    #[cfg(feature = "language")]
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
        self.steps == MAX_STEPS && self.decimal_digits == MAX_DECIMAL_DIGITS
    }

    /// Tells how many of `unit` a long search has found. `None` ends the count.
    pub(crate) fn report(&self, unit: &'static str, count: Option<u64>) {
        if let Ok(mut known) = self.progress.lock() {
            let started = known.map_or_else(Instant::now, |(started, ..)| started);
            *known = count.map(|count| (started, count, unit));
        }
    }

    pub(crate) fn report_witnesses(&self, count: Option<u64>) {
        self.report("witnesses", count);
    }

    #[cfg(feature = "cli")]
    pub(crate) fn progress(&self) -> Option<Progress> {
        *self.progress.lock().ok()?
    }

    pub(crate) fn stop(&self) {
        self.stopped.store(true, Ordering::SeqCst);
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// Every loop that can be long calls this.
    pub(crate) fn check(&self) -> Result<()> {
        let is_spent = |meter: &AtomicU64| {
            let take_one = |left: u64| left.checked_sub(1);
            meter
                .try_update(Ordering::Relaxed, Ordering::Relaxed, take_one)
                .is_err()
        };
        if self.is_stopped() || self.meter.as_deref().is_some_and(is_spent) {
            Err(Fault::Interrupted)
        } else {
            Ok(())
        }
    }
}
