//! Work from the queue, run one piece at a time off the drawing thread, and what its results do to
//! the state.

use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::relay::{Message, Relay};
use crate::language::syntax::line::PROMPT;
use crate::render;
use crate::render::style::{ACCENT, FAINT, STRONG};
use crate::session::browse::line::next_length;
use crate::session::{Front, Outcome, Request, Run, Task};
use crate::terminal::spawn;
use crate::tui::player;
use crate::tui::state::{State, Work};

/// Keys wait this long for a command, so that a `j` typed right after a `goto` moves on from where
/// that leads.
const GRACE: Duration = Duration::from_millis(250);
/// A flood of lines is taken in for no longer than this before keys and drawing get their turn.
const TURN: Duration = Duration::from_millis(15);

#[derive(Default)]
pub(crate) struct Jobs {
    running: Option<Job>,
    /// A command has asked to leave.
    pub(crate) wants_quit: bool,
    /// Lines were still arriving when their turn ended.
    pub(super) is_flowing: bool,
}

struct Job {
    task: Task,
    messages: Receiver<Message>,
    started: Instant,
    /// The number in the output of the line that echoes its command.
    heading: usize,
    /// The lines that it has given so far.
    lines: usize,
    /// The lines of errors and warnings that were on show when it began.
    alerts: usize,
    /// Its result is the cursor, which the panes show.
    has_moved: bool,
}

impl Jobs {
    pub(crate) fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Starts what is queued, and takes in what has arrived. True if the state may have changed.
    pub(crate) fn advance(&mut self, state: &mut State) -> io::Result<bool> {
        let mut changed = false;
        let deadline = Instant::now() + GRACE;
        loop {
            // A table that waits for its reader gives way to the next command.
            if !state.queue.is_empty() && state.views.output.lines.is_full() {
                self.interrupt(state);
            }
            changed |= self.receive(state)?;
            if self.running.is_some() || self.wants_quit || Instant::now() > deadline {
                break;
            }
            let Some(work) = state.queue.pop_front() else {
                break;
            };
            changed = true;
            self.start(work, state)?;
        }
        let busy = self.running.as_ref().map(|job| job.status(state));
        Ok(std::mem::replace(&mut state.busy, busy) != state.busy || changed)
    }

    /// Stops the running command and forgets those that wait.
    pub(crate) fn stop(&mut self, state: &mut State) {
        state.queue.clear();
        state.pause();
        self.interrupt(state);
        state.busy = None;
        state.stage.say("interrupted", FAINT);
    }

    fn interrupt(&mut self, state: &mut State) {
        if let Some(job) = self.running.take() {
            state.stage.session.interrupt(&job.task);
            state.stage.base = state.stage.session.base();
            state
                .views
                .output
                .lines
                .push(vec![("interrupted".into(), FAINT)]);
        }
    }

    fn start(&mut self, work: Work, state: &mut State) -> io::Result<()> {
        let (line, is_step) = match work {
            Work::Seek(count) => {
                let base = state.stage.base.clone();
                let cursor = state.stage.cursor.clone();
                return self.spawn(state, move |relay, task| {
                    let found = (0..count.abs()).try_fold(cursor, |cursor, _| {
                        next_length(&base, &cursor, count.signum(), &task.budget)
                    });
                    if let Err(problem) =
                        found.and_then(|cursor| relay.send(Message::Found(cursor)))
                    {
                        relay.warn(&problem.message);
                    }
                    Outcome::default()
                });
            }
            Work::Typed(line) => (Some(line), false),
            Work::NextStep => (player::next_line(state), true),
            Work::PreviousStep => {
                player::step_back(state);
                return Ok(());
            }
            Work::ClosePlayer => {
                player::close(state);
                return Ok(());
            }
        };
        let Some(line) = line else { return Ok(()) };
        state.stage.session.rest_at(&state.stage.cursor);
        if state.views.output.lines.end() > 0 {
            state.views.output.lines.push(Vec::new());
        }
        let session = state.stage.session.clone();
        let echo = state.stage.look.fit(&line, 1000);
        let is_tour = state
            .player
            .as_ref()
            .is_some_and(|player| player.script.is_tour);
        self.spawn(state, move |relay, task| {
            let run = Run::new(&session, relay, task);
            if is_step {
                run.played(&line, is_tour)
            } else {
                run.typed(&line)
            }
        })?;
        state
            .views
            .output
            .lines
            .show_from(state.views.output.lines.end());
        state
            .views
            .output
            .lines
            .push(vec![(PROMPT.into(), ACCENT), (echo, STRONG)]);
        Ok(())
    }

