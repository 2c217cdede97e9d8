//! Reading the history file, a line at a time.

use std::collections::{HashMap, HashSet};
use std::fs::File;
use std::io;
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::Path;
use std::time::{Duration, Instant};

use super::commands::Commands;
use super::format::{HEADER, MARK, counts_in_format_1, replayable_commands};
use super::journal::PATIENCE;

/// Up and Ctrl-R reach this far back.
const RECALLED_BYTES: u64 = 8 << 20;

/// A file that another penney may be appending to. On Windows its lock makes a read fail, so the
/// read is tried again for a while.
struct SharedFile(File);

impl Read for SharedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const ERROR_LOCK_VIOLATION: i32 = 33;
        let deadline = Instant::now() + PATIENCE;
        loop {
            match self.0.read(buffer) {
                Err(error)
                    if cfg!(windows)
                        && error.raw_os_error() == Some(ERROR_LOCK_VIOLATION)
                        && Instant::now() < deadline =>
                {
                    std::thread::sleep(Duration::from_millis(1));
                }
                result => return result,
            }
        }
    }
}

impl Seek for SharedFile {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.0.seek(place)
    }
}

/// Gives `take` the lines in the last `bytes` that were written whole. A missing file is empty, and
/// so is a device.
fn read_lines(path: &Path, bytes: u64, mut take: impl FnMut(&str)) -> io::Result<()> {
    if !path.is_file() {
        return Ok(());
    }
    let mut file = BufReader::new(SharedFile(File::open(path)?));
    if file.seek(SeekFrom::Start(
        path.metadata()?.len().saturating_sub(bytes),
    ))? > 0
    {
        file.skip_until(b'\n')?;
    }
    // A line is held back until the next has shown that it was not torn.
    let mut held = None::<String>;
    let mut line = Vec::new();
    while file.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
        let text = String::from_utf8_lossy(&line)
            .trim_end_matches(['\n', '\r'])
            .to_owned();
        line.clear();
        if text.strip_prefix(MARK) == Some("torn") {
            held = None;
        } else if let Some(whole) = held.replace(text) {
            take(&whole);
        }
    }
    if let Some(whole) = held {
        take(&whole);
    }
    Ok(())
}

/// What was typed, oldest first.
pub(crate) fn typed_lines(path: &Path) -> Vec<String> {
    let mut seen = HashSet::new();
    let mut is_opening = false;
    let mut typed = Vec::new();
    // A history that cannot be read has nothing more to recall.
    let _ = read_lines(path, RECALLED_BYTES, |line| match line.strip_prefix(MARK) {
        Some(mark) if mark.starts_with("format ") => {}
        Some(mark) => {
            is_opening = mark
                .strip_prefix("session ")
                .is_some_and(|id| seen.insert(id.to_owned()))
        }
        None if line.starts_with(HEADER) || line.is_empty() => {}
        None if std::mem::take(&mut is_opening) && line.starts_with("base ") => {}
        None => typed.push(line.to_owned()),
    });
    typed.dedup();
    typed
}

#[derive(Default)]
struct Past {
    commands: Commands,
    /// The index of the first command that the user gave, and not a script.
    first_own: Option<usize>,
    resting: Option<String>,
    /// Whether it has named a format, which format 1 did not.
    has_format: bool,
    /// The number of its last line in the file.
    last_line: usize,
}

impl Past {
    fn take(&mut self, line: &str, has_opening: bool) {
        let Some(mark) = line.strip_prefix(MARK) else {
            let is_own = self.commands.len() > 0 || !has_opening;
            for command in replayable_commands(line) {
                if is_own {
                    self.first_own.get_or_insert(self.commands.len());
                }
                self.commands.push(&command);
            }
            self.resting = None;
            return;
        };
        match mark.split_once(' ') {
            Some(("format", _)) => self.has_format = true,
            Some(("drop", count)) => self.forget(count.parse().unwrap_or(0)),
            Some(("ran", command)) => self.commands.push(command),
            Some(("at", value)) => self.resting = Some(format!("goto {value}")),
            _ => {}
        }
    }

    fn forget(&mut self, mut count: usize) {
        while count > 0
            && let Some(command) = self.commands.pop()
        {
            count -= usize::from(self.has_format || counts_in_format_1(&command));
        }
        self.first_own = self.first_own.filter(|&index| index < self.commands.len());
    }

    fn into_commands(mut self) -> Commands {
        if let Some(goto) = &self.resting {
            self.commands.push(goto);
        }
        self.commands
    }
}

/// Every session but `except`, in the order in which they last wrote. Lines before any mark are a
/// session too.
fn sessions(path: &Path, except: Option<&str>) -> io::Result<Vec<Past>> {
    let mut indices = HashMap::from([(String::new(), 0)]);
    let mut sessions = vec![Past::default()];
    let mut current = 0;
    let mut number = 0;
    read_lines(path, u64::MAX, |line| {
        number += 1;
        if let Some(id) = line
            .strip_prefix(MARK)
            .and_then(|mark| mark.strip_prefix("session "))
        {
            current = *indices.entry(id.to_owned()).or_insert_with(|| {
                sessions.push(Past::default());
                sessions.len() - 1
            });
        } else {
            sessions[current].last_line = number;
            sessions[current].take(line, current > 0);
        }
    })?;
    if let Some(&own) = except.and_then(|id| indices.get(id)) {
        sessions.swap_remove(own);
    }
    sessions.sort_unstable_by_key(|past| past.last_line);
    Ok(sessions)
}

/// The commands of each session in which the user did something, the latest first. One that only
/// replayed another does not count.
pub(crate) fn past_sessions(path: &Path, current: Option<&str>) -> io::Result<Vec<Commands>> {
    let did_something = |past: &Past| past.resting.is_some() || past.first_own.is_some();
    Ok(sessions(path, current)?
        .into_iter()
        .rev()
        .filter(did_something)
        .map(Past::into_commands)
        .collect())
}

pub(crate) fn is_history(path: &Path) -> bool {
    let mut start = [0; HEADER.len()];
    path.is_file()
        && File::open(path)
            .and_then(|file| SharedFile(file).read_exact(&mut start))
            .is_ok()
        && start == HEADER.as_bytes()
}

/// The commands of a whole history file, one session after another.
pub(crate) fn all_sessions(path: &Path) -> io::Result<impl Iterator<Item = String> + use<>> {
    Ok(sessions(path, None)?
        .into_iter()
        .flat_map(|past| past.into_commands().into_lines()))
}
