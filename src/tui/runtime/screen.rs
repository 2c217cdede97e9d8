//! Taking over the terminal, and giving it back on every way out.

use std::io::{self, BufWriter, Stdout, stdout};
use std::sync::Once;

use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use crate::terminal::signals;

/// ratatui's own `Terminal` asks crossterm for the size, and panics when the terminal has gone.
pub(crate) struct Screen {
    backend: CrosstermBackend<BufWriter<Stdout>>,
    shown: Buffer,
}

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
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 18, stdout()));
        let mut screen = Self {
            backend,
            shown: Buffer::default(),
        };
        screen.retake()?;
        Ok(screen)
    }

    /// After a stop, when a shell has had the terminal. The next frame is drawn whole.
    pub(crate) fn retake(&mut self) -> io::Result<()> {
        disable_raw_mode()?;
        enable_raw_mode()?;
        signals::set_full_screen(true);
        execute!(stdout(), EnterAlternateScreen, Clear(ClearType::All))?;
        report_mouse_and_pastes(true)?;
        self.shown.reset();
        Ok(())
    }

    /// Sends what has changed. `draw` gives the place of the terminal's cursor, if it is to be
    /// seen.
    pub(super) fn show(
        &mut self,
        area: Rect,
        draw: impl FnOnce(&mut Buffer) -> Option<Position>,
    ) -> io::Result<()> {
        if self.shown.area != area {
            self.shown = Buffer::empty(area);
            crossterm::queue!(self.backend, Clear(ClearType::All))?;
        }
        let mut frame = Buffer::empty(area);
        let place = draw(&mut frame);
        self.backend.draw(self.shown.diff(&frame).into_iter())?;
        self.shown = frame;
        match place {
            Some(place) => execute!(self.backend, cursor::MoveTo(place.x, place.y), cursor::Show),
            None => execute!(self.backend, cursor::Hide),
        }
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        leave_full_screen();
    }
}

/// Asks for buttons and the wheel (mode 1000) at any column (1006), and for marks around a paste
/// (2004). crossterm would ask for every move of the pointer too, which floods a slow line.
#[cfg(unix)]
fn report_mouse_and_pastes(is_wanted: bool) -> io::Result<()> {
    let switch = if is_wanted { 'h' } else { 'l' };
    let codes = format!("\x1b[?1000{switch}\x1b[?1006{switch}\x1b[?2004{switch}");
    execute!(stdout(), crossterm::style::Print(codes))
}

/// A Windows console has one switch for the mouse, and the explorer can do without it. Marks around
/// a paste are not asked for: a legacy console refuses, and crossterm does not read them there.
#[cfg(not(unix))]
fn report_mouse_and_pastes(is_wanted: bool) -> io::Result<()> {
    use crossterm::event::{DisableMouseCapture, EnableMouseCapture};
    let _ = if is_wanted {
        execute!(stdout(), EnableMouseCapture)
    } else {
        execute!(stdout(), DisableMouseCapture)
    };
    Ok(())
}

/// Does nothing unless the explorer has the terminal. A terminal that fails now is gone, so errors
/// are dropped.
pub(crate) fn leave_full_screen() {
    if signals::is_full_screen() {
        let _ = report_mouse_and_pastes(false);
        let _ = execute!(stdout(), LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
        signals::set_full_screen(false);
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
