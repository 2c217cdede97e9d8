//! Runs a scan on all cores, and hands over the results in order.
//!
//! The points are numbered, and cut into *chunks* of consecutive points, each of which one thread
//! works through. A *wave* is a few chunks for each thread. While one wave is computed, the results
//! of the last are passed on. Within a chunk, the evaluator of columns is offered a thousand points
//! at a time, and those that it declines are visited one by one.
//!
//! The clock sets only the size of the chunks. No result depends on where they end.

use std::ops::Range;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use rayon::ThreadPool;
use rayon::prelude::*;

use super::grid::{Grid, Point};
use super::worker::{Bulk, TakeBulk, Worker};
use crate::language::{Problem, Program, Result, STACK_SIZE};
use crate::numeration::integer::parallel::start_pool;
use crate::session::task::Task;

/// Chunks grow until one takes about this long: long enough to hide the hand-over, short enough for
/// rows to flow.
const CHUNK_TIME: Duration = Duration::from_micros(600);
/// Or until one gives about this much, which stays in the cache.
const CHUNK_BYTES: usize = 1 << 17;
/// A chunk ends early at this size, in case its rows are far longer than those before it.
const FULL_BYTES: usize = 1 << 22;
const MAX_CHUNK: u64 = 1 << 18;
/// The points that are evaluated together. A few columns of this length fit the nearest cache.
const BATCH: u64 = 1024;
/// Fewer points are not worth a batch.
const LEAST_BATCH: u64 = 16;
/// After this many batches in a row have needed single points, a chunk tries no more of them.
const PATIENCE: u32 = 2;
const CHUNKS_PER_THREAD: usize = 4;

/// What a chunk of points adds up to.
pub(super) trait Harvest: Default + Send {
    /// The memory that it holds, where that grows with the number of points.
    fn bytes(&self) -> usize {
        0
    }
}

pub(super) struct Driver<'a> {
    program: &'a Program,
    task: &'a Task,
    chunk: u64,
    /// The time taken so far. Threads are started only once it passes [`CHUNK_TIME`], since most
    /// scans are over by then.
    spent: Duration,
}

struct Chunk<T> {
    harvest: T,
    /// The first point that it did not finish.
    reached: u64,
    is_whole: bool,
    problem: Option<Problem>,
    time: Duration,
}

impl<'a> Driver<'a> {
    pub(super) fn new(program: &'a Program, task: &'a Task) -> Self {
        Self {
            program,
            task,
            chunk: 1,
            spent: Duration::ZERO,
        }
    }

    /// Visits every point of `grid`, unless `bulk` takes it with its neighbours. Each harvest goes
    /// to `take`, in order, while the next wave is computed.
    pub(super) fn scan<T: Harvest>(
        &mut self,
        grid: &Grid,
        bulk: Option<TakeBulk<T>>,
        visit: impl Fn(&mut Worker, &Point, &mut T) -> Result<()> + Sync,
        mut take: impl FnMut(T) -> Result<()>,
    ) -> Result<()> {
        let size = grid.size();
        let mut next = 0;
        let mut waiting = Vec::new();
        while next < size {
            self.task.budget.check()?;
            let threads = pool_if(self.spent > CHUNK_TIME && size - next > self.chunk);
            let count = threads.map_or(1, |pool| pool.current_num_threads() * CHUNKS_PER_THREAD);
            let step = self.chunk.min((size - next).div_ceil(count as u64));
            let starts = (0..count as u64)
                .map(|index| next.saturating_add(index * step))
                .filter(|&start| start < size);
            let parts: Vec<_> = starts
                .map(|start| start..size.min(start.saturating_add(step)))
                .collect();
            let work = |part| self.work(grid, part, bulk, &visit);
            let mut wave = Vec::new();
            if let Some(pool) = threads {
                pool.in_place_scope(|scope| {
                    scope.spawn(|_| wave = parts.into_par_iter().map(work).collect());
                    waiting.drain(..).try_for_each(&mut take)
                })?;
            } else {
                waiting.drain(..).try_for_each(&mut take)?;
                wave.extend(parts.into_iter().map(work));
            }
            let time = wave
                .iter()
                .map(|chunk| chunk.time)
                .sum::<Duration>()
                .div_f64(wave.len() as f64);
            self.pace(step, time, &wave);
            for Chunk {
                harvest,
                reached,
                is_whole,
                problem,
                ..
            } in wave
            {
                self.task.advance(reached - next);
                next = reached;
                waiting.push(harvest);
                if let Some(problem) = problem {
                    return waiting.into_iter().try_for_each(take).and(Err(problem));
                }
                if !is_whole {
                    self.chunk = 1;
                    break;
                }
            }
            if time > 20 * CHUNK_TIME {
                waiting.drain(..).try_for_each(&mut take)?;
            }
        }
        waiting.into_iter().try_for_each(take)
    }

    fn pace<T: Harvest>(&mut self, step: u64, time: Duration, wave: &[Chunk<T>]) {
        let bytes = wave
            .iter()
            .map(|chunk| chunk.harvest.bytes())
            .max()
            .unwrap_or(0);
        self.spent += time;
        if time > 2 * CHUNK_TIME || bytes > 3 * CHUNK_BYTES {
            self.chunk = (step / 2).max(1);
        } else if time < CHUNK_TIME && bytes < CHUNK_BYTES && step == self.chunk {
            self.chunk = (2 * step).min(MAX_CHUNK);
        }
    }

    fn work<T: Harvest>(
        &self,
        grid: &Grid,
        part: Range<u64>,
        bulk: Option<TakeBulk<T>>,
        visit: impl Fn(&mut Worker, &Point, &mut T) -> Result<()>,
    ) -> Chunk<T> {
        let started = Instant::now();
        let mut worker = Worker::new(self.program, &self.task.budget);
        let mut harvest = T::default();
        let mut reached = part.start;
        let mut problem = None;
        let mut failures = 0;
        while reached < part.end && harvest.bytes() < FULL_BYTES && problem.is_none() {
            let end = part.end.min(reached.saturating_add(BATCH));
            if let Some(take) = bulk.filter(|_| failures < PATIENCE && end - reached >= LEAST_BATCH)
            {
                if Bulk::new(self.program, grid, reached..end)
                    .and_then(|mut batch| take(&mut batch, &mut harvest))
                    .is_some()
                {
                    reached = end;
                    failures = 0;
                    continue;
                }
                failures += 1;
            }
            let mut point = grid.point(reached);
            while reached < end && harvest.bytes() < FULL_BYTES {
                if let Err(failure) = visit(&mut worker, &point, &mut harvest) {
                    problem = Some(failure);
                    break;
                }
                reached += 1;
                point.advance();
            }
        }
        Chunk {
            harvest,
            reached,
            is_whole: reached == part.end,
            problem,
            time: started.elapsed(),
        }
    }
}

/// Scans have a pool of their own, with the stacks that deep expressions need. Without threads they
/// run alone.
pub(crate) fn pool_if(wanted: bool) -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    if !wanted {
        return None;
    }
    POOL.get_or_init(|| start_pool(|| std::thread::Builder::new().stack_size(STACK_SIZE)))
        .as_ref()
}
