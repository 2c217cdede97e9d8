//! Where lines of styled text go: a stream, or the explorer's output view.

use std::io::Write;

use anstyle::Style;

use super::look::Look;
use super::style::{FAINT, PLAIN};
use crate::language::Result;

/// Clean text in pieces of one style each.
pub(crate) type Line = Vec<(String, Style)>;

pub(crate) trait Page {
    fn line(&mut self, line: Line) -> Result<()>;

    /// Shows what has been written so far.
    fn flush(&mut self) -> Result<()>;
}

impl Page for Vec<Line> {
    fn line(&mut self, line: Line) -> Result<()> {
        self.push(line);
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        Ok(())
    }
}

pub(crate) struct Stream<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) colour: bool,
}

impl Page for Stream<'_> {
    fn line(&mut self, line: Line) -> Result<()> {
        for (text, style) in line {
            if self.colour {
                write!(self.out, "{style}{text}{style:#}")?
            } else {
                self.out.write_all(text.as_bytes())?
            }
        }
        Ok(self.out.write_all(b"\n")?)
    }

    fn flush(&mut self) -> Result<()> {
        Ok(self.out.flush()?)
    }
}

/// Writes on a page. Everything that goes through it is cleaned.
pub(super) struct Pen<'a> {
    pub(super) page: &'a mut dyn Page,
    pub(super) look: Look,
}

/// The column in which the values of labelled lines start.
pub(super) const INDENT: usize = 13;

impl Pen<'_> {
    pub(super) fn line<S: Into<String>>(
        &mut self,
        pieces: impl IntoIterator<Item = (S, Style)>,
    ) -> Result<()> {
        let clean = |(text, style): (S, Style)| {
            let text: String = text.into();
            match self.look.clean(&text) {
                std::borrow::Cow::Owned(changed) => (changed, style),
                std::borrow::Cow::Borrowed(_) => (text, style),
            }
        };
        let line = pieces.into_iter().map(clean).collect();
        self.page.line(line)
    }

    pub(super) fn say(&mut self, text: impl Into<String>, style: Style) -> Result<()> {
        self.line([(text, style)])
    }

    pub(super) fn blank(&mut self) -> Result<()> {
        self.page.line(Line::new())
    }

    pub(super) fn labelled(
        &mut self,
        label: &str,
        pieces: impl IntoIterator<Item = (String, Style)>,
    ) -> Result<()> {
        let label = self.look.left(&format!("  {label} "), INDENT);
        self.line([(label, FAINT)].into_iter().chain(pieces))
    }

    /// `text` wrapped to the page, with `lead` before its first line and as much space before the
    /// others.
    pub(super) fn hanging(&mut self, lead: (&str, Style), text: &str, style: Style) -> Result<()> {
        let indent = self.look.measure(lead.0);
        for (index, line) in self
            .look
            .wrap(text, self.look.width().min(100).saturating_sub(indent))
            .into_iter()
            .enumerate()
        {
            let lead = if index == 0 {
                (lead.0.to_owned(), lead.1)
            } else {
                (" ".repeat(indent), PLAIN)
            };
            self.line([lead, (line, style)])?;
        }
        Ok(())
    }

    pub(super) fn labelled_prose(&mut self, label: &str, text: &str) -> Result<()> {
        self.hanging(
            (&self.look.left(&format!("  {label} "), INDENT), FAINT),
            text,
            PLAIN,
        )
    }

    pub(super) fn paragraph(&mut self, text: &str, style: Style) -> Result<()> {
        self.hanging(("", PLAIN), text, style)
    }
}
