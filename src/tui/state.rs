//! All that the explorer knows. `update` changes it, and drawing only reads it.

use std::collections::VecDeque;
use std::time::Instant;

use num_bigint::BigInt;

use super::action::Tab;
use super::keys::events::Mode;
use super::layout::{Areas, Side};
use super::prompt::Prompt;
use super::stage::Stage;
use super::views::output::lines::Bookmark;
use super::views::view::View;
use super::views::{Views, Zooms};
use crate::render::{self, Line, Look};
use crate::session::browse::scene::Query;
use crate::session::{Checkpoint, Script, Session};

/// What waits for the thread that runs commands.
#[derive(Debug)]
pub(crate) enum Work {
    Typed(String),
    /// Move to another length this many times; the sign is the direction.
    Seek(i64),
    NextStep,
    PreviousStep,
    ClosePlayer,
}

pub(crate) struct Player {
    pub(crate) script: Script,
    /// For each step that has run, how things stood before it.
    pub(crate) before: Vec<Moment>,
    /// What the tour goes back to when it is closed.
    pub(crate) outside: Option<Checkpoint>,
    /// When the next step runs by itself.
    pub(crate) due: Option<Instant>,
}

pub(crate) struct Moment {
    pub(crate) checkpoint: Checkpoint,
    pub(crate) tab: Tab,
    pub(crate) bookmark: Bookmark,
}

/// A `+` or `-` has zoomed, but a number after it may yet show that it was a sign.
pub(crate) struct PossibleSign {
    /// The sign, after any count that went before it.
    pub(crate) text: String,
    pub(crate) before: Zooms,
}

pub(crate) struct State {
    pub(crate) stage: Stage,
    pub(crate) views: Views,
    pub(crate) count: Option<BigInt>,
    pub(crate) possible_sign: Option<PossibleSign>,
    /// The last key was a 0, which may yet be the start of `0b101` or `0xff`.
    pub(crate) is_after_zero: bool,
    pub(crate) prompt: Option<Prompt>,
    /// The lines that Up and Ctrl-R reach.
    pub(crate) recall: Vec<String>,
    /// How far the help is scrolled, if it is open.
    pub(crate) help: Option<u16>,
    pub(crate) player: Option<Player>,
    pub(crate) queue: VecDeque<Work>,
    /// What to say of the command that is running.
    pub(crate) busy: Option<String>,
    /// The last key was a Ctrl-C with nothing to stop.
    pub(crate) is_leaving: bool,
}

impl State {
    pub(crate) fn new(session: &Session, look: Look, recall: Vec<String>) -> Self {
        Self {
            stage: Stage::new(session, look),
            views: Views::default(),
            count: None,
            possible_sign: None,
            is_after_zero: false,
            prompt: None,
            recall,
            help: None,
            player: None,
            queue: VecDeque::new(),
            busy: None,
            is_leaving: false,
        }
    }

    pub(crate) fn mode(&self) -> Mode {
        Mode {
            is_editing: self.prompt.is_some(),
            is_counting: self.count.is_some(),
            is_after_zero: self.is_after_zero,
            is_playing: self.player.is_some(),
        }
    }

    pub(crate) fn areas(&self) -> Areas {
        self.areas_of(self.views.current())
    }

    pub(crate) fn areas_of(&self, view: &dyn View) -> Areas {
        let side = if self.player.is_some() {
            Side::Script
        } else {
            view.side(&self.stage)
        };
        Areas::new(
            self.stage.screen,
            side,
            self.stage.boxed_lines(),
            self.prompt.is_some(),
        )
    }

    /// The scene that the view needs, if it needs one.
    pub(crate) fn query(&self) -> Option<Query> {
        let around = self.views.current().around(&self.areas(), &self.stage)?;
        Some(Query {
            base: self.stage.base.clone(),
            cursor: self.stage.cursor.clone(),
            around,
        })
    }

    /// Shows an error or a warning in whatever view is open, and keeps it in the output.
    pub(crate) fn alert(&mut self, lines: Vec<Line>) {
        self.stage.notify(&lines, true);
        for line in lines {
            self.views.output.lines.push(line);
        }
    }

    pub(crate) fn warn(&mut self, warning: &str) {
        let mut lines = Vec::new();
        render::warning(warning, self.page_look(), &mut lines).expect("a list takes any line");
        self.alert(lines);
    }

    /// For lines that go into the output view.
    pub(crate) fn page_look(&self) -> Look {
        let page = Areas::inside(self.areas_of(&self.views.output).main);
        Look {
            screen: Some((
                usize::from(page.width).saturating_sub(1),
                page.height.into(),
            )),
            ..self.stage.look
        }
    }

    /// Ends a script's playing by itself.
    pub(crate) fn pause(&mut self) {
        if let Some(player) = &mut self.player {
            player.due = None;
        }
    }
}
