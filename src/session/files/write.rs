//! A file is written whole or not at all.

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::Path;

use super::names::path;
use crate::language::syntax::tree::Text;
use crate::language::{Problem, Result};
use crate::numeration::shorten;

/// Fills a temporary file beside the target and renames it. `command` is named in the advice if the file exists.
pub(crate) fn write_whole(
    file: &Text,
    replace: bool,
    command: &str,
    fill: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let name = shorten(&file.text, 200, "…");
    let failure = |error: &dyn std::fmt::Display| {
        Problem::new(format!("cannot write {name}: {error}")).at(file.span)
    };
    let exists = || {
        Problem::new(format!("{name} already exists"))
            .hint(format!("{command}! replaces it"))
            .at(file.span)
    };
    let target = path(&file.text);
    if !replace && target.symlink_metadata().is_ok() {
        return Err(exists());
    }
    // A link keeps pointing at its file, and the file keeps its permissions.
    let target = fs::canonicalize(&target).unwrap_or(target);
    let old = fs::metadata(&target).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(failure(&"it is not an ordinary file"));
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let create = |path: &Path| fs::File::create_new(path);
    let mut temporary = tempfile::Builder::new()
        .prefix(".penney-")
        .make_in(folder, create)
        .map_err(|error| {
            // The error's own text would name the temporary file.
            if error.kind() == ErrorKind::NotFound {
                failure(&"there is no such folder")
            } else {
                failure(&error.kind())
            }
        })?;
    let mut writer = BufWriter::new(temporary.as_file_mut());
    fill(&mut writer).map_err(|problem| {
        problem
            .unwritten
            .as_ref()
            .map_or(problem.clone(), |reason| failure(reason))
    })?;
    let finish = |written: &fs::File| -> io::Result<()> {
        old.map_or(Ok(()), |old| written.set_permissions(old.permissions()))?;
        written.sync_all()
    };
    writer
        .into_inner()
        .map_err(io::IntoInnerError::into_error)
        .and_then(|written| finish(written))
        .map_err(|error| failure(&error))?;
    match if replace {
        temporary.persist(&target)
    } else {
        temporary.persist_noclobber(&target)
    } {
        Ok(_) => Ok(()),
        Err(refused) if refused.error.kind() == ErrorKind::AlreadyExists => Err(exists()),
        Err(refused) => Err(failure(&refused.error)),
    }
}
