//! The integers view: the list, and the four panes.

pub(crate) mod digits;
pub(crate) mod histogram;
pub(crate) mod length;
pub(crate) mod list;
pub(crate) mod profile;
pub(crate) mod rule;
pub(crate) mod strip;
pub(crate) mod worth;
mod worth_table;
use num_bigint::BigInt;
use ratatui::layout::Rect;
use strip::Strip;

use super::view::{View, draw_waiting};
use crate::render::style::{ACCENT, FAINT};
use crate::session::browse::line::LineQuery;
use crate::session::browse::scene::{Around, Scene};
use crate::session::browse::window::{WindowQuery, natural_window, widest_window};
use crate::tui::action::{Action, saturated};
use crate::tui::canvas::Canvas;
use crate::tui::layout::{Areas, Side, take_rows};
use crate::tui::stage::Stage;

#[derive(Default)]
pub(crate) struct IntegersView {
    /// The place of the selected digit.
    pub(crate) selected: Option<usize>,
    /// The histogram covers 2^this integers. Until the user sets it, it grows with the cursor.
    pub(crate) window: Option<u64>,
    shows_profile: bool,
    by_sums: bool,
}

impl IntegersView {
    fn window(&self, areas: &Areas, stage: &Stage) -> WindowQuery {
        // The other panes and the borders take at least this many rows.
        let bars = usize::from(areas.main.height.saturating_sub(12));
        let natural = || natural_window(&stage.base, &stage.cursor, bars, self.by_sums);
        WindowQuery {
            bits: self.window.unwrap_or_else(natural).min(widest_window(
                &stage.base,
                &stage.cursor,
                self.by_sums,
            )),
            bars,
            by_sums: self.by_sums,
            profile: self.shows_profile.then(|| profile::columns(areas.main)),
        }
    }

    fn strip(&self, areas: &Areas, stage: &Stage) -> Option<Strip> {
        Some(Strip::new(
            stage.written()?,
            areas.main,
            self.selected,
            stage.look,
        ))
    }

    /// The first step to the left selects the last digit, and the first to the right the first that
    /// is shown.
    fn select(&mut self, strip: Option<Strip>, right: &BigInt) {
        let Some(strip) = strip else { return };
        let right = saturated(right) as isize;
        let place = match strip.selected {
            None if right < 0 => right.unsigned_abs() - 1,
            selected => selected
                .unwrap_or(strip.places.end)
                .saturating_add_signed(-right),
        };
        self.selected = Some(place.min(strip.length - 1));
    }

    /// The upper three panes. Returns the area that they leave.
    fn draw_digits(&self, canvas: &mut Canvas, mut area: Rect, scene: &Scene) -> Rect {
        match &scene.digits {
            Ok(written) => {
                let strip = Strip::new(written, area, self.selected, canvas.look);
                let before = scene.line().and_then(|line| line.before.as_deref());
                digits::draw(canvas, &strip, written, before);
                take_rows(&mut area, strip.panes[0].height + strip.panes[1].height);
            }
            Err(error) => digits::draw_without(canvas, &mut area, &scene.query.base, error),
        }
        length::draw(canvas, &mut area, scene);
        area
    }
}

impl View for IntegersView {
    fn side(&self, stage: &Stage) -> Side {
        let share = stage.screen.width / 8 * 3;
        // The narrow list has room for four figures and their digits in a base like −4, or else
        // two.
        let base = &stage.base;
        let has_few_digits = base.penney().is_some()
            || base.is_integer()
                && base.is_plain()
                && base.as_system().is_some_and(|base| base.digit_count() >= 4);
        let limit = if has_few_digits { 10_000 } else { 100 };
        let is_small = stage
            .cursor
            .as_word()
            .is_some_and(|z| z.unsigned_abs() < limit);
        // A value of up to 20 figures gets room for itself, if the other panes keep 46 columns.
        let figures = stage
            .cursor
            .as_word()
            .map_or(0, |z| z.to_string().len() as u16);
        let share = share.max((figures + 19).min(stage.screen.width.saturating_sub(46)));
        Side::Own(match stage.screen.width {
            110.. => share.max(46),
            _ if is_small => 22,
            _ => share.max(22),
        })
    }

