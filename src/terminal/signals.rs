//! Ctrl-C, and the signals after which the terminal must be left as it was found.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, LazyLock};

use crate::session::Session;

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CONTINUED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static TERMINATING: AtomicBool = AtomicBool::new(false);
/// Set while the explorer has the alternate screen.
pub(crate) static FULL_SCREEN: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C sets a flag. If that cannot be arranged, it ends the program as usual.
pub(crate) fn catch_interrupts() {
    let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, INTERRUPTED.clone());
}

pub(crate) fn take_interrupt() -> bool {
    INTERRUPTED.swap(false, SeqCst)
}

/// Whether the program has been stopped and continued, so that the screen is no longer its own.
pub(crate) fn take_continue() -> bool {
    CONTINUED.swap(false, SeqCst)
}

/// Whether a signal is about to end the program.
pub(crate) fn is_terminating() -> bool {
    TERMINATING.load(SeqCst)
}

/// Lets such a signal have its way, so that the exit status names it.
pub(crate) fn yield_to_termination() {
    while is_terminating() {
        std::thread::park();
    }
}

/// Before SIGTERM, SIGHUP or SIGQUIT ends the program, the cursor is recorded and the terminal's present mode restored.
#[cfg(unix)]
pub(crate) fn guard_terminal(session: Session, leave_full_screen: fn()) {
    use std::io::{Write, stdin};
    use std::time::{Duration, Instant};

    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGQUIT, SIGTERM};

    let _ = signal_hook::flag::register(SIGCONT, CONTINUED.clone());
    let (Ok(mode), Ok(mut signals)) = (
        tcgetattr(stdin()),
        signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGQUIT]),
    ) else {
        return;
    };
    std::thread::spawn(move || {
        let Some(signal) = signals.forever().next() else {
            return;
        };
        session.rest();
        TERMINATING.store(true, SeqCst);
        // The explorer gets a moment to finish its frame and close by itself.
        let deadline = Instant::now() + Duration::from_millis(400);
        while FULL_SCREEN.load(SeqCst) && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(5));
        }
        // After a hang-up there is no terminal left to restore, so errors are of no use to anyone.
        let _ = tcsetattr(stdin(), OptionalActions::Now, &mode);
        // Another thread may be blocked on the output for good, so this one does not wait long for it.
        let (done, waiter) = std::sync::mpsc::channel();
        std::thread::spawn(move || {
            leave_full_screen();
            let _ = crossterm::queue!(std::io::stdout(), crossterm::event::DisableBracketedPaste);
            done.send(writeln!(std::io::stdout()))
        });
        let _ = waiter.recv_timeout(Duration::from_millis(300));
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    });
}

#[cfg(not(unix))]
pub(crate) fn guard_terminal(_session: Session, _leave_full_screen: fn()) {}

/// What Ctrl-Z does outside raw mode. Returns when the shell continues the program.
pub(crate) fn suspend() {
    #[cfg(unix)]
    let _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
}
