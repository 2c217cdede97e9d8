//! Reading the history file.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use super::format::{HEADER, MARK, replayable_commands};

/// Up and Ctrl-R reach this far back.
const RECALLED_BYTES: u64 = 8 << 20;

/// The end of the file, from the start of a line. A missing file is empty, and so is a device.
fn tail(path: &Path, bytes: u64) -> io::Result<String> {
    let mut content = Vec::new();
    let mut skipped = 0;
    if path.is_file() {
        let mut file = File::open(path)?;
        skipped = file.seek(SeekFrom::Start(
            file.metadata()?.len().saturating_sub(bytes),
        ))?;
        file.read_to_end(&mut content)?;
    }
    let text = String::from_utf8_lossy(&content);
    Ok(if skipped > 0 {
        text.split_once('\n').map_or("", |(_, rest)| rest)
    } else {
        &text
    }
    .to_owned())
}

/// The lines that were written whole.
fn whole_lines(text: &str) -> impl Iterator<Item = &str> {
    let mut lines = text[..text.rfind('\n').map_or(0, |last| last + 1)]
        .lines()
        .peekable();
    std::iter::from_fn(move || {
        loop {
            let line = lines.next()?;
            if lines
                .next_if(|next| next.strip_prefix(MARK) == Some("torn"))
                .is_none()
            {
                return Some(line);
            }
        }
    })
}

/// What was typed, oldest first.
pub(in crate::session) fn typed_lines(path: &Path) -> Vec<String> {
    let text = tail(path, RECALLED_BYTES).unwrap_or_default();
    let mut seen = std::collections::HashSet::new();
    let mut is_opening = false;
    let mut typed = Vec::new();
    for line in whole_lines(&text).filter(|&line| line != HEADER && !line.is_empty()) {
        match line.strip_prefix(MARK) {
            Some(mark) => {
                is_opening = mark
                    .strip_prefix("session ")
                    .is_some_and(|id| seen.insert(id))
            }
            None if std::mem::take(&mut is_opening) && line.starts_with("base ") => {}
            None => typed.push(line.to_owned()),
        }
    }
    typed.dedup();
    typed
}

#[derive(Default)]
struct Past {
    /// Each command, and whether the user gave it and not a script.
    commands: Vec<(String, bool)>,
    resting: Option<String>,
    /// The number of its last line in the file.
    last_line: usize,
}

impl Past {
    fn into_commands(self) -> impl Iterator<Item = String> {
        self.commands
            .into_iter()
            .map(|(command, _)| command)
            .chain(self.resting)
    }
}

/// Every session but `except`, in the order in which they last wrote. Lines before any mark are a session too.
fn sessions(path: &Path, except: Option<&str>) -> io::Result<Vec<Past>> {
    let text = tail(path, u64::MAX)?;
    let mut sessions = HashMap::<&str, Past>::new();
    let mut id = "";
    for (number, line) in whole_lines(&text).enumerate() {
        let mark = line
            .strip_prefix(MARK)
            .map(|mark| mark.split_once(' ').unwrap_or((mark, "")));
        if let Some(("session", next)) = mark {
            id = next;
            continue;
        }
        let past = sessions.entry(id).or_default();
        past.last_line = number;
        match mark {
            Some(("drop", count)) => past.commands.truncate(
                past.commands
                    .len()
                    .saturating_sub(count.parse().unwrap_or(0)),
            ),
            Some(("ran", command)) => past.commands.push((command.to_owned(), false)),
            Some(("at", value)) => past.resting = Some(format!("goto {value}")),
            Some(_) => {}
            None => {
                let is_own = !past.commands.is_empty() || id.is_empty();
                past.commands
                    .extend(replayable_commands(line).map(|command| (command, is_own)));
                past.resting = None;
            }
        }
    }
    let mut sessions: Vec<_> = sessions
        .into_iter()
        .filter(|(id, _)| Some(*id) != except)
        .map(|(_, past)| past)
        .collect();
    sessions.sort_by_key(|past| past.last_line);
    Ok(sessions)
}

/// The commands of each session in which the user did something, the latest first. One that only replayed another does
/// not count.
pub(in crate::session) fn past_sessions(
    path: &Path,
    current: Option<&str>,
) -> io::Result<Vec<Vec<String>>> {
    let did_something =
        |past: &Past| past.resting.is_some() || past.commands.iter().any(|(_, is_own)| *is_own);
    Ok(sessions(path, current)?
        .into_iter()
        .rev()
        .filter(did_something)
        .map(|past| past.into_commands().collect())
        .collect())
}

pub(in crate::session) fn is_history(path: &Path) -> bool {
    let mut start = [0; HEADER.len()];
    path.is_file()
        && File::open(path)
            .and_then(|mut file| file.read_exact(&mut start))
            .is_ok()
        && start == HEADER.as_bytes()
}

/// The commands of a whole history file, one session after another.
pub(in crate::session) fn all_sessions(path: &Path) -> io::Result<Vec<String>> {
    Ok(sessions(path, None)?
        .into_iter()
        .flat_map(Past::into_commands)
        .collect())
}