    fn around(&self, areas: &Areas, stage: &Stage) -> Option<Around> {
        Some(Around::Line(LineQuery {
            rows: if areas.has_script {
                0
            } else {
                areas.side.height.saturating_sub(2)
            },
            row_width: areas.side.width.into(),
            came_from: stage.came_from,
            window: self.window(areas, stage),
        }))
    }

    fn act(&mut self, action: &Action, count: &BigInt, areas: &Areas, stage: &mut Stage) {
        let strip = self.strip(areas, stage);
        let list = Areas::inside(areas.side);
        let mut step = |steps: BigInt| stage.move_to(stage.cursor.plus(&steps));
        let is_over_digits = |position| {
            strip
                .iter()
                .flat_map(|strip| strip.panes)
                .any(|pane| pane.contains(position))
        };
        match *action {
            Action::Arrow(direction) if direction.is_vertical() => {
                step(direction.signed(count.clone()))
            }
            Action::Page(direction) if direction.is_vertical() => {
                step(direction.signed(count * list.height.max(1)))
            }
            Action::Arrow(direction) => self.select(strip, &direction.signed(count.clone())),
            Action::Page(direction) => {
                let page = strip.as_ref().map_or(1, Strip::capacity);
                self.select(strip, &direction.signed(count * page));
            }
            Action::Wheel(position, down) if is_over_digits(position) => {
                self.select(strip, &down.into())
            }
            Action::Wheel(_, down) => step(down.into()),
            Action::Click(position) if !areas.has_script && list.contains(position) => {
                step((i32::from(position.y - list.y) - i32::from(list.height / 2)).into());
            }
            Action::Click(position) => {
                self.selected = strip.and_then(|strip| strip.place_at(position))
            }
            Action::Home => self.selected = strip.map(|strip| strip.length - 1),
            Action::End => self.selected = Some(0),
            Action::Zoom(direction) => {
                let wanted = self
                    .window(areas, stage)
                    .bits
                    .saturating_add_signed((direction * saturated(count)).into());
                let bits = wanted.clamp(2, widest_window(&stage.base, &stage.cursor, self.by_sums));
                self.window = Some(bits);
                if bits != wanted {
                    stage.say(
                        &format!(
                            "the window stops at 2^{bits} integers; w lets it follow the cursor \
                             again"
                        ),
                        FAINT,
                    );
                }
            }
            Action::FreeWindow => self.window = None,
            Action::Mode => {
                self.shows_profile = !self.shows_profile;
                self.by_sums = false;
            }
            Action::Sums => {
                self.by_sums = !self.by_sums;
                self.shows_profile = false;
            }
            _ => {}
        }
    }

    fn draw(&self, canvas: &mut Canvas, areas: &Areas, stage: &Stage) {
        let Some(scene) = &stage.scene else {
            list::draw(canvas, areas.side, &stage.base, None);
            return draw_waiting(canvas, areas, stage);
        };
        list::draw(canvas, areas.side, &scene.query.base, scene.line());
        // Too small for panes with borders.
        if areas.main.height < 12 || areas.main.width < 24 {
            return length::summary(canvas, areas.main, scene);
        }
        let rest = self.draw_digits(canvas, areas.main, scene);
        // The histogram is the first to give way.
        if rest.height < 3 {
            return;
        }
        match scene.line().and_then(|line| line.window.as_ref()) {
            Some(window) => {
                // The rule speaks of the lengths of integers, and other values may break it.
                let applies = scene.query.cursor.as_integer().is_some() && !window.by_sums;
                histogram::draw(
                    canvas,
                    rest,
                    window,
                    stage.rule.as_ref().filter(|_| applies),
                );
            }
            None => {
                let inner = canvas.pane(rest, "Lengths");
                canvas.paragraph(inner, 0, &stage.excuse(), FAINT);
            }
        }
        if stage.is_new && !areas.has_script {
            let welcome = if areas.main.width < 48 {
                "type a number, or :tour"
            } else {
                "new here? type a number and Enter, or :tour"
            };
            canvas.caption(areas.main, welcome, ACCENT);
        }
    }
}
