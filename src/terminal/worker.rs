//! The threads that commands run on.

use std::io;

use crate::language::STACK_SIZE;

/// Runs `work` on a thread that nobody has to wait for. Arithmetic on huge numbers cannot stop
/// halfway, so Ctrl-C leaves the thread behind, and it ends at its next look at the budget.
pub(crate) fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    std::thread::Builder::new()
        .stack_size(STACK_SIZE)
        .spawn(work)
        .map(drop)
}
