//! Signals, job control, and a terminal that goes away.

use std::fs;
use std::io::Read;
use std::os::unix::fs::OpenOptionsExt;
use std::process::Command;

use portable_pty::PtySize;
use rustix::fs::OFlags;
use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

use crate::interactive::{history, start};
use crate::pty::Pty;
use crate::{BINARY, isolated, merged_output};

#[test]
fn signals_leave_the_terminal_usable() {
    for (mode, signal) in ["explore", "repl"]
        .into_iter()
        .flat_map(|mode| [(mode, Signal::TERM), (mode, Signal::HUP)])
    {
        let folder = TempDir::new().unwrap();
        let mut pty = start(&folder, &[mode]);
        let ready = if mode == "repl" {
            pty.at_prompt()
        } else {
            pty.wait_for("Integers").send("4j").wait_for("4(3−1)+1")
        };
        assert!(
            ready.signal(signal).finish().signal().is_some() && pty.is_restored(),
            "{mode} {signal:?}"
        );
        assert!(mode == "repl" || history(&folder)[1..] == ["goto 4"]);
    }
}

#[test]
fn ctrl_z_gives_the_terminal_to_the_shell_and_fg_takes_it_back() {
    let folder = TempDir::new().unwrap();
    let script = format!("set -m; '{BINARY}' explore 820; echo stopped; read line; fg");
    let mut pty = Pty::start(folder.path(), "sh", &["-c", &script]);
    pty.wait_for("same length: 820")
        .send("\x1a")
        .wait_for("stopped")
        .wait_until(Pty::is_restored);
    assert!(
        pty.send("\r")
            .wait_for("same length: 820")
            .send("k")
            .wait_for("4(5−1)+4")
            .send("q")
            .finish()
            .success()
    );
}

#[test]
fn a_stop_from_outside_restores_the_terminal_and_a_kill_ends_the_stopped_job() {
    for mode in ["explore", "repl"] {
        let folder = TempDir::new().unwrap();
        let script = format!(
            "set -m; '{BINARY}' {mode}; echo stopped; read line; kill -TERM %1; kill -CONT %1; \
             read line"
        );
        let mut pty = Pty::start(folder.path(), "sh", &["-c", &script]);
        if mode == "repl" {
            pty.at_prompt()
        } else {
            pty.wait_for("new here?")
        };
        let job = Pid::from_raw(pty.master.process_group_leader().unwrap()).unwrap();
        if mode == "repl" {
            pty.send("\x1a");
        } else {
            kill_process(job, Signal::TSTP).unwrap();
        }
        pty.wait_for("stopped").wait_until(Pty::is_cooked);
        assert!(mode == "repl" || pty.is_restored());
        let state = || {
            let mut command = isolated("ps", folder.path());
            command.args(["-o", "stat=", "-p", &job.as_raw_nonzero().to_string()]);
            merged_output(command)
        };
        pty.send("\r")
            .wait_until(|_| state().trim().is_empty() || state().contains('Z'));
    }
}

/// The exit status of `command`, whose terminal is closed once the explorer is on it.
fn status_after_closing(mut command: Command) -> Option<i32> {
    let pair = portable_pty::native_pty_system()
        .openpty(PtySize::default())
        .unwrap();
    // A terminal that does not control the process sends it no hang-up.
    let device = || {
        fs::File::options()
            .read(true)
            .write(true)
            .custom_flags(OFlags::NOCTTY.bits().cast_signed())
            .open(pair.master.tty_name().unwrap())
            .unwrap()
    };
    let mut child = command
        .env("TERM", "xterm")
        .stdin(device())
        .stdout(device())
        .stderr(device())
        .spawn()
        .unwrap();
    drop((command, pair.slave));
    let mut reader = pair.master.try_clone_reader().unwrap();
    let mut shown = String::new();
    while !shown.contains("quit") {
        let mut bytes = [0; 4096];
        let count = reader.read(&mut bytes).unwrap_or(0);
        assert!(count > 0, "the explorer did not open: {shown}");
        shown += &String::from_utf8_lossy(&bytes[..count]);
    }
    drop((reader, pair.master));
    child.wait().unwrap().code()
}

#[test]
fn the_explorer_ends_when_its_terminal_closes_without_a_signal() {
    let folder = TempDir::new().unwrap();
    let explorer = isolated(BINARY, folder.path());
    assert_eq!(status_after_closing(explorer), Some(2));
}

/// There the session and the process group have their leaders outside, and both have the id 0.
#[test]
fn the_explorer_opens_in_a_container() {
    let folder = TempDir::new().unwrap();
    let contained = |program| {
        let mut command = isolated("unshare", folder.path());
        command.args(["--map-root-user", "--pid", "--fork", program]);
        command
    };
    if !contained("true")
        .output()
        .is_ok_and(|output| output.status.success())
    {
        eprintln!("skipped: this system gives its users no namespaces");
        return;
    }
    assert_eq!(status_after_closing(contained(BINARY)), Some(2));
}
