//! Ctrl-C, and the signals after which the terminal must be left as it was found.

use std::ffi::c_int;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, LazyLock};
#[cfg(unix)]
use std::{
    io::{self, Write},
    sync::mpsc,
    thread,
    time::{Duration, Instant},
};

// In a container these ids can be 0, which rustix's functions of the same names rule out.
#[cfg(unix)]
use nix::unistd::{getpgrp, getsid, tcgetpgrp};
use signal_hook::consts::SIGINT;
#[cfg(unix)]
use signal_hook::consts::{SIGCONT, SIGHUP, SIGQUIT, SIGTERM, SIGTSTP, SIGTTIN, SIGTTOU, SIGWINCH};
use signal_hook::flag;
#[cfg(unix)]
use signal_hook::iterator::Signals;

use crate::session::Session;

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static CONTINUED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static STOP_WANTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// Set unless the explorer has the alternate screen.
static PLAIN_SCREEN: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));
static TERMINATING: AtomicBool = AtomicBool::new(false);
/// Set while no thread looks at [`INTERRUPTED`].
static UNWATCHED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on Ctrl-C sets a flag. If that cannot be arranged, it ends the program as usual.
pub(crate) fn catch_interrupts() {
    if !is_ignored(SIGINT) {
        let _ = flag::register_conditional_default(SIGINT, UNWATCHED.clone());
        let _ = flag::register(SIGINT, INTERRUPTED.clone());
    }
    // A write past the limit on file sizes then fails with an error, like any other.
    #[cfg(unix)]
    let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
}

/// Does `work`, during which Ctrl-C ends the program.
pub(super) fn with_default_interrupt(work: impl FnOnce()) {
    UNWATCHED.store(true, SeqCst);
    work();
    UNWATCHED.store(false, SeqCst);
}

/// Whether the parent has left `signal` ignored, as `nohup` does with SIGHUP, and a script with
/// SIGINT for a job in the background. A handler would undo that.
///
/// The system call that tells has no safe wrapper. Linux has the answer in /proc, and elsewhere a
/// shell inherits the setting and can try it on itself.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    let listed = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status
            .lines()
            .find_map(|line| line.strip_prefix("SigIgn:"))?;
        let mask = u128::from_str_radix(mask.trim(), 16).ok()?;
        Some(mask >> (signal - 1) & 1 == 1)
    };
    listed().unwrap_or_else(|| shell_survives(signal))
}

#[cfg(unix)]
fn shell_survives(signal: c_int) -> bool {
    std::process::Command::new("/bin/sh")
        .args(["-c", &format!("kill -{signal} $$")])
        .output()
        .is_ok_and(|output| output.status.success())
}

/// On Windows a process that ignores Ctrl-C calls no handler for it.
#[cfg(not(unix))]
fn is_ignored(_signal: c_int) -> bool {
    false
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
    // The signals are caught only once there is a thread to act on them.
    let (sender, receiver) = mpsc::channel();
    let guard = thread::Builder::new().spawn(move || {
        let Ok(mut signals) = receiver.recv() else {
            return;
        };
        loop {
            let signal = wait_for_termination(&mut signals);
            session.rest();
            session.catch_up(true);
            TERMINATING.store(true, SeqCst);
            if !is_in_background() {
                restore(&mode, leave_full_screen);
            }
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    // Left to themselves, the last two would stop a job that `kill` has just woken to end it.
    let mut caught = vec![SIGQUIT, SIGTERM, SIGTTIN, SIGTTOU];
    if !is_ignored(SIGHUP) {
        caught.push(SIGHUP);
    }
    if guard.is_ok()
        && let Ok(signals) = Signals::new(caught)
    {
        let _ = sender.send(signals);
    }
}

/// The next signal that ends the program. Until it comes, a job that touches the terminal from the
/// background is stopped, as it would be without a handler.
#[cfg(unix)]
fn wait_for_termination(signals: &mut Signals) -> c_int {
    let terminates = |signal: &c_int| ![SIGTTIN, SIGTTOU].contains(signal);
    loop {
        let pending: Vec<_> = signals.wait().collect();
        if let Some(signal) = pending.iter().copied().find(terminates) {
            return signal;
        }
        if !pending.is_empty() && is_in_background() {
            // A signal to end may be on its way to another thread.
            thread::sleep(Duration::from_millis(50));
            if let Some(signal) = signals.pending().find(terminates) {
                return signal;
            }
            if is_in_background() {
                let _ = signal_hook::low_level::emulate_default_handler(SIGTTOU);
            }
        }
    }
}

#[cfg(unix)]
fn restore(mode: &rustix::termios::Termios, leave_full_screen: fn()) {
    // The explorer gets a moment to finish its frame and close by itself.
    let deadline = Instant::now() + Duration::from_millis(400);
    while is_full_screen() && Instant::now() < deadline {
        thread::sleep(Duration::from_millis(5));
    }
    // After a hang-up there is no terminal left to restore, so errors are of no use to anyone.
    let _ = rustix::termios::tcsetattr(io::stdin(), rustix::termios::OptionalActions::Now, mode);
    // Another thread may be blocked on the output for good, so this one does not wait long for it.
    let (done, waiter) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        leave_full_screen();
        if !super::device::is_dumb() {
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

#[cfg(all(test, unix))]
#[test]
fn a_shell_tells_which_signals_are_ignored() {
    // The test runs itself again under a parent that ignores the signal.
    const CHILD: &str = "PENNEY_TEST_IGNORED";
    let is_child = std::env::var_os(CHILD).is_some();
    assert_eq!(shell_survives(SIGTERM), is_child);
    assert_eq!(is_ignored(SIGTERM), is_child);
    if !is_child {
        let output = std::process::Command::new("sh")
            .args(["-c", r#"trap '' TERM; "$0" a_shell_tells_which_signals"#])
            .arg(std::env::current_exe().unwrap())
            .env(CHILD, "1")
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains(" 1 passed"));
    }
}
