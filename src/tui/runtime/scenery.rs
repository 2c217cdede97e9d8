//! Scenes are computed off the drawing thread, one at a time, and always for the latest state: keys
//! never queue up frames.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::language::Result;
use crate::numeration::Budget;
use crate::render::style::NOTICE;
use crate::session::browse::scene::{Query, Scene};
use crate::tui::state::State;

/// A scene that the cursor has left behind may take this long to finish, so that a held key still
/// shows something.
const STALE: Duration = Duration::from_millis(300);

#[derive(Default)]
pub(crate) struct Scenery {
    pending: Option<Pending>,
    /// A scene that was stopped or has failed, and is not tried again.
    abandoned: Option<Query>,
}

struct Pending {
    query: Query,
    budget: Budget,
    started: Instant,
    result: Receiver<Result<Scene>>,
}

impl Drop for Pending {
    fn drop(&mut self) {
        self.budget.stop();
    }
}

impl Scenery {
    pub(crate) fn is_pending(&self) -> bool {
        self.pending.is_some()
    }

    pub(crate) fn abandon(&mut self) {
        self.abandoned = self.pending.take().map(|pending| pending.query.clone());
    }

    /// Brings the scene up to date, or waits `patience` for that. True if it has changed.
    pub(crate) fn refresh(
        &mut self,
        state: &mut State,
        patience: Duration,
    ) -> std::io::Result<bool> {
        let wanted = state.query();
        let deadline = Instant::now() + patience;
        let mut changed = false;
        self.pending.take_if(|pending| {
            Some(&pending.query) != wanted.as_ref() && pending.started.elapsed() > STALE
        });
        loop {
            let is_current = |query: &Query| {
                state
                    .stage
                    .scene
                    .as_ref()
                    .is_some_and(|scene| scene.query == *query)
            };
            if self.pending.is_none() {
                let Some(query) = wanted
                    .as_ref()
                    .filter(|query| !is_current(query) && self.abandoned != wanted)
                else {
                    return Ok(changed);
                };
                self.pending = Some(Pending::start(query, state.stage.scene.clone())?);
            }
            let Some(pending) = &self.pending else {
                return Ok(changed);
            };
            match pending
                .result
                .recv_timeout(deadline.saturating_duration_since(Instant::now()))
            {
                Ok(Ok(scene)) => {
                    state.stage.scene = Some(scene);
                    self.pending = None;
                    self.abandoned = None;
                }
                Ok(Err(problem)) => {
                    state.stage.say(&problem.message, NOTICE);
                    self.abandon();
                }
                Err(RecvTimeoutError::Timeout) => return Ok(changed),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(std::io::Error::other("the thread for the panes has ended"));
                }
            }
            changed = true;
        }
    }
}

impl Pending {
    fn start(query: &Query, previous: Option<Scene>) -> std::io::Result<Self> {
        let budget = Budget::default();
        let (sender, result) = mpsc::channel();
        let asked = query.clone();
        let allowed = budget.clone();
        // The explorer may have moved on and hung up.
        std::thread::Builder::new()
            .spawn(move || drop(sender.send(Scene::new(asked, previous.as_ref(), &allowed))))?;
        Ok(Self {
            query: query.clone(),
            budget,
            started: Instant::now(),
            result,
        })
    }
}
