//! Runs a scan on all cores in waves, and hands over the results in order.

use std::ops::Range;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::grid::{Grid, Point};
use crate::language::{Evaluator, Problem, Program, Result, STACK_SIZE, Value, WordEvaluator};
use crate::numeration::Budget;
use crate::session::Task;

/// Chunks grow until one takes about this long: long enough to hide the hand-over, short enough for rows to flow.
const CHUNK_TIME: Duration = Duration::from_micros(600);
/// Or until one gives about this much, which stays in the cache.
const CHUNK_BYTES: usize = 1 << 17;
/// A chunk whose rows have suddenly grown ends early, at this size.
const FULL_BYTES: usize = 1 << 22;
const MAX_CHUNK: u64 = 1 << 16;
const CHUNKS_PER_THREAD: usize = 4;

/// What a chunk of points adds up to.
pub(in crate::session) trait Harvest: Default + Send {
    /// The memory that it holds, where that grows with the number of points.
    fn bytes(&self) -> usize {
        0
    }
}

/// The two evaluators of one thread.
pub(in crate::session) struct Worker<'a> {
    pub(in crate::session) fast: WordEvaluator<'a>,
    pub(in crate::session) exact: Evaluator<'a>,
    filter: Option<usize>,
}

impl<'a> Worker<'a> {
    pub(in crate::session) fn new(program: &'a Program, budget: &'a Budget) -> Self {
        Self {
            fast: WordEvaluator::new(program),
            exact: Evaluator::new(program, budget),
            filter: program.filter,
        }
    }

    #[inline]
    pub(in crate::session) fn truth(&mut self, root: usize, point: &Point) -> Result<bool> {
        match point.words().and_then(|words| self.fast.truth(root, words)) {
            Some(truth) => Ok(truth),
            None => self.exact.truth(root, &point.values()),
        }
    }

    #[inline]
    pub(in crate::session) fn value(&mut self, root: usize, point: &Point) -> Result<Value> {
        match point.words().and_then(|words| self.fast.word(root, words)) {
            Some(word) => Ok(Value::Word(word)),
            None => self.exact.value(root, &point.values()),
        }
    }

    /// Whether the point passes the domain's `where`.
    #[inline]
    pub(in crate::session) fn is_wanted(&mut self, point: &Point) -> Result<bool> {
        self.filter.map_or(Ok(true), |root| self.truth(root, point))
    }
}

pub(in crate::session) struct Driver<'a> {
    program: &'a Program,
    task: &'a Task,
    chunk: u64,
    /// Until the chunks so far add up to the time of one, the scan may be too small to start threads for.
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
    pub(in crate::session) fn new(program: &'a Program, task: &'a Task) -> Self {
        Self {
            program,
            task,
            chunk: 1,
            spent: Duration::ZERO,
        }
    }

    /// Visits every point of `grid`. Each harvest goes to `take`, in order, while the next wave is computed.
    pub(in crate::session) fn scan<T: Harvest>(
        &mut self,
        grid: &Grid,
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
            let work = |part| self.work(grid, part, &visit);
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
        visit: impl Fn(&mut Worker, &Point, &mut T) -> Result<()>,
    ) -> Chunk<T> {
        let started = Instant::now();
        let mut worker = Worker::new(self.program, &self.task.budget);
        let mut point = grid.point(part.start);
        let mut harvest = T::default();
        let mut reached = part.start;
        let mut problem = None;
        while reached < part.end && harvest.bytes() < FULL_BYTES {
            if let Err(failure) = visit(&mut worker, &point, &mut harvest) {
                problem = Some(failure);
                break;
            }
            reached += 1;
            point.advance();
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

/// Scans have a pool of their own, with the stacks that deep expressions need. Without threads they run alone.
fn pool_if(wanted: bool) -> Option<&'static ThreadPool> {
    static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();
    wanted
        .then(|| {
            POOL.get_or_init(|| ThreadPoolBuilder::new().stack_size(STACK_SIZE).build().ok())
                .as_ref()
        })
        .flatten()
}
