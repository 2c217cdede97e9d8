//! Work on several cores, with as many threads as the system will give.
//!
//! rayon's global pool panics unless it can start a thread for every core, which a limit on
//! processes or on memory may forbid. So nothing in this crate uses that pool.

use std::sync::{OnceLock, mpsc};
use std::thread;

use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

/// A pool with a thread for each core, or with fewer if no more can be started; `None` if there
/// would be fewer than two. `builder` says what kind of thread.
pub(crate) fn start_pool(builder: impl Fn() -> thread::Builder) -> Option<ThreadPool> {
    let chosen = std::env::var("RAYON_NUM_THREADS").ok();
    let wanted = chosen
        .and_then(|count| count.parse().ok())
        .or_else(|| thread::available_parallelism().ok())?;
    pool_of_at_most(wanted.get(), builder)
}

fn pool_of_at_most(wanted: usize, builder: impl Fn() -> thread::Builder) -> Option<ThreadPool> {
    // A pool needs to know its size first. So the threads are started here, and wait to join it.
    let mut idle = Vec::new();
    while idle.len() < wanted {
        let (sender, receiver) = mpsc::channel();
        let work = move || receiver.recv().map(ThreadBuilder::run);
        if builder().spawn(work).is_err() {
            break;
        }
        idle.push(sender);
    }
    if idle.len() < 2 {
        return None;
    }
    ThreadPoolBuilder::new()
        .num_threads(idle.len())
        .spawn_handler(|role| {
            idle[role.index()]
                .send(role)
                .map_err(|_| std::io::ErrorKind::BrokenPipe.into())
        })
        .build()
        .ok()
}

fn pool() -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    POOL.get_or_init(|| start_pool(thread::Builder::new))
        .as_ref()
}

/// Runs both closures, on two threads if the work is `large` enough to pay for the hand-over.
pub(crate) fn join_if<A: Send, B: Send>(
    large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if large && rayon::current_thread_index().is_some() {
        // This thread is in a pool already, such as that of a scan, and the work stays there.
        rayon::join(first, second)
    } else if large && let Some(pool) = pool() {
        pool.join(first, second)
    } else {
        (first(), second())
    }
}

/// The values of `work` at 0, 1, …, `count` − 1, worked out on all cores.
#[cfg(feature = "cli")]
pub(crate) fn parallel_map<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    use rayon::prelude::*;
    match pool() {
        Some(pool) => pool.install(|| (0..count).into_par_iter().map(&work).collect()),
        None => (0..count).map(work).collect(),
    }
}

#[test]
fn a_pool_makes_do_with_the_threads_that_start() {
    for (allowed, size) in [(0, None), (1, None), (3, Some(3)), (9, Some(8))] {
        let started = std::cell::Cell::new(0);
        let pool = pool_of_at_most(8, || {
            started.set(started.get() + 1);
            // No system has room for the larger stack.
            let stack = if started.get() <= allowed {
                1 << 20
            } else {
                usize::MAX / 4
            };
            thread::Builder::new().stack_size(stack)
        });
        let answers = pool.map(|pool| pool.broadcast(|_| ()).len());
        assert_eq!(answers, size);
    }
}
