//! The explorer's loop: take in keys and results, and draw a frame.

use std::io::{self, stdout};
use std::time::{Duration, Instant};

use crossterm::clipboard::CopyToClipboard;
use crossterm::event::Event;
use ratatui::layout::Rect;

use super::jobs::Jobs;
use super::keyboard::Keyboard;
use super::rule::RuleSearch;
use super::scenery::Scenery;
use super::screen::{Screen, leave_full_screen};
use crate::render::style::NOTICE;
use crate::session::{Request, Session};
use crate::terminal::{Console, device, signals};
use crate::tui::action::Action;
use crate::tui::chrome::frame::draw_frame;
use crate::tui::keys::events::action;
use crate::tui::player;
use crate::tui::state::State;
use crate::tui::update::{Effect, update};

/// How often the explorer looks up from the keyboard while something is being computed, and while
/// nothing is.
const BUSY_TICK: Duration = Duration::from_millis(25);
const IDLE_TICK: Duration = Duration::from_millis(100);

/// A frame waits this long for its scene before it shows the last one again.
const FRAME_PATIENCE: Duration = Duration::from_millis(60);
/// After this long on one value, the history is told where the cursor is.
const PAUSE: Duration = Duration::from_secs(1);

/// Runs the explorer until it is left. The lines that are typed in it are added to `recall`.
pub(crate) fn run(
    session: &Session,
    console: Console,
    recall: &mut Vec<String>,
    request: Request,
) -> io::Result<()> {
    let mut explorer = Explorer::new(State::new(
        session,
        console.look(&stdout()),
        std::mem::take(recall),
    ));
    let (columns, rows) = device::size();
    explorer.state.stage.screen = Rect::new(0, 0, columns, rows);
    // The command that opens the explorer has given these on the screen that is about to be hidden.
    for warning in session.last_warnings() {
        explorer.state.warn(&warning);
    }
    if let Request::Play(script) = request {
        player::open(&mut explorer.state, script);
    }
    let mut screen = Screen::enter()?;
    let result = explorer.show_on(&mut screen);
    explorer.close();
    drop(screen);
    signals::yield_to_termination();
    if let Some(warning) = session.take_warning() {
        console.tell(|look, page| crate::render::warning(&warning, look, page));
    }
    *recall = explorer.state.recall;
    result
}

/// The state and the threads that work for it. It needs no terminal.
pub(crate) struct Explorer {
    pub(crate) state: State,
    pub(crate) jobs: Jobs,
    pub(crate) scenery: Scenery,
    rule: RuleSearch,
    /// When the cursor last moved, until the history has been told.
    moved: Option<Instant>,
    /// The screen no longer shows the state.
    pub(crate) is_stale: bool,
}

impl Explorer {
    pub(crate) fn new(state: State) -> Self {
        Self {
            state,
            jobs: Jobs::default(),
            scenery: Scenery::default(),
            rule: RuleSearch::default(),
            moved: None,
            is_stale: true,
        }
    }

    fn show_on(&mut self, screen: &mut Screen) -> io::Result<()> {
        let mut keyboard = Keyboard::default();
        while !signals::is_terminating() && !self.jobs.wants_quit {
            if signals::take_continue() {
                screen.retake()?;
                self.is_stale = true;
            }
            let (columns, rows) = device::size();
            let size = Rect::new(0, 0, columns, rows);
            self.is_stale |= std::mem::replace(&mut self.state.stage.screen, size) != size;
            self.settle(if self.is_stale {
                FRAME_PATIENCE
            } else {
                Duration::ZERO
            })?;
            if std::mem::take(&mut self.is_stale) {
                self.state.stage.session.see(&self.state.stage.cursor);
                screen.show(size, |buffer| draw_frame(&self.state, buffer))?;
            }
            match self.take_keys(&mut keyboard)? {
                Some(Effect::Copy(digits)) => self.copy(digits)?,
                Some(Effect::Suspend) => {
                    self.state.stage.session.pause_at(&self.state.stage.cursor);
                    leave_full_screen();
                    signals::suspend();
                    screen.retake()?;
                    self.is_stale = true;
                }
                Some(Effect::Quit) => break,
                None => {}
            }
        }
        Ok(())
    }

