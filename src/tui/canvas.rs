//! Drawing that stays inside its area, and within what the terminal was asked to show.

use anstyle::{Color as Ansi, Effects, Style};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};
use ratatui::symbols::border;
use ratatui::widgets::{Block, Clear, Widget};

use super::layout::Areas;
use crate::render::Look;
use crate::render::style::{FAINT, STRONG};

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

pub(crate) struct Canvas<'a> {
    pub(crate) buffer: &'a mut Buffer,
    pub(crate) look: Look,
}

impl Canvas<'_> {
    fn style(&self, style: Style) -> ratatui::style::Style {
        let colour = |colour: Option<Ansi>| match colour {
            Some(Ansi::Ansi(colour)) if self.look.colour => {
                Color::Indexed(anstyle::Ansi256Color::from_ansi(colour).index())
            }
            _ => Color::Reset,
        };
        let effects = [
            (Effects::BOLD, Modifier::BOLD),
            (Effects::DIMMED, Modifier::DIM),
            (Effects::UNDERLINE, Modifier::UNDERLINED),
            (Effects::INVERT, Modifier::REVERSED),
        ];
        let modifiers = effects
            .into_iter()
            .filter(|(effect, _)| style.get_effects().contains(*effect))
            .map(|(_, modifier)| modifier);
        ratatui::style::Style::reset()
            .fg(colour(style.get_fg_color()))
            .bg(colour(style.get_bg_color()))
            .add_modifier(modifiers.collect())
    }

    /// Writes from `(column, row)` of `area`, as far as it goes. Returns the column after the text.
    pub(crate) fn write<S: AsRef<str>>(
        &mut self,
        area: Rect,
        (column, row): (usize, usize),
        pieces: impl IntoIterator<Item = (S, Style)>,
    ) -> usize {
        let area = area.intersection(self.buffer.area);
        let within =
            |offset: usize, size| u16::try_from(offset).ok().filter(|&offset| offset < size);
        let (Some(left), Some(top)) = (within(column, area.width), within(row, area.height)) else {
            return column;
        };
        let mut x = area.x + left;
        for (text, style) in pieces {
            let style = self.style(style);
            x = self
                .buffer
                .set_stringn(
                    x,
                    area.y + top,
                    self.look.clean(text.as_ref()),
                    (area.right() - x).into(),
                    style,
                )
                .0;
        }
        (x - area.x).into()
    }

    /// Writes so that the text ends one column before the right edge, if it fits after `column`.
    pub(crate) fn write_right(
        &mut self,
        area: Rect,
        (column, row): (usize, usize),
        text: &str,
        style: Style,
    ) {
        if let Some(start) = usize::from(area.width)
            .checked_sub(self.look.measure(text) + 1)
            .filter(|&start| start >= column)
        {
            self.write(area, (start, row), [(text, style)]);
        }
    }

    /// Wraps `text` from `row` down, one column in from each side. Returns the row after it.
    pub(crate) fn paragraph(&mut self, area: Rect, row: usize, text: &str, style: Style) -> usize {
        let lines = self
            .look
            .wrap(text, usize::from(area.width).saturating_sub(2));
        for (offset, line) in lines.iter().enumerate() {
            self.write(area, (1, row + offset), [(line, style)]);
        }
        row + lines.len()
    }

    pub(crate) fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.buffer.area), self.buffer);
    }

    /// Draws a border with a title, and returns what is inside it.
    pub(crate) fn pane(&mut self, area: Rect, title: &str) -> Rect {
        self.clear(area);
        let border = if self.look.unicode {
            border::ROUNDED
        } else {
            ASCII_BORDER
        };
        Block::bordered()
            .border_set(border)
            .border_style(self.style(FAINT))
            .render(area.intersection(self.buffer.area), self.buffer);
        if !title.is_empty() {
            let title = &if self.look.unicode {
                title.to_owned()
            } else {
                title.replace(" · ", ", ")
            };
            let title = format!(
                " {} ",
                self.look
                    .fit(title, usize::from(area.width).saturating_sub(4))
            );
            self.write(
                Rect {
                    width: area.width.saturating_sub(1),
                    ..area
                },
                (1, 0),
                [(title, STRONG)],
            );
        }
        Areas::inside(area)
    }

    /// Sets a remark into the bottom border of a pane, at its right end.
    pub(crate) fn caption(&mut self, pane: Rect, text: &str, style: Style) {
        self.write_right(
            pane,
            (1, usize::from(pane.height).saturating_sub(1)),
            &format!(" {text} "),
            style,
        );
    }
}
