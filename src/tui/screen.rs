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

pub(super) struct Screen(pub(super) Terminal<CrosstermBackend<BufWriter<Stdout>>>);

impl Screen {
    pub(super) fn enter() -> io::Result<Self> {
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
    pub(super) fn retake(&mut self) -> io::Result<()> {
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