    /// Whether something for the panes is still being worked out.
    pub(crate) fn is_looking(&self) -> bool {
        self.scenery.is_pending() || self.rule.is_pending()
    }

    fn copy(&mut self, digits: String) -> io::Result<()> {
        match crossterm::execute!(stdout(), CopyToClipboard::to_clipboard_from(digits)) {
            // As the older console of Windows does.
            Err(error) if error.kind() == io::ErrorKind::Unsupported => {
                self.state.stage.say(
                    "this console cannot copy; try :ans; export digits.txt",
                    NOTICE,
                );
                Ok(())
            }
            result => result,
        }
    }

    /// Waits a little for a key, and takes every one that is waiting before the next frame.
    fn take_keys(&mut self, keyboard: &mut Keyboard) -> io::Result<Option<Effect>> {
        if signals::take_stop() {
            return Ok(Some(Effect::Suspend));
        }
        if signals::take_interrupt() {
            return self.act(Action::Interrupt);
        }
        let is_computing = self.jobs.is_running() && !self.state.views.output.lines.is_full();
        let mut wait = if is_computing && self.jobs.is_flowing {
            Duration::ZERO
        } else if is_computing || self.is_looking() || !self.state.queue.is_empty() {
            BUSY_TICK
        } else {
            IDLE_TICK
        };
        while !self.jobs.wants_quit
            && let Some(event) = keyboard.next(std::mem::take(&mut wait))?
        {
            if let Some(effect) = self.handle(&event)? {
                return Ok(Some(effect));
            }
        }
        Ok(None)
    }

    pub(crate) fn handle(&mut self, event: &Event) -> io::Result<Option<Effect>> {
        if let Event::Resize(width, height) = *event {
            self.state.stage.screen = Rect::new(0, 0, width, height);
            self.is_stale = true;
        }
        action(event, self.state.mode()).map_or(Ok(None), |action| self.act(action))
    }

    /// Applies an action, and returns the effect if it takes a terminal.
    fn act(&mut self, action: Action) -> io::Result<Option<Effect>> {
        if action.reads_scene() {
            self.scenery.refresh(&mut self.state, 4 * FRAME_PATIENCE)?;
        }
        self.is_stale = true;
        self.moved = Some(Instant::now());
        let is_working = self.jobs.is_running()
            || self.scenery.is_slow()
            || action == Action::Interrupt && self.scenery.is_pending();
        if matches!(action, Action::Interrupt | Action::Back)
            && is_working
            && self.state.prompt.is_none()
            && self.state.help.is_none()
        {
            self.scenery.abandon();
            self.jobs.stop(&mut self.state);
            return Ok(None);
        }
        let effect = update(&mut self.state, action);
        if effect.is_none() && (!self.state.queue.is_empty() || !self.jobs.is_running()) {
            self.jobs.advance(&mut self.state)?;
        }
        Ok(effect)
    }

    /// Takes in what the threads have done, and what the passing of time brings.
    pub(crate) fn settle(&mut self, patience: Duration) -> io::Result<()> {
        let state = &mut self.state;
        player::tick(state);
        self.is_stale |= self.jobs.advance(state)?;
        self.is_stale |= self.scenery.refresh(
            state,
            if self.is_stale {
                patience.max(FRAME_PATIENCE)
            } else {
                patience
            },
        )?;
        self.is_stale |= self.rule.refresh(&mut state.stage)?;
        if !self.jobs.is_running()
            && self
                .moved
                .take_if(|moved| moved.elapsed() > PAUSE)
                .is_some()
        {
            state.stage.session.pause_at(&state.stage.cursor);
        }
        state.stage.session.catch_up(false);
        if let Some(warning) = state.stage.session.take_warning() {
            state.warn(&warning);
            self.is_stale = true;
        }
        Ok(())
    }

    /// Leaves the session where the explorer ends.
    fn close(&mut self) {
        self.jobs.stop(&mut self.state);
        player::close(&mut self.state);
        self.state.stage.session.rest_at(&self.state.stage.cursor);
    }
}
