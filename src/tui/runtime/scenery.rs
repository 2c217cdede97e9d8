//! Scenes are computed off the drawing thread, one at a time, and always for the latest state: keys
//! never queue up frames.
//!
//! A frame shows one scene, so all its panes are about one value. While the next is under way the
//! last one stays, if it is in the same base. If the next is slow, a sketch of it takes over.

use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::language::Result;
use crate::numeration::Budget;
use crate::render::style::NOTICE;
use crate::session::browse::scene::{Query, Scene};
use crate::session::lock;
use crate::tui::stage::{Lag, Stage};
use crate::tui::state::State;

/// A scene that takes longer than this is slow. One that the cursor has left behind has this long
/// to finish, so that a held key still shows something.
const SLOW: Duration = Duration::from_millis(300);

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
    /// The latest sketch that has not been shown.
    sketch: Arc<Mutex<Option<Scene>>>,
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

    pub(crate) fn is_slow(&self) -> bool {
        self.pending.as_ref().is_some_and(Pending::is_slow)
    }

    pub(crate) fn abandon(&mut self) {
        if let Some(pending) = self.pending.take() {
            self.abandoned = Some(pending.query.clone());
        }
    }

    /// Brings the scene up to date, or waits `patience` for that. True if the screen changes.
    pub(crate) fn refresh(&mut self, state: &mut State, patience: Duration) -> io::Result<bool> {
        let wanted = state.query();
        let stage = &mut state.stage;
        self.abandoned
            .take_if(|query| Some(&*query) != wanted.as_ref());
        let mut changed = stage
            .scene
            .take_if(|scene| scene.query.base != stage.base)
            .is_some();
        let is_sketched = stage.scene.as_ref().is_some_and(|scene| !scene.is_whole());
        self.pending.take_if(|pending| {
            let is_hopeless = pending.is_slow() || is_sketched || pending.query.base != stage.base;
            Some(&pending.query) != wanted.as_ref() && is_hopeless
        });
        if let Some(wanted) = &wanted {
            changed |= self.wait_for(wanted, stage, Instant::now() + patience)?;
        } else {
            self.pending = None;
        }
        let lag = match &self.pending {
            Some(pending) => {
                let has_whole = stage.scene.as_ref().is_some_and(Scene::is_whole);
                if (pending.is_slow() || !has_whole)
                    && let Some(sketch) = lock(&pending.sketch).take()
                {
                    stage.scene = Some(sketch);
                    changed = true;
                }
                Some(Lag::Working(pending.started.elapsed().as_secs()))
            }
            None if self.abandoned.is_some() => {
                // What is left of another value must not pass for this one's.
                stage
                    .scene
                    .take_if(|scene| Some(&scene.query) != wanted.as_ref());
                Some(Lag::Stopped)
            }
            None => None,
        };
        Ok(std::mem::replace(&mut stage.lag, lag) != lag || changed)
    }

    /// Takes in the scenes that are ready by `deadline`. True if there was one.
    fn wait_for(
        &mut self,
        wanted: &Query,
        stage: &mut Stage,
        deadline: Instant,
    ) -> io::Result<bool> {
        let mut changed = false;
        loop {
            let is_current = |scene: &Scene| scene.is_whole() && scene.query == *wanted;
            if self.abandoned.is_some() || stage.scene.as_ref().is_some_and(is_current) {
                self.pending = None;
                return Ok(changed);
            }
            let pending = match &mut self.pending {
                Some(pending) => pending,
                none => none.insert(Pending::start(wanted, stage.scene.clone())?),
            };
            match pending
                .result
                .recv_timeout(deadline.saturating_duration_since(Instant::now()))
            {
                Ok(Ok(scene)) => stage.scene = Some(scene),
                Ok(Err(problem)) if pending.query == *wanted => {
                    stage.say(&problem.message, NOTICE);
                    if let Some(sketch) = lock(&pending.sketch).take() {
                        stage.scene = Some(sketch);
                    }
                    self.abandon();
                }
                Ok(Err(_)) => {}
                Err(RecvTimeoutError::Timeout) => return Ok(changed),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(io::Error::other("the thread for the panes has ended"));
                }
            }
            self.pending = None;
            changed = true;
        }
    }
}

impl Pending {
    fn start(query: &Query, previous: Option<Scene>) -> io::Result<Self> {
        let (sender, result) = mpsc::channel();
        let pending = Self {
            query: query.clone(),
            budget: Budget::default(),
            started: Instant::now(),
            sketch: Arc::default(),
            result,
        };
        let (query, budget, slot) = (
            query.clone(),
            pending.budget.clone(),
            pending.sketch.clone(),
        );
        std::thread::Builder::new().spawn(move || {
            let sketch = |scene: &Scene| *lock(&slot) = Some(scene.clone());
            // The explorer may have moved on and hung up.
            let _ = sender.send(Scene::new(query, previous.as_ref(), sketch, &budget));
        })?;
        Ok(pending)
    }

    fn is_slow(&self) -> bool {
        self.started.elapsed() > SLOW
    }
}
