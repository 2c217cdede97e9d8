//! The evaluators of one thread of a scan: for single points, and for batches.

use std::ops::Range;

use super::grid::{Grid, Point};
use crate::language::{ColumnEvaluator, Evaluator, Program, Result, Small, Value, WordEvaluator};
use crate::numeration::{Budget, WordColumn};

/// The two evaluators of one thread.
pub(super) struct Worker<'a> {
    pub(super) fast: WordEvaluator<'a>,
    pub(super) exact: Evaluator<'a>,
    filter: Option<usize>,
}

impl<'a> Worker<'a> {
    pub(super) fn new(program: &'a Program, budget: &'a Budget) -> Self {
        Self {
            fast: WordEvaluator::new(program),
            exact: Evaluator::new(program, budget),
            filter: program.filter,
        }
    }

    #[inline]
    pub(super) fn truth(&mut self, root: usize, point: &Point) -> Result<bool> {
        match point.words().and_then(|words| self.fast.truth(root, words)) {
            Some(truth) => Ok(truth),
            None => self.exact.truth(root, &point.values()),
        }
    }

    #[inline]
    pub(super) fn value(&mut self, root: usize, point: &Point) -> Result<Value> {
        match point.words().and_then(|words| self.fast.word(root, words)) {
            Some(word) => Ok(Value::Word(word)),
            None => self.exact.value(root, &point.values()),
        }
    }

    /// Whether the point passes the domain's `where`.
    #[inline]
    pub(super) fn is_wanted(&mut self, point: &Point) -> Result<bool> {
        self.filter.map_or(Ok(true), |root| self.truth(root, point))
    }
}

/// Consecutive points of a grid, to be taken all together or not at all.
pub(super) struct Bulk<'a> {
    evaluator: ColumnEvaluator<'a>,
    coordinates: Vec<Small>,
    /// 1 at the points that pass the domain's `where`, else 0.
    pub(super) wanted: WordColumn,
    pub(super) size: usize,
    /// The values of the variable, if there is only one.
    pub(super) variable: Option<WordColumn>,
}

impl<'a> Bulk<'a> {
    pub(super) fn new(program: &'a Program, grid: &Grid, numbers: Range<u64>) -> Option<Self> {
        let size = (numbers.end - numbers.start) as usize;
        let columns = grid.columns(numbers)?;
        let variable = (columns.len() == 1).then(|| columns[0].clone());
        let coordinates: Vec<_> = columns.into_iter().map(Small::from).collect();
        let mut evaluator = ColumnEvaluator::new(program);
        let wanted = program
            .filter
            .map_or(Some(1.into()), |root| evaluator.truths(root, &coordinates))?;
        Some(Self {
            evaluator,
            coordinates,
            wanted,
            size,
            variable,
        })
    }

    /// The first root, as 1 and 0.
    pub(super) fn truths(&mut self) -> Option<WordColumn> {
        self.evaluator.truths(0, &self.coordinates)
    }

    pub(super) fn words(&mut self) -> Option<WordColumn> {
        self.evaluator.words(0, &self.coordinates)
    }

    pub(super) fn wanted_points(&self) -> impl Iterator<Item = usize> {
        (0..self.size).filter(|&point| self.wanted.at(point) == 1)
    }
}

/// Adds a whole batch to a harvest, or nothing.
pub(super) type TakeBulk<T> = fn(&mut Bulk, &mut T) -> Option<()>;
