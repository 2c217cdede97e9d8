//! A program on a pseudo-terminal. Tests wait for the screen to show something, never for time to
//! pass.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};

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

    /// Whether it reads whole lines and echoes them, as a shell leaves it.
    pub fn is_cooked(&self) -> bool {
        let flags = format!("{:?}", self.master.get_termios().unwrap().local_flags);
        flags.contains("ICANON") && flags.split([' ', '(', ')']).any(|flag| flag == "ECHO")
    }

    pub fn is_restored(&self) -> bool {
        let screen = self.terminal.screen();
        let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
        self.is_cooked()
            && !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && !has_mouse
    }

    /// Waits for the REPL to be reading a fresh line.
    pub fn at_prompt(&mut self) -> &mut Self {
        self.wait_until(|pty| {
            !pty.is_cooked()
                && pty
                    .terminal
                    .screen()
                    .contents()
                    .trim_end()
                    .ends_with("penney>")
        })
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(
            Pid::from_raw(self.child.process_id().unwrap().try_into().unwrap()).unwrap(),
            signal,
        )
        .unwrap();
        self
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.terminal.screen_mut().set_size(
            rows.max(2).try_into().unwrap(),
            cols.max(2).try_into().unwrap(),
        );
        self.master
            .resize(PtySize {
                rows,
                cols,
                ..PtySize::default()
            })
            .unwrap();
        self
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        // It has usually ended by now.
        let _ = self.child.kill();
    }
}
