//! The threads that commands run on.

use std::io;
use std::sync::mpsc;

use super::signals;
use crate::language::STACK_SIZE;

/// Runs `work` on a thread that nobody has to wait for. Arithmetic on huge numbers cannot stop
/// halfway, so Ctrl-C leaves the thread behind, and it ends at its next look at the budget.
pub(crate) fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    std::thread::Builder::new()
        .stack_size(STACK_SIZE)
        .spawn(work)
        .map(drop)
}

/// The same for the main thread, which does the work itself if no other can be started. Nobody
/// watches for Ctrl-C meanwhile, so it ends the program.
pub(crate) fn spawn_or_run<F: FnOnce() + Send + 'static>(work: F) -> io::Result<()> {
    // A thread that fails to start drops what it was given, so the work is sent after it.
    let (sender, receiver) = mpsc::channel::<F>();
    match spawn(move || receiver.into_iter().for_each(|work| work())) {
        Ok(()) => sender
            .send(work)
            .map_err(|_| io::Error::other("it has ended")),
        Err(_) if grow_main_stack() => {
            signals::with_default_interrupt(work);
            Ok(())
        }
        Err(error) => Err(error),
    }
}

/// Whether the main thread now has the stack that the deepest expressions need. Linux lets it grow
/// up to the limit of the moment.
#[cfg(target_os = "linux")]
fn grow_main_stack() -> bool {
    use rustix::process::{Resource, getrlimit, setrlimit};
    let mut limit = getrlimit(Resource::Stack);
    limit.current = limit.current.map(|bytes| bytes.max(STACK_SIZE as u64));
    setrlimit(Resource::Stack, limit).is_ok()
}

#[cfg(not(target_os = "linux"))]
fn grow_main_stack() -> bool {
    false
}
