//! Ctrl-C, and the signals after which the terminal must be left as it was found.

use std::io;
use std::io::Write;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, LazyLock, mpsc};
use std::time::{Duration, Instant};

// In a container these ids can be 0, which rustix's functions of the same names rule out.
#[cfg(unix)]
use nix::unistd::{getpgrp, getsid, tcgetpgrp};

use super::device;
use crate::session::Session;

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CONTINUED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static STOP_WANTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// Set unless the explorer has the alternate screen.
static PLAIN_SCREEN: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));
static TERMINATING: AtomicBool = AtomicBool::new(false);

/// From now on Ctrl-C sets a flag. If that cannot be arranged, it ends the program as usual.
pub(crate) fn catch_interrupts() {
    let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, INTERRUPTED.clone());
    // A write past the limit on file sizes then fails with an error, like any other.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

pub(crate) fn take_interrupt() -> bool {
    INTERRUPTED.swap(false, SeqCst)
}

/// Whether the program has been stopped and continued, so that the screen is no longer its own.
pub(crate) fn take_continue() -> bool {
    CONTINUED.swap(false, SeqCst)
}

/// Whether SIGTSTP has come while the explorer has the screen, which it must give back first.
pub(crate) fn take_stop() -> bool {
    STOP_WANTED.swap(false, SeqCst)
}

pub(crate) fn is_full_screen() -> bool {
    !PLAIN_SCREEN.load(SeqCst)
}

pub(crate) fn set_full_screen(is_full: bool) {
    take_stop();
    PLAIN_SCREEN.store(!is_full, SeqCst);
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

/// Whether another job has the terminal, so that touching its mode would stop this one.
#[cfg(unix)]
fn is_in_background() -> bool {
    tcgetpgrp(io::stdin()).is_ok_and(|group| group != getpgrp())
}

/// Before SIGTERM, SIGHUP or SIGQUIT ends the program, the history is brought up to date and the
/// terminal's present mode restored.
#[cfg(unix)]
pub(crate) fn guard_terminal(session: Session, leave_full_screen: fn()) {
    use signal_hook::consts::{
        SIGCONT, SIGHUP, SIGQUIT, SIGTERM, SIGTSTP, SIGTTIN, SIGTTOU, SIGWINCH,
    };
    use signal_hook::flag;

    let _ = flag::register(SIGCONT, CONTINUED.clone());
    // Any handler ends the explorer's wait for a key.
    let _ = flag::register(SIGWINCH, Arc::default());
    // In the group of the session's leader there is no shell to continue a job, so nothing may
    // stop.
    if getsid(None).is_ok_and(|leader| leader != getpgrp()) {
        let _ = flag::register(SIGTSTP, STOP_WANTED.clone());
        let _ = flag::register_conditional_default(SIGTSTP, PLAIN_SCREEN.clone());
    }
    let Ok(mode) = rustix::termios::tcgetattr(io::stdin()) else {
        return;
    };
    // Left to themselves, the last two would stop a job that `kill` has just woken to end it.
    let Ok(mut signals) =
        signal_hook::iterator::Signals::new([SIGHUP, SIGQUIT, SIGTERM, SIGTTIN, SIGTTOU])
    else {
        return;
    };
    std::thread::spawn(move || {
        loop {
            let pending: Vec<_> = signals.wait().collect();
            if let Some(&signal) = pending
                .iter()
                .find(|signal| ![SIGTTIN, SIGTTOU].contains(signal))
            {
                session.rest();
                session.catch_up(true);
                TERMINATING.store(true, SeqCst);
                if !is_in_background() {
                    restore(&mode, leave_full_screen);
                }
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            } else if !pending.is_empty() && is_in_background() {
                // A signal to end may be on its way to another thread.
                std::thread::sleep(Duration::from_millis(50));
                match signals
                    .pending()
                    .find(|signal| ![SIGTTIN, SIGTTOU].contains(signal))
                {
                    Some(signal) => {
                        let _ = signal_hook::low_level::raise(signal);
                    }
                    None if is_in_background() => {
                        let _ = signal_hook::low_level::emulate_default_handler(SIGTTOU);
                    }
                    None => {}
                }
            }
        }
    });
}

#[cfg(unix)]
fn restore(mode: &rustix::termios::Termios, leave_full_screen: fn()) {
    // The explorer gets a moment to finish its frame and close by itself.
    let deadline = Instant::now() + Duration::from_millis(400);
    while is_full_screen() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(5));
    }
    // After a hang-up there is no terminal left to restore, so errors are of no use to anyone.
    let _ = rustix::termios::tcsetattr(io::stdin(), rustix::termios::OptionalActions::Now, mode);
    // Another thread may be blocked on the output for good, so this one does not wait long for it.
    let (done, waiter) = mpsc::channel();
    std::thread::spawn(move || {
        leave_full_screen();
        if !device::is_dumb() {
            let _ = crossterm::queue!(io::stdout(), crossterm::event::DisableBracketedPaste);
        }
        done.send(writeln!(io::stdout()))
    });
    let _ = waiter.recv_timeout(Duration::from_millis(300));
}

#[cfg(not(unix))]
pub(crate) fn guard_terminal(_session: Session, _leave_full_screen: fn()) {}

/// What Ctrl-Z does outside raw mode. Returns when the shell continues the program.
pub(crate) fn suspend() {
    #[cfg(unix)]
    let _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
}
