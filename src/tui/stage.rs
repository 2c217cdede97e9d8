//! What all views share: the cursor, and what has been worked out about it.

use std::collections::VecDeque;

use anstyle::Style;
use ratatui::layout::Rect;

use crate::numeration::{AnyBase, Budget, Number};
use crate::render::{Line, Look};
use crate::session::Session;
use crate::session::browse::rule::Rule;
use crate::session::browse::scene::Scene;
use crate::session::browse::written::Written;

const KEPT_JUMPS: usize = 100;
/// More lines than a screen has. The output view has them all.
const KEPT_ALERTS: usize = 200;

/// Why the scene is not yet all that the view has asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lag {
    /// For so many seconds.
    Working(u64),
    Stopped,
}

pub(crate) struct Stage {
    pub(crate) session: Session,
    pub(crate) look: Look,
    pub(crate) screen: Rect,
    pub(crate) base: AnyBase,
    pub(crate) cursor: Number,
    /// Where the cursor was before its last move, from where it is now, if that is near.
    pub(crate) came_from: Option<i64>,
    pub(crate) jumps: VecDeque<Number>,
    /// The latest that is ready, always in this base. It may lag behind the cursor.
    pub(crate) scene: Option<Scene>,
    /// For the lengths in this base, once it is known.
    pub(crate) rule: Option<Rule>,
    pub(crate) lag: Option<Lag>,
    /// A short result until the next key, after any errors and warnings.
    pub(crate) notice: Vec<Line>,
    /// How many of its lines are errors or warnings. No later result hides them, and they stay for
    /// as long as their own result does.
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
            rule: None,
            lag: None,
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

    /// Takes the whole notice away.
    pub(crate) fn dismiss(&mut self) {
        self.keep_alerts(0);
    }

    /// Takes the notice away, but for its first `lines` of errors and warnings.
    pub(crate) fn keep_alerts(&mut self, lines: usize) {
        self.alerts = self.alerts.min(lines);
        self.notice.truncate(self.alerts);
    }

    /// Takes the errors and warnings away, and leaves what was said after them.
    pub(crate) fn drop_alerts(&mut self) {
        self.notice.drain(..std::mem::take(&mut self.alerts));
    }

    /// The lines of the notice, if the footer is not enough for it.
    pub(crate) fn boxed_lines(&self) -> usize {
        if self.alerts > 0 || self.notice.len() > 1 {
            self.notice.len()
        } else {
            0
        }
    }

    /// What stands in the place of something that the scene lacks.
    pub(crate) fn excuse(&self) -> String {
        match self.lag {
            Some(Lag::Stopped) => "stopped; a step tries again".to_owned(),
            Some(Lag::Working(seconds @ 1..)) => format!("computing, {seconds} s; Esc stops"),
            _ => "computing…".to_owned(),
        }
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
