//! The real binary, as a person or a script meets it.

mod calls;
#[cfg(unix)]
mod documents;
mod exports;
#[cfg(unix)]
mod files;
#[cfg(unix)]
mod interactive;
#[cfg(unix)]
mod keyboard;
mod manual;
#[cfg(unix)]
mod picture;
#[cfg(unix)]
mod processes;
mod promises;
#[cfg(unix)]
mod pty;
#[cfg(unix)]
mod signals;
mod transcripts;

use std::io::Read;
use std::path::Path;
use std::process::Command;

use assert_cmd::assert::Assert;
use tempfile::TempDir;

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

fn call(folder: &TempDir, arguments: &[&str], input: &str) -> Assert {
    assert_cmd::Command::from_std(isolated(BINARY, folder.path()))
        .args(arguments)
        .write_stdin(input)
        .assert()
}

fn stdout(call: Assert) -> String {
    String::from_utf8(call.get_output().stdout.clone()).unwrap()
}

fn stderr(call: Assert) -> String {
    String::from_utf8(call.get_output().stderr.clone()).unwrap()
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
