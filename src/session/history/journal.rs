//! Appending to the history file.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use etcetera::BaseStrategy;

use super::format::{FORMAT, HEADER, MARK};

/// Another penney holds the lock for one write, which takes far less than this.
pub(super) const PATIENCE: Duration = Duration::from_millis(200);

/// `PENNEY_HISTORY`, or else a file in the platform's folder for state.
pub(crate) fn default_path() -> Option<PathBuf> {
    if let Some(named) = std::env::var_os("PENNEY_HISTORY").filter(|named| !named.is_empty()) {
        return Some(named.into());
    }
    let folders = etcetera::choose_base_strategy().ok()?;
    Some(
        folders
            .state_dir()
            .unwrap_or_else(|| folders.data_dir())
            .join("penney")
            .join("history"),
    )
}

/// Appends the lines of one session. It writes nothing until the session does something.
#[derive(Debug)]
pub(in crate::session) struct Journal {
    path: PathBuf,
    pub(in crate::session) id: String,
    /// The format and the line that sets the base, until the session does something.
    opening: Option<String>,
    /// The lines that wait for another program's lock to go.
    waiting: String,
    /// The length of the file after this session's last line. Any other length means that someone
    /// else has written.
    end: Option<u64>,
}

impl Journal {
    pub(in crate::session) fn new(path: PathBuf, opening: String) -> Self {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let id = format!(
            "{}.{:09}-{}",
            now.as_secs(),
            now.subsec_nanos(),
            std::process::id()
        );
        Self {
            path,
            id,
            opening: Some(format!("{MARK}format {FORMAT}\n{opening}\n")),
            waiting: String::new(),
            end: None,
        }
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    /// Whether lines are waiting for a lock.
    pub(super) fn is_behind(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub(super) fn append(&mut self, line: &str) -> io::Result<()> {
        // If the last line waited for the lock in vain, waiting again would only slow every command.
        let patience = if self.is_behind() {
            Duration::ZERO
        } else {
            PATIENCE
        };
        if let Some(opening) = self.opening.take() {
            self.waiting += &opening;
        }
        self.waiting.extend([line, "\n"]);
        self.flush(patience, false)
    }

    /// One write under a lock, so that the lines of two terminals never mix. If the lock is not to
    /// be had in time the lines go on waiting, unless this is their `last_chance`.
    pub(super) fn flush(&mut self, patience: Duration, last_chance: bool) -> io::Result<()> {
        let mut file = self.open()?;
        let deadline = Instant::now() + patience;
        // Where a file system has no locks, appending in one write is the next best thing.
        while let Err(fs::TryLockError::WouldBlock) = file.try_lock() {
            if Instant::now() < deadline {
                std::thread::sleep(Duration::from_millis(1));
            } else if last_chance {
                break;
            } else {
                return Ok(());
            }
        }
        let length = file.metadata()?.len();
        let mut text = String::new();
        if self.end != Some(length) {
            if length == 0 {
                text += &format!("{HEADER}{FORMAT}\n");
            } else if last_byte(&mut file)? != b'\n' {
                text += &format!("\n{MARK}torn\n");
            }
            text += &format!("{MARK}session {}\n", self.id);
        }
        text += &std::mem::take(&mut self.waiting);
        file.write_all(text.as_bytes())?;
        self.end = Some(length + text.len() as u64);
        Ok(())
    }

    fn open(&self) -> io::Result<File> {
        let mut folders = fs::DirBuilder::new();
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        {
            use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt, PermissionsExt};
            folders.mode(0o700);
            options.mode(0o600);
            let old = fs::metadata(&self.path).ok().filter(fs::Metadata::is_file);
            if let Some(mode) = old
                .map(|old| old.permissions().mode())
                .filter(|mode| mode & 0o077 != 0)
            {
                // Someone else's file stays as it is.
                let _ = fs::set_permissions(&self.path, fs::Permissions::from_mode(mode & 0o700));
            }
        }
        if let Some(folder) = self.path.parent() {
            folders.recursive(true).create(folder)?;
        }
        options
            .read(true)
            .append(true)
            .create(true)
            .open(&self.path)
    }
}

fn last_byte(file: &mut File) -> io::Result<u8> {
    let mut byte = [0];
    file.seek(SeekFrom::End(-1))?;
    file.read_exact(&mut byte)?;
    Ok(byte[0])
}
