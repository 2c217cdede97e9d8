//! What the name of a file says.

use std::path::{Path, PathBuf};

/// `~/` is the home folder, as in a shell. So is `~\` on Windows.
pub(crate) fn path(name: &str) -> PathBuf {
    let in_home = name
        .strip_prefix('~')
        .and_then(|rest| rest.strip_prefix(std::path::is_separator));
    match (in_home, std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => name.into(),
    }
}

/// In lower case. The name that the OEIS gives to a b-file has the ending `bfile`.
pub(crate) fn ending(name: &str) -> String {
    let part =
        |part: Option<&std::ffi::OsStr>| part.unwrap_or_default().to_string_lossy().to_lowercase();
    let stem = part(Path::new(name).file_stem());
    let ending = part(Path::new(name).extension());
    let is_numbered = stem.strip_prefix('b').is_some_and(|number| {
        number.len() == 6 && number.bytes().all(|byte| byte.is_ascii_digit())
    });
    if is_numbered && ending == "txt" {
        "bfile".to_owned()
    } else {
        ending
    }
}
