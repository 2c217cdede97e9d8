//! The explorer and the REPL on a pseudo-terminal.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::time::Duration;

use rustix::process::Signal;
use tempfile::TempDir;

use crate::pty::Pty;
use crate::{BINARY, isolated, merged_output};

const ENDLESS: &str = "check 1..10^99: n > 0\r";

pub fn start(folder: &TempDir, arguments: &[&str]) -> Pty {
    Pty::start(folder.path(), BINARY, arguments)
}

/// The lines of the history that are commands.
pub fn history(folder: &TempDir) -> Vec<String> {
    fs::read_to_string(folder.path().join("history"))
        .unwrap()
        .lines()
        .filter(|line| !line.starts_with('#'))
        .map(String::from)
        .collect()
}

#[test]
fn browsing_is_recorded_as_one_goto_and_replays() {
    let folder = TempDir::new().unwrap();
    let mut pty = start(&folder, &["explore", "815"]);
    pty.wait_for("4(5−1)+4 = 20")
        .send("jjjj\x1b[B")
        .wait_for("4(7−1)+1 = 25");
    pty.send("y").wait_for("copied 25 digits").send("5jq");
    assert!(pty.finish().success() && pty.is_restored());
    assert!(
        String::from_utf8_lossy(&pty.written)
            .contains("\x1b]52;c;MTExMDEwMDAwMTEwMTAwMDAxMTAxMDAwMA==")
    );
    assert_eq!(history(&folder), ["base X^2+2X+2", "goto 825"]);
    assert_eq!(
        fs::metadata(folder.path().join("history"))
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o600
    );
    let mut replay = isolated(BINARY, folder.path());
    replay.args(["--format", "plain", "replay; print ans"]);
    assert!(merged_output(replay).ends_with("\n825\n"));
}

#[test]
fn a_long_burst_of_keys_is_read_to_its_end_without_a_frame_for_each() {
    let folder = TempDir::new().unwrap();
    let mut pty = start(&folder, &[]);
    pty.wait_for("new here?")
        .send(&"j".repeat(3000))
        .wait_for("▶  3000");
    assert!(
        String::from_utf8_lossy(&pty.written)
            .matches("\x1b[?25l")
            .count()
            < 1000
    );
}

#[test]
fn the_explorer_survives_resizing() {
    let folder = TempDir::new().unwrap();
    let mut pty = start(&folder, &["--no-history"]);
    pty.wait_for("new here?")
        .resize(1, 1)
        .send("g820\r")
        .resize(150, 40)
        .wait_for("820   1303030   1110100001101000011010000");
    assert!(pty.send("q").finish().success());
    assert!(!folder.path().join("history").exists());
}

#[test]
fn the_repl_completes_previews_and_shares_its_state_with_the_explorer() {
    let folder = TempDir::new().unwrap();
    let mut pty = start(&folder, &["repl"]);
    pty.at_prompt()
        .send("alpha = 410\r")
        .wait_for("\nalpha = 410")
        .at_prompt()
        .send("2alp\t")
        .wait_for("2alpha");
    // A preview that misses its moment on a busy machine comes with the next key.
    for _ in 0..200 {
        if pty
            .terminal
            .screen()
            .contents()
            .contains("= 820 = (1110100001101000011010000)_p")
        {
            break;
        }
        pty.send(" \x7f");
        while pty.read(Duration::from_millis(50)) {}
    }
    pty.wait_for("= 820 = (1110100001101000011010000)_p")
        .send("\x03")
        .at_prompt();
    pty.send("explore 2alpha\r")
        .wait_for("same length: 820")
        .send("j:beta = ans\r")
        .wait_for("beta = 821")
        .send("q");
    pty.wait_until(|pty| !pty.terminal.screen().alternate_screen())
        .at_prompt();
    pty.send("\x1b[200~print beta+1\nprint beta+2\x1b[201~\r")
        .wait_for("822\n823")
        .at_prompt()
        .send("\x04");
    assert!(pty.finish().success() && pty.is_restored());
    assert_eq!(
        history(&folder)[1..],
        [
            "alpha = 410",
            "explore 2alpha",
            "goto 821",
            "beta = ans",
            "print beta+1",
            "print beta+2"
        ]
    );
}

