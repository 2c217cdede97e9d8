//! A file that is being written, and that nobody can see or read until it is whole.

use std::fs::File;
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

pub(super) enum Draft {
    /// It has no name, so not even a kill leaves it behind.
    #[cfg(target_os = "linux")]
    Nameless(File),
    /// Where the system has no such files.
    Named(NamedTempFile),
}

fn folder_of(target: &Path) -> &Path {
    target
        .parent()
        .filter(|folder| folder != &Path::new(""))
        .unwrap_or(Path::new("."))
}

fn temporary<T>(
    target: &Path,
    make: impl FnMut(&Path) -> io::Result<T>,
) -> io::Result<NamedTempFile<T>> {
    // The error's own text would name the temporary file.
    tempfile::Builder::new()
        .prefix(".penney-")
        .make_in(folder_of(target), make)
        .map_err(|error| error.kind().into())
}

impl Draft {
    /// A draft that `replaces` a file is private until it is given that file's permissions.
    #[cfg_attr(not(unix), expect(unused_variables))]
    pub(super) fn beside(target: &Path, replaces: bool) -> io::Result<Self> {
        let mut options = File::options();
        options.write(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, if replaces { 0o600 } else { 0o666 });
        #[cfg(target_os = "linux")]
        if Path::new("/proc/self/fd").is_dir() {
            use std::os::unix::fs::OpenOptionsExt;
            let nameless = rustix::fs::OFlags::TMPFILE.bits().cast_signed();
            if let Ok(file) = options
                .clone()
                .custom_flags(nameless)
                .open(folder_of(target))
            {
                return Ok(Self::Nameless(file));
            }
        }
        temporary(target, |path| options.create_new(true).open(path)).map(Self::Named)
    }

    pub(super) fn file(&mut self) -> &mut File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => file,
            Self::Named(named) => named.as_file_mut(),
        }
    }

    pub(super) fn publish(self, target: &Path, replace: bool) -> io::Result<()> {
        match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => {
                use rustix::fs::{AtFlags, CWD, linkat};
                let handle = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file));
                let link =
                    |name: &Path| Ok(linkat(CWD, &handle, CWD, name, AtFlags::SYMLINK_FOLLOW)?);
                if replace {
                    Ok(temporary(target, link)?.persist(target)?)
                } else {
                    link(target)
                }
            }
            Self::Named(named) if replace => Ok(named.persist(target).map(drop)?),
            Self::Named(named) => Ok(named.persist_noclobber(target).map(drop)?),
        }
    }
}
