//! All that the explorer knows. `update` changes it, and the panes only draw it.

use std::collections::VecDeque;
use std::time::Instant;

use anstyle::Style;
use num_bigint::BigInt;
use ratatui::layout::Rect;

use super::layout::Areas;
use super::output::{Bookmark, Output};
use super::prompt::Prompt;
use crate::numeration::{Base, Budget, Number};
use crate::render::{Line, Look};
use crate::session::browse::{
    Around, Colouring, LineQuery, PlaneQuery, Query, Scene, Written, real_part,
};
use crate::session::{Checkpoint, Script, Session};

const KEPT_JUMPS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum View {
    Integers,
    Plane,
    Output,
}

pub(super) const VIEWS: [(View, &str); 3] = [
    (View::Integers, "Integers"),
    (View::Plane, "Plane"),
    (View::Output, "Output"),
];

/// What waits for the thread that runs commands.
#[derive(Debug)]
pub(super) enum Work {
    Typed(String),
    /// Move to another length this many times; the sign is the direction.
    Seek(i64),
    NextStep,
    PreviousStep,
    ClosePlayer,
}

pub(super) struct Player {
    pub(super) script: Script,
    /// For each step that has run, how things stood before it.
    pub(super) before: Vec<(Checkpoint, View, Bookmark)>,
    /// What the tour goes back to when it is closed.
    pub(super) outside: Option<Checkpoint>,
    /// When the next step runs by itself.
    pub(super) due: Option<Instant>,
}

pub(super) struct State {
    pub(super) session: Session,
    pub(super) look: Look,
    pub(super) screen: Rect,
    pub(super) base: Base,
    pub(super) cursor: Number,
    /// Where the cursor was before its last move, from where it is now, if that is near.
    came_from: Option<i64>,
    pub(super) jumps: VecDeque<Number>,
    pub(super) view: View,
    /// Whether the plane has been shown since the integers last were.
    pub(super) was_in_plane: bool,
    /// The place of the selected digit.
    pub(super) selected: Option<usize>,
    /// The histogram covers 2^this integers.
    pub(super) window: u32,
    pub(super) shows_profile: bool,
    pub(super) zoom: i32,
    pub(super) colouring: Colouring,
    pub(super) count: Option<BigInt>,
    /// The latest that is ready. It lags behind the cursor while a slow one is computed.
    pub(super) scene: Option<Scene>,
    pub(super) prompt: Option<Prompt>,
    /// The lines that Up and Ctrl-R reach.
    pub(super) recall: Vec<String>,
    /// How far the help is scrolled, if it is open.
    pub(super) help: Option<u16>,
    /// A short result or an error, until the next key.
    pub(super) notice: Vec<Line>,
    pub(super) output: Output,
    pub(super) player: Option<Player>,
    pub(super) queue: VecDeque<Work>,
    /// What to say of the command that is running.
    pub(super) busy: Option<String>,
    /// No key has been pressed yet.
    pub(super) is_new: bool,
    /// The last key was a Ctrl-C with nothing to stop.
    pub(super) is_leaving: bool,
}

impl State {
    pub(super) fn new(session: &Session, look: Look, recall: Vec<String>) -> Self {
        Self {
            session: session.clone(),
            look,
            screen: Rect::default(),
            base: session.base(),
            cursor: session.cursor(),
            came_from: None,
            jumps: VecDeque::new(),
            view: View::Integers,
            was_in_plane: false,
            selected: None,
            window: 12,
            shows_profile: false,
            zoom: 0,
            colouring: Colouring::Length,
            count: None,
            scene: None,
            prompt: None,
            recall,
            help: None,
            notice: Vec::new(),
            output: Output::default(),
            player: None,
            queue: VecDeque::new(),
            busy: None,
            is_new: true,
            is_leaving: false,
        }
    }

    pub(super) fn plane_query(&self) -> PlaneQuery {
        let picture = Areas::of(self).picture;
        PlaneQuery {
            size: (picture.width.into(), 2 * usize::from(picture.height)),
            zoom: self.zoom,
            colouring: self.colouring,
        }
    }

    /// The scene that the view needs, if it needs one.
    pub(super) fn query(&self) -> Option<Query> {
        let areas = Areas::of(self);
        let around = match self.view {
            View::Output => return None,
            View::Plane => Around::Plane(self.plane_query()),
            View::Integers => Around::Line(LineQuery {
                rows: if self.player.is_some() {
                    0
                } else {
                    areas.side.height.saturating_sub(2)
                },
                row_width: areas.side.width.into(),
                came_from: self.came_from,
                window: self.window,
                profile: self.shows_profile.then(|| areas.profile_columns()),
            }),
        };
        Some(Query {
            base: self.base.clone(),
            cursor: self.cursor.clone(),
            around,
        })
    }

    pub(super) fn written(&self) -> Option<&Written> {
        self.scene.as_ref()?.digits.as_ref().ok()
    }

    pub(super) fn move_to(&mut self, target: Number) {
        let offset = self
            .cursor
            .sub(&target, &Budget::default())
            .ok()
            .and_then(|offset| offset.as_word());
        // After a long jump nearly every digit differs, and marking them would say nothing.
        self.came_from = offset.filter(|offset| offset.unsigned_abs() <= 100);
        self.cursor = target;
    }

    /// A move that `u` takes back.
    pub(super) fn jump(&mut self, target: Number) {
        if target != self.cursor {
            self.jumps.truncate(KEPT_JUMPS - 1);
            self.jumps.push_front(self.cursor.clone());
            self.move_to(target);
        }
    }

    /// Back from the plane, the cursor is its real part.
    pub(super) fn show(&mut self, view: View) {
        self.view = view;
        self.was_in_plane |= view == View::Plane;
        if view == View::Integers && std::mem::take(&mut self.was_in_plane) {
            self.jump(real_part(&self.base, &self.cursor));
        }
    }

    pub(super) fn say(&mut self, text: &str, style: Style) {
        let lines = self
            .look
            .wrap(text, usize::from(self.screen.width).saturating_sub(4));
        self.notice = lines.into_iter().map(|line| vec![(line, style)]).collect();
    }
}
