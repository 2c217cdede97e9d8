//! One folder for each view, with its state, its answers to keys and its panes.

pub(crate) mod integers;
pub(crate) mod output;
pub(crate) mod plane;
pub(crate) mod view;
use integers::IntegersView;
use output::OutputView;
use plane::PlaneView;
use view::View;

use super::action::{TABS, Tab};
use super::stage::Stage;
use crate::session::browse::plane::{has_plane, real_part};

pub(crate) struct Views {
    pub(crate) tab: Tab,
    /// Whether the plane has been shown since the integers last were.
    pub(crate) was_in_plane: bool,
    pub(crate) integers: IntegersView,
    plane: PlaneView,
    pub(crate) output: OutputView,
}

/// What `+` and `-` change.
#[derive(Clone, Copy)]
pub(crate) struct Zooms {
    window: Option<u64>,
    plane: i32,
}

impl Default for Views {
    fn default() -> Self {
        Self {
            tab: Tab::Integers,
            was_in_plane: false,
            integers: IntegersView::default(),
            plane: PlaneView::default(),
            output: OutputView::default(),
        }
    }
}

impl Views {
    pub(crate) fn current(&self) -> &dyn View {
        match self.tab {
            Tab::Integers => &self.integers,
            Tab::Plane => &self.plane,
            Tab::Output => &self.output,
        }
    }

    pub(crate) fn current_mut(&mut self) -> &mut dyn View {
        match self.tab {
            Tab::Integers => &mut self.integers,
            Tab::Plane => &mut self.plane,
            Tab::Output => &mut self.output,
        }
    }

    pub(crate) fn zooms(&self) -> Zooms {
        Zooms {
            window: self.integers.window,
            plane: self.plane.zoom,
        }
    }

    pub(crate) fn set_zooms(&mut self, zooms: Zooms) {
        self.integers.window = zooms.window;
        self.plane.zoom = zooms.plane;
    }

    /// Back from the plane, the cursor is its real part.
    pub(crate) fn show(&mut self, tab: Tab, stage: &mut Stage) {
        self.tab = tab;
        self.was_in_plane |= tab == Tab::Plane;
        if tab == Tab::Integers && std::mem::take(&mut self.was_in_plane) {
            stage.jump(real_part(&stage.base, &stage.cursor));
        }
    }

    pub(crate) fn switch(&mut self, step: isize, stage: &mut Stage) {
        let index = TABS
            .iter()
            .position(|(tab, _)| *tab == self.tab)
            .unwrap_or(0);
        let next = (index + TABS.len()).saturating_add_signed(step) % TABS.len();
        self.show(TABS[next].0, stage);
    }

    /// One level back: to the integers, and there to no selection.
    pub(crate) fn back(&mut self, stage: &mut Stage) {
        if self.tab == Tab::Integers {
            self.integers.selected = None;
        } else {
            self.show(Tab::Integers, stage);
        }
    }

    /// Goes to the view that last showed the cursor, or to the integers if the base has no plane.
    pub(crate) fn show_cursor(&mut self, stage: &Stage) {
        self.was_in_plane = (self.was_in_plane || self.tab == Tab::Plane) && has_plane(&stage.base);
        self.tab = if self.was_in_plane {
            Tab::Plane
        } else {
            Tab::Integers
        };
    }

    /// Opens the output at the line with this number.
    pub(crate) fn show_output(&mut self, line: usize) {
        self.tab = Tab::Output;
        self.output.lines.show_from(line);
    }

    /// The integers, as if no other view had been open.
    pub(crate) fn reset(&mut self) {
        self.tab = Tab::Integers;
        self.was_in_plane = false;
        self.integers.selected = None;
    }
}
