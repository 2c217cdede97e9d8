//! Where everything is on the screen. Drawing and the mouse both go by this.

use ratatui::layout::{Margin, Rect};

use super::state::{State, VIEWS, View};

/// The columns left of the length profile, for its scale.
pub(super) const PROFILE_SCALE: u16 = 8;
/// The rows under the plane's picture: the legend, and the cursor's value and digits.
const PLANE_CAPTION: u16 = 3;

pub(super) struct Areas {
    pub(super) header: Rect,
    /// The list of integers, or the script that is played. Empty where there is no room or no need.
    pub(super) side: Rect,
    pub(super) main: Rect,
    pub(super) footer: Rect,
    /// The squares of the plane view.
    pub(super) picture: Rect,
}

/// Takes up to `rows` rows off the top of `area`.
pub(super) fn take_rows(area: &mut Rect, rows: u16) -> Rect {
    let taken = Rect {
        height: rows.min(area.height),
        ..*area
    };
    (area.y, area.height) = (area.y + taken.height, area.height - taken.height);
    taken
}

impl Areas {
    pub(super) fn of(state: &State) -> Self {
        let mut rest = state.screen;
        let header = take_rows(&mut rest, u16::from(state.screen.height > 3));
        let body = take_rows(
            &mut rest,
            state.screen.height.saturating_sub(header.height + 1).max(1),
        );
        let share = |eighths: u16| body.width / 8 * eighths;
        let width = match state.view {
            _ if body.width < 48 || body.height < 3 => 0,
            _ if state.player.is_some() => share(3).min(48),
            View::Plane | View::Output => 0,
            View::Integers if body.width >= 110 => share(3).max(46),
            View::Integers
                if state
                    .cursor
                    .as_word()
                    .is_some_and(|z| z.unsigned_abs() < 10_000) =>
            {
                22
            }
            View::Integers => share(3).max(22),
        };
        let main = Rect {
            x: body.x + width,
            width: body.width - width,
            ..body
        };
        let inner = Self::inside(main);
        let picture = Rect {
            height: inner.height.saturating_sub(PLANE_CAPTION),
            ..inner
        };
        // On a single row the command line takes the place of everything else.
        let footer = if rest.is_empty() && state.prompt.is_some() {
            body
        } else {
            rest
        };
        Self {
            header,
            side: Rect { width, ..body },
            main,
            footer,
            picture,
        }
    }

    /// Within a border.
    pub(super) fn inside(pane: Rect) -> Rect {
        pane.inner(Margin::new(1, 1))
    }

    /// Too small for four panes with borders.
    pub(super) fn is_cramped(&self) -> bool {
        self.main.height < 13 || self.main.width < 24
    }

    pub(super) fn profile_columns(&self) -> u16 {
        self.main.width.saturating_sub(PROFILE_SCALE + 3).max(1)
    }

    pub(super) fn output_rows(&self) -> usize {
        Self::inside(self.main).height.into()
    }

    /// The names of the views, at the right end of the header if it has room for them.
    pub(super) fn tabs(&self) -> Vec<(View, Rect)> {
        let width = |name: &str| u16::try_from(name.len()).unwrap_or(0) + 2;
        let mut left = self
            .header
            .right()
            .saturating_sub(VIEWS.iter().map(|(_, name)| width(name)).sum::<u16>() + 1);
        let tab = |&(view, name): &(View, &str)| {
            left += width(name);
            (
                view,
                Rect {
                    x: left - width(name),
                    width: width(name),
                    ..self.header
                },
            )
        };
        VIEWS
            .iter()
            .filter(|_| self.header.width >= 50)
            .map(tab)
            .collect()
    }
}
