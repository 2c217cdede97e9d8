//! Where everything is on the screen. Drawing and the mouse both go by this.

use ratatui::layout::{Margin, Rect};

use super::action::{TABS, Tab};

/// What stands on the left of the main area.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    /// The view's own, with this many columns if there is room.
    Own(u16),
    Script,
}

pub(crate) struct Areas {
    pub(crate) header: Rect,
    /// Empty where there is no room or no need.
    pub(crate) side: Rect,
    pub(crate) has_script: bool,
    pub(crate) main: Rect,
    /// For errors, warnings and long notices. It covers nothing.
    pub(crate) notice: Rect,
    pub(crate) footer: Rect,
}

/// Takes up to `rows` rows off the top of `area`.
pub(crate) fn take_rows(area: &mut Rect, rows: u16) -> Rect {
    let taken = Rect {
        height: rows.min(area.height),
        ..*area
    };
    area.y += taken.height;
    area.height -= taken.height;
    taken
}

impl Areas {
    pub(crate) fn new(screen: Rect, side: Side, notice_lines: usize, is_editing: bool) -> Self {
        let mut rest = screen;
        let header = take_rows(&mut rest, u16::from(screen.height > 3));
        let mut below = take_rows(
            &mut rest,
            screen.height.saturating_sub(header.height + 1).max(1),
        );
        // The box takes up to half of the room, and more only where that would be no use.
        let wanted = if notice_lines == 0 {
            0
        } else {
            notice_lines + 2
        };
        let most = (below.height / 2).max(below.height.min(6));
        let rows = below.height - u16::try_from(wanted).unwrap_or(most).min(most);
        let body = take_rows(&mut below, rows);
        let width = match side {
            _ if body.width < 48 || body.height < 3 => 0,
            Side::Script => (body.width / 8 * 3).min(48),
            Side::Own(width) => width,
        };
        let main = Rect {
            x: body.x + width,
            width: body.width - width,
            ..body
        };
        // On a single row the command line takes the place of everything else.
        let footer = if rest.is_empty() && is_editing {
            body.union(below)
        } else {
            rest
        };
        Self {
            header,
            side: Rect { width, ..body },
            has_script: side == Side::Script,
            main,
            notice: below,
            footer,
        }
    }

    /// Within a border.
    pub(crate) fn inside(pane: Rect) -> Rect {
        pane.inner(Margin::new(1, 1))
    }

    /// The names of the views, at the right end of the header if it has room for them.
    pub(crate) fn tabs(&self) -> Vec<(Tab, Rect)> {
        let width = |name: &str| u16::try_from(name.len()).unwrap_or(0) + 2;
        let mut left = self
            .header
            .right()
            .saturating_sub(TABS.iter().map(|(_, name)| width(name)).sum::<u16>() + 1);
        let place = |&(tab, name): &(Tab, &str)| {
            left += width(name);
            (
                tab,
                Rect {
                    x: left - width(name),
                    width: width(name),
                    ..self.header
                },
            )
        };
        TABS.iter()
            .filter(|_| self.header.width >= 50)
            .map(place)
            .collect()
    }
}
