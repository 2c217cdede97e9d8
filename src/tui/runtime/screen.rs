//! Taking over the terminal, and giving it back on every way out.

use std::io::{self, BufWriter, Stdout, stdout};
use std::sync::Once;
use std::sync::atomic::Ordering::SeqCst;

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use crate::terminal::signals::FULL_SCREEN;

pub(crate) struct Screen(pub(crate) Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl Screen {
    pub(crate) fn enter() -> io::Result<Self> {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let report = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |panic| {
                leave_full_screen();
                report(panic);
            }));
        });
        // The palette has taken NO_COLOR and --color into account already.
        crossterm::style::force_color_output(true);
        // A frame goes out in one write.
        let mut screen = Self(Terminal::new(CrosstermBackend::new(
            BufWriter::with_capacity(1 << 18, stdout()),
        ))?);
        screen.retake()?;
        Ok(screen)
    }

    /// After a stop, when a shell has had the terminal. The next frame is drawn whole.
    pub(crate) fn retake(&mut self) -> io::Result<()> {
        FULL_SCREEN.store(true, SeqCst);
        disable_raw_mode()?;
        enable_raw_mode()?;
        execute!(
            stdout(),
            EnterAlternateScreen,
            Clear(ClearType::All),
            EnableMouseCapture,
            EnableBracketedPaste
        )?;
        // Each swap empties the buffer that it turns to.
        self.0.swap_buffers();
        self.0.swap_buffers();
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        leave_full_screen();
    }
}

/// Does nothing unless the explorer has the terminal. A terminal that fails now is gone, so errors are dropped.
pub(crate) fn leave_full_screen() {
    if FULL_SCREEN.load(SeqCst) {
        let _ = execute!(
            stdout(),
            DisableBracketedPaste,
            DisableMouseCapture,
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = disable_raw_mode();
        FULL_SCREEN.store(false, SeqCst);
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    /// The test runs itself again on a pseudo-terminal, where this variable makes it panic.
    const CHILD: &str = "PENNEY_TEST_PANIC";

    #[test]
    fn a_panic_gives_the_terminal_back_before_it_is_reported() {
        if std::env::var_os(CHILD).is_some() {
            // Without the drop, only the hook can restore the terminal.
            std::mem::forget(super::Screen::enter().unwrap());
            panic!("on purpose");
        }
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mode = || format!("{:?}", pair.master.get_termios().unwrap().local_flags);
        let before = mode();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_gives_the_terminal_back"]);
        command.env(CHILD, "1");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut written = Vec::new();
        // The read ends in an error once the child has gone.
        let _ = pair
            .master
            .try_clone_reader()
            .unwrap()
            .read_to_end(&mut written);
        assert!(!child.wait().unwrap().success());
        assert!(String::from_utf8_lossy(&written).contains("\x1b[?1049h"));

        let mut terminal = vt100::Parser::new(60.try_into().unwrap(), 200.try_into().unwrap(), 0);
        terminal.process(&written);
        let screen = terminal.screen();
        assert!(!screen.alternate_screen() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert!(
            screen.contents().contains("on purpose"),
            "{}",
            screen.contents()
        );
        assert_eq!(mode(), before);
    }
}
