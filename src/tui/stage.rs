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
/// More lines than a screen has. The output view has them all.
const KEPT_ALERTS: usize = 200;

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
    /// How many of its lines are errors or warnings, which no later result hides.
    pub(crate) alerts: usize,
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
            alerts: 0,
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

    pub(crate) fn notify(&mut self, lines: &[Line], is_alert: bool) {
        self.notice.truncate(self.alerts);
        self.notice.extend(
            lines
                .iter()
                .take(KEPT_ALERTS.saturating_sub(self.notice.len()))
                .cloned(),
        );
        if is_alert {
            self.alerts = self.notice.len();
        }
    }

    /// Takes the notice away. False if there was none.
    pub(crate) fn dismiss(&mut self) -> bool {
        self.alerts = 0;
        !std::mem::take(&mut self.notice).is_empty()
    }

    pub(crate) fn say(&mut self, text: &str, style: Style) {
        let lines = self
            .look
            .wrap(text, usize::from(self.screen.width).saturating_sub(4));
        self.notify(
            &lines
                .into_iter()
                .map(|line| vec![(line, style)])
                .collect::<Vec<_>>(),
            false,
        );
    }
}
