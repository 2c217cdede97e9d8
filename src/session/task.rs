//! One piece of work, as seen by both the thread that does it and the thread that waits for it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::numeration::Budget;

#[derive(Clone, Debug, Default)]
pub(crate) struct Task {
    pub(crate) budget: Budget,
    counter: Arc<Mutex<Option<Headway>>>,
    /// For the user, once the result has been shown.
    warnings: Arc<Mutex<Vec<String>>>,
}

#[derive(Clone, Copy, Debug)]
struct Headway {
    started: Instant,
    done: u64,
    total: f64,
    unit: &'static str,
}

/// How far a scan has come.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Progress {
    pub(crate) done: u64,
    /// May be infinite, or not known.
    pub(crate) total: Option<f64>,
    pub(crate) unit: &'static str,
    pub(crate) elapsed: Duration,
}

/// A panic on another thread is reported there; the data is still the best there is.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Task {
    #[cfg(any(test, fuzzing))]
    pub(crate) fn with_budget(budget: Budget) -> Self {
        Self {
            budget,
            ..Self::default()
        }
    }

    pub(crate) fn begin(&self, total: f64, unit: &'static str) {
        *lock(&self.counter) = Some(Headway {
            started: Instant::now(),
            done: 0,
            total,
            unit,
        });
    }

    pub(crate) fn advance(&self, count: u64) {
        if let Some(counter) = &mut *lock(&self.counter) {
            counter.done += count;
        }
    }

    pub(crate) fn end(&self) {
        *lock(&self.counter) = None;
        self.budget.report("", None);
    }

    /// A part of this task whose own progress is not shown.
    pub(crate) fn quietly(&self) -> Self {
        Self {
            budget: self.budget.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn warn(&self, warning: String) {
        lock(&self.warnings).push(warning);
    }

    pub(super) fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut lock(&self.warnings))
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        let scan = lock(&self.counter).map(
            |Headway {
                 started,
                 done,
                 total,
                 unit,
             }| Progress {
                done,
                total: Some(total),
                unit,
                elapsed: started.elapsed(),
            },
        );
        let search = self
            .budget
            .progress()
            .map(|(started, done, unit)| Progress {
                done,
                total: None,
                unit,
                elapsed: started.elapsed(),
            });
        scan.or(search)
    }
}
