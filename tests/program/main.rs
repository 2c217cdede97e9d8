//! The real binary, as a person or a script meets it.

mod calls;
#[cfg(unix)]
mod documents;
#[cfg(unix)]
mod files;
#[cfg(unix)]
mod interactive;
#[cfg(unix)]
mod picture;
mod promises;
#[cfg(unix)]
mod pty;
mod transcripts;

use std::io::Read;
use std::path::Path;
use std::process::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_penney");

fn repository(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// `program` in `folder`, which is also its home, so that no test sees the user's history or colour
/// settings.
fn isolated(program: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .env("HOME", folder)
        .env("PENNEY_HISTORY", folder.join("history"))
        .env_remove("NO_COLOR");
    command
}

/// Standard output and standard error together, in the order they were written.
fn merged_output(mut command: Command) -> String {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command
        .stdin(std::process::Stdio::null())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    drop(command);
    let mut text = String::new();
    reader.read_to_string(&mut text).unwrap();
    child.wait().unwrap();
    text
}
