//! What all views share: the cursor, and what has been worked out about it.

use std::collections::VecDeque;

use anstyle::Style;
use ratatui::layout::Rect;

use crate::numeration::{Base, Budget, Number};
use crate::render::{Line, Look};
use crate::session::Session;
use crate::session::browse::scene::Scene;
use crate::session::browse::written::Written;

const KEPT_JUMPS: usize = 100;

pub(crate) struct Stage {
    pub(crate) session: Session,
    pub(crate) look: Look,
    pub(crate) screen: Rect,
    pub(crate) base: Base,
    pub(crate) cursor: Number,
    /// Where the cursor was before its last move, from where it is now, if that is near.
    pub(crate) came_from: Option<i64>,
    pub(crate) jumps: VecDeque<Number>,
    /// The latest that is ready. It lags behind the cursor while a slow one is computed.
    pub(crate) scene: Option<Scene>,
    /// A short result or an error, until the next key.
    pub(crate) notice: Vec<Line>,
    /// No key has been pressed yet.
    pub(crate) is_new: bool,
}

impl Stage {
    pub(crate) fn new(session: &Session, look: Look) -> Self {
        Self {
            session: session.clone(),
            look,
            screen: Rect::default(),
            base: session.base(),
            cursor: session.cursor(),
            came_from: None,
            jumps: VecDeque::new(),
            scene: None,
            notice: Vec::new(),
            is_new: true,
        }
    }

    pub(crate) fn written(&self) -> Option<&Written> {
        self.scene.as_ref()?.digits.as_ref().ok()
    }

    pub(crate) fn move_to(&mut self, target: Number) {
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
    pub(crate) fn jump(&mut self, target: Number) {
        if target != self.cursor {
            self.jumps.truncate(KEPT_JUMPS - 1);
            self.jumps.push_front(self.cursor.clone());
            self.move_to(target);
        }
    }

    pub(crate) fn say(&mut self, text: &str, style: Style) {
        let lines = self
            .look
            .wrap(text, usize::from(self.screen.width).saturating_sub(4));
        self.notice = lines.into_iter().map(|line| vec![(line, style)]).collect();
    }
}
