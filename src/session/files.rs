//! Files that the user names. A file is written whole or not at all.

use std::fs;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::language::syntax::Text;
use crate::language::{Problem, Result};
use crate::numeration::shorten;

/// `~/` is the home folder, as in a shell.
pub(super) fn path(name: &str) -> PathBuf {
    match (name.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => name.into(),
    }
}

/// In lower case. The name that the OEIS gives to a b-file has the ending `bfile`.
pub(super) fn ending(name: &str) -> String {
    let part =
        |part: Option<&std::ffi::OsStr>| part.unwrap_or_default().to_string_lossy().to_lowercase();
    let (stem, ending) = (
        part(Path::new(name).file_stem()),
        part(Path::new(name).extension()),
    );
    let is_numbered = stem.strip_prefix('b').is_some_and(|number| {
        number.len() == 6 && number.bytes().all(|byte| byte.is_ascii_digit())
    });
    if is_numbered && ending == "txt" {
        "bfile".to_owned()
    } else {
        ending
    }
}

/// Fills a temporary file beside the target and renames it. `command` is named in the advice if the file exists.
pub(super) fn write(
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
