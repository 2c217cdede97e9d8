//! Two halves of a computation on two cores.

/// Runs both closures, on two threads if the work is `large` enough to pay for the hand-over.
pub(crate) fn join_if<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if large {
        rayon::join(first, second)
    } else {
        (first(), second())
    }
}