    fn spawn(
        &mut self,
        state: &mut State,
        work: impl FnOnce(&mut Relay, &Task) -> Outcome + Send + 'static,
    ) -> io::Result<()> {
        let look = state.page_look();
        let task = Task::default();
        let (sender, messages) = mpsc::sync_channel(8);
        let own = task.clone();
        spawn(move || {
            let mut relay = Relay {
                sender,
                look,
                lines: Vec::new(),
            };
            let outcome = work(&mut relay, &own);
            // After an interrupt nobody is listening.
            let _ = relay.send(Message::Done(outcome));
        })?;
        self.running = Some(Job {
            task,
            messages,
            started: Instant::now(),
            heading: state.views.output.lines.end(),
            lines: 0,
            alerts: state.stage.alerts,
            has_moved: false,
        });
        Ok(())
    }

    fn receive(&mut self, state: &mut State) -> io::Result<bool> {
        let mut changed = false;
        let turn = Instant::now() + TURN;
        while let Some(job) = self
            .running
            .as_mut()
            .filter(|_| !state.views.output.lines.is_full())
        {
            let now = Instant::now();
            let is_flood = job.lines > 1000;
            let wait =
                if is_flood { turn } else { job.started + GRACE }.saturating_duration_since(now);
            self.is_flowing = is_flood && changed;
            if now > turn && wait.is_zero() {
                break;
            }
            match job.messages.recv_timeout(wait) {
                Ok(Message::Done(outcome)) => self.finish(outcome, state),
                Ok(message) => job.take(message, state),
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(io::Error::other("the thread of a command has ended"));
                }
            }
            changed = true;
        }
        Ok(changed)
    }

    fn finish(&mut self, outcome: Outcome, state: &mut State) {
        self.running = None;
        if std::mem::replace(&mut state.stage.base, state.stage.session.base()) != state.stage.base
        {
            state.views.integers.selected = None;
            state.views.show_cursor(&state.stage);
        }
        match outcome.request {
            Some(Request::Quit) => self.wants_quit = true,
            Some(Request::Explore) => state.views.show_cursor(&state.stage),
            Some(Request::Play(script)) => player::open(state, script),
            None => {}
        }
    }
}

impl Job {
    fn status(&self, state: &State) -> String {
        match self.task.progress() {
            _ if state.views.output.lines.is_full() => {
                "more rows are waiting: scroll on, or End to follow them".to_owned()
            }
            Some(progress) => render::progress(progress),
            None => format!("working, {} s", self.started.elapsed().as_secs()),
        }
    }

    /// One short line is a notice. Anything longer opens the output view.
    fn take(&mut self, message: Message, state: &mut State) {
        let stage = &mut state.stage;
        match message {
            Message::Lines(lines) => {
                if !std::mem::take(&mut self.has_moved) {
                    let was_short = self.lines <= 1;
                    self.lines += lines.len();
                    let width = || {
                        lines
                            .iter()
                            .flatten()
                            .map(|(text, _)| stage.look.measure(text))
                            .sum::<usize>()
                    };
                    if self.lines == 1 && width() + 2 <= stage.screen.width.into() {
                        stage.notify(&lines, false);
                    } else if was_short {
                        // Its own warnings now stand above its result.
                        stage.keep_alerts(self.alerts);
                        state.views.show_output(self.heading);
                    }
                }
                for line in lines {
                    state.views.output.lines.push(line);
                }
            }
            Message::Alert(lines) => state.alert(lines),
            Message::Moved { cursor, has_card } => {
                self.has_moved = has_card;
                stage.jump(cursor);
                state.views.show_cursor(stage);
            }
            Message::Found(cursor) => stage.jump(cursor),
            Message::Done(_) => {}
        }
    }
}
