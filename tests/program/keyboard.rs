//! The bytes between a terminal and the explorer.

use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::BINARY;
use crate::pty::Pty;

fn explorer(folder: &TempDir) -> Pty {
    let mut pty = Pty::start(folder.path(), BINARY, &["--no-history"]);
    pty.wait_for("Integers");
    pty
}

#[test]
fn a_paste_that_arrives_in_two_pieces_is_one_paste() {
    let folder = TempDir::new().unwrap();
    // On a busy machine the pause may come out longer than the explorer waits. That try is void.
    for _ in 0..100 {
        let mut pty = explorer(&folder);
        let started = Instant::now();
        pty.send("\x1b");
        std::thread::sleep(Duration::from_millis(50));
        pty.send("[200~sqrt(49)\x1b[201~");
        if started.elapsed() < Duration::from_millis(70) {
            pty.wait_for(":sqrt(49)");
            return;
        }
    }
    eprintln!("skipped: this machine is too busy to time a pause");
}

#[test]
fn keys_with_alt_and_those_of_rxvt_edit_the_command_line() {
    let folder = TempDir::new().unwrap();
    explorer(&folder)
        .send(":two four")
        // Shift-Home, Alt-End, Alt-é, Alt-Left and Alt-b.
        .send("\x1b[7$one \x1b\x1b[8~ six\x1bé\x1b\x1b[Dfive \x1bb\x1bbthree ")
        .wait_for(":one two three four five six");
}

#[test]
fn the_pointer_is_reported_only_when_a_button_or_the_wheel_is_used() {
    let folder = TempDir::new().unwrap();
    let pty = explorer(&folder);
    let screen = pty.terminal.screen();
    assert_eq!(
        screen.mouse_protocol_mode(),
        vt100::MouseProtocolMode::PressRelease
    );
    assert_eq!(
        screen.mouse_protocol_encoding(),
        vt100::MouseProtocolEncoding::Sgr
    );
}
