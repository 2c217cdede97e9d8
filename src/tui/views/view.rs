//! What a view has to do.

use num_bigint::BigInt;

use crate::render::style::FAINT;
use crate::session::browse::scene::Around;
use crate::tui::action::Action;
use crate::tui::canvas::Canvas;
use crate::tui::layout::{Areas, Side};
use crate::tui::stage::Stage;

pub(crate) trait View {
    fn side(&self, _stage: &Stage) -> Side {
        Side::Own(0)
    }

    /// What it wants to know of the cursor's surroundings, if it shows the cursor.
    fn around(&self, areas: &Areas, stage: &Stage) -> Option<Around>;

    /// Answers a key or the mouse, `count` times over. Actions that mean nothing here do nothing.
    fn act(&mut self, action: &Action, count: &BigInt, areas: &Areas, stage: &mut Stage);

    fn draw(&self, canvas: &mut Canvas, areas: &Areas, stage: &Stage);
}

/// Until there is a scene for the view.
pub(super) fn draw_waiting(canvas: &mut Canvas, areas: &Areas, stage: &Stage) {
    let inner = canvas.pane(areas.main, "");
    canvas.paragraph(inner, 1, &stage.excuse(), FAINT);
}
