//! The output view: the results of commands.

pub(crate) mod lines;
pub(crate) mod pane;
use lines::Transcript;
use num_bigint::BigInt;

use super::view::View;
use crate::session::browse::scene::Around;
use crate::tui::action::{Action, Direction, saturated};
use crate::tui::canvas::Canvas;
use crate::tui::layout::Areas;
use crate::tui::stage::Stage;

#[derive(Default)]
pub(crate) struct OutputView {
    pub(crate) lines: Transcript,
}

impl View for OutputView {
    fn around(&self, _: &Areas, _: &Stage) -> Option<Around> {
        None
    }

    fn act(&mut self, action: &Action, count: &BigInt, areas: &Areas, _: &mut Stage) {
        let rows = Areas::inside(areas.main).height;
        let mut shift = |direction: Direction, steps: BigInt| {
            let steps = saturated(&direction.signed(steps)) as isize;
            if direction.is_vertical() {
                self.lines.scroll(steps, rows.into())
            } else {
                self.lines.pan(steps.saturating_mul(8))
            }
        };
        match *action {
            Action::Arrow(direction) => shift(direction, count.clone()),
            Action::Page(direction) if direction.is_vertical() => {
                shift(direction, count * rows.max(1))
            }
            Action::Page(direction) => shift(direction, count * 4),
            Action::Wheel(_, down) => shift(Direction::Down, (3 * down).into()),
            Action::Home => self.lines.scroll_to_start(),
            Action::End => self.lines.follow(),
            _ => {}
        }
    }

    fn draw(&self, canvas: &mut Canvas, areas: &Areas, _: &Stage) {
        pane::draw(canvas, areas.main, &self.lines);
    }
}
