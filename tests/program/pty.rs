//! A program on a pseudo-terminal. Tests wait for the screen to show something, never for time to
//! pass.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

/// Only a test that has already failed waits this long.
const GIVE_UP: Duration = Duration::from_secs(60);

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty + Send>,
    pub terminal: vt100::Parser,
    /// Everything that the program has written.
    pub written: Vec<u8>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
}

impl Pty {
    /// At 80×24, with `folder` as its home and `history` in it.
    pub fn start(folder: &Path, program: &str, arguments: &[&str]) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(program);
        command.args(arguments);
        command.cwd(folder);
        command.env("HOME", folder);
        command.env("PENNEY_HISTORY", folder.join("history"));
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while reader
                .read(&mut buffer)
                .is_ok_and(|count| count > 0 && sender.send(buffer[..count].to_vec()).is_ok())
            {
            }
        });
        let terminal = vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0);
        Self {
            child,
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            terminal,
            written: Vec::new(),
            output,
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Takes in what arrives within `patience`. False if nothing did.
    pub fn read(&mut self, patience: Duration) -> bool {
        let Ok(bytes) = self.output.recv_timeout(patience) else {
            return false;
        };
        self.terminal.process(&bytes);
        self.written.extend(bytes);
        true
    }

    #[track_caller]
    pub fn wait_until(&mut self, is_ready: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + GIVE_UP;
        while !is_ready(self) {
            assert!(
                Instant::now() < deadline,
                "the screen stays at:\n{}",
                self.terminal.screen().contents()
            );
            self.read(Duration::from_millis(20));
        }
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(|pty| pty.terminal.screen().contents().contains(text))
    }

    /// Waits for the program to end, and takes in its last words.
    pub fn finish(&mut self) -> ExitStatus {
        let started = Instant::now();
        while self.read(GIVE_UP) {}
        assert!(
            started.elapsed() < GIVE_UP,
            "it does not end:\n{}",
            self.terminal.screen().contents()
        );
        self.child.wait().unwrap()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        // It has usually ended by now.
        let _ = self.child.kill();
    }
}
