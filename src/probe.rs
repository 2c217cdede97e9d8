//! A session without a terminal, for the fuzzer and for tests. It is not compiled otherwise.

use std::io::Write;
use std::sync::mpsc;
use std::time::Duration;

use clap::ValueEnum;

use crate::language::{Result, STACK_SIZE};
use crate::numeration::{Base, Budget};
use crate::render::{self, Format, Look, Stream};
use crate::session::{Complaint, Front, Report, Run, Session, Source, Task};

/// Keeps what a run writes.
#[derive(Default)]
pub(crate) struct Capture {
    pub(crate) format: Format,
    pub(crate) output: Vec<u8>,
    pub(crate) errors: Vec<u8>,
}

impl Front for Capture {
    fn show(&mut self, report: &Report, task: &Task) -> Result<()> {
        render::render(report, self.format, Look::FILE, &mut self.output, task)
    }

    fn export(
        &mut self,
        report: &Report,
        ending: &str,
        file: &mut dyn Write,
        task: &Task,
    ) -> Result<()> {
        render::export(report, ending, Look::FILE, file, task)
    }

    fn complain(&mut self, complaint: &Complaint) {
        render::complaint(
            complaint,
            Look::FILE,
            &mut Stream {
                out: &mut self.errors,
                colour: false,
            },
        )
        .expect("memory takes any text");
    }

    fn warn(&mut self, warning: &str) {
        self.errors.extend(Look::FILE.clean(warning).bytes());
    }

    fn keys(&self) -> String {
        crate::tui::key_help()
    }

    fn is_terminal(&self) -> bool {
        false
    }
}

/// What a new session prints for one line, with its errors last.
#[cfg(test)]
pub(crate) fn run(format: Format, line: &str) -> String {
    let mut capture = Capture {
        format,
        ..Capture::default()
    };
    Run::new(
        &Session::new(Base::default(), None),
        &mut capture,
        &Task::default(),
    )
    .typed(line);
    String::from_utf8([capture.output, capture.errors].concat()).unwrap()
}

/// The last line of the output as JSON, or else all of it as an error.
#[cfg(test)]
pub(crate) fn answer(line: &str) -> std::result::Result<serde_json::Value, String> {
    let output = run(Format::Json, line);
    serde_json::from_str(output.lines().last().unwrap_or_default()).map_err(|_| output)
}

/// Runs any bytes as a pipe, and interrupts whatever takes long. The length picks the format and
/// the budget.
///
/// # Panics
///
/// If penney does, or if a control character gets into the output.
pub fn run_anything(bytes: &[u8]) {
    // These would touch files, or take seconds whatever follows them.
    let letters: String = bytes
        .iter()
        .filter(|&&byte| byte != 0)
        .map(|byte| char::from(byte.to_ascii_lowercase()))
        .collect();
    if ["save", "export", "replay", "verify", "tour"]
        .iter()
        .any(|verb| letters.contains(verb))
    {
        return;
    }
    let budget = if bytes.len().is_multiple_of(7) {
        Budget::default()
    } else {
        Budget::default().glance()
    };
    let task = Task::with_budget(budget);
    let session = Session::new(Base::default(), None);
    let mut capture = Capture {
        format: Format::value_variants()[bytes.len() % Format::value_variants().len()],
        ..Capture::default()
    };
    std::thread::scope(|threads| {
        let (running, ended) = mpsc::channel::<()>();
        let run = || {
            Run::new(&session, &mut capture, &task).piped(Source::stream(
                "input",
                std::io::Cursor::new(bytes.to_vec()),
            ));
            drop(running);
        };
        std::thread::Builder::new()
            .stack_size(STACK_SIZE)
            .spawn_scoped(threads, run)
            .expect("a thread starts");
        if ended.recv_timeout(Duration::from_millis(30)) == Err(mpsc::RecvTimeoutError::Timeout) {
            session.interrupt(&task);
        }
    });
    let written = [capture.output, capture.errors].concat();
    assert!(
        !String::from_utf8_lossy(&written)
            .contains(|c: char| c.is_control() && c != '\n' && c != '\t')
    );
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    const WORDS: &str = include_str!("../tests/words.dict");

    /// The fuzzer's dictionary writes bytes outside ASCII as `\xNN`.
    fn unescape(word: &str) -> String {
        let mut pieces = word.split("\\x");
        let start = pieces.next().unwrap().bytes();
        let rest = pieces.flat_map(|piece| {
            [u8::from_str_radix(&piece[..2], 16).unwrap()]
                .into_iter()
                .chain(piece[2..].bytes())
        });
        String::from_utf8(start.chain(rest).collect()).unwrap()
    }

    fn tokens() -> impl Strategy<Value = String> {
        let words: Vec<_> = WORDS
            .lines()
            .filter_map(|line| line.strip_prefix('"')?.strip_suffix('"'))
            .collect();
        let word = prop::sample::select(words).prop_map(unescape);
        let token = prop_oneof![12 => word, 4 => (0..70u8).prop_map(|n| n.to_string()), 1 => any::<char>().prop_map(String::from)];
        prop::collection::vec(token, 0..10).prop_map(|tokens| tokens.concat())
    }

    proptest! {
        #![proptest_config(crate::seeded(4000))]

        #[test]
        fn no_text_causes_a_panic(text in tokens()) {
            super::run_anything(text.as_bytes());
        }

        #[test]
        fn no_bytes_cause_a_panic(bytes: Vec<u8>) {
            super::run_anything(&bytes);
        }
    }
}
