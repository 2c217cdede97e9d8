//! The front end that a command sees from its thread: it turns results into messages for the
//! explorer.

use std::io::Write;
use std::sync::mpsc::SyncSender;

use crate::language::{Problem, Result};
use crate::numeration::Number;
use crate::render::style::PLAIN;
use crate::render::{self, Line, Look, Page};
use crate::session::{Complaint, Front, Outcome, Report, Task};
use crate::tui::keys::table::key_help;

/// Lines travel in parcels of up to this many.
const PARCEL: usize = 256;

pub(crate) enum Message {
    Lines(Vec<Line>),
    /// An error or a warning, which is shown in whatever view is open.
    Alert(Vec<Line>),
    /// By a command. The panes take the place of a card that follows, which only goes into the
    /// output.
    Moved {
        cursor: Number,
        has_card: bool,
    },
    /// By `]` or `[`.
    Found(Number),
    Done(Outcome),
}

/// The channel is bounded, so a command that nobody reads waits.
pub(crate) struct Relay {
    pub(crate) sender: SyncSender<Message>,
    /// For the output view.
    pub(crate) look: Look,
    pub(crate) lines: Vec<Line>,
}

impl Relay {
    pub(crate) fn send(&self, message: Message) -> Result<()> {
        self.sender
            .send(message)
            .map_err(|_| Problem::interrupted())
    }

    fn alert(&mut self, write: impl FnOnce(Look, &mut dyn Page) -> Result<()>) {
        // This fails only once the explorer has stopped listening.
        let _ = write(self.look, self).and_then(|()| {
            let lines = std::mem::take(&mut self.lines);
            self.send(Message::Alert(lines))
        });
    }
}

impl Page for Relay {
    fn line(&mut self, line: Line) -> Result<()> {
        let is_long = line.iter().any(|(text, _)| text.len() > 1 << 12);
        self.lines.push(line);
        if is_long || self.lines.len() >= PARCEL {
            self.flush()
        } else {
            Ok(())
        }
    }

    fn flush(&mut self) -> Result<()> {
        let lines = std::mem::take(&mut self.lines);
        if lines.is_empty() {
            Ok(())
        } else {
            self.send(Message::Lines(lines))
        }
    }
}

impl Front for Relay {
    fn show(&mut self, report: &Report, task: &Task) -> Result<()> {
        let shown = match report {
            // A terminal would fold a long value by itself.
            Report::Value(value) => {
                let characters: Vec<_> = self.look.clean(&value.source()).chars().collect();
                characters
                    .chunks(self.look.width())
                    .try_for_each(|piece| self.line(vec![(piece.iter().collect(), PLAIN)]))
            }
            _ => render::text(report, self.look, self, task),
        };
        self.flush().and(shown)
    }

    fn export(
        &mut self,
        report: &Report,
        ending: &str,
        file: &mut dyn Write,
        task: &Task,
    ) -> Result<()> {
        render::export(report, ending, self.look, file, task)
    }

    fn complain(&mut self, complaint: &Complaint) {
        self.alert(|look, page| render::complaint(complaint, look, page));
    }

    fn warn(&mut self, warning: &str) {
        self.alert(|look, page| render::warning(warning, look, page));
    }

    fn keys(&self) -> String {
        key_help()
    }

    fn is_terminal(&self) -> bool {
        true
    }

    fn move_cursor(&mut self, cursor: &Number, has_card: bool) -> bool {
        self.send(Message::Moved {
            cursor: cursor.clone(),
            has_card,
        })
        .is_ok()
    }
}
