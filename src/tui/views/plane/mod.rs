//! The plane view: the complex plane around the cursor.

pub(crate) mod picture;
use num_bigint::BigInt;

use super::view::{View, draw_waiting};
use crate::session::browse::plane::{Colouring, PlaneQuery, ZOOMS, point_at, step_in_plane};
use crate::session::browse::scene::{Around, Scene, Surroundings};
use crate::tui::action::{Action, Direction, saturated};
use crate::tui::canvas::Canvas;
use crate::tui::layout::Areas;
use crate::tui::stage::Stage;

#[derive(Default)]
pub(crate) struct PlaneView {
    pub(super) zoom: i32,
    colouring: Colouring,
}

impl PlaneView {
    fn query(&self, areas: &Areas) -> PlaneQuery {
        let squares = picture::squares(areas);
        PlaneQuery {
            size: (squares.width.into(), 2 * usize::from(squares.height)),
            zoom: self.zoom,
            colouring: self.colouring,
        }
    }

    fn zoom_in(&mut self, steps: i32) {
        self.zoom = self
            .zoom
            .saturating_sub(steps)
            .clamp(*ZOOMS.start(), *ZOOMS.end());
    }
}

fn walk(stage: &mut Stage, direction: Direction, steps: BigInt) {
    let steps = direction.signed(steps);
    let (right, up) = if direction.is_vertical() {
        (BigInt::ZERO, -steps)
    } else {
        (steps, BigInt::ZERO)
    };
    stage.move_to(step_in_plane(&stage.base, &stage.cursor, &right, &up));
}

impl View for PlaneView {
    fn around(&self, areas: &Areas, _: &Stage) -> Option<Around> {
        Some(Around::Plane(self.query(areas)))
    }

    fn act(&mut self, action: &Action, count: &BigInt, areas: &Areas, stage: &mut Stage) {
        let squares = picture::squares(areas);
        match *action {
            Action::Arrow(direction) => walk(stage, direction, count.clone()),
            // A page is eight squares, at most 2^48 units.
            Action::Page(direction) => walk(
                stage,
                direction,
                count * (self.query(areas).scale() * 8.0) as u64,
            ),
            Action::Zoom(direction) => self.zoom_in(direction * saturated(count)),
            Action::Wheel(_, down) => self.zoom_in(if down > 0 { -1 } else { 1 }),
            Action::Mode => {
                // Go on from the colouring on the screen, which may stand in for one that was flat.
                let shown = match stage.scene.as_ref().map(|scene| &scene.surroundings) {
                    Some(Surroundings::Plane(Ok(plane))) if self.colouring == Colouring::Length => {
                        plane.colouring
                    }
                    _ => self.colouring,
                };
                self.colouring = match shown {
                    Colouring::Length => Colouring::Tiles,
                    Colouring::Tiles => Colouring::LastDigits,
                    Colouring::LastDigits => Colouring::Length,
                };
            }
            Action::Click(position) if squares.contains(position) => {
                let square = (
                    (position.x - squares.x).into(),
                    2 * usize::from(position.y - squares.y),
                );
                if let Some(point) = point_at(&stage.base, &stage.cursor, self.query(areas), square)
                {
                    stage.jump(point);
                }
            }
            _ => {}
        }
    }

    fn draw(&self, canvas: &mut Canvas, areas: &Areas, stage: &Stage) {
        match &stage.scene {
            Some(
                scene @ Scene {
                    surroundings: Surroundings::Plane(plane),
                    ..
                },
            ) => picture::draw(canvas, areas, scene, plane),
            _ => draw_waiting(canvas, areas, stage),
        }
    }
}
