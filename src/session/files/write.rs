//! A file is written whole or not at all.

use std::fs::File;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use super::draft::Draft;
use super::names::path;
use crate::language::syntax::tree::Text;
use crate::language::{Problem, Result};
use crate::numeration::shorten;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Fills a draft and then gives it the name. `command` is named in the advice if the file exists.
pub(crate) fn write_whole(
    file: &Text,
    replace: bool,
    command: &str,
    fill: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let name = shorten(&file.text, 200, "…");
    let refusal =
        |why: &dyn fmt::Display| Problem::new(format!("cannot write {name}: {why}")).at(file.span);
    let failure = |error: io::Error| match error.kind() {
        ErrorKind::AlreadyExists => Problem::new(format!("{name} already exists"))
            .hint(format!("{command}! replaces it"))
            .at(file.span),
        ErrorKind::NotFound => refusal(&"there is no such folder"),
        _ => refusal(&error),
    };
    let target = follow_links(path(&file.text)).map_err(failure)?;
    let old = fs::metadata(&target).ok();
    if let Some(old) = &old {
        check_replaceable(&target, old, replace).map_err(failure)?;
    }
    let mut draft = Draft::beside(&target, old.is_some()).map_err(failure)?;
    let mut writer = BufWriter::new(draft.file());
    fill(&mut writer).map_err(|problem| {
        problem
            .unwritten
            .as_ref()
            .map_or(problem.clone(), |why| refusal(why))
    })?;
    let written = writer
        .into_inner()
        .map_err(|error| failure(error.into_error()))?;
    if let Some(old) = old {
        copy_access(&old, written).map_err(failure)?;
    }
    written.sync_all().map_err(failure)?;
    draft.publish(&target, replace).map_err(failure)
}

/// Gives `new` the owner, the group and the permissions of `old`, as far as this user may.
#[cfg(unix)]
fn copy_access(old: &fs::Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    // Only root can give a file away, but any member of the group can keep the group.
    let _ = fchown(new, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(new, None, Some(old.gid())));
    let now = new.metadata()?;
    let mut mode = old.mode() & 0o7777;
    if now.gid() != old.gid() {
        // The members of the new group get what everybody else had.
        mode = mode & 0o707 | (mode & 0o007) << 3;
    }
    if now.uid() != old.uid() {
        // A set-user-ID bit must not pass to another user.
        mode &= 0o777;
    }
    new.set_permissions(fs::Permissions::from_mode(mode))
}

#[cfg(not(unix))]
fn copy_access(old: &fs::Metadata, new: &File) -> io::Result<()> {
    new.set_permissions(old.permissions())
}

/// The file that a chain of links ends at, whether it exists or not. The links stay as they are.
fn follow_links(mut path: PathBuf) -> io::Result<PathBuf> {
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(
            path.parent()
                .filter(|folder| folder != &Path::new(""))
                .unwrap_or(Path::new(".")),
        )?;
        if folder.starts_with("/proc") || folder == Path::new("/dev/fd") {
            return Err(io::Error::other(
                "it stands for an open stream, and is no file of its own",
            ));
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its links lead in a circle"))
}

fn check_replaceable(target: &Path, old: &fs::Metadata, replace: bool) -> io::Result<()> {
    if !old.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if !replace {
        return Err(ErrorKind::AlreadyExists.into());
    }
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    if is_own_output(old) {
        return Err(io::Error::other("the program's own output goes there"));
    }
    // Renaming needs only the right to write the folder, so the right to write the file is tried
    // here.
    File::options().write(true).open(target).map(drop)
}

#[cfg(unix)]
fn is_own_output(file: &fs::Metadata) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let streams = [
        io::stdout().as_fd().try_clone_to_owned(),
        io::stderr().as_fd().try_clone_to_owned(),
    ];
    let mut streams = streams
        .into_iter()
        .filter_map(|stream| File::from(stream.ok()?).metadata().ok());
    streams.any(|stream| (stream.dev(), stream.ino()) == (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn is_own_output(_: &fs::Metadata) -> bool {
    false
}