#[test]
fn ctrl_c_stops_any_computation_and_keeps_the_session() {
    let folder = TempDir::new().unwrap();
    let mut pty = start(&folder, &["repl"]);
    pty.at_prompt()
        .send("a = 6\r")
        .wait_for("\na = 6")
        .at_prompt()
        .send(ENDLESS)
        .wait_for("years left")
        .send("\x03")
        .wait_for("interrupted");
    pty.at_prompt()
        .send("a = gcd(3^9999999+1, 7^9999999+1)\r")
        .wait_until(Pty::is_cooked)
        .send("\x03")
        .at_prompt();
    pty.send("explore\r")
        .wait_for("Integers")
        .send(":")
        .send(ENDLESS)
        .wait_for("years left")
        .send("\x03")
        .wait_for("interrupted");
    pty.send(":print 7a\r")
        .wait_for("42")
        .send("q")
        .at_prompt()
        .send("history\r")
        .wait_for("a = 6\nprint 7a\n");
    let mut once = start(&folder, &[ENDLESS.trim()]);
    assert_eq!(
        once.wait_for("years left")
            .send("\x03")
            .finish()
            .exit_code(),
        130
    );
}

#[test]
fn a_line_is_in_the_history_before_it_runs_and_both_front_ends_recall_it() {
    let folder = TempDir::new().unwrap();
    let mut killed = start(&folder, &["repl"]);
    killed
        .at_prompt()
        .send("print 123\r")
        .wait_for("\n123")
        .at_prompt()
        .send(ENDLESS)
        .wait_for("years left")
        .signal(Signal::KILL)
        .finish();
    start(&folder, &["repl"])
        .at_prompt()
        .send("\x1b[A")
        .wait_for("> check 1..10^99")
        .send("\x12123")
        .wait_for("print 123");
    start(&folder, &[])
        .wait_for("Integers")
        .send(":\x1b[A")
        .wait_for(":check 1..10^99")
        .send("\x12123")
        .wait_for("print 123");
}

#[test]
fn a_script_is_played_forwards_back_and_by_itself() {
    let folder = TempDir::new().unwrap();
    fs::write(
        folder.path().join("s.txt"),
        "# the last of its length\ngoto 819\ngoto 820\nbase -4\n",
    )
    .unwrap();
    let mut pty = start(&folder, &["replay", "--step", "s.txt"]);
    pty.wait_for("s.txt · 0/3")
        .send(" ")
        .wait_for("the last of its length")
        .send(" ")
        .wait_for("4(7−1)+1");
    pty.send("\x7f")
        .wait_for("4(5−1)+4")
        .send("p")
        .wait_for("that was the last step")
        .wait_for("base −4");
    assert!(pty.send("q").finish().success());
}

#[test]
fn an_unfinished_escape_sequence_swallows_nothing() {
    let folder = TempDir::new().unwrap();
    let mut pty = start(&folder, &[]);
    pty.wait_for("new here?");
    for sequence in ["\x1bO", "\x1b[", "\x1b[E"] {
        pty.send(sequence)
            .send("\x03")
            .wait_for("nothing is running")
            .send("n")
            .wait_for("q quit");
    }
    pty.send("999999]")
        .wait_for("Esc stops")
        .send("\x1b")
        .wait_for("interrupted");
    assert!(pty.send("q").finish().success());
}

#[test]
fn a_dumb_terminal_gets_no_escape_codes_and_one_without_a_size_gets_a_screen() {
    let folder = TempDir::new().unwrap();
    let mut dumb = Pty::start(folder.path(), "env", &["TERM=dumb", BINARY]);
    dumb.wait_for("penney>")
        .send("explore\r")
        .wait_for("TERM=dumb")
        .send(ENDLESS)
        .wait_for("years left")
        .send("\x03");
    assert!(
        dumb.wait_for("interrupted")
            .send("quit\r")
            .finish()
            .success()
    );
    assert!(!dumb.written.contains(&0x1b));
    Pty::start(
        folder.path(),
        "sh",
        &["-c", &format!("stty rows 0 cols 0; '{BINARY}'")],
    )
    .wait_for("q quit");
}

#[test]
fn the_warning_of_the_opening_command_is_shown_in_the_explorer() {
    let folder = TempDir::new().unwrap();
    let mut pty = start(&folder, &["explore", "(1100)_-2+i"]);
    pty.wait_for("q quit").wait_for("│ warning: ");
}
