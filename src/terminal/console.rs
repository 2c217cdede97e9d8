//! Commands whose results go to standard output, with errors and progress on standard error.

use std::io::{self, BufWriter, IsTerminal, Write, stderr, stdin, stdout};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::worker::spawn_or_run;
use super::{device, signals};
use crate::language::Result;
use crate::render::{self, Format, Look, Page, Stream};
use crate::session::{Complaint, Front, Outcome, Report, Run, Session, Status, Task, lock};

const TICK: Duration = Duration::from_millis(20);
/// Work that ends sooner shows no progress.
const QUIET: Duration = Duration::from_millis(400);
const REDRAW: Duration = Duration::from_millis(100);
/// How long an interrupted command may take to tidy up before it is left behind.
const TIDYING: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
pub(crate) struct Console {
    pub(crate) format: Format,
    pub(crate) unicode: bool,
    /// `None` for colour on terminals only.
    pub(crate) colour: Option<bool>,
    /// Gives the page of `help keys`.
    pub(crate) keys: fn() -> String,
}

impl Console {
    pub(crate) fn look(self, stream: &impl IsTerminal) -> Look {
        let screen = stream
            .is_terminal()
            .then(device::size)
            .map(|(columns, rows)| (columns.into(), rows.into()));
        let takes_colour = screen.is_some() && device::enable_escape_codes();
        Look {
            unicode: self.unicode,
            cells: render::Cells::of_terminal(),
            colour: self.colour.unwrap_or(takes_colour),
            screen,
        }
    }

    pub(crate) fn is_interactive() -> bool {
        stdin().is_terminal() && stdout().is_terminal()
    }

    /// Writes to standard error. If even that fails, the exit status still tells.
    pub(crate) fn tell(self, write: impl FnOnce(Look, &mut dyn Page) -> Result<()>) {
        let look = self.look(&stderr());
        let mut text = Vec::new();
        if write(
            look,
            &mut Stream {
                out: &mut text,
                colour: look.colour,
            },
        )
        .is_ok()
        {
            let _ = stderr().write_all(&text);
        }
    }

    /// Does `work` on another thread, while this one shows progress and watches for Ctrl-C.
    pub(crate) fn run(
        self,
        session: &Session,
        work: impl FnOnce(Run) -> Outcome + Send + 'static,
    ) -> io::Result<Outcome> {
        let task = Task::default();
        let meter = Arc::<Mutex<Meter>>::default();
        let (sender, receiver) = mpsc::channel();
        let gate = Gate {
            task: task.clone(),
            meter: meter.clone(),
            shares_screen: stdout().is_terminal(),
        };
        let shared = session.clone();
        let own = task.clone();
        spawn_or_run(move || {
            let mut printer = Printer {
                console: self,
                look: self.look(&stdout()),
                out: BufWriter::with_capacity(1 << 16, gate),
            };
            // After an interrupt nobody may be listening.
            let _ = sender.send(work(Run::new(&shared, &mut printer, &own)));
        })?;
        let look = self.look(&stderr());
        let mut drawn = Instant::now();
        let outcome = loop {
            match receiver.recv_timeout(TICK) {
                Ok(outcome) => break outcome,
                // The thread has panicked, and has said so.
                Err(RecvTimeoutError::Disconnected) => {
                    break Outcome {
                        status: Status::Failed,
                        request: None,
                    };
                }
                Err(RecvTimeoutError::Timeout) if signals::take_interrupt() => {
                    session.interrupt(&task);
                    let _ = receiver.recv_timeout(TIDYING);
                    break Outcome {
                        status: Status::Interrupted,
                        request: None,
                    };
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            if look.screen.is_some()
                && drawn.elapsed() > REDRAW
                && let Ok(mut meter) = meter.try_lock()
            {
                drawn = Instant::now();
                match task.progress().filter(|progress| progress.elapsed > QUIET) {
                    Some(progress) => {
                        meter.draw(&look.fit(&render::progress(progress), look.width() - 1))
                    }
                    None => meter.erase(),
                }
            }
        };
        if let Ok(mut meter) = meter.try_lock() {
            meter.erase();
        }
        Ok(outcome)
    }
}

/// The progress line, which gives way whenever something else is written.
#[derive(Default)]
struct Meter {
    /// The columns that it covers. Spaces wipe them, which any terminal can do.
    width: usize,
    /// Output has stopped in the middle of a line.
    is_blocked: bool,
}

impl Meter {
    fn draw(&mut self, text: &str) {
        if !self.is_blocked {
            self.width = self.width.max(text.chars().count());
            let _ = stderr().write_all(format!("\r{text:0$}", self.width).as_bytes());
        }
    }

    fn erase(&mut self) {
        if let width @ 1.. = std::mem::take(&mut self.width) {
            let _ = stderr().write_all(format!("\r{:width$}\r", "").as_bytes());
        }
    }
}

/// Standard output, closed to a task that has been interrupted.
struct Gate {
    task: Task,
    meter: Arc<Mutex<Meter>>,
    shares_screen: bool,
}

impl Write for Gate {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.task.budget.check().map_err(io::Error::other)?;
        if !self.shares_screen {
            return write_unbuffered(bytes);
        }
        // In small pieces, so that Ctrl-C stops a flood of digits.
        let piece = &bytes[..bytes.len().min(1 << 12)];
        let mut meter = lock(&self.meter);
        meter.erase();
        meter.is_blocked = !piece.ends_with(b"\n");
        stdout().write_all(piece).map(|()| piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        stdout().flush()
    }
}

/// `Stdout` searches all that it is given for the last line feed, which takes twice as long as
/// spelling the digits of base −1+i.
fn write_unbuffered(bytes: &[u8]) -> io::Result<usize> {
    #[cfg(unix)]
    return Ok(rustix::io::write(stdout(), bytes)?);
    #[cfg(not(unix))]
    stdout().write(bytes)
}

struct Printer {
    console: Console,
    look: Look,
    out: BufWriter<Gate>,
}

impl Printer {
    fn tell(&mut self, write: impl FnOnce(Look, &mut dyn Page) -> Result<()>) {
        let gate = self.out.get_ref();
        if !gate.task.budget.is_stopped() {
            lock(&gate.meter).erase();
            self.console.tell(write);
        }
    }
}

impl Front for Printer {
    fn show(&mut self, report: &Report, task: &Task) -> Result<()> {
        let rendered = render::render(report, self.console.format, self.look, &mut self.out, task);
        self.out.flush()?;
        rendered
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
        self.tell(|look, page| render::complaint(complaint, look, page));
    }

    fn warn(&mut self, warning: &str) {
        self.tell(|look, page| render::warning(warning, look, page));
    }

    fn keys(&self) -> String {
        (self.console.keys)()
    }

    fn is_terminal(&self) -> bool {
        Console::is_interactive() && !device::is_dumb()
    }
}
